import { LOWER_CASE, LOWER_E, MINUS, PLUS, ZERO } from "../../../base/text/ascii.js";
import { COLUMN_DECIMAL, IS_SINGLE } from "../../boundary/column.js";
import { LAST_POWER, POWER_SIZE, POWERS } from "../../boundary/heap.js";
import type { Heap } from "../../kernel.js";
import { describedColumn, whatIsLeft } from "../column.js";
import { numberOf } from "../digits.js";

const EXACT_POWER = 22;
/** A number that reaches this has 15 digits, and one more might not be exact. */
const FULL = 1e14;

export function parseFloats(heap: Heap, count: number): number {
  const { bytes, words, floats } = heap;
  const { cells, values, min, max, flags } = describedColumn(heap);
  const mark = bytes[COLUMN_DECIMAL];
  let flagged = 0;
  for (let row = 0, cell = cells; row < count; row++, cell += 2) {
    const first = bytes[words[cell]];
    const start = words[cell] + (first === MINUS || first === PLUS ? 1 : 0);
    const target = values + row;
    readMagnitude(bytes, start, words[cell + 1], mark, floats, target, true);
    let value = first === MINUS ? -floats[target] : floats[target];
    if (flags & IS_SINGLE) value = Math.fround(value);
    const taken = value >= min && value <= max;
    floats[target] = taken ? value : Number.NaN;
    if (!taken) flagged++;
  }
  return flagged && whatIsLeft(heap, cells, values, count);
}

/** A number with no sign, or NaN. It stores its result, since a returned double would be allocated. */
export function readMagnitude(
  bytes: Uint8Array,
  start: number,
  end: number,
  mark: number,
  floats: Float64Array,
  target: number,
  mayHaveExponent: boolean,
): void {
  let leading = 0;
  let trailing = 0;
  let trailingCount = 0;
  let markAt = -1;
  let at = start;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) {
      if (bytes[at] !== mark || markAt >= 0) break;
      markAt = at;
    } else if (leading < FULL) {
      leading = leading * 10 + digit;
    } else {
      trailing = trailing * 10 + digit;
      trailingCount++;
    }
  }
  const exponent = (at < end ? readExponent(bytes, at, end) : 0) - (markAt < 0 ? 0 : at - markAt - 1);
  const power = (POWERS + Math.abs(exponent) * POWER_SIZE) >> 3;
  if (
    (at < end && !mayHaveExponent) ||
    at - start <= (markAt < 0 ? 0 : 1) ||
    trailingCount > 4 ||
    Math.abs(exponent) > LAST_POWER
  ) {
    floats[target] = Number.NaN;
  } else if (!trailingCount && exponent <= 0 && exponent >= -EXACT_POWER) {
    floats[target] = leading / floats[power];
  } else {
    const shift = floats[(POWERS + trailingCount * POWER_SIZE) >> 3];
    const lower = productError(leading, shift) + trailing;
    floats[target] = scale(leading * shift, lower, exponent < 0, floats[power], floats[power + 1]);
  }
}

/** Gives a number past every table if there is no plain exponent. */
function readExponent(bytes: Uint8Array, letter: number, end: number): number {
  const first = bytes[letter + 1];
  const start = letter + (first === MINUS || first === PLUS ? 2 : 1);
  const value =
    (bytes[letter] | LOWER_CASE) === LOWER_E && start < end && end - start <= 3 ? numberOf(bytes, start, end) : -1;
  return value >= 0 ? (first === MINUS ? 0 - value : value) | 0 : 9999;
}

/** `upper + lower`, times or divided by a power of ten, in pairs of doubles. NaN next to a tie. */
function scale(upper: number, lower: number, divides: boolean, factor: number, factorTail: number): number {
  const value = upper + lower;
  const valueTail = lower - (value - upper);
  const head = divides ? value / factor : value * factor;
  const tail = divides
    ? (value - head * factor - productError(head, factor) + valueTail - head * factorTail) / factor
    : productError(value, factor) + value * factorTail + valueTail * factor;
  const doubt = head * 1e-27;
  const result = head + (tail + doubt);
  return result === head + (tail - doubt) ? result : Number.NaN;
}

/** What rounding takes from `a * b`, exactly (Dekker's product). */
function productError(a: number, b: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function highHalf(value: number): number {
  const spread = value * 134217729;
  return spread - (spread - value);
}
