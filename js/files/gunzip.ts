import { createGunzip } from "node:zlib";
import { joinBytes } from "../base/text/bytes.js";

/** Gives nothing once the input has ended. */
type NextChunk = () => Promise<Uint8Array | undefined>;

/**
 * Unpacks gzip, known by its first two bytes, and passes other bytes through. Gzip that is cut off, corrupt or followed
 * by anything but zeros throws zlib's own error, after all that zlib has unpacked.
 */
export async function* unpacked(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  let isWaiting = false;
  const next: NextChunk = async () => {
    isWaiting = true;
    const { done, value } = await iterator.next();
    isWaiting = false;
    return done ? undefined : value;
  };
  try {
    let chunk = await firstBytes(next);
    if (chunk && startsAsGzip(chunk)) {
      while (chunk) chunk = await skipZeros(yield* members(chunk, next), next);
    }
    for (; chunk; chunk = await next()) yield chunk;
  } finally {
    const closing = iterator.return?.().catch(() => {});
    // A source that is being read ahead closes only when it has answered, which may be never.
    if (!isWaiting) await closing;
  }
}

export function startsAsGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Enough to tell gzip from text, and no more, since a live source may be slow to give more. */
async function firstBytes(next: NextChunk): Promise<Uint8Array | undefined> {
  let start = await next();
  while (start && (start.length === 0 || (start.length === 1 && start[0] === 0x1f))) {
    const held = Uint8Array.from(start);
    const more = await next();
    if (!more) return held;
    start = joinBytes([held, Uint8Array.from(more)]);
  }
  return start;
}

async function skipZeros(first: Uint8Array, next: NextChunk): Promise<Uint8Array | undefined> {
  for (let chunk: Uint8Array | undefined = first; chunk; chunk = await next()) {
    const at = chunk.findIndex((byte) => byte !== 0);
    if (at >= 0) return chunk.subarray(at);
  }
  return undefined;
}

/** zlib goes from member to member, but stops without a word at a zero after one. Returns what it left of its chunk. */
async function* members(first: Uint8Array, next: NextChunk): AsyncGenerator<Uint8Array, Uint8Array> {
  const gunzip = createGunzip({ chunkSize: 65_536 });
  let latest = first;
  let written = 0;
  let wake = () => {};
  for (const event of ["readable", "end", "error"]) gunzip.on(event, () => wake());

  // One chunk at a time, and the end apart from the last: zlib drops the output of a step that fails.
  function feed(chunk: Uint8Array | undefined): void {
    if (gunzip.destroyed) return;
    if (!chunk) return void gunzip.end();
    latest = chunk;
    written += chunk.length;
    gunzip.write(chunk, () => {
      if (!gunzip.destroyed && gunzip.bytesWritten === written) next().then(feed, (error) => gunzip.destroy(error));
    });
  }

  try {
    feed(first);
    // Not the stream's own iterator, which at an error drops what a slow consumer has not yet taken.
    while (!gunzip.readableEnded) {
      const output = gunzip.read();
      if (output) yield output;
      else if (gunzip.errored) throw gunzip.errored;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
    return latest.subarray(latest.length - (written - gunzip.bytesWritten));
  } finally {
    gunzip.destroy();
  }
}
