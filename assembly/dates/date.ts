// ISO 8601, whose optional parts no one pattern could describe.

import { COLON, MINUS, POINT, SPACE, UPPER_T, ZERO } from "../../js/base/text/ascii";
import {
  CLOCK_MARK,
  COLUMN_CELLS,
  COLUMN_FLAGS,
  COLUMN_VALUES,
  HAS_TIME,
  MARKS_CLOCKS,
} from "../../js/engine/boundary/column";
import { CELL_SIZE } from "../../js/engine/boundary/heap";
import { cellEnd, cellStart } from "../cells";
import { dayOf, offsetSize, readOffset, twoDigits } from "./calendar";

export function parseDates(count: usize): i32 {
  const cells = load<usize>(COLUMN_CELLS);
  const values = load<usize>(COLUMN_VALUES);
  const flags = load<u32>(COLUMN_FLAGS);
  const clockMark: f64 = flags & MARKS_CLOCKS ? CLOCK_MARK : 0;
  let flagged = 0;
  for (let offset: usize = 0; offset < count * CELL_SIZE; offset += CELL_SIZE) {
    const start = cellStart(cells + offset);
    const end = cellEnd(cells + offset);
    let value = inline.always(readDay(start));
    if (end - start == 10) value += clockMark;
    else value += flags & HAS_TIME && end - start >= 16 ? readTime(start + 10, end, clockMark) : f64.NaN;
    store<f64>(values + offset, value);
    flagged += i32(Number.isNaN(value));
  }
  return flagged;
}

/** YYYY-MM-DD. */
function readDay(at: usize): f64 {
  if (load<u8>(at, 4) != MINUS || load<u8>(at, 7) != MINUS) return f64.NaN;
  const year = inline.always(twoDigits(at)) * 100 + inline.always(twoDigits(at + 2));
  return inline.always(dayOf(year, inline.always(twoDigits(at + 5)), inline.always(twoDigits(at + 8))));
}

/** THH:MM, then seconds, a fraction and an offset if they are there. */
function readTime(start: usize, end: usize, clockMark: f64): f64 {
  const separator = load<u8>(start);
  const hour = inline.always(twoDigits(start + 1));
  const minute = inline.always(twoDigits(start + 4));
  if ((separator != UPPER_T && separator != SPACE) || hour > 23 || minute > 59 || load<u8>(start, 3) != COLON)
    return f64.NaN;
  let time = (hour * 60 + minute) * 60_000;
  let at = start + 6;
  if (at + 3 <= end && load<u8>(at) == COLON) {
    const second = inline.always(twoDigits(at + 1));
    if (second > 59) return f64.NaN;
    time += second * 1000;
    at += 3;
    if (at + 2 <= end && load<u8>(at) == POINT && u32(load<u8>(at, 1)) - ZERO <= 9) {
      at++;
      for (let weight: u32 = 100; at < end && u32(load<u8>(at)) - ZERO <= 9; at++, weight /= 10) {
        time += (u32(load<u8>(at)) - ZERO) * weight;
      }
    }
  }
  if (at == end) return f64(time) + clockMark;
  const offset = inline.always(readOffset(at, end));
  return at + offsetSize == end ? f64(time) - offset : f64.NaN;
}
