import { readSync } from "node:fs";
import { open } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import type { Part } from "../options/part.js";
import { notThePart } from "../read/input/part-check.js";
import { fileError } from "./paths.js";

/** A read on this thread fills a buffer that stays in cache. One on another is a round trip, so there are few. */
const BLOCKING_SIZE = 262_144;
const ROUND_TRIP_SIZE = 1_048_576;

interface Reading {
  /** Just its bytes, which must all be there. */
  readonly part?: Part;
  /** With no part: where to stop, if not at the file's end. */
  readonly end?: number;
  /** For a thread that has nothing else to do. Signals and failed writes are heard between reads. */
  readonly blocks?: boolean;
}

/** A file's bytes as they are stored. Each chunk holds only until the next is asked for. */
export async function* rangeChunks(path: string, reading: Reading): AsyncGenerator<Uint8Array> {
  const { part, end = part?.end ?? Infinity, blocks } = reading;
  const fail = (cause: unknown): never => {
    throw fileError("read", path, cause);
  };
  const file = await open(path).catch(fail);
  async function read(buffer: Uint8Array, size: number, position: number): Promise<number> {
    if (!blocks) return (await file.read(buffer, 0, size, position)).bytesRead;
    await setImmediate();
    return readSync(file.fd, buffer, 0, size, position);
  }
  try {
    if (part) {
      const { size } = await file.stat().catch(fail);
      if (size < end) throw notThePart(part, `${path} has only ${size}`);
    }
    let position = part?.start ?? 0;
    const buffer = new Uint8Array(Math.min(blocks ? BLOCKING_SIZE : ROUND_TRIP_SIZE, end - position));
    while (position < end) {
      const size = await read(buffer, Math.min(buffer.length, end - position), position).catch(fail);
      if (!size) return;
      position += size;
      yield buffer.subarray(0, size);
    }
  } finally {
    await file.close();
  }
}
