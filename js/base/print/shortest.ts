// Doubles of 16 and 17 digits as `String` spells them, with no string made.

import { ZERO } from "../text/ascii.js";
import { putDigits } from "./digits.js";

/** Each is exact. */
const POWERS = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
/** Far more than the error of the sums below. */
const DOUBT = 1e-6;

/**
 * The fewest digits that read back as a positive number, or -1 if it is very large, very small or a close call.
 *
 * The number is scaled, without error, to 17 digits before the point. Whatever lies within half the gap between
 * doubles of it reads back, and that is less than 12. So the answer is the nearest multiple of 100, or else of 10, or
 * else of 1. (Below a power of two the gap is narrower, but in this range those are multiples of 100 themselves.)
 */
export function putShortest(view: DataView, at: number, number: number, mark: number): number {
  if (!(number >= 1e-5 && number < 1e15)) return -1;
  bits.setFloat64(0, number);
  const exponent = bits.getUint32(0) >>> 20;
  let places = 16 - (((exponent - 1023) * 1233) >> 12);
  if (number * POWERS[places] >= 1e17) places--;
  const scale = POWERS[places];
  const scaled = number * scale;
  // The first nine digits, and the rest with its fraction.
  let high = Math.floor(scaled / 1e8);
  const rest = scaled - high * 1e8 + productError(number, scale, scaled);
  bits.setUint32(0, (exponent - 53) << 20);
  bits.setUint32(4, 0);
  const reach = bits.getFloat64(0) * scale;

  let low = 0;
  for (let unit = 100; ; unit /= 10) {
    low = Math.floor(rest / unit + 0.5) * unit;
    const distance = Math.abs(low - rest);
    if (distance > reach + DOUBT) continue;
    if (distance > reach - DOUBT || distance > unit / 2 - DOUBT) return -1;
    break;
  }
  const carry = Math.floor(low / 1e8);
  high += carry;
  low -= carry * 1e8;
  return high >= 1e8 && high < 1e9 ? putScaled(view, at, high | 0, low | 0, 17 - places, mark) : -1;
}

/** What rounding took from `a * b`, by Dekker's method: the halves of two doubles multiply exactly. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function upperHalf(number: number): number {
  const spread = number * 134_217_729;
  return spread - (spread - number);
}

/** Nine digits and eight, of which `whole` stand before the point, less the zeros that end the fraction. */
function putScaled(view: DataView, at: number, high: number, low: number, whole: number, mark: number): number {
  // The digits go one place to the right, and those before the point then move back.
  const start = whole > 0 ? at + 1 : putDigits(view, at, 0, 2 - whole);
  let end = putDigits(view, start, high, 9);
  if (low || whole > 9) end = putDigits(view, end, low, 8);
  const point = at + Math.max(whole, 1);
  if (whole > 0) for (let place = at; place < point; place++) view.setUint8(place, view.getUint8(place + 1));
  view.setUint8(point, mark);
  while (view.getUint8(end - 1) === ZERO) end--;
  return end === point + 1 ? point : end;
}
