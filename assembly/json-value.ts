// Numbers and dates as JSON has them.

import { DOUBLE_QUOTE, MINUS, POINT, ZERO } from "../js/base/text/ascii";
import { LEAST_FRACTION } from "../js/engine/boundary/writing";
import { putDay, putInstant, putLong, putNumber } from "./print";

/** In place of the output's end, for a value that is left to the caller. */
export const LEFT: usize = 0;

/** The years 0 to 9999, which have four digits. */
const FIRST_TIME: f64 = -62_167_219_200_000;
const END_TIME: f64 = 253_402_300_800_000;

export function printNumber(target: usize, value: f64): usize {
  const magnitude = abs(value);
  if (magnitude >= LEAST_FRACTION && magnitude <= f64.MAX_SAFE_INTEGER) {
    return inline.always(putNumber(target, value, u8(POINT)));
  }
  // -0 keeps its sign.
  store<u8>(target, MINUS);
  const at = target + usize(reinterpret<u64>(value) >> 63);
  store<u8>(at, ZERO);
  return magnitude == 0 ? at + 1 : LEFT;
}

/** As a string. The lowest one stands for a cell that the parser has left. */
export function printBigInt(target: usize, value: i64): usize {
  if (value == i64.MIN_VALUE) return LEFT;
  store<u8>(target, MINUS, 1);
  return quoted(target, putLong(target + 1 + usize(value < 0), abs(value)));
}

/** ISO 8601 in UTC, as a string. */
export function printInstant(target: usize, time: f64, hasTime: bool): usize {
  if (!(time >= FIRST_TIME && time < END_TIME)) return LEFT;
  return quoted(target, hasTime ? putInstant(target + 1, time) : putDay(target + 1, time));
}

function quoted(target: usize, textEnd: usize): usize {
  store<u8>(target, DOUBLE_QUOTE);
  store<u8>(textEnd, DOUBLE_QUOTE);
  return textEnd + 1;
}
