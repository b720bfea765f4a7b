// Gathers cells so that the caller decodes a window's text in one call. Copies run up to 32 bytes past their end.
import { DOUBLES_MARK, FEW_DOUBLES, SHORTENED_MARK } from "../../js/base/text/escapes";
import {
  ASCII_SIZE,
  CELL_SIZE,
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
} from "../../js/engine/boundary/heap";
import { cellEnd, cellStart } from "../cells";
import { lastLanes } from "../digits";
import { unitsAt, unitsBefore } from "./units";

/** A column with fewer repeats than this among its first cells is not worth hashing, and nor is a very short one. */
const TRIAL_CELLS: usize = 128;
const TRIAL_REPEATS: usize = 8;
const SHORT_COLUMN: usize = 24;

let entries: usize = 0;
let asciiStart: usize = 0;
let wideStart: usize = 0;
/** Cells from this address on may be slices of the caller's string. */
let window: usize = 0;
const NO_WINDOW = usize.MAX_VALUE;
let unitIndex: usize = 0;
let firstUnit = 0;

export function startText(entriesAt: usize, asciiAt: usize, wideAt: usize): void {
  entries = entriesAt;
  asciiStart = asciiAt;
  wideStart = wideAt;
  window = NO_WINDOW;
  store<u32>(entries, 1, ENTRY_COUNT);
  store<u32>(entries, 0, ASCII_SIZE);
  store<u32>(entries, 0, WIDE_SIZE);
  store<u32>(entries, 0, WIDE_UNITS);
}

export function sliceFrom(windowAt: usize, index: usize, unit: i32): void {
  window = windowAt;
  unitIndex = index;
  firstUnit = unit;
}

export function gatherText(cells: usize, count: usize, values: usize, isForRows: bool): void {
  // In locals, since a global is read from memory each time.
  const allEntries = entries;
  const ascii = asciiStart;
  const sliced = window;
  const firstOwn = load<usize>(allEntries, ENTRY_COUNT);
  const firstEntry: usize = isForRows ? 1 : firstOwn;
  let entryCount = firstOwn;
  let asciiSize = load<usize>(allEntries, ASCII_SIZE);
  let hashing = count > SHORT_COLUMN;
  for (let row: usize = 0; row < count; row++) {
    const start = cellStart(cells + row * CELL_SIZE);
    const size = cellEnd(cells + row * CELL_SIZE) - start;
    const value = values + row * CELL_SIZE;
    const needsEntry = hashing || !isForRows;
    if (hashing) {
      const slot = usize(HASH_TABLE) + inline.always(hash(start, size)) * 4;
      const index = load<usize>(slot);
      // The table is never cleared: a slot counts only if it names an entry that this column may use.
      const isUsable = index - firstEntry < entryCount - firstEntry;
      if (isUsable && inline.always(holds(allEntries + index * ENTRY_SIZE, start, size))) {
        store<usize>(value, ~index);
        continue;
      }
      store<usize>(slot, entryCount);
      hashing = row < TRIAL_CELLS || row - (entryCount - firstOwn) >= TRIAL_REPEATS;
    }
    let from = -1;
    let end = 0;
    if (start >= sliced) {
      const mark = usize(load<u8>(start + size));
      const doubles = mark - DOUBLES_MARK <= usize(FEW_DOUBLES) ? mark - DOUBLES_MARK : 0;
      if (mark != SHORTENED_MARK && size >= doubles * LONG_SLICE) {
        from = inline.always(unitOf(start - sliced));
        end = inline.always(unitOf(start + size + doubles - sliced));
        if (doubles) end = ~end;
      }
    }
    if (from < 0) {
      // Copied as ASCII, and only then moved if it turns out to be more.
      if (inline.always(copyAscii(ascii + asciiSize, start, size))) {
        from = sliced == NO_WINDOW ? i32(asciiSize) : FROM_ASCII;
        asciiSize += size;
        end = i32(asciiSize);
      } else {
        from = FROM_WIDE;
        end = i32(addWide(start, size));
      }
    }
    if (!needsEntry && (from | end) >= 0) {
      store<i32>(value, from);
      store<i32>(value, end, 4);
      continue;
    }
    const entry = allEntries + entryCount * ENTRY_SIZE;
    store<usize>(entry, start, ENTRY_CELL_START);
    store<usize>(entry, size, ENTRY_CELL_SIZE);
    store<i32>(entry, from, ENTRY_FROM);
    store<i32>(entry, end, ENTRY_END);
    store<usize>(value, ~entryCount++);
  }
  store<usize>(allEntries, entryCount, ENTRY_COUNT);
  store<usize>(allEntries, asciiSize, ASCII_SIZE);
}

export function joinText(cells: usize, count: usize, target: usize, ends: usize, base: usize): usize {
  let size: usize = 0;
  for (let row: usize = 0; row < count; row++) {
    const start = cellStart(cells + row * CELL_SIZE);
    const length = cellEnd(cells + row * CELL_SIZE) - start;
    let at: usize = 0;
    do {
      v128.store(target + size + at, v128.load(start + at));
      v128.store(target + size + at, v128.load(start + at, 16), 16);
      at += 32;
    } while (at < length);
    size += length;
    store<u32>(ends + row * 4, base + size);
  }
  return size;
}

/** Where a byte of the window is in the caller's string. Below zero if it came in an earlier chunk. */
function unitOf(offset: usize): i32 {
  return firstUnit + (unitIndex ? inline.always(unitsBefore(unitIndex, offset)) : i32(offset));
}

/** Of the size and the last sixteen bytes. */
function hash(start: usize, size: usize): usize {
  const tail = v128.and(v128.load(start + size - 16), lastLanes(min<usize>(size, 16)));
  const mixed = rotr<u64>(u64(i64x2.extract_lane(tail, 1)), 29) + u64(i64x2.extract_lane(tail, 0)) + u64(size);
  return usize(((mixed ^ (mixed >> 32)) * 0x9e3779b97f4a7c15) >> (64 - HASH_BITS));
}

/** From the end, 32 bytes a step, so that most cells take no branch on their size. */
function holds(entry: usize, start: usize, size: usize): bool {
  const other = load<usize>(entry, ENTRY_CELL_START);
  if (load<usize>(entry, ENTRY_CELL_SIZE) != size) return false;
  let left = size;
  while (true) {
    const count = min<usize>(left, 32);
    const last = v128.xor(v128.load(start + left - 16), v128.load(other + left - 16));
    const earlier = v128.xor(v128.load(start + left - 32), v128.load(other + left - 32));
    if (v128.any_true(v128.or(v128.and(last, lastLanes(count)), v128.and(earlier, lastLanes(count - 16)))))
      return false;
    left -= count;
    if (!left) return true;
  }
}

/** Copies a cell, and says whether it is ASCII. */
function copyAscii(target: usize, start: usize, size: usize): bool {
  let at: usize = 0;
  let highBits = 0;
  for (; at + 32 < size; at += 32) highBits |= inline.always(copyBlock(target + at, start + at));
  return !highBits && usize(ctz(inline.always(copyBlock(target + at, start + at)))) >= size - at;
}

/** Copies 32 bytes, and gives their top bits. */
function copyBlock(target: usize, source: usize): i32 {
  const first = v128.load(source);
  const second = v128.load(source, 16);
  v128.store(target, first);
  v128.store(target, second, 16);
  return i8x16.bitmask(first) | (i8x16.bitmask(second) << 16);
}

/** Returns how many units of UTF-16 the text then has. */
function addWide(start: usize, size: usize): usize {
  const wideSize = load<usize>(entries, WIDE_SIZE);
  const target = wideStart + wideSize;
  let units = load<usize>(entries, WIDE_UNITS);
  for (let at: usize = 0; at < size; at += 16) {
    v128.store(target + at, v128.load(start + at));
    units += popcnt(inline.always(unitsAt(start + at)) & ((1 << i32(min<usize>(size - at, 16))) - 1));
  }
  store<usize>(entries, wideSize + size, WIDE_SIZE);
  store<usize>(entries, units, WIDE_UNITS);
  return units;
}
