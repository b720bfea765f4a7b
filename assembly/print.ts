// Numbers and dates as digits. Each function writes at `at`, may touch a few bytes past its end, and returns that end.
import { COLON, MINUS, POINT, UPPER_T, UPPER_Z, ZERO } from "../js/base/text/ascii";
import { highProduct } from "./product";

const ZEROS: u64 = 0x3030303030303030;
const EIGHT_PLACES: u64 = 100_000_000;
const SIXTEEN_PLACES: u64 = EIGHT_PLACES * EIGHT_PLACES;
const DAY: u64 = 86_400_000;
/** From 1 March of the year -400 to 1970. */
const DAYS_BEFORE_1970: u64 = 865_565;

const MOST_PLACES = 22;
const POWERS_OF_FIVE = memory.data(8 * (MOST_PLACES + 1), 8);
for (let exponent = 0, power: u64 = 1; exponent <= MOST_PLACES; exponent++, power *= 5) {
  store<u64>(POWERS_OF_FIVE + 8 * exponent, power);
}

function powerOfFive(exponent: u32): u64 {
  return load<u64>(POWERS_OF_FIVE + 8 * exponent);
}

/** The digits of a value below 10^8, from 0 to 9 each, the first in the lowest byte. Each step halves every group. */
function eightDigits(value: u64): u64 {
  const high = (value * 109_951_163) >> 40;
  const fours = high | ((value - high * 10_000) << 32);
  const hundreds = ((fours * 5243) >> 19) & 0x0000007f0000007f;
  const pairs = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((pairs - tens * 10) << 8);
}

/** Of a value below 10^8, without leading zeros. */
function putShort(at: usize, value: u64): usize {
  const digits = inline.always(eightDigits(value));
  const zeroBits = ctz(digits | (u64(1) << 56)) & 56;
  store<u64>(at, (digits | ZEROS) >> zeroBits);
  return at + 8 - usize(zeroBits >> 3);
}

/** Of a value below 10^16. */
function putWhole(at: usize, value: u64): usize {
  if (value < EIGHT_PLACES) return inline.always(putShort(at, value));
  const end = inline.always(putShort(at, value / EIGHT_PLACES));
  store<u64>(end, inline.always(eightDigits(value % EIGHT_PLACES)) | ZEROS);
  return end + 8;
}

/** Of any value. */
export function putLong(at: usize, value: u64): usize {
  if (value < SIXTEEN_PLACES) return putWhole(at, value);
  const end = putWhole(at, value / EIGHT_PLACES);
  store<u64>(end, eightDigits(value % EIGHT_PLACES) | ZEROS);
  return end + 8;
}

/** A safe integer, with the mark before its last `places` digits, of which there are up to eight. */
export function putUnits(start: usize, units: f64, places: u32, mark: u8): usize {
  store<u8>(start, MINUS);
  const magnitude = u64(i64(abs(units)));
  const scale = powerOfFive(places) << places;
  const whole = magnitude / scale;
  const at = inline.always(putWhole(start + usize(units < 0), whole));
  if (!places) return at;
  store<u8>(at, mark);
  store<u64>(at + 1, (inline.always(eightDigits(magnitude - whole * scale)) | ZEROS) >> (64 - 8 * places));
  return at + 1 + places;
}

/** Eight places that are not all zero, without the zeros at their end. */
function putLastPlaces(at: usize, value: u64): usize {
  const digits = inline.always(eightDigits(value));
  store<u64>(at, digits | ZEROS);
  return at + 8 - usize(clz(digits) >> 3);
}

/** As `String(value)`, for a value that `NUMBER_CELL` allows. */
export function putNumber(start: usize, value: f64, mark: u8): usize {
  store<u8>(start, MINUS);
  const magnitude = abs(value);
  const whole = i64(magnitude);
  const at = inline.always(putWhole(start + usize(value < 0), whole));
  if (f64(whole) == magnitude) return at;
  store<u8>(at, mark);
  // No two decimals of up to 15 digits are the same double, so one that reads back as the value is its shortest form.
  if (magnitude < 1e7) {
    const scaled = i64(magnitude * 1e8 + 0.5);
    if (f64(scaled) / 1e8 == magnitude) return inline.always(putLastPlaces(at + 1, scaled - whole * EIGHT_PLACES));
  }
  return putShortestPlaces(at + 1, magnitude, whole);
}

/**
 * Scales the value by the power of ten that makes the gap between doubles from 1 to 10 wide. Then at most one multiple
 * of ten reads back as the value, which is the shortest form; if none does, the nearest integer is. All of it is exact.
 * The gap is narrower below a power of two, but those that come here are short decimals themselves.
 */
function putShortestPlaces(start: usize, magnitude: f64, whole: u64): usize {
  const bits = reinterpret<u64>(magnitude);
  const mantissa = (bits & ((u64(1) << 52) - 1)) | (u64(1) << 52);
  const binaryPlaces = 1075 - u32(bits >> 52);
  // 1233 / 4096 is log10(2).
  let places = ((binaryPlaces * 1233) >> 12) + 1;
  // The scaled value is mantissa * gap / one.
  const gap = powerOfFive(places);
  const shift = u64(binaryPlaces - places);
  const one = u64(1) << shift;
  const low = mantissa * gap;
  const floor = ((inline.always(highProduct(mantissa, gap)) << 1) << (63 - shift)) | (low >> shift);
  const rest = low & (one - 1);

  const lastDigit = floor % 10;
  const overTen = (lastDigit << shift) + rest;
  let scaled = floor + u64(2 * rest + (floor & 1) > one);
  scaled = select(floor - lastDigit, scaled, 2 * overTen < gap);
  scaled = select(floor - lastDigit + 10, scaled, 2 * (10 * one - overTen) < gap);

  let at = start;
  let fraction = scaled - whole * (gap << places);
  if (places > 16) {
    store<u64>(at, (eightDigits(fraction / SIXTEEN_PLACES) | ZEROS) >> (8 * (24 - places)));
    at += places - 16;
    fraction %= SIXTEEN_PLACES;
    places = 16;
  }
  fraction *= powerOfFive(16 - places) << (16 - places);
  store<u64>(at, inline.always(eightDigits(fraction / EIGHT_PLACES)) | ZEROS);
  if (fraction % EIGHT_PLACES) return inline.always(putLastPlaces(at + 8, fraction % EIGHT_PLACES));
  at += 8;
  while (load<u8>(at - 1) == ZERO) at--;
  return at;
}

/** YYYY-MM-DD. Years are counted from March, so that they end with their leap day. */
export function putDay(at: usize, time: f64): usize {
  const quarterDays = 4 * u32((i64(time) + DAYS_BEFORE_1970 * DAY) / DAY) + 3;
  const quartersOfCentury = (quarterDays % 146_097) | 3;
  const dayOfYear = (quartersOfCentury % 1461) / 4;
  const months = (5 * dayOfYear + 2) / 153;
  const isEarly = u32(months >= 10);
  const year = 100 * (quarterDays / 146_097) + quartersOfCentury / 1461 + isEarly - 400;
  const day = dayOfYear + 1 - (153 * months + 2) / 5;
  const digits = inline.always(eightDigits(year * 10_000 + (months + 3 - 12 * isEarly) * 100 + day)) | ZEROS;
  store<u32>(at, u32(digits));
  putPair(at + 4, MINUS, digits >> 32);
  putPair(at + 7, MINUS, digits >> 48);
  return at + 10;
}

/** As `toISOString`. */
export function putInstant(start: usize, time: f64): usize {
  const at = putDay(start, time);
  const clock = u32((i64(time) + DAYS_BEFORE_1970 * DAY) % DAY);
  const seconds = clock / 1000;
  const digits = eightDigits((seconds / 3600) * 10_000 + ((seconds / 60) % 60) * 100 + (seconds % 60)) | ZEROS;
  putPair(at, UPPER_T, digits >> 16);
  putPair(at + 3, COLON, digits >> 32);
  putPair(at + 6, COLON, digits >> 48);
  store<u8>(at + 9, POINT);
  store<u32>(at + 10, u32((eightDigits(clock % 1000) | ZEROS) >> 40) | (UPPER_Z << 24));
  return at + 14;
}

function putPair(at: usize, mark: u32, digits: u64): void {
  store<u32>(at, (u32(digits) << 8) | mark);
}
