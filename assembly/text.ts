// Gathers cells so that the caller decodes a window's text in one call. Copies run up to 15 bytes past their end.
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
  let hashing = true;
  for (let row: usize = 0; row < count; row++) {
    const start = cellStart(cells + row * CELL_SIZE);
    const size = cellEnd(cells + row * CELL_SIZE) - start;
    if (row == TRIAL_CELLS) hashing = entryCount - firstEntry <= TRIAL_CELLS - TRIAL_REPEATS;
    let index: usize = 0;
    if (size) {
      const slot = table + (hashing ? hash(start, size) * 4 : 0);
      index = load<u32>(slot);
      // The table is never cleared: a slot counts only if it names an entry of this column.
      if (!hashing || index - firstEntry >= entryCount - firstEntry || !holds(index, start, size)) {
        index = addEntry(start, size);
        store<u32>(slot, index);
      }
    }
    store<u32>(indexes + row * 4, index);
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
      at += 16;
    } while (at < length);
    size += length;
    store<u32>(ends + row * 4, base + size);
  }
  return size;
}

/** Of the first and the last eight bytes. */
function hash(start: usize, size: usize): usize {
  const used = select<usize>(size, 8, size < 8);
  const unusedBits = u64(64 - used * 8);
  const head = load<u64>(start) << unusedBits;
  const tail = load<u64>(start + size - used) << unusedBits;
  const mixed = (head ^ rotr<u64>(tail, 29)) + u64(size);
  return usize(((mixed ^ (mixed >> 32)) * 0x9e3779b97f4a7c15) >> (64 - TABLE_BITS));
}

function holds(index: usize, start: usize, size: usize): bool {
  const entry = entries + index * ENTRY_SIZE;
  const other = load<usize>(entry, 4);
  if (load<usize>(entry, 8) != size) return false;
  let left = size;
  for (; left > 16; left -= 16) {
    if (v128.any_true(v128.xor(v128.load(start + left - 16), v128.load(other + left - 16)))) return false;
  }
  const differences = v128.xor(v128.load(start + left - 16), v128.load(other + left - 16));
  return !v128.any_true(v128.and(differences, lastLanes(left)));
}

/** Copies a cell to the ASCII text, and only then moves it if it turns out to be more than ASCII. */
function addEntry(start: usize, size: usize): usize {
  const target = asciiStart + asciiSize;
  let highBits = 0;
  let at: usize = 0;
  for (; at + 16 < size; at += 16) highBits |= copyBlock(target + at, start + at);
  highBits |= copyBlock(target + at, start + at) & ((1 << i32(size - at)) - 1);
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

function copyBlock(target: usize, source: usize): i32 {
  const block = v128.load(source);
  v128.store(target, block);
  return i8x16.bitmask(block);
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
