// Reads the ISO 8601 spellings that JSON usually has, by arithmetic: `Date`'s own methods cost several times as much.

import { dayOf } from "../base/days.js";
import { COLON, MINUS, POINT, UPPER_T, UPPER_Z, ZERO } from "../base/text/ascii.js";
import { DAY } from "../types/dates/calendar.js";

/** So far below zero, if they are not two digits, that no sum with others is positive. */
function pairAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -1e5;
}

function midnightOf(text: string): number {
  if (text.charCodeAt(4) !== MINUS || text.charCodeAt(7) !== MINUS) return NaN;
  return dayOf(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
}

/** The milliseconds of `2024-03-05`, or NaN. */
export function readIsoDay(text: string): number {
  if (text.length === 10) return midnightOf(text);
  // As `JSON.stringify` writes a day.
  const time = readIsoInstant(text);
  return time % DAY ? NaN : time;
}

/** The milliseconds of `2024-03-05T14:41:00.000Z`, with or without its fraction, or NaN. */
export function readIsoInstant(text: string): number {
  const hasFraction = text.length === 24 && text.charCodeAt(19) === POINT;
  if (!(hasFraction || text.length === 20) || text.charCodeAt(text.length - 1) !== UPPER_Z) return NaN;
  if (text.charCodeAt(10) !== UPPER_T || text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return NaN;
  const hour = pairAt(text, 11);
  const minute = pairAt(text, 14);
  const second = pairAt(text, 17);
  const lastDigit = hasFraction ? text.charCodeAt(22) - ZERO : 0;
  const fraction = hasFraction ? pairAt(text, 20) * 10 + lastDigit : 0;
  if (hour >>> 0 > 23 || minute >>> 0 > 59 || second >>> 0 > 59 || lastDigit >>> 0 > 9 || fraction < 0) return NaN;
  return midnightOf(text) + ((hour * 60 + minute) * 60 + second) * 1000 + fraction;
}
