// From the bytes of any WHATWG encoding to UTF-8. What is invalid comes out as the byte 0xff, at its own place.

import { joinBytes, NO_BYTES } from "../../base/text/bytes.js";
import { CELLS } from "../../engine/boundary/heap.js";
import { SLACK } from "../../engine/layout.js";
import { leaseEngine, releaseEngine, reserve } from "../../engine/pool.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { singleByteTable } from "./encodings.js";
import { multiByteDecoder } from "./multi-byte.js";

/** Takes the input piece by piece. What it gives is a buffer of its own. */
export type Decoder = (bytes: Uint8Array, last: boolean) => Uint8Array;

type EngineName = ResolvedOptions["engine"];

/** Between batches the room of their cells is free. */
const TABLE = CELLS;
const SOURCE = TABLE + 256;

/** For any encoding but UTF-8. */
export function decoderOf(encoding: string, engine: EngineName): Decoder {
  if (encoding.startsWith("utf-16")) return utf16Decoder(encoding === "utf-16be", engine);
  const toUnits = multiByteDecoder(encoding);
  if (toUnits) return (bytes, last) => transcode(bytesOf(toUnits(bytes, last)), engine, false);
  const table = bytesOf(singleByteTable(encoding) as Uint16Array);
  return (bytes) => transcode(bytes, engine, false, table);
}

function utf16Decoder(isBigEndian: boolean, engine: EngineName): Decoder {
  /** Half a unit, half a surrogate pair, or both. */
  let held = NO_BYTES;
  return (piece, last) => {
    const bytes = held.length ? joinBytes([held, piece]) : piece;
    let size = bytes.length - (bytes.length % 2);
    if (bytes[size - (isBigEndian ? 2 : 1)] >> 2 === 0x36) size -= 2;
    held = last ? NO_BYTES : bytes.slice(size);
    const utf8 = transcode(bytes.subarray(0, size), engine, isBigEndian);
    return last && size < bytes.length ? joinBytes([utf8, Uint8Array.of(0xff)]) : utf8;
  };
}

/** Single bytes if there is a table of them; else UTF-16. */
function transcode(bytes: Uint8Array, name: EngineName, isBigEndian: boolean, table?: Uint8Array): Uint8Array {
  const engine = leaseEngine(name);
  try {
    const { heap, kernel } = engine;
    const end = SOURCE + bytes.length;
    const target = end + SLACK;
    reserve(engine, target + bytes.length * 3 + SLACK);
    heap.bytes.set(bytes, SOURCE);
    if (!table) return heap.bytes.slice(target, kernel.transcodeUnits(SOURCE, end, target, isBigEndian));
    heap.bytes.set(table, TABLE);
    return heap.bytes.slice(target, kernel.transcodeBytes(SOURCE, end, target, TABLE));
  } finally {
    releaseEngine(engine);
  }
}

function bytesOf(units: Uint16Array): Uint8Array {
  return new Uint8Array(units.buffer, units.byteOffset, units.byteLength);
}
