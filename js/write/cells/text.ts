import { writeUtf8 } from "../../base/text/bytes.js";
import type { Output } from "./output.js";

/** From this length on, the platform's encoder beats a loop. */
export const LONG_TEXT = 120;

const NO_MARKS = /* @__PURE__ */ new Uint8Array(128);

// V8 has a dozen kinds of string. A property read that meets more than four is slow, and these two make none.

export function codeAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

export function lengthOf(text: string): number {
  return `${text}`.length;
}

/** Writes the text unless it has a surrogate, or an ASCII character that is set in `marks`. */
export function putUnmarked(output: Output, given: string, marks: Uint8Array): boolean {
  const text = `${given}`;
  const { length } = text;
  output.reserve(length * 3);
  const { bytes } = output;
  const start = output.size | 0;
  // Copied as ASCII, with no branch on any character, and only then looked at again if it is more.
  let unusual = 0;
  for (let index = 0; index < length; index++) {
    const code = codeAt(text, index);
    bytes[(start + index) | 0] = code;
    unusual |= marks[code & 0x7f] | (code >> 7);
  }
  if (unusual) return putBeyondAscii(output, text, marks);
  output.size = start + length;
  return true;
}

function putBeyondAscii(output: Output, text: string, marks: Uint8Array): boolean {
  const { bytes } = output;
  const length = lengthOf(text);
  let at = output.size;
  for (let index = 0; index < length; index++) {
    const code = codeAt(text, index);
    if (code < 0x80) {
      if (marks[code] !== 0) return false;
      bytes[at++] = code;
    } else if (code < 0x800) {
      bytes[at++] = 0xc0 | (code >> 6);
      bytes[at++] = 0x80 | (code & 0x3f);
    } else {
      if ((code & 0xf800) === 0xd800) return false;
      bytes[at++] = 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
      bytes[at++] = 0x80 | (code & 0x3f);
    }
  }
  output.size = at;
  return true;
}

/** The text must have no lone surrogate. */
export function putText(output: Output, text: string): void {
  if (lengthOf(text) < LONG_TEXT && putUnmarked(output, text, NO_MARKS)) return;
  output.reserve(text.length * 3);
  output.size += writeUtf8(text, output.bytes.subarray(output.size));
}
