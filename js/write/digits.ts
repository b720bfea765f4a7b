// Numbers and dates straight into bytes. Each function writes at `at`, where there must be room, and returns its end.
import { MINUS, ZERO } from "../bytes.js";
import { DAY } from "../schema/rules/calendar.js";

/** More than any of these functions writes. */
export const LONGEST_NUMBER = 32;

/** Exactly `count` digits of a value below 2^31. */
function putDigits(bytes: Uint8Array, at: number, value: number, count: number): number {
  let rest = value | 0;
  for (let place = at + count - 1; place >= at; place--) {
    const next = (rest / 10) | 0;
    bytes[place] = ZERO + rest - next * 10;
    rest = next;
  }
  return at + count;
}

/** Of a value below 10^9. */
function digitCount(value: number): number {
  if (value < 1e4) return value < 100 ? (value < 10 ? 1 : 2) : value < 1e3 ? 3 : 4;
  if (value < 1e7) return value < 1e5 ? 5 : value < 1e6 ? 6 : 7;
  return value < 1e8 ? 8 : 9;
}

/** A safe integer. */
export function putInteger(bytes: Uint8Array, start: number, value: number): number {
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  const magnitude = Math.abs(value);
  if (magnitude < 1e9) return putDigits(bytes, at, magnitude, digitCount(magnitude | 0));
  let high = Math.floor(magnitude / 1e9);
  if (high * 1e9 > magnitude) high--;
  return putDigits(bytes, putDigits(bytes, at, high, digitCount(high)), magnitude - high * 1e9, 9);
}

/**
 * As `String(value)`, for a finite value that is not -0. No two decimals of up to 15 digits are the same double, so
 * one that reads back as the value is its shortest form.
 */
export function putFloat(bytes: Uint8Array, start: number, value: number, mark: number): number {
  const magnitude = Math.abs(value);
  const scale = magnitude < 1e6 ? 1e9 : 1e6;
  const scaled = Math.floor(magnitude * scale + 0.5);
  let at = start;
  if (magnitude >= 1e9 || (magnitude < 1e-6 && value !== 0) || scaled / scale !== magnitude) {
    const text = String(value);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      bytes[at++] = code === 0x2e ? mark : code;
    }
    return at;
  }
  if (value < 0) bytes[at++] = MINUS;
  const whole = magnitude | 0;
  at = putDigits(bytes, at, whole, digitCount(whole));
  let fraction = (scaled - whole * scale) | 0;
  if (!fraction) return at;
  let count = scale === 1e9 ? 9 : 6;
  for (; fraction % 1000 === 0; count -= 3) fraction = (fraction / 1000) | 0;
  bytes[at] = mark;
  at = putDigits(bytes, at + 1, fraction, count);
  while (bytes[at - 1] === ZERO) at--;
  return at;
}

/** The instants whose year has four digits. */
export const FIRST_INSTANT = -62_167_219_200_000;
export const LAST_INSTANT = 253_402_300_799_999;

/** YYYY-MM-DD. Years are counted from March, so that they end with their leap day, in cycles of 400. */
export function putDay(bytes: Uint8Array, start: number, time: number): number {
  const days = (Math.floor(time / DAY) + 865_565) | 0;
  const cycle = (days / 146_097) | 0;
  const dayOfCycle = days - cycle * 146_097;
  const leapDays = ((dayOfCycle / 1460) | 0) - ((dayOfCycle / 36_524) | 0) + ((dayOfCycle / 146_096) | 0);
  const years = ((dayOfCycle - leapDays) / 365) | 0;
  const dayOfYear = dayOfCycle - (years * 365 + (years >> 2) - ((years / 100) | 0));
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  putDigits(bytes, start, (cycle - 1) * 400 + years + (months < 10 ? 0 : 1), 4);
  bytes[start + 4] = bytes[start + 7] = MINUS;
  putDigits(bytes, start + 5, months < 10 ? months + 3 : months - 9, 2);
  return putDigits(bytes, start + 8, dayOfYear + 1 - (((153 * months + 2) / 5) | 0), 2);
}

/** As `toISOString`. */
export function putInstant(bytes: Uint8Array, start: number, time: number): number {
  const at = putDay(bytes, start, time);
  const clock = (time - Math.floor(time / DAY) * DAY) | 0;
  const template = "T00:00:00.000Z";
  for (let index = 0; index < template.length; index++) bytes[at + index] = template.charCodeAt(index);
  putDigits(bytes, at + 1, clock / 3_600_000, 2);
  putDigits(bytes, at + 4, ((clock / 60_000) | 0) % 60, 2);
  putDigits(bytes, at + 7, ((clock / 1000) | 0) % 60, 2);
  putDigits(bytes, at + 10, clock % 1000, 3);
  return at + template.length;
}
