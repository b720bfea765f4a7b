// Bytes that one thread writes and another reads. Their memory is used again, since new memory costs more than filling it.

/** A buffer's first word says whether its bytes are still to be read. */
const FLAG_SIZE = 4;
const FIRST_SIZE = 1_048_576;

const buffers: SharedArrayBuffer[] = [];
const flagOf = (buffer: ArrayBufferLike) => new Int32Array(buffer, 0, 1);

export class SharedBytes {
  size = 0;
  private readonly index: number;

  constructor() {
    const free = buffers.findIndex((buffer) => !Atomics.load(flagOf(buffer), 0));
    this.index = free >= 0 ? free : buffers.push(new SharedArrayBuffer(buffers[0]?.byteLength ?? FIRST_SIZE)) - 1;
  }

  add(chunk: Uint8Array): void {
    const end = FLAG_SIZE + this.size;
    if (end + chunk.length > buffers[this.index].byteLength) {
      const full = Buffer.from(buffers[this.index], 0, end);
      buffers[this.index] = new SharedArrayBuffer(2 * end + chunk.length);
      full.copy(Buffer.from(buffers[this.index]));
    }
    // Into shared memory, `set` copies several times more slowly.
    Buffer.from(buffers[this.index], end, chunk.length).fill(chunk);
    this.size += chunk.length;
  }

  /** They hold until the reader passes them to `release`. */
  finish(): Uint8Array {
    Atomics.store(flagOf(buffers[this.index]), 0, 1);
    return new Uint8Array(buffers[this.index], FLAG_SIZE, this.size);
  }
}

export function release({ buffer }: Uint8Array): void {
  Atomics.store(flagOf(buffer), 0, 0);
}
