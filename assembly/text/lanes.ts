// Drops lanes of a vector with no branch, by a table of shuffles.
import { LANE_TABLE } from "../../js/engine/boundary/heap";

let hasTable = false;

/** Call this before the others. For each mask of eight lanes, the table lists those that it has. */
export function fillLaneTable(): void {
  if (hasTable) return;
  hasTable = true;
  for (let mask: usize = 0; mask < 256; mask++) {
    let at = usize(LANE_TABLE) + mask * 8;
    for (let rest = mask; rest; rest &= rest - 1) store<u8>(at++, ctz(rest));
  }
}

function shuffleOf(mask: i32): v128 {
  return v128.load64_zero(usize(mask) * 8, LANE_TABLE);
}

/** Writes the bytes that `kept` has a bit for, and returns their end. It changes at most 16 bytes. */
export function putBytes(target: usize, bytes: v128, kept: i32): usize {
  const middle = target + popcnt(kept & 255);
  const upperHalf = v128.shuffle<i64>(bytes, bytes, 1, 1);
  v128.store64_lane(target, i8x16.swizzle(bytes, inline.always(shuffleOf(kept & 255))), 0);
  v128.store64_lane(middle, i8x16.swizzle(upperHalf, inline.always(shuffleOf(kept >> 8))), 0);
  return target + popcnt(kept);
}

/** The same for eight units of two bytes. */
export function putUnits(target: usize, units: v128, kept: i32): usize {
  const lanes = inline.always(shuffleOf(kept));
  const lows = i8x16.add(lanes, lanes);
  const highs = i8x16.sub(lows, i8x16.splat(-1));
  v128.store(target, i8x16.swizzle(units, inline.always(lowerPairs(lows, highs))));
  return target + popcnt(kept) * 2;
}

/** The first eight bytes of both, by turns. */
export function lowerPairs(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

export function upperPairs(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}
