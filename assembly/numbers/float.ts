import { LOWER_CASE, LOWER_E, MINUS, PLUS } from "../../js/base/text/ascii";
import {
  COLUMN_CELLS,
  COLUMN_DECIMAL,
  COLUMN_FLAGS,
  COLUMN_MAX,
  COLUMN_MIN,
  COLUMN_VALUES,
  IS_SINGLE,
} from "../../js/engine/boundary/column";
import { CELL_SIZE, LAST_POWER, MORE_POWER_BITS, POWER_BITS, POWER_SIZE, POWERS } from "../../js/engine/boundary/heap";
import { cellEnd, cellStart } from "../cells";
import { areDigits, eightsOf, lastDigits, lastLanes, numberOf, shortNumber } from "../digits";
import { highProduct } from "../product";
import { whatIsLeft } from "./left";

/** The last power of ten that a double holds exactly. */
const EXACT_POWER = 22;

export function parseFloats(count: usize): i32 {
  const cells = load<usize>(COLUMN_CELLS);
  const values = load<usize>(COLUMN_VALUES);
  const min = load<f64>(COLUMN_MIN);
  const max = load<f64>(COLUMN_MAX);
  const single = (load<u32>(COLUMN_FLAGS) & IS_SINGLE) != 0;
  const marks = v128.load8_splat(COLUMN_DECIMAL);
  let flagged = 0;
  for (let offset: usize = 0; offset < count * CELL_SIZE; offset += CELL_SIZE) {
    const start = cellStart(cells + offset);
    const first = u32(load<u8>(start));
    const negative = u32(first == MINUS);
    const unsigned = start + (negative | u32(first == PLUS));
    const magnitude = inline.always(readScientific(unsigned, cellEnd(cells + offset), marks, true));
    let value = reinterpret<f64>(reinterpret<u64>(magnitude) | (u64(negative) << 63));
    if (single) value = f64(f32(value));
    if (value >= min && value <= max) {
      store<f64>(values + offset, value);
    } else {
      store<f64>(values + offset, f64.NaN);
      flagged++;
    }
  }
  return flagged ? whatIsLeft(cells, values, count) : 0;
}

/** A number with no sign, or NaN. */
export function readMagnitude(start: usize, end: usize, mayHaveExponent: bool): f64 {
  return inline.always(readScientific(start, end, v128.load8_splat(COLUMN_DECIMAL), mayHaveExponent));
}

/** Most numbers have no exponent, so one is looked for only when reading without it has failed. */
function readScientific(start: usize, textEnd: usize, marks: v128, mayHaveExponent: bool): f64 {
  let end = textEnd;
  let exponent = 0;
  while (true) {
    const value = inline.always(readUnsigned(start, end, exponent, marks));
    if (!Number.isNaN(value) || end != textEnd || !mayHaveExponent || end == start) return value;
    do end--;
    while (end > start && (load<u8>(end) | LOWER_CASE) != LOWER_E);
    if (end <= start) return value;
    exponent = readExponent(end + 1, textEnd);
  }
}

function readUnsigned(start: usize, end: usize, givenExponent: i32, marks: v128): f64 {
  const length = end - start;
  if (length - 1 >= 30) return f64.NaN;
  const markAt = usize(ctz(i8x16.bitmask(i8x16.eq(v128.load(start), marks)) | (1 << i32(length))));
  const hasMark = usize(markAt < length);
  const digitCount = length - hasMark;
  const fractionCount = digitCount - markAt;
  if (!digitCount) return f64.NaN;
  const exponent = givenExponent - i32(fractionCount);

  const low = lastDigits(withoutMark(end - 16, hasMark, fractionCount), digitCount);
  if (digitCount <= 15 && u32(-exponent) <= u32(EXACT_POWER)) {
    const digits = numberOf(i64x2.extract_lane(inline.always(eightsOf(low, low)), 0));
    // Both are exact, so the one rounding of the division is the right one.
    return areDigits(low) ? f64(i64(digits)) / load<f64>(POWERS - exponent * POWER_SIZE) : f64.NaN;
  }
  const high = lastDigits(withoutMark(end - 32, hasMark, fractionCount - 16), digitCount - 16);
  const eights = inline.always(eightsOf(low, high));
  const leading = u32(i32x4.extract_lane(eights, 3));
  const fits = !i32x4.extract_lane(eights, 2) && leading < 1000 && abs(exponent) <= LAST_POWER;
  if (!fits || !areDigits(i8x16.max_u(low, high))) return f64.NaN;
  const digits = u64(leading) * 10_000_000_000_000_000 + numberOf(i64x2.extract_lane(eights, 0));
  return inline.always(scale(digits, exponent));
}

/** Sixteen characters, in which those before the decimal mark are taken from one byte earlier. */
function withoutMark(at: usize, hasMark: usize, fractionCount: usize): v128 {
  return v128.bitselect(v128.load(at), v128.load(at - hasMark), lastLanes(fractionCount));
}

/** Gives a number past every table if there is no plain exponent. */
function readExponent(start: usize, end: usize): i32 {
  const first = u32(load<u8>(start));
  const digitsStart = start + usize(first == MINUS || first == PLUS);
  const value = end - digitsStart - 1 < 3 ? shortNumber(digitsStart, end - digitsStart) : -1;
  if (value < 0) return 9999;
  return first == MINUS ? -value : value;
}

/**
 * `digits` times 10^`exponent`, by Eisel and Lemire's method: the top of a product with the power's first 64 bits.
 * That is at most one too low, which settles the rounding unless the result is next to a tie. Then the power's next
 * 64 bits do, unless it is a tie or all but one, for which it gives NaN.
 */
function scale(digits: u64, exponent: i32): f64 {
  if (!digits) return 0;
  const zeros = clz(digits);
  const factor = digits << zeros;
  const power = load<u64>(POWER_BITS + exponent * 8);
  let top = inline.always(highProduct(factor, power));
  const carry = top >> 63;
  const half = u64(512) << carry;
  if ((top & (half * 2 - 1)) - (half - 1) <= 1) {
    const more = highProduct(factor, load<u64>(MORE_POWER_BITS + exponent * 8));
    const middle = factor * power + more;
    if (middle + 1 <= 1) return f64.NaN;
    top += u64(middle < more);
  }
  const mantissa = ((top >> (9 + carry)) + 1) >> 1;
  // 217706 / 2^16 is log2(10). The mantissa's leading bit adds one more to the exponent, or two if it rounded up.
  const binaryExponent = u64(((217_706 * exponent) >> 16) + 1085) + carry - zeros;
  return reinterpret<f64>((binaryExponent << 52) + mantissa);
}
