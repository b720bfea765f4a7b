// The start of an input, from which its syntax is found.

import { CR, LF } from "../../base/text/ascii.js";
import { fromUtf8, joinBytes, toUtf8 } from "../../base/text/bytes.js";
import { sepLineDelimiter } from "../../base/text/file-start.js";
import { UTF8_MARK } from "../../base/text/utf8-mark.js";
import type { Options } from "../../options/options.js";
import { Transcoder } from "../../read/input/transcoder.js";
import type { Passes } from "../pass.js";

const SAMPLE_SIZE = 262_144;

export interface Sample {
  /** Whole lines of UTF-8. */
  readonly bytes: Uint8Array;
  readonly text: string;
  /** Whether the input has nothing more. */
  readonly isWhole: boolean;
}

export function* takeSample(encoding: Options["encoding"]): Passes<Sample> {
  const transcoder = new Transcoder(encoding);
  const pieces: Uint8Array[] = [];
  let size = 0;
  let lines = 0;
  const isEnough = () => size >= 64 * SAMPLE_SIZE || (size >= SAMPLE_SIZE && lines >= 3 && !isInPreamble(pieces));
  const take = (chunk: unknown, isLast: boolean) => {
    transcoder.feed(chunk, isLast);
    for (let piece = transcoder.next(); piece; piece = transcoder.next()) {
      pieces.push(piece.slice());
      size += piece.length;
      if (piece.includes(LF) || piece.includes(CR)) lines++;
      if (isEnough()) return false;
    }
    return true;
  };
  // Not as the last chunk, which would be passed on whole, however large.
  yield (chunk, isLast) => take(chunk, false) && (!isLast || take("", true));
  const bytes = withoutLateMark(transcoder.done ? joinBytes(pieces) : wholeLines(joinBytes(pieces)));
  return { bytes, text: fromUtf8(bytes), isWhole: transcoder.done };
}

/** Reading drops a byte-order mark after a `sep=` line. */
function withoutLateMark(bytes: Uint8Array): Uint8Array {
  const [, line, lineEnd] = /^(.+)(\r\n?|\n)\ufeff/.exec(fromUtf8(bytes.subarray(0, 16))) ?? [];
  if (!line || sepLineDelimiter(line) === undefined) return bytes;
  const above = toUtf8(line + lineEnd);
  return joinBytes([above, bytes.subarray(above.length + UTF8_MARK.length)]);
}

/** The `##` lines above a header can outgrow a sample, and a few rows must follow them. */
function isInPreamble(pieces: readonly Uint8Array[]): boolean {
  return fromUtf8(pieces[0], 0, 2) === "##" && fromUtf8(pieces[pieces.length - 1]).includes("\n##");
}

/** Without the last line, which may be cut off, unless there is no other. */
export function wholeLines(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
  // In UTF-16LE, a zero belongs to the line break.
  return end ? bytes.subarray(0, end + (end % 2 && bytes[end] === 0 ? 1 : 0)) : bytes;
}
