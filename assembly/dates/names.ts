// The names in a date: of its month, its weekday and its zone.

import {
  CLOSING_PARENTHESIS,
  LOWER_A,
  LOWER_CASE,
  MINUS,
  OPENING_PARENTHESIS,
  PLUS,
  SPACE,
  ZERO,
} from "../../js/base/text/ascii";
import {
  NAME_SIZE,
  NAME_TABLE,
  ZONE_OFFSET,
  ZONE_OFFSET_STEPS,
  ZONE_SIZE,
  ZONE_TABLE,
} from "../../js/engine/boundary/column";
import { offsetSize, readOffset } from "./calendar";

export function afterLetters(start: usize, end: usize): usize {
  let at = start;
  while (at < end && (u32(load<u8>(at)) | LOWER_CASE) - LOWER_A < 26) at++;
  return at;
}

/** Which of `count` names from `first` on it is, from 1: by its first three letters, or all of them. 0 if none. */
export function nameNumber(start: usize, length: usize, first: u32, count: u32): u32 {
  const three = (load<u32>(start) | 0x202020) << 8;
  for (let index: u32 = 0; index < count && length - 3 <= 6; index++) {
    const name = usize(NAME_TABLE) + (first + index) * NAME_SIZE;
    if (load<u32>(name) << 8 != three) continue;
    if (length == 3) return index + 1;
    const letters = v128.or(v128.load(start), i8x16.splat(i8(LOWER_CASE)));
    const same = usize(ctz(~i8x16.bitmask(i8x16.eq(letters, v128.load(name)))));
    return same >= length && !load<u8>(name + length) ? index + 1 : 0;
  }
  return 0;
}

/** Where the name that `readZoneName` read ends. */
export let zoneEnd: usize = 0;

/** The name's offset, or NaN. */
export function readZoneName(start: usize, end: usize, takesRemark: bool): f64 {
  let at = inline.always(afterLetters(start, end));
  if (at - start - 3 > 1) return f64.NaN;
  const name = load<u32>(start) & (at - start == 3 ? 0xffffff : -1);
  let entry = usize(ZONE_TABLE);
  while (load<u32>(entry) != name) {
    if (!load<u32>(entry)) return f64.NaN;
    entry += ZONE_SIZE;
  }
  let offset = f64(load<i32>(entry, ZONE_OFFSET)) / ZONE_OFFSET_STEPS;
  const sign = u32(load<u8>(at));
  if (entry < usize(ZONE_TABLE + 2 * ZONE_SIZE) && at < end && (sign == PLUS || sign == MINUS)) {
    const hours = u32(load<u8>(at, 1)) - ZERO;
    const isShort = at + 2 == end && hours <= 9;
    offset = isShort ? f64((sign == PLUS ? 3_600_000 : -3_600_000) * i32(hours)) : readOffset(at, end);
    at += isShort ? 2 : offsetSize;
    if (at > end) return f64.NaN;
  }
  const opens = at + 2 < end && load<u8>(at) == SPACE && load<u8>(at, 1) == OPENING_PARENTHESIS;
  zoneEnd = takesRemark && opens && load<u8>(end - 1) == CLOSING_PARENTHESIS ? end : at;
  return offset;
}
