// From a string to UTF-8.

import { isWellFormed, joinBytes, toUtf8, writeUtf8 } from "../../base/text/bytes.js";
import { CELLS } from "../../engine/boundary/heap.js";
import type { Engine, NodeBytes } from "../../engine/kernel.js";
import { SLACK } from "../../engine/layout.js";
import { leaseEngine, releaseEngine, reserve } from "../../engine/pool.js";
import type { ResolvedOptions } from "../../options/resolve.js";

/** What has space for the bytes, so that each piece of a long text needs no buffer of its own. */
export interface Space {
  room(size: number): Uint8Array;
}

type EngineName = ResolvedOptions["engine"];

const SHORT_TEXT = 2048;
const INVALID = 0xff;

/** None if the text has a lone surrogate. */
export function encodeText(text: string, name: EngineName, space?: Space): Uint8Array | undefined {
  if (!space || text.length < SHORT_TEXT) return isWellFormed(text) ? toUtf8(text) : undefined;
  const engine = leaseEngine(name);
  try {
    if (engine.name === "wasm" && engine.heap.nodeBytes) return byKernel(text, engine, space);
  } finally {
    releaseEngine(engine);
  }
  const room = space.room(text.length * 3);
  const size = writeUtf8(text, room);
  return size === text.length || isWellFormed(text) ? room.subarray(0, size) : undefined;
}

/** Node copies a string's units many times faster than it encodes them, and the kernel checks them as it goes. */
function byKernel(text: string, engine: Engine, space: Space): Uint8Array | undefined {
  const { heap, kernel } = engine;
  // Between batches the room of their cells is free.
  const target = CELLS + text.length * 2;
  reserve(engine, target + text.length * 3 + SLACK);
  const bytes = heap.nodeBytes as NodeBytes;
  bytes.write(text, CELLS, "utf16le");
  const end = kernel.transcodeUnits(CELLS, target, target, false);
  bytes[end] = INVALID;
  if (bytes.indexOf(INVALID, target) < end) return undefined;
  const room = space.room(end - target);
  room.set(heap.bytes.subarray(target, end));
  return room;
}

/** Each lone surrogate becomes an invalid byte, at its own place. */
export function withInvalid(text: string): Uint8Array {
  const invalid = Uint8Array.of(INVALID);
  return joinBytes(text.split(/\p{Cs}/u).flatMap((part, at) => (at ? [invalid, toUtf8(part)] : [toUtf8(part)])));
}
