// The survey kernel: a module of its own, so that only detection carries it. It works in the memory of the main one.
// Loads reach up to 33 bytes to either side of a cell.

import { LOWER_CASE, LOWER_E, MINUS, PLUS, ZERO } from "../js/base/text/ascii";
import { CELL_SIZE, POWER_SIZE, POWERS } from "../js/engine/boundary/heap";
import {
  EMPTY,
  FIRST_ID_EXPONENT,
  FRACTION,
  GROUP_LIKE,
  LAST_ID_EXPONENT,
  LONG_WHOLE,
  NEGATIVE,
  SAFE_WHOLE,
  SCIENTIFIC,
  UNCLASSED,
} from "../js/engine/number-classes";
import { cellEnd, cellStart } from "./cells";
import { eightsOf, lastDigits, lastLanes, numberOf, shortNumber } from "./digits";

/** A double keeps any number of so many digits. */
const SAFE_DIGITS: usize = 15;
/** The last power of ten that a double holds exactly. */
const EXACT_POWER: u32 = 22;
const HIDDEN_BIT: u64 = u64(1) << 52;
const TOO_LONG: u64 = u64.MAX_VALUE;
const DIGIT_BOUNDS = memory.data<u64>(
  [0x4646464646464646, 0x4646464646464646, 0x7676767676767676, 0x7676767676767676],
  16,
);

export function classifyNumbers(cells: usize, count: usize, mark: u32, classes: usize): u32 {
  let seen: u32 = 0;
  for (let row: usize = 0; row < count; row++) {
    const start = cellStart(cells + row * CELL_SIZE);
    const end = cellEnd(cells + row * CELL_SIZE);
    const found = start == end ? u32(EMPTY) : inline.always(classOf(start, end, mark));
    store<u8>(classes + row, found);
    seen |= 1 << found;
  }
  return seen;
}

/** Bit n is set unless byte n is a digit. The sum moves the digits to the top of the signed bytes. */
function othersAt(at: usize): u32 {
  return i8x16.bitmask(i8x16.lt_s(i8x16.add(v128.load(at), v128.load(DIGIT_BOUNDS)), v128.load(DIGIT_BOUNDS, 16)));
}

function classOf(signed: usize, end: usize, mark: u32): u32 {
  const sign = u32(load<u8>(signed) == MINUS) * NEGATIVE;
  const start = signed + sign;
  const length = end - start;
  if (length - 1 >= 30) return UNCLASSED;
  let others = inline.always(othersAt(start)) | (u32.MAX_VALUE << u32(length));
  if (length > 16) others |= inline.always(othersAt(start + 16)) << 16;
  const wholeCount = usize(ctz(others));
  const startsWithZero = load<u8>(start) == ZERO;
  if (!wholeCount || (startsWithZero && wholeCount > 1)) return UNCLASSED;

  if (wholeCount == length) {
    if (startsWithZero && sign) return UNCLASSED;
    if (length <= SAFE_DIGITS) return SAFE_WHOLE + sign;
    const value = digitsBefore(end, length, length);
    return i64(value) < 0 ? UNCLASSED : (value < 2 * HIDDEN_BIT ? SAFE_WHOLE : LONG_WHOLE) + sign;
  }

  const digitsEnd = start + usize(ctz(others & (others - 1)));
  const digitCount = digitsEnd - start - 1;
  const fractionCount = digitCount - wholeCount;
  if (load<u8>(start + wholeCount) != mark || !fractionCount) return UNCLASSED;
  let places = i32(fractionCount);
  let found = sign;
  if (digitsEnd == end) {
    found += (fractionCount == 3) & (wholeCount <= 3) & !startsWithZero ? GROUP_LIKE : FRACTION;
  } else {
    const exponent = readExponent(digitsEnd, end);
    if (wholeCount > 1 || startsWithZero || (exponent >= FIRST_ID_EXPONENT && exponent <= LAST_ID_EXPONENT))
      return UNCLASSED;
    found += SCIENTIFIC;
    places -= exponent;
  }
  if (digitCount <= SAFE_DIGITS) return found;
  const digits = inline.always(digitsBefore(digitsEnd, digitCount, fractionCount));
  return inline.always(ifKept(found, digits, places));
}

/** `e`, a sign and one or two digits. Anything else gives the exponent of an id, which is left unclassed too. */
function readExponent(start: usize, end: usize): i32 {
  const sign = u32(load<u8>(start, 1));
  const isMarked = (load<u8>(start) | LOWER_CASE) == LOWER_E && (sign == MINUS || sign == PLUS);
  const value = isMarked && end - start - 3 < 2 ? shortNumber(start + 2, end - start - 2) : -1;
  if (value < 0) return FIRST_ID_EXPONENT;
  return sign == MINUS ? -value : value;
}

/** The number that `count` digits spell, with a mark before the last `afterMark`. From 10^19 up, `TOO_LONG`. */
function digitsBefore(end: usize, count: usize, afterMark: usize): u64 {
  const low = v128.bitselect(v128.load(end - 16), v128.load(end - 17), lastLanes(afterMark));
  const high = v128.bitselect(v128.load(end - 32), v128.load(end - 33), lastLanes(afterMark - 16));
  const eights = inline.always(eightsOf(lastDigits(low, count), lastDigits(high, count - 16)));
  const leading = u32(i32x4.extract_lane(eights, 3));
  if (i32x4.extract_lane(eights, 2) || leading >= 1000) return TOO_LONG;
  return u64(leading) * 10_000_000_000_000_000 + numberOf(i64x2.extract_lane(eights, 0));
}

/**
 * `found`, if the double nearest to `digits` / 10^`places` rounds back to those digits.
 * Times 5^places * 2^(places + shift), both are whole numbers. They are so close that 64 bits hold their difference.
 */
function ifKept(found: u32, digits: u64, places: i32): u32 {
  if (digits == TOO_LONG || u32(places) > EXACT_POWER) return UNCLASSED;
  const power = load<f64>(POWERS + places * POWER_SIZE);
  // At most two doubles from the nearest, and so among doubles of the same spacing unless it is next to a power of two.
  const near = reinterpret<u64>(f64(digits) / power);
  const shift = 1075 - i32(near >> 52) - places;
  if (u32(shift) > 62 || ((near + 2) & (HIDDEN_BIT - 1)) < 5) return UNCLASSED;
  const spacing = reinterpret<f64>(reinterpret<u64>(power) - (u64(places) << 52));
  const nearError = f64(i64(((near & (HIDDEN_BIT - 1)) | HIDDEN_BIT) * u64(i64(spacing)) - (digits << shift)));
  const error = nearError - nearest(nearError / spacing) * spacing;
  const lastPlace = f64(i64(1) << shift);
  return abs(error) * 2 < lastPlace ? found : UNCLASSED;
}
