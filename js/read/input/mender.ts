// For `invalidBytes: "replace"`. Other encodings and text come here too, with the byte 0xff for each fault.

import { fromUtf8, joinBytes, NO_BYTES, toUtf8 } from "../../base/text/bytes.js";
import { CELLS } from "../../engine/boundary/heap.js";
import { SLACK } from "../../engine/layout.js";
import { leaseEngine, releaseEngine, reserve } from "../../engine/pool.js";
import type { ResolvedOptions } from "../../options/resolve.js";

/** Makes valid UTF-8 of pieces that may not be. */
export class Mender {
  hasReplaced = false;
  /** The start of a character that the next piece may end. */
  private held = NO_BYTES;

  constructor(private readonly engine: ResolvedOptions["engine"]) {}

  /** What is valid is given back as a view. */
  take(piece: Uint8Array, isLast: boolean): Uint8Array {
    const bytes = this.held.length ? joinBytes([this.held, piece]) : piece;
    const size = isLast ? bytes.length : wholeSize(bytes);
    this.held = bytes.slice(size);
    const engine = leaseEngine(this.engine);
    try {
      // Between batches the room of their cells is free.
      const end = CELLS + size;
      reserve(engine, end + SLACK);
      const whole = bytes.subarray(0, size);
      engine.heap.bytes.set(whole, CELLS);
      if (engine.kernel.validate(CELLS, end) === end) return whole;
      this.hasReplaced = true;
      return toUtf8(fromUtf8(engine.heap.bytes, CELLS, end));
    } finally {
      releaseEngine(engine);
    }
  }
}

/** The size without a last character that is unfinished. A first byte starts anew, whatever is before it. */
function wholeSize(bytes: Uint8Array): number {
  const { length } = bytes;
  let first = length - 1;
  while (first > length - 3 && (bytes[first] & 0xc0) === 0x80) first--;
  const size = Math.clz32(~bytes[first] << 24);
  return size > length - first && size <= 4 ? first : length;
}
