import { CELL_SIZE, cellEnd, cellStart } from "./cells";
import { areDigits, lastDigits, lastLanes, MINUS, numberOf, PLUS, shortNumber } from "./digits";

/** The last power of ten that a double holds exactly, and the last one in the caller's table. */
const EXACT_POWER = 22;
const LAST_POWER = 270;

const CASE_BITS = memory.data<u32>([0x20202020, 0x20202020, 0x20202020, 0x20202020], 16);
const LETTERS_E = memory.data<u32>([0x65656565, 0x65656565, 0x65656565, 0x65656565], 16);

export function parseFloats(
  cells: usize,
  count: usize,
  values: usize,
  min: f64,
  max: f64,
  single: bool,
  mark: i32,
  powers: usize,
): i32 {
  const marks = i8x16.splat(i8(mark));
  let flagged = 0;
  for (let offset: usize = 0; offset < count * CELL_SIZE; offset += CELL_SIZE) {
    const start = cellStart(cells + offset);
    const first = u32(load<u8>(start));
    const negative = u32(first == MINUS);
    const unsigned = start + (negative | u32(first == PLUS));
    const magnitude = inline.always(readUnsigned(unsigned, cellEnd(cells + offset), marks, powers));
    let value = reinterpret<f64>(reinterpret<u64>(magnitude) | (u64(negative) << 63));
    if (single) value = f64(f32(value));
    if (value >= min && value <= max) {
      store<f64>(values + offset, value);
    } else {
      store<f64>(values + offset, f64.NaN);
      flagged++;
    }
  }
  return flagged;
}

function readUnsigned(start: usize, textEnd: usize, marks: v128, powers: usize): f64 {
  if (textEnd - start - 1 >= 30) return f64.NaN;
  let end = textEnd;
  let exponent = 0;
  const letters = i8x16.eq(v128.or(v128.load(end - 16), v128.load(CASE_BITS)), v128.load(LETTERS_E));
  const exponents = i8x16.bitmask(v128.and(letters, lastLanes(end - start)));
  if (exponents) {
    end += ctz(exponents) - 16;
    exponent = readExponent(end + 1, textEnd);
  }

  const length = end - start;
  const markAt = usize(ctz(i8x16.bitmask(i8x16.eq(v128.load(start), marks)) | (1 << i32(length))));
  const hasMark = usize(markAt < length);
  const digitCount = length - hasMark;
  const fractionCount = digitCount - markAt;
  if (!digitCount) return f64.NaN;
  exponent -= i32(fractionCount);

  const low = lastDigits(withoutMark(end - 16, hasMark, fractionCount), digitCount);
  if (!areDigits(low)) return f64.NaN;
  let digits = inline.always(numberOf(low));
  if (digitCount <= 15 && u32(-exponent) <= u32(EXACT_POWER)) {
    // Both are exact, so the one rounding of the division is the right one.
    return f64(i64(digits)) / load<f64>(powers - exponent * 16);
  }
  const high = lastDigits(withoutMark(end - 32, hasMark, fractionCount - 16), digitCount - 16);
  const leading = inline.always(numberOf(high));
  if (!areDigits(high) || leading >= 1000 || abs(exponent) > LAST_POWER) return f64.NaN;
  digits += leading * 10_000_000_000_000_000;
  return inline.always(scale(digits, exponent, powers + abs(exponent) * 16));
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
 * `digits` times 10^`exponent`, worked out in pairs of doubles to about 100 bits.
 * That settles the rounding unless the result is next to a tie, which gives NaN.
 */
function scale(digits: u64, exponent: i32, power: usize): f64 {
  const upper = f64(i64(digits >> 32)) * 4294967296;
  const lower = f64(i64(digits & 0xffffffff));
  const value = upper + lower;
  const valueTail = lower - (value - upper);
  const factor = load<f64>(power);
  const factorTail = load<f64>(power, 8);
  let head: f64;
  let tail: f64;
  if (exponent < 0) {
    head = value / factor;
    tail = (value - head * factor - inline.always(productError(head, factor)) + valueTail - head * factorTail) / factor;
  } else {
    head = value * factor;
    tail = productError(value, factor) + value * factorTail + valueTail * factor;
  }
  const doubt = head * 1e-27;
  const result = head + (tail + doubt);
  return result == head + (tail - doubt) ? result : f64.NaN;
}

/** What rounding takes from `a * b`, exactly (Dekker's product). */
function productError(a: f64, b: f64): f64 {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function highHalf(value: f64): f64 {
  const spread = value * 134217729;
  return spread - (spread - value);
}
