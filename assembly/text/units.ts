// From UTF-8 to the units of UTF-16, in which JavaScript holds and counts its strings.
import { UNIT_INDEX_SIZE, UNITS_BEFORE, UNITS_MASK } from "../../js/engine/boundary/heap";
import { fillLaneTable, lowerPairs, putUnits, upperPairs } from "./lanes";
import { laterBytes } from "./utf8";

/** A bit for each unit: at the first byte of a character, and at the second of one that has four. */
export function unitsAt(at: usize): i32 {
  const afterFour = i8x16.eq(v128.and(v128.load(at - 1), i8x16.splat(i8(0xf8))), i8x16.splat(i8(0xf0)));
  return i8x16.bitmask(v128.andnot(inline.always(laterBytes(v128.load(at))), afterFour)) ^ 0xffff;
}

/** Reads up to 32 bytes past `end`. */
export function indexUnits(start: usize, end: usize, index: usize): void {
  let before = 0;
  for (let at = start, entry = index; at <= end; at += 32, entry += UNIT_INDEX_SIZE) {
    const mask = inline.always(unitsAt(at)) | (inline.always(unitsAt(at + 16)) << 16);
    store<i32>(entry, before, UNITS_BEFORE);
    store<i32>(entry, mask, UNITS_MASK);
    before += popcnt(mask);
  }
}

export function unitsBefore(index: usize, offset: usize): i32 {
  const entry = index + (offset >> 5) * UNIT_INDEX_SIZE;
  return load<i32>(entry, UNITS_BEFORE) + popcnt(load<i32>(entry, UNITS_MASK) & ((1 << i32(offset)) - 1));
}

/**
 * Every byte becomes the unit that would end with it, and those that end none are dropped. So no script has a branch
 * of its own to guess. It clears the 4 bytes before `start` and the 16 after `end`, and writes up to 48 too many.
 */
export function toUnits(start: usize, end: usize, target: usize): void {
  fillLaneTable();
  store<u32>(start - 4, 0);
  v128.store(end, i8x16.splat(0));
  let to = target;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    if (!i8x16.bitmask(bytes)) {
      v128.store(to, i16x8.extend_low_i8x16_u(bytes));
      v128.store(to, i16x8.extend_high_i8x16_u(bytes), 16);
      to += 32;
      continue;
    }
    const later = inline.always(laterBytes(bytes));
    const before = v128.and(v128.load(at - 1), later);
    const twoBefore = v128.and(v128.load(at - 2), inline.always(laterBytes(before)));
    // These shifts are of two bytes at once, so each result is masked.
    const lows = v128.or(v128.and(bytes, i8x16.splat(0x7f)), v128.and(i16x8.shl(before, 6), i8x16.splat(i8(0xc0))));
    const highs = v128.bitselect(i16x8.shr_u(before, 2), i16x8.shl(twoBefore, 4), i8x16.splat(0x0f));
    let lower = inline.always(lowerPairs(lows, highs));
    let upper = inline.always(upperPairs(lows, highs));
    let kept = i8x16.bitmask(inline.always(laterBytes(v128.load(at, 1)))) ^ 0xffff;

    const third = i8x16.ge_u(twoBefore, i8x16.splat(i8(0xf0)));
    const fourth = inline.always(laterBytes(twoBefore));
    if (v128.any_true(v128.or(third, fourth))) {
      lower = inline.always(withSurrogates(lower, i16x8.extend_low_i8x16_s(third), i16x8.extend_low_i8x16_s(fourth)));
      upper = inline.always(withSurrogates(upper, i16x8.extend_high_i8x16_s(third), i16x8.extend_high_i8x16_s(fourth)));
      kept |= i8x16.bitmask(third);
    }
    to = inline.always(putUnits(to, lower, kept & 255));
    to = inline.always(putUnits(to, upper, kept >> 8));
  }
}

/** In a sequence of four bytes, the third ends the first unit of a pair and the fourth the second. */
function withSurrogates(units: v128, third: v128, fourth: v128): v128 {
  const firsts = i16x8.add(i16x8.shr_u(units, 4), i16x8.splat(i16(0xd7c0)));
  const seconds = v128.or(v128.and(units, i16x8.splat(0x3ff)), i16x8.splat(i16(0xdc00)));
  return v128.bitselect(firsts, v128.bitselect(seconds, units, fourth), third);
}
