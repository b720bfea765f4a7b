// Numbers as people spell them: with a unit, groups, an accountant's sign or a fixed number of places.

import { CLOSING_PARENTHESIS, DOLLAR, MINUS, OPENING_PARENTHESIS, PLUS, POINT, ZERO } from "../../js/base/text/ascii";
import {
  AS_BIGINT,
  AS_FLOAT,
  AS_SPELLED,
  AS_TEXT,
  COLUMN_CELLS,
  COLUMN_DECIMAL,
  COLUMN_FLAGS,
  COLUMN_GROUPING_COUNT,
  COLUMN_GROUPINGS,
  COLUMN_MAX,
  COLUMN_MIN,
  COLUMN_SCALE,
  COLUMN_UNIT_COUNT,
  COLUMN_UNITS,
  COLUMN_VALUES,
  DASH_IS_ZERO,
  GROUPING_MARKS,
  GROUPING_SIZE,
  GROUPING_SKIPS,
  IS_ACCOUNTING,
  IS_SINGLE,
  LONGEST_AMOUNT,
  NO_EXPONENT,
  TRAPS_THOUSANDTHS,
  UNIT_BYTES,
  UNIT_LENGTH,
  UNIT_SIZE,
} from "../../js/engine/boundary/column";
import { CELL_SIZE, POWER_SIZE, POWERS } from "../../js/engine/boundary/heap";
import { cellEnd, cellStart, setCell } from "../cells";
import { areDigits, eightsOf, lastDigits, lastLanes, numberOf } from "../digits";
import { afterSpaces, beforeSpaces } from "../edges";
import { readMagnitude } from "./float";

const LANES = memory.data<u8>([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], 16);
/** Below this, a double holds every integer and its quotient by a power of ten is rounded once. */
const MOST_DIGITS: f64 = 1e15;

// What is left of the cell as its outer parts are taken off, and what it turns out to hold.
let start: usize = 0;
let end: usize = 0;
let digits: v128 = i64x2(0, 0);
let places: usize = 0;

export function parseAmounts(count: usize, onlyLeft: bool): i32 {
  const cells = load<usize>(COLUMN_CELLS);
  const values = load<usize>(COLUMN_VALUES);
  const flags = load<u32>(COLUMN_FLAGS);
  const scale = load<i32>(COLUMN_SCALE);
  let printed = values + count * CELL_SIZE;
  let flagged = 0;
  for (let offset: usize = 0; offset < count * CELL_SIZE; offset += CELL_SIZE) {
    const target = values + offset;
    if (onlyLeft && (flags & AS_BIGINT ? load<i64>(target) != i64.MIN_VALUE : !Number.isNaN(load<f64>(target))))
      continue;
    if (onlyLeft && cellStart(cells + offset) == cellEnd(cells + offset)) {
      flagged++;
      continue;
    }
    const negative = inline.always(takeOffOuterParts(cells + offset, flags));
    const whole = inline.always(readDigits(flags));
    let magnitude = whole / powerOfTen(places);
    if (flags & AS_FLOAT) {
      if (Number.isNaN(whole)) magnitude = readMagnitude(start, end, !(flags & NO_EXPONENT));
      if (flags & IS_SINGLE) magnitude = f64(f32(magnitude));
    } else if (scale != AS_SPELLED) {
      const units = scale < i32(places) ? whole / powerOfTen(places - scale) : whole * powerOfTen(scale - i32(places));
      magnitude = floor(units) != units ? f64.NaN : flags & AS_TEXT ? magnitude : units;
    }
    // Only a float has a minus on zero.
    const isNegative = u64(negative) & u64(magnitude != 0 || (flags & AS_FLOAT) != 0);
    const value = reinterpret<f64>(reinterpret<u64>(magnitude) | (isNegative << 63));
    let taken = value >= load<f64>(COLUMN_MIN) && value <= load<f64>(COLUMN_MAX);
    if (flags & AS_TEXT) {
      const textEnd = taken
        ? inline.always(print(printed, usize(isNegative), scale == AS_SPELLED ? places : scale))
        : printed;
      setCell(target, printed, textEnd);
      printed = textEnd;
    } else if (flags & AS_BIGINT) {
      taken = taken && magnitude <= f64.MAX_SAFE_INTEGER;
      store<i64>(target, taken ? i64(value) : i64.MIN_VALUE);
    } else {
      store<f64>(target, taken ? value : f64.NaN);
    }
    flagged += i32(!taken);
  }
  return flagged;
}

function powerOfTen(exponent: usize): f64 {
  return load<f64>(exponent * POWER_SIZE, POWERS);
}

/** The spaces, the unit and the sign. Says whether that is a minus. A lone dash is left. */
function takeOffOuterParts(cell: usize, flags: u32): bool {
  start = inline.always(afterSpaces(cellStart(cell), cellEnd(cell)));
  end = inline.always(beforeSpaces(start, cellEnd(cell)));
  const hasUnits = load<u32>(COLUMN_UNIT_COUNT) != 0;
  const hadUnit = hasUnits && takeOffUnit();
  if (end - start < 2) return false;
  const first = u32(load<u8>(start));
  let negative = first == MINUS;
  start += usize(negative) | usize(first == PLUS);
  if (flags & IS_ACCOUNTING && first != MINUS && first != PLUS) {
    const last = u32(load<u8>(end - 1));
    const isEnclosed = usize(first == OPENING_PARENTHESIS) & usize(last == CLOSING_PARENTHESIS);
    // In 49.- and 49.-- the dash is no sign.
    const before = u32(load<u8>(end - 2));
    const isSign = usize(last == MINUS) & usize(before != load<u32>(COLUMN_DECIMAL)) & usize(before != MINUS);
    negative = bool(isEnclosed | isSign);
    start += isEnclosed;
    end -= usize(negative);
  }
  if (hasUnits && !hadUnit) takeOffUnit();
  if (load<u16>(end - 2) == (load<u32>(COLUMN_DECIMAL) | (MINUS << 8)) && end - start > 2) end--;
  // Two signs, of which the second would pass for a lone dash.
  if (end - start == 1 && load<u8>(start) == MINUS) end = start;
  return negative;
}

function takeOffUnit(): bool {
  const lastUnit = usize(COLUMN_UNITS) + load<usize>(COLUMN_UNIT_COUNT) * UNIT_SIZE;
  for (let unit = usize(COLUMN_UNITS); unit < lastUnit; unit += UNIT_SIZE) {
    const length = load<usize>(unit, UNIT_LENGTH);
    if (length > end - start) continue;
    const bytes = load<u64>(unit, UNIT_BYTES);
    const unusedBits = u64(64 - length * 8);
    if (!((load<u64>(start) ^ bytes) << unusedBits)) {
      // The point of Rs.500 may be the unit's, which the rule knows.
      const isLeft = load<u8>(start + length) == POINT && load<u8>(start + length - 1) != DOLLAR;
      start = isLeft ? end : inline.always(afterSpaces(start + length, end));
      return true;
    }
    if (load<u64>(end - 8) >> unusedBits == bytes) {
      end = inline.always(beforeSpaces(start, end - length));
      return true;
    }
  }
  return false;
}

/** Sets `digits` and `places`, and gives the digits as one integer, or NaN. */
function readDigits(flags: u32): f64 {
  const length = end - start;
  const first = u32(load<u8>(start));
  places = 0;
  if (length - 1 >= usize(LONGEST_AMOUNT)) return f64.NaN;
  if (length == 1 && first == MINUS && flags & DASH_IS_ZERO) {
    digits = i64x2.splat(0);
    return 0;
  }
  const characters = v128.load(end - 16);
  const inCell = lastLanes(length);
  const marks = i8x16.bitmask(v128.and(i8x16.eq(characters, v128.load8_splat(COLUMN_DECIMAL)), inCell));
  // The decimal mark and what follows it.
  const tail = usize(16 - ctz(marks | 0x10000));
  const hasMark = usize(marks != 0);
  places = tail - hasMark;
  if (length == hasMark || (flags & TRAPS_THOUSANDTHS && places == 3 && length <= 7 && first != ZERO)) return f64.NaN;

  const lastGrouping = usize(COLUMN_GROUPINGS) + load<usize>(COLUMN_GROUPING_COUNT) * GROUPING_SIZE;
  for (let grouping = usize(COLUMN_GROUPINGS); grouping < lastGrouping; grouping += GROUPING_SIZE) {
    const groupMarks = v128.and(v128.load(grouping + tail, GROUPING_MARKS), inCell);
    const isWrong = v128.andnot(v128.xor(characters, groupMarks), i8x16.eq(groupMarks, i64x2.splat(0)));
    if (v128.any_true(isWrong) || (first - ZERO - 1 > 8 && v128.any_true(groupMarks))) continue;
    const pastMark = v128.andnot(i8x16.splat(i8(hasMark)), lastLanes(places));
    const sources = i8x16.sub(v128.load(LANES), i8x16.add(v128.load(grouping + places, GROUPING_SKIPS), pastMark));
    const found = i8x16.swizzle(lastDigits(characters, length), sources);
    if (!areDigits(found)) continue;
    digits = found;
    const whole = f64(i64(numberOf(i64x2.extract_lane(inline.always(eightsOf(found, found)), 0))));
    return whole < MOST_DIGITS ? whole : f64.NaN;
  }
  return f64.NaN;
}

/** The digits with a point and `scale` places. Gives their end, and writes up to 16 bytes past it. */
function print(target: usize, negative: usize, scale: usize): usize {
  const wholeEnd = usize(16) - places;
  const firstDigit = usize(ctz(i8x16.bitmask(i8x16.ne(digits, i64x2.splat(0))) | (1 << i32(wholeEnd - 1))));
  const point = target + negative + wholeEnd - firstDigit;
  store<u8>(target, MINUS);
  v128.store(target + negative, inline.always(charactersFrom(firstDigit)));
  store<u8>(point, POINT);
  v128.store(point + 1, inline.always(charactersFrom(wholeEnd)));
  return scale ? point + 1 + scale : point;
}

/** Zeros follow them. */
function charactersFrom(lane: usize): v128 {
  return v128.or(i8x16.swizzle(digits, i8x16.add(v128.load(LANES), i8x16.splat(i8(lane)))), i8x16.splat(i8(ZERO)));
}
