// The names in a date: of its month, its weekday and its zone.

import {
  CLOSING_PARENTHESIS,
  LOWER_A,
  LOWER_CASE,
  MINUS,
  OPENING_PARENTHESIS,
  PLUS,
  SPACE,
} from "../../../base/text/ascii.js";
import { NAME_SIZE, NAME_TABLE, ZONE_OFFSET, ZONE_OFFSET_STEPS, ZONE_SIZE, ZONE_TABLE } from "../../boundary/column.js";
import type { Heap } from "../../kernel.js";
import { numberOf } from "../digits.js";
import { offsetSize, readOffsetAt } from "./calendar.js";

export function afterLetters(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && ((bytes[at] | LOWER_CASE) - LOWER_A) >>> 0 < 26) at++;
  return at;
}

/** Which of `count` names from `first` on it is, from 1: by its first three letters, or all of them. 0 if none. */
export function nameNumber(bytes: Uint8Array, start: number, length: number, first: number, count: number): number {
  for (let index = 0; index < count && length >= 3 && length <= 9; index++) {
    const name = NAME_TABLE + (first + index) * NAME_SIZE;
    let same = 0;
    while (same < length && (bytes[start + same] | LOWER_CASE) === bytes[name + same]) same++;
    if (same === length && (length === 3 || !bytes[name + length])) return index + 1;
  }
  return 0;
}

/** Where the name that `readZoneName` read ends. */
export let zoneEnd = 0;

/** The name's offset, or NaN. */
export function readZoneName({ bytes, words }: Heap, start: number, end: number, takesRemark: boolean): number {
  let at = afterLetters(bytes, start, end);
  if (at - start < 3 || at - start > 4) return Number.NaN;
  let name = 0;
  for (let from = at - 1; from >= start; from--) name = (name << 8) | bytes[from];
  let entry = ZONE_TABLE;
  for (; words[entry >> 2] !== name; entry += ZONE_SIZE) if (!words[entry >> 2]) return Number.NaN;
  let offset = (words[(entry + ZONE_OFFSET) >> 2] | 0) / ZONE_OFFSET_STEPS;
  const sign = bytes[at];
  if (entry < ZONE_TABLE + 2 * ZONE_SIZE && at < end && (sign === PLUS || sign === MINUS)) {
    const isShort = at + 2 === end;
    offset = isShort
      ? (sign === PLUS ? 3_600_000 : -3_600_000) * numberOf(bytes, at + 1, end)
      : readOffsetAt(bytes, at, end);
    at += isShort ? 2 : offsetSize;
    if (at > end) return Number.NaN;
  }
  const opens = at + 2 < end && bytes[at] === SPACE && bytes[at + 1] === OPENING_PARENTHESIS;
  zoneEnd = takesRemark && opens && bytes[end - 1] === CLOSING_PARENTHESIS ? end : at;
  return offset;
}
