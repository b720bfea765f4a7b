// Dates, times and durations in the patterns that the column's steps describe.

import { LOWER_A, LOWER_CASE, LOWER_M, LOWER_P, MINUS, NO_BYTE, PLUS, ZERO } from "../../js/base/text/ascii";
import {
  CLOCK_MARK,
  COLUMN_CELLS,
  COLUMN_FIRST_YEAR,
  COLUMN_FLAGS,
  COLUMN_MAX,
  COLUMN_STEPS,
  COLUMN_VALUES,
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
} from "../../js/engine/boundary/column";
import { CELL_SIZE } from "../../js/engine/boundary/heap";
import { cellEnd, cellStart } from "../cells";
import { afterSpaces, beforeSpaces } from "../edges";
import { dayOf, offsetSize, readOffset, twoDigits } from "./calendar";
import { afterLetters, nameNumber, readZoneName, zoneEnd } from "./names";

/** A word for each part, in the order of a step's argument: year, month, day, hour, minute, second, millisecond. */
const PARTS = memory.data(32, 16);
const PARTS_OF_1970 = memory.data<u32>([1970, 1, 1, 0], 16);
/** The milliseconds of each part, from the hour on. */
const UNITS = memory.data<u32>([3_600_000, 60_000, 1000, 1], 16);

/** What `follow` gives for a cell that the rule may yet read by this pattern. */
const UNSURE = Infinity;

export function parsePatterns(count: usize, onlyLeft: bool): i32 {
  const cells = load<usize>(COLUMN_CELLS);
  const values = load<usize>(COLUMN_VALUES);
  const isUsual = (load<u32>(COLUMN_FLAGS) & IS_USUAL) != 0;
  const limit = load<f64>(COLUMN_MAX);
  let first = usize(COLUMN_STEPS);
  let flagged = 0;
  for (let offset: usize = 0; offset < count * CELL_SIZE; offset += CELL_SIZE) {
    if (onlyLeft && !Number.isNaN(load<f64>(values + offset))) continue;
    const start = inline.always(afterSpaces(cellStart(cells + offset), cellEnd(cells + offset)));
    const end = inline.always(beforeSpaces(start, cellEnd(cells + offset)));
    let value = f64.NaN;
    // Each pattern that reads the cell must give the same. Of the usual ones, the last that read one goes first.
    for (let step = first, goesOn = start < end; goesOn; goesOn = step != first) {
      const time = inline.always(follow(step, start, end, isUsual));
      if (isUsual && time < UNSURE) {
        value = time;
        first = step;
        break;
      }
      if (!Number.isNaN(time)) value = Number.isNaN(value) || value == time ? time : UNSURE;
      step = load<u8>(nextPattern, STEP_KIND) == STEP_NONE ? usize(COLUMN_STEPS) : nextPattern;
    }
    store<f64>(values + offset, value < limit ? value : f64.NaN);
    flagged += i32(!(value < limit));
  }
  return flagged;
}

/** Set by `follow`. */
let nextPattern: usize = 0;

function follow(firstStep: usize, start: usize, end: usize, isUsual: bool): f64 {
  v128.store(PARTS, v128.load(PARTS_OF_1970));
  v128.store(PARTS, i64x2.splat(0), 16);
  let offset = f64.NaN;
  let half = -1;
  let weekday: u32 = 0;
  let counted: f64 = 0;
  let isNegative = false;
  let at = start;
  let step = firstStep;
  while (true) {
    const literal = u32(load<u8>(step, STEP_LITERAL));
    const argument = usize(load<u8>(step, STEP_ARGUMENT));
    if (at > end || (literal != NO_BYTE && load<u8>(at++) != literal)) return giveUp(step, f64.NaN);
    switch (i32(load<u8>(step, STEP_KIND))) {
      case STEP_TWO_DIGITS:
        store<u32>(PARTS + argument * 4, inline.always(twoDigits(at)));
        at += 2;
        break;
      case STEP_ONE_OR_TWO_DIGITS: {
        const first = u32(load<u8>(at)) - ZERO;
        const second = u32(load<u8>(at, 1)) - ZERO;
        const hasTwo = u32(second <= 9) & u32(at + 1 < end);
        if (first > 9) return giveUp(step, f64.NaN);
        store<u32>(PARTS + argument * 4, first + hasTwo * (first * 9 + second));
        at += 1 + hasTwo;
        break;
      }
      case STEP_YEAR:
        store<u32>(PARTS, inline.always(twoDigits(at)) * 100 + inline.always(twoDigits(at + 2)));
        at += 4;
        break;
      case STEP_SHORT_YEAR: {
        const firstYear = load<u32>(COLUMN_FIRST_YEAR);
        const digits = inline.always(twoDigits(at));
        store<u32>(PARTS, digits > 99 ? digits : firstYear + ((digits + 100 - (firstYear % 100)) % 100));
        at += 2;
        break;
      }
      case STEP_MONTH_NAME: {
        const nameStart = at;
        at = inline.always(afterLetters(at, end));
        const month = nameNumber(nameStart, at - nameStart, 0, 12);
        if (!month) return giveUp(step, at - nameStart < 3 ? f64.NaN : UNSURE);
        store<u32>(PARTS, month, 4);
        break;
      }
      case STEP_WEEKDAY: {
        const nameStart = at;
        at = inline.always(afterLetters(at, end));
        weekday = nameNumber(nameStart, at - nameStart, 12, 7);
        if (!weekday) return giveUp(step, at - nameStart < 3 ? f64.NaN : UNSURE);
        break;
      }
      case STEP_ZONE_NAME:
        offset = readZoneName(at, end, isUsual);
        if (Number.isNaN(offset)) return giveUp(step, at < end ? UNSURE : offset);
        at = zoneEnd;
        break;
      case STEP_COUNT: {
        isNegative = load<u8>(at) == MINUS;
        at += usize(isNegative) | usize(load<u8>(at) == PLUS);
        const digitsStart = at;
        let number: u32 = 0;
        while (at < end && u32(load<u8>(at)) - ZERO <= 9) number = number * 10 + u32(load<u8>(at++)) - ZERO;
        if (at - digitsStart > usize(MOST_COUNT_DIGITS)) return giveUp(step, UNSURE);
        if (at - digitsStart < argument >> 2) return giveUp(step, f64.NaN);
        counted = f64(number) * f64(load<u32>(UNITS + (argument & 3) * 4));
        break;
      }
      case STEP_FRACTION: {
        let milliseconds: u32 = 0;
        const least = at + argument;
        const most = isUsual ? end : min(least, end);
        for (let weight: u32 = 100; at < most && u32(load<u8>(at)) - ZERO <= 9; weight /= 10) {
          milliseconds += (u32(load<u8>(at++)) - ZERO) * weight;
        }
        if (at < least) return giveUp(step, f64.NaN);
        store<u32>(PARTS, milliseconds, 24);
        break;
      }
      case STEP_HALF_OF_DAY: {
        const letter = u32(load<u8>(at)) | LOWER_CASE;
        const isHalf =
          (u32(letter == LOWER_A) | u32(letter == LOWER_P)) & u32((load<u8>(at, 1) | LOWER_CASE) == LOWER_M);
        if (!isHalf) return giveUp(step, f64.NaN);
        half = i32(letter == LOWER_P) * 12;
        at += 2;
        break;
      }
      case STEP_OFFSET:
        offset = readOffset(at, end);
        if (Number.isNaN(offset)) return giveUp(step, offset);
        at += offsetSize;
        break;
      case STEP_PATTERN_END: {
        nextPattern = step + STEP_SIZE;
        const time = at == end ? inline.always(timeOfParts(half, offset, weekday)) + counted : f64.NaN;
        return isNegative ? 0 - time : time;
      }
    }
    step += STEP_SIZE;
  }
}

/** Passes over the rest of the pattern. */
function giveUp(fromStep: usize, result: f64): f64 {
  let step = fromStep;
  while (load<u8>(step, STEP_KIND) != STEP_PATTERN_END) step += STEP_SIZE;
  nextPattern = step + STEP_SIZE;
  return result;
}

/** `half` is the hour at which AM or PM starts, if there is one. `weekday` is from 1 for Sunday, or 0. */
function timeOfParts(half: i32, offset: f64, weekday: u32): f64 {
  let hour = load<u32>(PARTS, 12);
  const minute = load<u32>(PARTS, 16);
  const second = load<u32>(PARTS, 20);
  if (half >= 0) hour = hour - 1 < 12 ? (hour % 12) + half : 25;
  if (hour > 24 || minute > 59 || second > 59) return f64.NaN;
  const time = ((hour * 60 + minute) * 60 + second) * 1000 + load<u32>(PARTS, 24);
  const flags = load<u32>(COLUMN_FLAGS);
  if (time >= 86_400_000 + u32((flags & MAY_END_DAY) != 0)) return f64.NaN;
  if (!(flags & HAS_TIME) && (time % 86_400_000 || abs(offset) > 0)) return f64.NaN;
  const day = inline.always(dayOf(load<u32>(PARTS), load<u32>(PARTS, 4), load<u32>(PARTS, 8)));
  // The first day of the year 0 was a Saturday.
  if (weekday && (Number.isNaN(day) || u32(i32(day / 86_400_000) + 719_528 + 6) % 7 != weekday - 1)) return f64.NaN;
  const clock = day + f64(time);
  return Number.isNaN(offset) ? clock + (flags & MARKS_CLOCKS ? CLOCK_MARK : 0) : clock - offset;
}
