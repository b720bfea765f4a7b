// Sixteen digits at a time, with no branch on their number. Loads reach up to 33 bytes before a cell's end.

export const MINUS: u32 = 0x2d;
export const PLUS: u32 = 0x2b;

/** 32 bytes of zeros, then 32 of ones. */
const LANE_MASKS = memory.data<i64>([0, 0, 0, 0, -1, -1, -1, -1], 64);

/** Selects the last `count` lanes: none from -16 to 0, and all from 16 to 32. */
export function lastLanes(count: usize): v128 {
  return v128.load(LANE_MASKS + 16 + count);
}

/** The digit values of the last `count` characters, with zeros in front. */
export function lastDigits(characters: v128, count: usize): v128 {
  return v128.and(i8x16.sub(characters, i8x16.splat(0x30)), lastLanes(count));
}

export function areDigits(digits: v128): bool {
  return !v128.any_true(i8x16.sub_sat_u(digits, i8x16.splat(9)));
}

/** Merges neighbours three times: into pairs, fours and eights. */
export function numberOf(digits: v128): u64 {
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i32x4.splat(100 + (1 << 16)));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), i32x4.splat(10_000 + (1 << 16)));
  const both = u64(i64x2.extract_lane(eights, 0));
  return (both & 0xffffffff) * 100_000_000 + (both >> 32);
}

/** The number that `count` digits spell, or -1 if one of them is no digit. */
export function shortNumber(start: usize, count: usize): i32 {
  let value = 0;
  for (let at = start; at < start + count; at++) {
    const digit = u32(load<u8>(at)) - 0x30;
    if (digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}
