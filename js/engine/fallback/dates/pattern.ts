// Dates in the patterns that the column's steps describe.

import { LOWER_A, LOWER_CASE, LOWER_M, LOWER_P, NO_BYTE } from "../../../base/text/ascii.js";
import {
  CLOCK_MARK,
  COLUMN_FIRST_YEAR,
  COLUMN_STEPS,
  HAS_TIME,
  MARKS_CLOCKS,
  MONTH_NAME_SIZE,
  MONTH_TABLE,
  STEP_ARGUMENT,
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
  STEP_YEAR,
} from "../../boundary/column.js";
import type { Heap } from "../../kernel.js";
import { describedColumn } from "../column.js";
import { numberOf } from "../digits.js";
import { afterSpaces, beforeSpaces } from "../edges.js";
import { dayOf, offsetSize, readFraction, readOffsetAt, timeOfDay } from "./calendar.js";

/** In the order of a step's argument: year, month, day, hour, minute, second, millisecond. */
const parts = [0, 0, 0, 0, 0, 0, Number.NaN];

/** What `follow` gives for a cell that the rule may yet read by this pattern. */
const UNSURE = Infinity;

export function parsePatterns(heap: Heap, count: number, onlyLeft: boolean): number {
  const { bytes, words, floats } = heap;
  const { cells, values, flags } = describedColumn(heap);
  let flagged = 0;
  for (let row = 0, cell = cells; row < count; row++, cell += 2) {
    if (onlyLeft && !Number.isNaN(floats[values + row])) continue;
    const start = afterSpaces(bytes, words[cell], words[cell + 1]);
    const end = beforeSpaces(bytes, start, words[cell + 1]);
    let value = Number.NaN;
    // Each pattern that reads the cell must give the same.
    for (let step = COLUMN_STEPS; start < end && bytes[step + STEP_KIND] !== STEP_NONE; step += STEP_SIZE) {
      const time = follow(heap, step, start, end, flags);
      if (!Number.isNaN(time)) value = Number.isNaN(value) || value === time ? time : UNSURE;
      while (bytes[step + STEP_KIND] !== STEP_PATTERN_END) step += STEP_SIZE;
    }
    floats[values + row] = value < UNSURE ? value : Number.NaN;
    if (!(value < UNSURE)) flagged++;
  }
  return flagged;
}

function follow({ bytes, words }: Heap, firstStep: number, start: number, end: number, flags: number): number {
  parts[0] = 1970;
  parts[1] = parts[2] = 1;
  parts[3] = parts[4] = parts[5] = parts[6] = 0;
  let offset = Number.NaN;
  let half = -1;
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
        while (at < end && ((bytes[at] | LOWER_CASE) - LOWER_A) >>> 0 < 26) at++;
        if (at - from < 3) return Number.NaN;
        parts[1] = monthOf(bytes, from, at - from);
        if (!parts[1]) return UNSURE;
        break;
      case STEP_FRACTION:
        at += argument;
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
      case STEP_PATTERN_END:
        return at === end ? timeOfParts(half, offset, flags) : Number.NaN;
    }
  }
  return Number.NaN;
}

/** By its first three letters, or all of them. 0 if there is none. */
function monthOf(bytes: Uint8Array, start: number, length: number): number {
  for (let month = 0; month < 12 && length <= 9; month++) {
    const name = MONTH_TABLE + month * MONTH_NAME_SIZE;
    let same = 0;
    while (same < length && (bytes[start + same] | LOWER_CASE) === bytes[name + same]) same++;
    if (same === length && (length === 3 || !bytes[name + length])) return month + 1;
  }
  return 0;
}

/** `half` is the hour at which AM or PM starts, if there is one. */
function timeOfParts(half: number, offset: number, flags: number): number {
  const hour = half < 0 ? parts[3] : parts[3] >= 1 && parts[3] <= 12 ? (parts[3] % 12) + half : 24;
  const time = timeOfDay(hour, parts[4], parts[5]) + parts[6];
  if (!(flags & HAS_TIME) && (time || offset)) return Number.NaN;
  const clock = dayOf(parts[0], parts[1], parts[2]) + time;
  return Number.isNaN(offset) ? clock + (flags & MARKS_CLOCKS ? CLOCK_MARK : 0) : clock - offset;
}
