import { CodecError } from "../../base/errors/codec-error.js";
import type { Part } from "../../options/part.js";

/** `found` says what the input has instead of the part's bytes. */
export function notThePart({ index, start, end }: Part, found: string): CodecError {
  return new CodecError("source", `part ${index} is the ${end - start} bytes from ${start} on, but ${found}`, {
    cure: "pass just those bytes; the file may have changed, or a server may have ignored the range",
  });
}

/** Refuses input of another size than the part's, as soon as that shows. */
export function demandSize(part: Part, size: number, isAll: boolean): void {
  const surplus = size - (part.end - part.start);
  if (surplus > 0 || (surplus && isAll)) throw notThePart(part, `the input has ${isAll ? size : "more"}`);
}

/** Text counts as UTF-8, and each half of a surrogate pair as half of its bytes. */
export function byteSize(chunk: string | Uint8Array): number {
  let size = chunk.length;
  for (let at = 0; typeof chunk === "string" && at < chunk.length; at++) {
    const unit = chunk.charCodeAt(at);
    if (unit >= 0x80) size += unit < 0x800 || unit >> 11 === 0x1b ? 1 : 2;
  }
  return size;
}
