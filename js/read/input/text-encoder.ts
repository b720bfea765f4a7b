// From a string to UTF-8. A lone surrogate comes out as the byte 0xff, at its own place.

import { isWellFormed, joinBytes, toUtf8, writeUtf8 } from "../../base/text/bytes.js";
import { CELLS } from "../../engine/boundary/heap.js";
import { SLACK } from "../../engine/layout.js";
import { leaseEngine, releaseEngine, reserve } from "../../engine/pool.js";
import type { ResolvedOptions } from "../../options/resolve.js";

/** What has space for the bytes, so that each piece of a long text needs no buffer of its own. */
export interface Space {
  room(size: number): Uint8Array;
}

const SHORT_TEXT = 2048;

export function encodeText(text: string, engine: ResolvedOptions["engine"], space?: Space): Uint8Array {
  if (!space || text.length < SHORT_TEXT) return isWellFormed(text) ? toUtf8(text) : withInvalid(text);
  const bytes = byKernel(text, engine, space);
  if (bytes) return bytes;
  const room = space.room(text.length * 3);
  const size = writeUtf8(text, room);
  return size === text.length || isWellFormed(text) ? room.subarray(0, size) : withInvalid(text);
}

/** Node copies a string's units many times faster than it encodes them, and the kernel checks them as it goes. */
function byKernel(text: string, name: ResolvedOptions["engine"], space: Space): Uint8Array | undefined {
  const engine = leaseEngine(name);
  try {
    const { heap, kernel } = engine;
    if (engine.name === "js" || !heap.nodeBytes) return undefined;
    // Between batches the room of their cells is free.
    const target = CELLS + text.length * 2;
    reserve(engine, target + text.length * 3 + SLACK);
    heap.nodeBytes.write(text, CELLS, "utf16le");
    const end = kernel.transcodeUnits(CELLS, target, target, false);
    const room = space.room(end - target);
    room.set(heap.bytes.subarray(target, end));
    return room;
  } finally {
    releaseEngine(engine);
  }
}

function withInvalid(text: string): Uint8Array {
  const invalid = Uint8Array.of(0xff);
  return joinBytes(text.split(/\p{Cs}/u).flatMap((part, at) => (at ? [invalid, toUtf8(part)] : [toUtf8(part)])));
}
