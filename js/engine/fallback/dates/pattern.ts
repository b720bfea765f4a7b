// Dates, times and durations in the patterns that the column's steps describe.

import { dayOf } from "../../../base/days.js";
import { LOWER_A, LOWER_CASE, LOWER_M, LOWER_P, MINUS, NO_BYTE, PLUS } from "../../../base/text/ascii.js";
import {
  CLOCK_MARK,
  COLUMN_FIRST_YEAR,
  COLUMN_STEPS,
  HAS_TIME,
  IS_USUAL,
  MARKS_CLOCKS,
  MAY_END_DAY,
  MOST_COUNT_DIGITS,
  STEP_ARGUMENT,
  STEP_COUNT,
  STEP_FRACTION,
  STEP_HALF_OF_DAY,
  STEP_KIND,
  STEP_LITERAL,
  STEP_MONTH_NAME,
  STEP_NONE,
  STEP_OFFSET,
  STEP_ONE_OR_TWO_DIGITS,
  STEP_PATTERN_END,
  STEP_SHORT_YEAR,
  STEP_SIZE,
  STEP_TWO_DIGITS,
  STEP_WEEKDAY,
  STEP_YEAR,
  STEP_ZONE_NAME,
} from "../../boundary/column.js";
import type { Heap } from "../../kernel.js";
import { describedColumn } from "../column.js";
import { afterDigits, numberOf } from "../digits.js";
import { afterSpaces, beforeSpaces } from "../edges.js";
import { offsetSize, readFraction, readOffsetAt, timeOfDay } from "./calendar.js";
import { afterLetters, nameNumber, readZoneName, zoneEnd } from "./names.js";

/** In the order of a step's argument: year, month, day, hour, minute, second, millisecond. */
const parts = [0, 0, 0, 0, 0, 0, Number.NaN];
/** The milliseconds of each part, from the hour on. */
const UNITS = [3_600_000, 60_000, 1000, 1];
const DAY = 86_400_000;

/** What `follow` gives for a cell that the rule may yet read by this pattern. */
const UNSURE = Infinity;

export function parsePatterns(heap: Heap, count: number, onlyLeft: boolean): number {
  const { bytes, words, floats } = heap;
  const { cells, values, flags, max } = describedColumn(heap);
  let first = COLUMN_STEPS;
  let flagged = 0;
  for (let row = 0, cell = cells; row < count; row++, cell += 2) {
    if (onlyLeft && !Number.isNaN(floats[values + row])) continue;
    const start = afterSpaces(bytes, words[cell], words[cell + 1]);
    const end = beforeSpaces(bytes, start, words[cell + 1]);
    let value = Number.NaN;
    // Each pattern that reads the cell must give the same. Of the usual ones, the last that read one goes first.
    for (let step = first, goesOn = start < end; goesOn; goesOn = step !== first) {
      const time = follow(heap, step, start, end, flags);
      if (flags & IS_USUAL && time < UNSURE) {
        value = time;
        first = step;
        break;
      }
      if (!Number.isNaN(time)) value = Number.isNaN(value) || value === time ? time : UNSURE;
      while (bytes[step + STEP_KIND] !== STEP_PATTERN_END) step += STEP_SIZE;
      step = bytes[step + STEP_SIZE + STEP_KIND] === STEP_NONE ? COLUMN_STEPS : step + STEP_SIZE;
    }
    floats[values + row] = value < max ? value : Number.NaN;
    if (!(value < max)) flagged++;
  }
  return flagged;
}

function follow(heap: Heap, firstStep: number, start: number, end: number, flags: number): number {
  const { bytes, words } = heap;
  parts[0] = 1970;
  parts[1] = parts[2] = 1;
  parts[3] = parts[4] = parts[5] = parts[6] = 0;
  let offset = Number.NaN;
  let half = -1;
  let weekday = 0;
  let counted = 0;
  let isNegative = false;
  let at = start;
  for (let step = firstStep; at <= end; step += STEP_SIZE) {
    const literal = bytes[step + STEP_LITERAL];
    const argument = bytes[step + STEP_ARGUMENT];
    if (literal !== NO_BYTE && bytes[at++] !== literal) break;
    const from = at;
    switch (bytes[step + STEP_KIND]) {
      case STEP_TWO_DIGITS:
        at += 2;
        parts[argument] = numberOf(bytes, from, at);
        break;
      case STEP_ONE_OR_TWO_DIGITS:
        at += at + 1 < end && numberOf(bytes, at + 1, at + 2) >= 0 ? 2 : 1;
        parts[argument] = numberOf(bytes, from, at);
        break;
      case STEP_YEAR:
        at += 4;
        parts[0] = numberOf(bytes, from, at);
        break;
      case STEP_SHORT_YEAR: {
        const firstYear = words[COLUMN_FIRST_YEAR >> 2];
        at += 2;
        parts[0] = firstYear + ((numberOf(bytes, from, at) + 100 - (firstYear % 100)) % 100);
        break;
      }
      case STEP_MONTH_NAME:
        at = afterLetters(bytes, at, end);
        if (at - from < 3) return Number.NaN;
        parts[1] = nameNumber(bytes, from, at - from, 0, 12);
        if (!parts[1]) return UNSURE;
        break;
      case STEP_WEEKDAY:
        at = afterLetters(bytes, at, end);
        weekday = nameNumber(bytes, from, at - from, 12, 7);
        if (!weekday) return at - from < 3 ? Number.NaN : UNSURE;
        break;
      case STEP_ZONE_NAME:
        offset = readZoneName(heap, at, end, (flags & IS_USUAL) !== 0);
        if (Number.isNaN(offset)) return at < end ? UNSURE : offset;
        at = zoneEnd;
        break;
      case STEP_COUNT: {
        isNegative = bytes[at] === MINUS;
        const digitsStart = at + Number(isNegative || bytes[at] === PLUS);
        at = afterDigits(bytes, digitsStart, end);
        if (at - digitsStart > MOST_COUNT_DIGITS) return UNSURE;
        if (at - digitsStart < argument >> 2) return Number.NaN;
        counted = numberOf(bytes, digitsStart, at) * UNITS[argument & 3];
        break;
      }
      case STEP_FRACTION:
        at += argument;
        if (flags & IS_USUAL) at = afterDigits(bytes, at, end);
        parts[6] = readFraction(bytes, from, at);
        break;
      case STEP_HALF_OF_DAY: {
        const letter = bytes[at] | LOWER_CASE;
        if ((letter !== LOWER_A && letter !== LOWER_P) || (bytes[at + 1] | LOWER_CASE) !== LOWER_M) return Number.NaN;
        half = letter === LOWER_P ? 12 : 0;
        at += 2;
        break;
      }
      case STEP_OFFSET:
        offset = readOffsetAt(bytes, at, end);
        if (Number.isNaN(offset)) return offset;
        at += offsetSize;
        break;
      case STEP_PATTERN_END: {
        const time = at === end ? timeOfParts(half, offset, weekday, flags) + counted : Number.NaN;
        return isNegative ? 0 - time : time;
      }
    }
  }
  return Number.NaN;
}

/** `half` is the hour at which AM or PM starts, if there is one. `weekday` is from 1 for Sunday, or 0. */
function timeOfParts(half: number, offset: number, weekday: number, flags: number): number {
  const hour = half < 0 ? parts[3] : parts[3] >= 1 && parts[3] <= 12 ? (parts[3] % 12) + half : Number.NaN;
  const endsDay = flags & MAY_END_DAY && hour === 24 && parts[4] + parts[5] + parts[6] === 0;
  const time = endsDay ? DAY : timeOfDay(hour, parts[4], parts[5]) + parts[6];
  if (!(flags & HAS_TIME) && (time % DAY || offset)) return Number.NaN;
  const day = dayOf(parts[0], parts[1], parts[2]);
  // The first day of the year 0 was a Saturday.
  if (weekday && (day / DAY + 719_528 + 6) % 7 !== weekday - 1) return Number.NaN;
  const clock = day + time;
  return Number.isNaN(offset) ? clock + (flags & MARKS_CLOCKS ? CLOCK_MARK : 0) : clock - offset;
}
