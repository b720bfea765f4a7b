import { NO_BYTES } from "../../base/text/bytes.js";

/** A chunk is handed on once it has this many bytes. */
export const CHUNK_SIZE = 65_536;

/** The bytes written so far. Whoever writes reserves first. */
export class Output {
  bytes = NO_BYTES;
  view: DataView = new DataView(NO_BYTES.buffer);
  size = 0;

  reserve(more: number): void {
    if (this.size + more > this.bytes.length) this.#grow(more);
  }

  #grow(more: number): void {
    const larger = new Uint8Array(Math.max(this.size * 2 + more, 1024));
    larger.set(this.bytes.subarray(0, this.size));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  put(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    for (let at = 0; at < bytes.length; at++) this.bytes[this.size++] = bytes[at];
  }

  putMany(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.size);
    this.size += bytes.length;
  }

  /** A view of all that was written, which holds until more is. */
  drain(): Uint8Array {
    const written = this.bytes.subarray(0, this.size);
    this.size = 0;
    // The room that a giant record took is not kept.
    if (this.bytes.length > 16 * CHUNK_SIZE) this.#grow(CHUNK_SIZE);
    return written;
  }
}
