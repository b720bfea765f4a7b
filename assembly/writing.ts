// The writer's kernel: from tokens and their texts to records.

import { COMMA, SEMICOLON, SPACE } from "../js/base/text/ascii";
import {
  BYTE_CLASSES,
  BYTES,
  DAY_CELL,
  DECIMAL_MARK,
  DELIMITER_MARK,
  FINISHED_CELL,
  IN_BYTES,
  INSTANT_CELL,
  LEFT_CELLS,
  LINE_END_MARKS,
  MAY_SPLIT,
  MAY_START_FORMULA,
  NEEDS_QUOTES,
  NUMBER_CELL,
  QUOTE_MARK,
  QUOTED_CELL,
  RECORD_END,
  RECORDS,
  SIZE_BITS,
  TEXT_CELL,
  TEXTS,
  TOKEN_KINDS,
  TOKEN_VALUES,
  UNITS,
  UNITS_CELL,
} from "../js/engine/boundary/writing";
import { putDay, putInstant, putNumber, putUnits } from "./print";
import { transcodeUnits } from "./text/transcode";
import { toUnits, unitsAt } from "./text/units";

export function writeRecords(count: u32): usize {
  let at: usize = RECORDS;
  let nextText: usize = TEXTS;
  store<u32>(LEFT_CELLS, 0);
  for (let token: u32 = 0; token < count; token++) {
    const kind: i32 = load<u8>(token, TOKEN_KINDS);
    const value = load<f64>(8 * token, TOKEN_VALUES);
    if (kind < NUMBER_CELL) {
      const place = u32(i64(value));
      const start: usize = kind & IN_BYTES ? usize(BYTES + (place >> SIZE_BITS)) : nextText;
      let size: usize = place & ((1 << SIZE_BITS) - 1);
      if ((kind & ~IN_BYTES) != QUOTED_CELL && inline.always(copyUsual(at, start, size))) at += size;
      else {
        if (!(kind & IN_BYTES)) size = sizeOfUnits(start, i32(size));
        at = putText(at, start, size, kind & ~IN_BYTES);
      }
      if (!(kind & IN_BYTES)) nextText += size;
    } else if (kind == NUMBER_CELL) at = inline.always(putNumber(at, value, load<u8>(DECIMAL_MARK)));
    else if (kind == RECORD_END) {
      // In place of the last cell's delimiter.
      store<u16>(at - 1, load<u16>(LINE_END_MARKS));
      at += usize(load<u8>(LINE_END_MARKS + 1) != 0);
      continue;
    } else if (kind >= UNITS_CELL) at = putUnits(at, value, kind - UNITS_CELL, load<u8>(DECIMAL_MARK));
    else if (kind == DAY_CELL) at = putDay(at, value);
    else if (kind == INSTANT_CELL) at = putInstant(at, value);
    else leave(at, at);
    store<u8>(at++, load<u8>(DELIMITER_MARK));
  }
  return at;
}

/** Where a byte that is no control character may need quotes, or split the text in a spreadsheet. */
function marksIn(bytes: v128): v128 {
  const own = v128.or(i8x16.eq(bytes, v128.load8_splat(DELIMITER_MARK)), i8x16.eq(bytes, v128.load8_splat(QUOTE_MARK)));
  return v128.or(own, v128.or(i8x16.eq(bytes, i8x16.splat(i8(COMMA))), i8x16.eq(bytes, i8x16.splat(i8(SEMICOLON)))));
}

/** Copies 16 bytes a step, and says whether the text was ASCII with no such byte. */
function copyUsual(at: usize, start: usize, size: usize): bool {
  for (let done: usize = 0; done < size; done += 16) {
    const bytes = v128.load(start + done);
    v128.store(at + done, bytes);
    // As signed numbers, the bytes beyond ASCII are below the control characters.
    const others = v128.or(inline.always(marksIn(bytes)), i8x16.lt_s(bytes, i8x16.splat(i8(SPACE))));
    if (usize(ctz(i8x16.bitmask(others))) < min(size - done, 16)) return false;
  }
  return true;
}

/** How many bytes so many UTF-16 units take. A character's first byte is one unit, or two if it has four bytes. */
function sizeOfUnits(start: usize, units: i32): usize {
  let left = units;
  let size: usize = 0;
  while (true) {
    const bytes = v128.load(start + size);
    let firsts = i8x16.bitmask(i8x16.ge_s(bytes, i8x16.splat(i8(0xc0))));
    const pairs = i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(i8(0xf0))));
    const found = popcnt(firsts) + popcnt(pairs);
    if (found > left) {
      for (; left > 0; firsts &= firsts - 1) left -= 1 + i32((pairs & firsts & -firsts) != 0);
      return size + ctz(firsts);
    }
    left -= found;
    size += 16;
  }
}

function putText(at: usize, start: usize, size: usize, kind: i32): usize {
  if (kind == QUOTED_CELL) return putQuoted(at, start, start + size);
  let hasDoubt = false;
  for (let done: usize = 0; done < size; done += 16) {
    const bytes = v128.load(start + done);
    v128.store(at + done, bytes);
    if (kind == FINISHED_CELL) continue;
    let marks = i8x16.bitmask(v128.or(inline.always(marksIn(bytes)), i8x16.lt_u(bytes, i8x16.splat(i8(SPACE)))));
    for (marks &= (1 << i32(min(size - done, 16))) - 1; marks; marks &= marks - 1) {
      const mark = start + done + ctz(marks);
      if (classOf(mark) & NEEDS_QUOTES) return putQuoted(at, start, start + size);
      const next = mark + 1 + usize(load<u8>(mark + 1) == SPACE);
      if (classOf(mark) & MAY_SPLIT && classOf(next) & MAY_START_FORMULA) hasDoubt = true;
    }
  }
  if (hasDoubt && kind == TEXT_CELL) leave(at, at + size);
  return at + size;
}

function classOf(at: usize): i32 {
  return load<u8>(load<u8>(at), BYTE_CLASSES);
}

function putQuoted(target: usize, start: usize, end: usize): usize {
  const quote = load<u8>(QUOTE_MARK);
  let at = target;
  store<u8>(at++, quote);
  for (let from = start; from < end; ) {
    const bytes = v128.load(from);
    v128.store(at, bytes);
    const plain: usize = ctz(i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(quote))));
    const size = min(min(plain + 1, 16), end - from);
    from += size;
    at += size;
    if (plain < size) store<u8>(at++, quote);
  }
  store<u8>(at, quote);
  return at + 1;
}

function leave(start: usize, end: usize): void {
  const count = load<u32>(LEFT_CELLS);
  store<u32>(LEFT_CELLS, count + 1);
  store<u32>(8 * count, start, LEFT_CELLS + 4);
  store<u32>(8 * count, end, LEFT_CELLS + 8);
}

/** From so many units at `UNITS` to the texts, whose end it returns. */
export function encodeTexts(units: usize): usize {
  return transcodeUnits(UNITS, usize(UNITS) + 2 * units, TEXTS, false);
}

/** From so many bytes at `RECORDS` to `UNITS`, and says how many those are. ASCII, which has as many, is left. */
export function decodeRecords(size: usize): usize {
  v128.store(usize(RECORDS) + size, i8x16.splat(0));
  store<u8>(RECORDS - 1, 0);
  let units = size;
  for (let done: usize = 0; done < size; done += 16)
    units -= 16 - popcnt(inline.always(unitsAt(usize(RECORDS) + done)));
  if (units != size) toUnits(RECORDS, usize(RECORDS) + size, UNITS);
  return units;
}
