import { ZERO } from "../../base/text/ascii.js";

/** The number that the digits from `start` to `end` spell, or NaN if one is no digit. Exact up to 15 of them. */
export function numberOf(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}

export function afterDigits(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && (bytes[at] - ZERO) >>> 0 <= 9) at++;
  return at;
}
