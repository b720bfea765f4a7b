// Dates in the patterns that the column's steps describe.

import { LOWER_A, LOWER_CASE, LOWER_M, LOWER_P, NO_BYTE, ZERO } from "../../js/base/text/ascii";
import {
  CLOCK_MARK,
  COLUMN_CELLS,
  COLUMN_FIRST_YEAR,
  COLUMN_FLAGS,
  COLUMN_STEPS,
  COLUMN_VALUES,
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
} from "../../js/engine/boundary/column";
import { CELL_SIZE } from "../../js/engine/boundary/heap";
import { cellEnd, cellStart } from "../cells";
import { afterSpaces, beforeSpaces } from "../edges";
import { dayOf, offsetSize, readOffset, twoDigits } from "./calendar";

/** A word for each part, in the order of a step's argument: year, month, day, hour, minute, second, millisecond. */
const PARTS = memory.data(32, 16);
const PARTS_OF_1970 = memory.data<u32>([1970, 1, 1, 0], 16);

/** What `follow` gives for a cell that the rule may yet read by this pattern. */
const UNSURE = Infinity;

export function parsePatterns(count: usize, onlyLeft: bool): i32 {
  const cells = load<usize>(COLUMN_CELLS);
  const values = load<usize>(COLUMN_VALUES);
  let flagged = 0;
  for (let offset: usize = 0; offset < count * CELL_SIZE; offset += CELL_SIZE) {
    if (onlyLeft && !Number.isNaN(load<f64>(values + offset))) continue;
    const start = inline.always(afterSpaces(cellStart(cells + offset), cellEnd(cells + offset)));
    const end = inline.always(beforeSpaces(start, cellEnd(cells + offset)));
    let value = f64.NaN;
    // Each pattern that reads the cell must give the same.
    for (let step = usize(COLUMN_STEPS); start < end && load<u8>(step, STEP_KIND) != STEP_NONE; step = nextPattern) {
      const time = inline.always(follow(step, start, end));
      if (!Number.isNaN(time)) value = Number.isNaN(value) || value == time ? time : UNSURE;
    }
    store<f64>(values + offset, value < UNSURE ? value : f64.NaN);
    flagged += i32(!(value < UNSURE));
  }
  return flagged;
}

/** Set by `follow`. */
let nextPattern: usize = 0;

function follow(firstStep: usize, start: usize, end: usize): f64 {
  v128.store(PARTS, v128.load(PARTS_OF_1970));
  v128.store(PARTS, i64x2.splat(0), 16);
  let offset = f64.NaN;
  let half = -1;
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
        while (at < end && (u32(load<u8>(at)) | LOWER_CASE) - LOWER_A < 26) at++;
        const month = at - nameStart < 3 ? 0 : monthOf(nameStart, at - nameStart);
        if (!month) return giveUp(step, at - nameStart < 3 ? f64.NaN : UNSURE);
        store<u32>(PARTS, month, 4);
        break;
      }
      case STEP_FRACTION: {
        let milliseconds: u32 = 0;
        if (at + argument > end) return giveUp(step, f64.NaN);
        for (let left = argument, weight: u32 = 100; left; left--, weight /= 10) {
          const digit = u32(load<u8>(at++)) - ZERO;
          if (digit > 9) return giveUp(step, f64.NaN);
          milliseconds += digit * weight;
        }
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
      case STEP_PATTERN_END:
        nextPattern = step + STEP_SIZE;
        return at == end ? inline.always(timeOfParts(half, offset)) : f64.NaN;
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

/** By its first three letters, or all of them. 0 if there is none. */
function monthOf(start: usize, length: usize): u32 {
  const letters = v128.or(v128.load(start), i8x16.splat(i8(LOWER_CASE)));
  for (let month: u32 = 0; month < 12 && length <= 9; month++) {
    const name = usize(MONTH_TABLE) + month * MONTH_NAME_SIZE;
    const same = usize(ctz(~i8x16.bitmask(i8x16.eq(letters, v128.load(name)))));
    if (same >= length && (length == 3 || !load<u8>(name + length))) return month + 1;
  }
  return 0;
}

/** `half` is the hour at which AM or PM starts, if there is one. */
function timeOfParts(half: i32, offset: f64): f64 {
  let hour = load<u32>(PARTS, 12);
  const minute = load<u32>(PARTS, 16);
  const second = load<u32>(PARTS, 20);
  if (half >= 0) hour = hour - 1 < 12 ? (hour % 12) + half : 24;
  if (hour > 23 || minute > 59 || second > 59) return f64.NaN;
  const time = ((hour * 60 + minute) * 60 + second) * 1000 + load<u32>(PARTS, 24);
  const flags = load<u32>(COLUMN_FLAGS);
  if (!(flags & HAS_TIME) && (time || abs(offset) > 0)) return f64.NaN;
  const clock = inline.always(dayOf(load<u32>(PARTS), load<u32>(PARTS, 4), load<u32>(PARTS, 8))) + f64(time);
  return Number.isNaN(offset) ? clock + (flags & MARKS_CLOCKS ? CLOCK_MARK : 0) : clock - offset;
}
