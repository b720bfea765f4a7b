// Gathers cells so that the caller decodes a window's text in one call. Copies run up to 32 bytes past their end.
import { CELL_SIZE, cellEnd, cellStart } from "./cells";
import { lastLanes } from "./digits";

const ENTRY_SIZE: usize = 12;
const TABLE_BITS = 11;
/** A column with fewer repeats than this among its first cells is not worth hashing. */
const TRIAL_CELLS: usize = 128;
const TRIAL_REPEATS: usize = 8;

let table: usize = 0;
let entries: usize = 0;
let asciiStart: usize = 0;
let wideStart: usize = 0;
let entryCount: usize = 0;
let asciiSize: usize = 0;
let wideSize: usize = 0;
let wideUnits: usize = 0;

export function startText(tableAt: usize, entriesAt: usize, asciiAt: usize, wideAt: usize): void {
  table = tableAt;
  entries = entriesAt;
  asciiStart = asciiAt;
  wideStart = wideAt;
  entryCount = 1;
  asciiSize = wideSize = wideUnits = 0;
}

export function gatherText(cells: usize, count: usize, indexes: usize): void {
  const firstEntry = entryCount;
  let row: usize = 0;
  for (; row < count && (row != TRIAL_CELLS || entryCount - firstEntry <= TRIAL_CELLS - TRIAL_REPEATS); row++) {
    const start = cellStart(cells + row * CELL_SIZE);
    const size = cellEnd(cells + row * CELL_SIZE) - start;
    const slot = table + inline.always(hash(start, size)) * 4;
    let index = load<usize>(slot);
    // The table is never cleared: a slot counts only if it names an entry of this column.
    if (index - firstEntry >= entryCount - firstEntry || !inline.always(holds(index, start, size))) {
      index = inline.always(addEntry(start, size));
      store<usize>(slot, index);
    }
    store<usize>(indexes + row * 4, index);
  }
  for (; row < count; row++) {
    const start = cellStart(cells + row * CELL_SIZE);
    store<usize>(indexes + row * 4, inline.always(addEntry(start, cellEnd(cells + row * CELL_SIZE) - start)));
  }
  store<u32>(entries, entryCount);
  store<u32>(entries, asciiSize, 4);
  store<u32>(entries, wideSize, 8);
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

/** Of the size and the last sixteen bytes. */
function hash(start: usize, size: usize): usize {
  const tail = v128.and(v128.load(start + size - 16), lastLanes(min<usize>(size, 16)));
  const mixed = rotr<u64>(u64(i64x2.extract_lane(tail, 1)), 29) + u64(i64x2.extract_lane(tail, 0)) + u64(size);
  return usize(((mixed ^ (mixed >> 32)) * 0x9e3779b97f4a7c15) >> (64 - TABLE_BITS));
}

/** From the end, 32 bytes a step, so that most cells take no branch on their size. */
function holds(index: usize, start: usize, size: usize): bool {
  const entry = entries + index * ENTRY_SIZE;
  const other = load<usize>(entry, 4);
  if (load<usize>(entry, 8) != size) return false;
  let left = size;
  while (true) {
    const count = min<usize>(left, 32);
    const last = v128.xor(v128.load(start + left - 16), v128.load(other + left - 16));
    const earlier = v128.xor(v128.load(start + left - 32), v128.load(other + left - 32));
    if (v128.any_true(v128.or(v128.and(last, lastLanes(count)), v128.and(earlier, lastLanes(count - 16))))) return false;
    left -= count;
    if (!left) return true;
  }
}

/** Copies a cell to the ASCII text, and only then moves it if it turns out to be more than ASCII. */
function addEntry(start: usize, size: usize): usize {
  const target = asciiStart + asciiSize;
  let at: usize = 0;
  let highBits = 0;
  for (; at + 32 < size; at += 32) highBits |= inline.always(copyBlock(target + at, start + at));
  highBits |= inline.always(copyBlock(target + at, start + at)) & i32((u64(1) << u64(size - at)) - 1);
  const entry = entries + entryCount * ENTRY_SIZE;
  if (highBits) {
    addWide(start, size);
    store<u32>(entry, ~wideUnits);
  } else {
    asciiSize += size;
    store<u32>(entry, asciiSize);
  }
  store<u32>(entry, start, 4);
  store<u32>(entry, size, 8);
  return entryCount++;
}

/** Copies 32 bytes, and gives their top bits. */
function copyBlock(target: usize, source: usize): i32 {
  const first = v128.load(source);
  const second = v128.load(source, 16);
  v128.store(target, first);
  v128.store(target, second, 16);
  return i8x16.bitmask(first) | (i8x16.bitmask(second) << 16);
}

/** UTF-16 has a unit for each byte that starts a character, and a second for each that starts one of four bytes. */
function addWide(start: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += 16) {
    const block = v128.load(start + at);
    v128.store(wideStart + wideSize + at, block);
    const used = (1 << i32(min<usize>(size - at, 16))) - 1;
    wideUnits += popcnt(i8x16.bitmask(i8x16.gt_s(block, i8x16.splat(-65))) & used);
    wideUnits += popcnt(i8x16.bitmask(i8x16.ge_u(block, i8x16.splat(-16))) & used);
  }
  wideSize += size;
}
