import type { Heap, Kernel } from "../kernel.js";
import { ENTRY_WORDS, HASH_BITS } from "../layout.js";

export function gatherer(heap: Heap): Pick<Kernel, "startText" | "gatherText"> {
  let table = 0;
  let entries = 0;
  let ascii = 0;
  let wide = 0;
  let wideUnits = 0;

  function startText(tableAt: number, entriesAt: number, asciiAt: number, wideAt: number): void {
    table = tableAt >> 2;
    entries = entriesAt >> 2;
    ascii = asciiAt;
    wide = wideAt;
    wideUnits = 0;
    const { words } = heap;
    words[entries] = 1;
    words[entries + 1] = words[entries + 2] = 0;
  }

  function gatherText(cells: number, count: number, indexes: number): void {
    const { bytes, words } = heap;
    const firstEntry = words[entries];
    for (let row = 0, cell = cells >> 2; row < count; row++, cell += 2) {
      const start = words[cell];
      const size = words[cell + 1] - start;
      let index = 0;
      if (size) {
        const slot = table + hash(bytes, start, size);
        index = words[slot];
        // The table is never cleared: a slot counts only if it names an entry of this column.
        if (index < firstEntry || index >= words[entries] || !holds(index, start, size)) {
          index = addEntry(start, size);
          words[slot] = index;
        }
      }
      words[(indexes >> 2) + row] = index;
    }
  }

  function holds(index: number, start: number, size: number): boolean {
    const { bytes, words } = heap;
    const entry = entries + index * ENTRY_WORDS;
    if (words[entry + 2] !== size) return false;
    const other = words[entry + 1];
    for (let at = 0; at < size; at++) if (bytes[start + at] !== bytes[other + at]) return false;
    return true;
  }

  function addEntry(start: number, size: number): number {
    const { bytes, words } = heap;
    const entry = entries + words[entries] * ENTRY_WORDS;
    if (copy(bytes, start, size, ascii + words[entries + 1]) < 0x80) {
      words[entries + 1] += size;
      words[entry] = words[entries + 1];
    } else {
      copy(bytes, start, size, wide + words[entries + 2]);
      words[entries + 2] += size;
      for (let at = start; at < start + size; at++) {
        if ((bytes[at] & 0xc0) !== 0x80) wideUnits += bytes[at] >= 0xf0 ? 2 : 1;
      }
      words[entry] = ~wideUnits;
    }
    words[entry + 1] = start;
    words[entry + 2] = size;
    return words[entries]++;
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
