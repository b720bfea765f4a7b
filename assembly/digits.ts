// Sixteen digits at a time, with no branch on their number. Loads reach up to 33 bytes before a cell's end.

import { ZERO } from "../js/base/text/ascii";

/** 32 bytes of zeros, then 32 of ones. */
const LANE_MASKS = memory.data<i64>([0, 0, 0, 0, -1, -1, -1, -1], 64);

/** Selects the last `count` lanes: none from -16 to 0, and all from 16 to 32. */
export function lastLanes(count: usize): v128 {
  return v128.load(LANE_MASKS + 16 + count);
}

// Loaded from memory in one instruction, where V8 would build a vector literal in four, inside the loop.
const ZEROS = memory.data<u32>([0x30303030, 0x30303030, 0x30303030, 0x30303030], 16);
const NINES = memory.data<u32>([0x09090909, 0x09090909, 0x09090909, 0x09090909], 16);
const TENS = memory.data<u32>([0x0a010a01, 0x0a010a01, 0x0a010a01, 0x0a010a01], 16);
const HUNDREDS = memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1], 16);
const TEN_THOUSANDS = memory.data<u16>([10_000, 1, 10_000, 1, 10_000, 1, 10_000, 1], 16);

/** The digit values of the last `count` characters, with zeros in front. */
export function lastDigits(characters: v128, count: usize): v128 {
  return v128.and(i8x16.sub(characters, v128.load(ZEROS)), lastLanes(count));
}

/** Zero in each lane that holds a digit. */
export function excessOf(digits: v128): v128 {
  return i8x16.sub_sat_u(digits, v128.load(NINES));
}

export function areDigits(digits: v128): bool {
  return !v128.any_true(excessOf(digits));
}

/** Merges neighbours into pairs, and those into fours. */
function foursOf(digits: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, v128.load(TENS)), 8), v128.load(HUNDREDS));
}

/** The numbers that the four halves spell, of eight digits each. */
export function eightsOf(first: v128, second: v128): v128 {
  const fours = i16x8.narrow_i32x4_s(inline.always(foursOf(first)), inline.always(foursOf(second)));
  return i32x4.dot_i16x8_s(fours, v128.load(TEN_THOUSANDS));
}

/** Of two halves in one word. */
export function numberOf(eights: i64): u64 {
  return u64(u32(eights)) * 100_000_000 + (u64(eights) >> 32);
}

/** The number that `count` digits spell, or -1 if one of them is no digit. */
export function shortNumber(start: usize, count: usize): i32 {
  let value = 0;
  for (let at = start; at < start + count; at++) {
    const digit = u32(load<u8>(at)) - ZERO;
    if (digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}
