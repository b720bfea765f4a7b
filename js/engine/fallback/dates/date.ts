// ISO 8601, whose optional parts no one pattern could describe.

import { dayOf } from "../../../base/days.js";
import { COLON, MINUS, POINT, SPACE, UPPER_T } from "../../../base/text/ascii.js";
import { CLOCK_MARK, HAS_TIME, MARKS_CLOCKS } from "../../boundary/column.js";
import type { Heap } from "../../kernel.js";
import { describedColumn } from "../column.js";
import { afterDigits, numberOf } from "../digits.js";
import { offsetSize, readFraction, readOffsetAt, timeOfDay } from "./calendar.js";

export function parseDates(heap: Heap, count: number): number {
  const { bytes, words, floats } = heap;
  const { cells, values, flags } = describedColumn(heap);
  const clockMark = flags & MARKS_CLOCKS ? CLOCK_MARK : 0;
  let flagged = 0;
  for (let row = 0, cell = cells; row < count; row++, cell += 2) {
    const start = words[cell];
    const end = words[cell + 1];
    let value = readDay(bytes, start);
    if (end - start === 10) value += clockMark;
    else value += flags & HAS_TIME && end - start >= 16 ? readTime(bytes, start + 10, end, clockMark) : Number.NaN;
    floats[values + row] = value;
    if (Number.isNaN(value)) flagged++;
  }
  return flagged;
}

/** YYYY-MM-DD. */
function readDay(bytes: Uint8Array, at: number): number {
  if (bytes[at + 4] !== MINUS || bytes[at + 7] !== MINUS) return Number.NaN;
  return dayOf(numberOf(bytes, at, at + 4), numberOf(bytes, at + 5, at + 7), numberOf(bytes, at + 8, at + 10));
}

/** THH:MM, then seconds, a fraction and an offset if they are there. */
function readTime(bytes: Uint8Array, start: number, end: number, clockMark: number): number {
  if ((bytes[start] !== UPPER_T && bytes[start] !== SPACE) || bytes[start + 3] !== COLON) return Number.NaN;
  const hasSeconds = start + 9 <= end && bytes[start + 6] === COLON;
  const second = hasSeconds ? numberOf(bytes, start + 7, start + 9) : 0;
  let time = timeOfDay(numberOf(bytes, start + 1, start + 3), numberOf(bytes, start + 4, start + 6), second);
  let at = start + (hasSeconds ? 9 : 6);
  if (hasSeconds && at < end && bytes[at] === POINT) {
    const fraction = ++at;
    at = afterDigits(bytes, at, end);
    time += at > fraction ? readFraction(bytes, fraction, at) : Number.NaN;
  }
  if (at === end) return time + clockMark;
  const offset = readOffsetAt(bytes, at, end);
  return at + offsetSize === end ? time - offset : Number.NaN;
}
