// Numbers as people spell them: with a unit, groups, an accountant's sign or a fixed number of places.

import {
  CLOSING_PARENTHESIS,
  DOLLAR,
  MINUS,
  OPENING_PARENTHESIS,
  PLUS,
  POINT,
  ZERO,
} from "../../../base/text/ascii.js";
import {
  AS_BIGINT,
  AS_FLOAT,
  AS_SPELLED,
  AS_TEXT,
  COLUMN_DECIMAL,
  COLUMN_GROUPING_COUNT,
  COLUMN_GROUPINGS,
  COLUMN_SCALE,
  COLUMN_UNIT_COUNT,
  COLUMN_UNITS,
  DASH_IS_ZERO,
  GROUPING_MARKS,
  GROUPING_SIZE,
  IS_ACCOUNTING,
  IS_SINGLE,
  LONGEST_AMOUNT,
  NO_EXPONENT,
  TRAPS_THOUSANDTHS,
  UNIT_BYTES,
  UNIT_LENGTH,
  UNIT_SIZE,
} from "../../boundary/column.js";
import { CELL_SIZE, POWER_SIZE, POWERS } from "../../boundary/heap.js";
import { FLAGGED_BIGINT, type Heap } from "../../kernel.js";
import { describedColumn } from "../column.js";
import { afterSpaces, beforeSpaces } from "../edges.js";
import { readMagnitude } from "./float.js";

const MOST_DIGITS = 1e15;

// What is left of the cell as its outer parts are taken off, and how many places it turns out to have.
let start = 0;
let end = 0;
let places = 0;

export function parseAmounts(heap: Heap, count: number, onlyLeft: boolean): number {
  const { bytes, words, floats, bigs } = heap;
  const { cells, values, min, max, flags } = describedColumn(heap);
  const scale = words[COLUMN_SCALE >> 2];
  const powerOfTen = (exponent: number) => floats[(POWERS + exponent * POWER_SIZE) >> 3];
  let printed = (values + count) * CELL_SIZE;
  let flagged = 0;
  for (let row = 0, target = values; row < count; row++, target++) {
    if (onlyLeft && (flags & AS_BIGINT ? bigs[target] !== FLAGGED_BIGINT : !Number.isNaN(floats[target]))) continue;
    const negative = takeOffOuterParts(heap, cells + row * 2, flags);
    const whole = readDigits(heap, flags);
    let magnitude = whole / powerOfTen(places);
    if (flags & AS_FLOAT) {
      if (Number.isNaN(whole)) {
        readMagnitude(bytes, start, end, bytes[COLUMN_DECIMAL], floats, target, !(flags & NO_EXPONENT));
        magnitude = floats[target];
      }
      if (flags & IS_SINGLE) magnitude = Math.fround(magnitude);
    } else if (scale !== AS_SPELLED) {
      const units = scale < places ? whole / powerOfTen(places - scale) : whole * powerOfTen(scale - places);
      magnitude = Math.floor(units) !== units ? Number.NaN : flags & AS_TEXT ? magnitude : units;
    }
    // Only a float has a minus on zero.
    const value = negative && (magnitude || flags & AS_FLOAT) ? -magnitude : magnitude;
    let taken = value >= min && value <= max;
    if (flags & AS_TEXT) {
      words[target * 2] = printed;
      if (value < 0 && taken) bytes[printed++] = MINUS;
      if (taken) printed = print(bytes, printed, scale === AS_SPELLED ? places : scale);
      words[target * 2 + 1] = printed;
    } else if (flags & AS_BIGINT) {
      taken &&= magnitude <= Number.MAX_SAFE_INTEGER;
      bigs[target] = taken ? BigInt(value) : FLAGGED_BIGINT;
    } else {
      floats[target] = taken ? value : Number.NaN;
    }
    if (!taken) flagged++;
  }
  return flagged;
}

/** The spaces, the unit and the sign. Says whether that is a minus. A lone dash is left. */
function takeOffOuterParts(heap: Heap, cell: number, flags: number): boolean {
  const { bytes, words } = heap;
  start = afterSpaces(bytes, words[cell], words[cell + 1]);
  end = beforeSpaces(bytes, start, words[cell + 1]);
  const hadUnit = takeOffUnit(heap);
  if (end - start < 2) return false;
  const first = bytes[start];
  const last = bytes[end - 1];
  const isSigned = first === MINUS || first === PLUS;
  const isAccounted = !isSigned && (flags & IS_ACCOUNTING) !== 0;
  const isEnclosed = isAccounted && first === OPENING_PARENTHESIS && last === CLOSING_PARENTHESIS;
  // In 49.- and 49.-- the dash is no sign.
  const decimal = bytes[COLUMN_DECIMAL];
  const endsInSign =
    isEnclosed || (isAccounted && last === MINUS && bytes[end - 2] !== decimal && bytes[end - 2] !== MINUS);
  if (isSigned || isEnclosed) start++;
  if (endsInSign) end--;
  if (!hadUnit) takeOffUnit(heap);
  if (end - start > 2 && bytes[end - 1] === MINUS && bytes[end - 2] === decimal) end--;
  // Two signs, of which the second would pass for a lone dash.
  if (end - start === 1 && bytes[start] === MINUS) end = start;
  return first === MINUS || endsInSign;
}

function takeOffUnit({ bytes, words }: Heap): boolean {
  const lastUnit = COLUMN_UNITS + words[COLUMN_UNIT_COUNT >> 2] * UNIT_SIZE;
  for (let unit = COLUMN_UNITS; unit < lastUnit; unit += UNIT_SIZE) {
    const length = words[(unit + UNIT_LENGTH) >> 2];
    if (length > end - start) continue;
    if (holdsUnit(bytes, start, unit, length)) {
      // The point of Rs.500 may be the unit's, which the rule knows.
      const isLeft = bytes[start + length] === POINT && bytes[start + length - 1] !== DOLLAR;
      start = isLeft ? end : afterSpaces(bytes, start + length, end);
    } else if (holdsUnit(bytes, end - length, unit, length)) end = beforeSpaces(bytes, start, end - length);
    else continue;
    return true;
  }
  return false;
}

function holdsUnit(bytes: Uint8Array, at: number, unit: number, length: number): boolean {
  let same = 0;
  while (same < length && bytes[at + same] === bytes[unit + UNIT_BYTES + same]) same++;
  return same === length;
}

/** Sets `places`, and gives the digits as one integer, or NaN. */
function readDigits({ bytes, words }: Heap, flags: number): number {
  const length = end - start;
  const first = bytes[start];
  places = 0;
  if (length < 1 || length > LONGEST_AMOUNT) return Number.NaN;
  if (length === 1 && first === MINUS && flags & DASH_IS_ZERO) return 0;
  let mark = start;
  while (mark < end && bytes[mark] !== bytes[COLUMN_DECIMAL]) mark++;
  places = Math.max(0, end - mark - 1);
  if ((mark === start && !places) || (flags & TRAPS_THOUSANDTHS && places === 3 && length <= 7 && first !== ZERO))
    return Number.NaN;

  const lastGrouping = COLUMN_GROUPINGS + words[COLUMN_GROUPING_COUNT >> 2] * GROUPING_SIZE;
  for (let grouping = COLUMN_GROUPINGS; grouping < lastGrouping; grouping += GROUPING_SIZE) {
    const marksShift = grouping + GROUPING_MARKS + LONGEST_AMOUNT - mark;
    let whole = 0;
    let at = start;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      const groupMark = bytes[at + marksShift];
      if (
        groupMark ? bytes[at] !== groupMark || first <= ZERO || at === start : at !== mark && (digit < 0 || digit > 9)
      )
        break;
      if (!groupMark && at !== mark) whole = whole * 10 + digit;
    }
    if (at === end) return whole < MOST_DIGITS ? whole : Number.NaN;
  }
  return Number.NaN;
}

/** The digits with a point and `scale` places. Gives their end. */
function print(bytes: Uint8Array, target: number, scale: number): number {
  let to = target;
  for (let at = start; at < end - places; at++) {
    const digit = bytes[at] - ZERO;
    if (digit <= 9 && digit >= (to === target ? 1 : 0)) bytes[to++] = bytes[at];
  }
  if (to === target) bytes[to++] = ZERO;
  if (scale) bytes[to++] = POINT;
  for (let place = 0; place < scale; place++) bytes[to++] = place < places ? bytes[end - places + place] : ZERO;
  return to;
}
