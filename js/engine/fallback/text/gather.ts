import { BEYOND_ASCII } from "../../../base/text/ascii.js";
import {
  ASCII_SIZE,
  ENTRY_CELL_SIZE,
  ENTRY_CELL_START,
  ENTRY_COUNT,
  ENTRY_END,
  ENTRY_SIZE,
  HASH_BITS,
  HASH_TABLE,
  WIDE_SIZE,
} from "../../boundary/heap.js";
import type { Heap, Kernel } from "../../kernel.js";

export function gatherer(heap: Heap): Pick<Kernel, "startText" | "gatherText"> {
  let entries = 0;
  let ascii = 0;
  let wide = 0;
  let wideUnits = 0;

  function startText(entriesAt: number, asciiAt: number, wideAt: number): void {
    entries = entriesAt;
    ascii = asciiAt;
    wide = wideAt;
    wideUnits = 0;
    const { words } = heap;
    words[(entries + ENTRY_COUNT) >> 2] = 1;
    words[(entries + ASCII_SIZE) >> 2] = words[(entries + WIDE_SIZE) >> 2] = 0;
  }

  function gatherText(cells: number, count: number, indexes: number): void {
    const { bytes, words } = heap;
    const firstEntry = words[(entries + ENTRY_COUNT) >> 2];
    for (let row = 0, cell = cells >> 2; row < count; row++, cell += 2) {
      const start = words[cell];
      const size = words[cell + 1] - start;
      let index = 0;
      if (size) {
        const slot = (HASH_TABLE >> 2) + hash(bytes, start, size);
        index = words[slot];
        // The table is never cleared: a slot counts only if it names an entry of this column.
        if (index < firstEntry || index >= words[(entries + ENTRY_COUNT) >> 2] || !holds(index, start, size)) {
          index = addEntry(start, size);
          words[slot] = index;
        }
      }
      words[(indexes >> 2) + row] = index;
    }
  }

  function holds(index: number, start: number, size: number): boolean {
    const { bytes, words } = heap;
    const entry = entries + index * ENTRY_SIZE;
    if (words[(entry + ENTRY_CELL_SIZE) >> 2] !== size) return false;
    const other = words[(entry + ENTRY_CELL_START) >> 2];
    for (let at = 0; at < size; at++) if (bytes[start + at] !== bytes[other + at]) return false;
    return true;
  }

  function addEntry(start: number, size: number): number {
    const { bytes, words } = heap;
    const entry = entries + words[(entries + ENTRY_COUNT) >> 2] * ENTRY_SIZE;
    if (copy(bytes, start, size, ascii + words[(entries + ASCII_SIZE) >> 2]) < BEYOND_ASCII) {
      words[(entries + ASCII_SIZE) >> 2] += size;
      words[(entry + ENTRY_END) >> 2] = words[(entries + ASCII_SIZE) >> 2];
    } else {
      copy(bytes, start, size, wide + words[(entries + WIDE_SIZE) >> 2]);
      words[(entries + WIDE_SIZE) >> 2] += size;
      for (let at = start; at < start + size; at++) {
        if ((bytes[at] & 0xc0) !== 0x80) wideUnits += bytes[at] >= 0xf0 ? 2 : 1;
      }
      words[(entry + ENTRY_END) >> 2] = ~wideUnits;
    }
    words[(entry + ENTRY_CELL_START) >> 2] = start;
    words[(entry + ENTRY_CELL_SIZE) >> 2] = size;
    return words[(entries + ENTRY_COUNT) >> 2]++;
  }

  return { startText, gatherText };
}

export function joinText(
  { bytes, words }: Heap,
  cells: number,
  count: number,
  target: number,
  ends: number,
  base: number,
): number {
  let size = 0;
  for (let row = 0, cell = cells >> 2; row < count; row++, cell += 2) {
    const length = words[cell + 1] - words[cell];
    copy(bytes, words[cell], length, target + size);
    size += length;
    words[(ends >> 2) + row] = base + size;
  }
  return size;
}

/** Of the size and four of the bytes. */
function hash(bytes: Uint8Array, start: number, size: number): number {
  const last = start + size - 1;
  const sample = bytes[start] | (bytes[start + (size >> 2)] << 8) | (bytes[start + (size >> 1)] << 16);
  return Math.imul((sample | (bytes[last] << 24)) + size * 97, 0x9e3779b1) >>> (32 - HASH_BITS);
}

/** Returns the bits that any of the bytes has. */
function copy(bytes: Uint8Array, start: number, size: number, target: number): number {
  let bits = 0;
  for (let at = 0; at < size; at++) {
    const byte = bytes[start + at];
    bytes[target + at] = byte;
    bits |= byte;
  }
  return bits;
}
