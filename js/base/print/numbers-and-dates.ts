// Numbers and dates straight into bytes. Each function writes at `at`, where there must be room, and returns its end.

import { COLON, MINUS, POINT, UPPER_T, UPPER_Z, ZERO } from "../text/ascii.js";
import { digitCount, fourDigits, putDigits } from "./digits.js";
import { productError, putShortest } from "./shortest.js";

/** More than any of these functions touches. */
export const LONGEST_NUMBER = 40;

const DAY = 86_400_000;

/** Writes a minus sign, which counts only if the value is negative. */
function putSign(view: DataView, at: number, value: number): number {
  view.setUint8(at, MINUS);
  return at + Number(value < 0);
}

/** A safe integer. */
export function putInteger(view: DataView, start: number, value: number): number {
  const at = putSign(view, start, value);
  const magnitude = Math.abs(value);
  if (magnitude < 1e9) return putDigits(view, at, magnitude, digitCount(magnitude | 0));
  let high = Math.floor(magnitude / 1e9);
  if (high * 1e9 > magnitude) high--;
  return putDigits(view, putDigits(view, at, high, digitCount(high)), magnitude - high * 1e9, 9);
}

/**
 * As `String(value)`, for a finite value that is not -0. No two decimals of up to 15 digits are the same double, so
 * one that reads back as the value is its shortest form.
 */
export function putFloat(view: DataView, start: number, value: number, mark: number): number {
  const magnitude = Math.abs(value);
  const scale = magnitude < 1e6 ? 1e9 : 1e6;
  const scaled = Math.floor(magnitude * scale + 0.5);
  let at = start;
  if (magnitude >= 1e9 || (magnitude < 1e-6 && value !== 0) || scaled / scale !== magnitude) {
    const end = putShortest(view, putSign(view, at, value), magnitude, mark);
    if (end >= 0) return end;
    const text = String(value);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      view.setUint8(at++, code === POINT ? mark : code);
    }
    return at;
  }
  const whole = magnitude | 0;
  at = putDigits(view, putSign(view, at, value), whole, digitCount(whole));
  let fraction = (scaled - whole * scale) | 0;
  if (!fraction) return at;
  let count = scale === 1e9 ? 9 : 6;
  for (; fraction % 1000 === 0; count -= 3) fraction = (fraction / 1000) | 0;
  view.setUint8(at, mark);
  at = putDigits(view, at + 1, fraction, count);
  while (view.getUint8(at - 1) === ZERO) at--;
  return at;
}

/** The value times `scale`, rounded as `toFixed` does: by its exact value, and a half away from zero. */
export function roundedUnits(value: number, scale: number): number {
  const magnitude = Math.abs(value);
  const scaled = magnitude * scale;
  if (!(scaled < 2 ** 52)) return Number.NaN;
  const whole = Math.floor(scaled);
  // The product was rounded too, which can mislead only where it gave just a half.
  const isUp = scaled - whole === 0.5 ? productError(magnitude, scale, scaled) >= 0 : scaled - whole > 0.5;
  return Math.sign(value) * (whole + Number(isUp));
}

/** A safe integer, with the mark before its last `places` digits. `scale` is ten to that power, up to the fifteenth. */
export function putUnits(
  view: DataView,
  start: number,
  units: number,
  places: number,
  scale: number,
  mark: number,
): number {
  const magnitude = Math.abs(units);
  const whole = Math.floor(magnitude / scale);
  const at = putInteger(view, putSign(view, start, units), whole);
  if (!places) return at;
  const fraction = magnitude - whole * scale;
  view.setUint8(at, mark);
  if (places <= 9) return putDigits(view, at + 1, fraction, places);
  const high = Math.floor(fraction / 1e9);
  return putDigits(view, putDigits(view, at + 1, high, places - 9), fraction - high * 1e9, 9);
}

/**
 * For a number of days since 1970: the year, above the month's four bits and the day's five. Years are counted from
 * March, so that they end with their leap day, in cycles of 400.
 */
export function calendarDay(since1970: number): number {
  const days = (since1970 + 865_565) | 0;
  const cycle = (days / 146_097) | 0;
  const dayOfCycle = days - cycle * 146_097;
  const leapDays = ((dayOfCycle / 1460) | 0) - ((dayOfCycle / 36_524) | 0) + ((dayOfCycle / 146_096) | 0);
  const years = ((dayOfCycle - leapDays) / 365) | 0;
  const dayOfYear = dayOfCycle - (years * 365 + (years >> 2) - ((years / 100) | 0));
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  const month = months < 10 ? months + 3 : months - 9;
  const day = dayOfYear + 1 - (((153 * months + 2) / 5) | 0);
  return (((cycle - 1) * 400 + years + (months < 10 ? 0 : 1)) << 9) | (month << 5) | day;
}

/** YYYY-MM-DD. */
export function putDay(view: DataView, start: number, time: number): number {
  const day = calendarDay(Math.floor(time / DAY));
  view.setInt32(start, fourDigits(day >> 9), true);
  return putPart(view, putPart(view, start + 4, MINUS, (day >> 5) & 15, 2), MINUS, day & 31, 2);
}

/** As `toISOString`. */
export function putInstant(view: DataView, start: number, time: number): number {
  const clock = (time - Math.floor(time / DAY) * DAY) | 0;
  let at = putPart(view, putDay(view, start, time), UPPER_T, (clock / 3_600_000) | 0, 2);
  at = putPart(view, at, COLON, ((clock / 60_000) | 0) % 60, 2);
  at = putPart(view, at, COLON, ((clock / 1000) | 0) % 60, 2);
  at = putPart(view, at, POINT, clock % 1000, 3);
  view.setUint8(at, UPPER_Z);
  return at + 1;
}

/** A mark, and up to three digits. */
function putPart(view: DataView, at: number, mark: number, value: number, count: number): number {
  view.setInt32(at, ((fourDigits(value) >>> (32 - 8 * count)) << 8) | mark, true);
  return at + 1 + count;
}
