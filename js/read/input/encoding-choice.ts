// Picks one of a list of encodings, by the first line that has a byte beyond ASCII.

import { isBreak, joinBytes, NO_BYTES } from "../../base/text/bytes.js";
import { validate } from "../../base/text/utf8.js";
import { decoderOf } from "./decoders.js";

export class EncodingChoice {
  /** The first of the list in which the line is valid. If there is none, the first, which will then fail there. */
  encoding: string | undefined;

  /** The line so far, from its first byte beyond ASCII on. */
  private readonly held: Uint8Array[] = [];
  private heldSize = 0;

  /** A line that goes on past `longestLine` is judged by its start, so that no more is held than a record may have. */
  constructor(
    private readonly encodings: readonly string[],
    private readonly longestLine: number,
  ) {}

  /** Gives what can be passed on: ASCII while the choice is open, and all the rest in the call that settles it. */
  take(bytes: Uint8Array, last: boolean): Uint8Array {
    const start = this.heldSize ? 0 : asciiSize(bytes);
    if (start === bytes.length && !this.heldSize) return bytes;
    let end = start;
    while (end < bytes.length && !isBreak(bytes[end])) end++;
    const isWhole = last || end < bytes.length;
    this.heldSize += end - start;
    if (!isWhole && this.heldSize <= this.longestLine) {
      this.held.push(bytes.slice(start));
      return start ? bytes.subarray(0, start) : NO_BYTES;
    }
    const line = joinBytes([...this.held, bytes.subarray(start, end)]);
    this.encoding = this.encodings.find((encoding) => isValid(line, encoding, isWhole)) ?? this.encodings[0];
    return joinBytes([...this.held, bytes]);
  }
}

/** In every encoding that a list may have, these bytes stand for themselves. */
function asciiSize(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let size = 0;
  while (size + 8 <= bytes.length && !((view.getInt32(size, true) | view.getInt32(size + 4, true)) & 0x80808080))
    size += 8;
  while (bytes[size] < 0x80) size++;
  return size;
}

function isValid(line: Uint8Array, encoding: string, isWhole: boolean): boolean {
  if (encoding !== "utf-8") return !decoderOf(encoding, "js")(line, isWhole).includes(0xff);
  // A line that is cut off may end in three bytes of a character.
  return line.length - validate(line, 0, line.length) <= (isWhole ? 0 : 3);
}
