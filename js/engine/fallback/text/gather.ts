import { BEYOND_ASCII } from "../../../base/text/ascii.js";
import { DOUBLES_MARK, FEW_DOUBLES, SHORTENED_MARK } from "../../../base/text/escapes.js";
import { countUnits } from "../../../base/text/utf8.js";
import {
  ASCII_SIZE,
  ENTRY_CELL_SIZE,
  ENTRY_CELL_START,
  ENTRY_COUNT,
  ENTRY_END,
  ENTRY_FROM,
  ENTRY_SIZE,
  FROM_ASCII,
  FROM_WIDE,
  HASH_BITS,
  HASH_TABLE,
  LONG_SLICE,
  WIDE_SIZE,
  WIDE_UNITS,
} from "../../boundary/heap.js";
import type { Heap, Kernel } from "../../kernel.js";
import { unitsBefore } from "./units.js";

/** Up to this many bytes, a loop beats the call that copies them. */
const SHORT_CELL = 24;

export function gatherer(heap: Heap): Pick<Kernel, "startText" | "sliceFrom" | "gatherText"> {
  let entries = 0;
  let ascii = 0;
  let wide = 0;
  let window = 0;
  let unitIndex = 0;
  let firstUnit = 0;

  function startText(entriesAt: number, asciiAt: number, wideAt: number): void {
    entries = entriesAt;
    ascii = asciiAt;
    wide = wideAt;
    window = 0;
    const { words } = heap;
    words[(entries + ENTRY_COUNT) >> 2] = 1;
    words[(entries + ASCII_SIZE) >> 2] = words[(entries + WIDE_SIZE) >> 2] = words[(entries + WIDE_UNITS) >> 2] = 0;
  }

  function sliceFrom(windowAt: number, index: number, unit: number): void {
    window = windowAt;
    unitIndex = index;
    firstUnit = unit;
  }

  function gatherText(cells: number, count: number, values: number, isForRows: boolean): void {
    const { bytes, words } = heap;
    const firstEntry = isForRows ? 1 : words[(entries + ENTRY_COUNT) >> 2];
    for (let row = 0, cell = cells >> 2; row < count; row++, cell += 2) {
      const start = words[cell];
      const size = words[cell + 1] - start;
      let index = 0;
      if (size) {
        const slot = (HASH_TABLE >> 2) + hash(bytes, start, size);
        index = words[slot];
        // The table is never cleared: a slot counts only if it names an entry that this column may use.
        if (index < firstEntry || index >= words[(entries + ENTRY_COUNT) >> 2] || !holds(index, start, size)) {
          index = addEntry(start, size);
          words[slot] = index;
        }
      }
      words[(values >> 2) + row * 2] = ~index;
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
    const mark = bytes[start + size];
    const doubles = mark > DOUBLES_MARK && mark <= DOUBLES_MARK + FEW_DOUBLES ? mark - DOUBLES_MARK : 0;
    const isSlice = window && start >= window && mark !== SHORTENED_MARK && size >= doubles * LONG_SLICE;
    let from = isSlice ? unitOf(start) : -1;
    let end: number;
    if (from >= 0) {
      end = doubles ? ~unitOf(start + size + doubles) : unitOf(start + size);
    } else if (copy(bytes, start, size, ascii + words[(entries + ASCII_SIZE) >> 2]) < BEYOND_ASCII) {
      from = window ? FROM_ASCII : words[(entries + ASCII_SIZE) >> 2];
      end = words[(entries + ASCII_SIZE) >> 2] += size;
    } else {
      bytes.copyWithin(wide + words[(entries + WIDE_SIZE) >> 2], start, start + size);
      words[(entries + WIDE_SIZE) >> 2] += size;
      from = FROM_WIDE;
      end = words[(entries + WIDE_UNITS) >> 2] += countUnits(bytes, start, start + size);
    }
    words[(entry + ENTRY_FROM) >> 2] = from;
    words[(entry + ENTRY_END) >> 2] = end;
    words[(entry + ENTRY_CELL_START) >> 2] = start;
    words[(entry + ENTRY_CELL_SIZE) >> 2] = size;
    return words[(entries + ENTRY_COUNT) >> 2]++;
  }

  function unitOf(address: number): number {
    return firstUnit + (unitIndex ? unitsBefore(heap, unitIndex, address - window) : address - window);
  }

  return { startText, sliceFrom, gatherText };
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
    if (length > SHORT_CELL) bytes.copyWithin(target + size, words[cell], words[cell + 1]);
    else copy(bytes, words[cell], length, target + size);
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
