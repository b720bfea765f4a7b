import { fillLaneTable, putBytes } from "./lanes";

/** Reads up to 16 bytes past `end`, and writes as many past the address that it returns. */
export function transcodeBytes(start: usize, end: usize, target: usize, table: usize): usize {
  let at = start;
  let to = target;
  while (at < end) {
    const block = v128.load(at);
    v128.store(to, block);
    const high = i8x16.bitmask(block);
    if (!high) {
      at += 16;
      to += 16;
      continue;
    }
    at += ctz(high);
    to += ctz(high);
    for (; at < end && load<i8>(at) < 0; at++) to = putUnit(to, load<u16>(table + (load<u8>(at) & 0x7f) * 2));
  }
  // The last run of ASCII may have reached past the end.
  return to - (at - end);
}

/** Writes up to 16 bytes past the address that it returns. */
export function transcodeUnits(start: usize, end: usize, target: usize, isBigEndian: bool): usize {
  fillLaneTable();
  let at = start;
  let to = target;
  while (at < end) {
    if (at + 32 <= end) {
      const first = inline.always(blockAt(at, isBigEndian));
      const second = inline.always(blockAt(at + 16, isBigEndian));
      if (!v128.any_true(i16x8.shr_u(v128.or(first, second), 7))) {
        v128.store(to, i8x16.narrow_i16x8_u(first, second));
        at += 32;
        to += 16;
        continue;
      }
      if (!v128.any_true(v128.or(surrogatesIn(first), surrogatesIn(second)))) {
        to = inline.always(putBlock(inline.always(putBlock(to, first)), second));
        at += 32;
        continue;
      }
    }
    for (const stop = min(at + 32, end); at < stop; at += 2) {
      const unit = unitAt(at, isBigEndian);
      if (unit < 0x80) {
        store<u8>(to++, unit);
      } else if (unit >> 10 == 0x36 && at + 2 < end && unitAt(at + 2, isBigEndian) >> 10 == 0x37) {
        at += 2;
        to = putPair(to, unit, unitAt(at, isBigEndian));
      } else {
        to = putUnit(to, unit);
      }
    }
  }
  return to;
}

function blockAt(at: usize, isBigEndian: bool): v128 {
  const block = v128.load(at);
  return isBigEndian ? v128.or(i16x8.shl(block, 8), i16x8.shr_u(block, 8)) : block;
}

function surrogatesIn(units: v128): v128 {
  return i16x8.eq(i16x8.shr_u(units, 11), i16x8.splat(0x1b));
}

/** Eight units, none a surrogate. Each is spelled in four bytes, of which it keeps those that it needs. */
function putBlock(to: usize, units: v128): usize {
  const zeros = i16x8.splat(0);
  const sixes = i16x8.shr_u(units, 6);
  const hasOne = i16x8.eq(i16x8.shr_u(units, 7), zeros);
  const hasFewer = i16x8.eq(i16x8.shr_u(units, 11), zeros);
  const six = i16x8.splat(0x3f);
  const top = i16x8.splat(0x80);
  const firsts = v128.or(i16x8.shr_u(units, 12), i16x8.splat(0xe0));
  const middles = v128.or(v128.or(v128.and(sixes, six), top), v128.and(hasFewer, i16x8.splat(0x40)));
  const lasts = v128.bitselect(units, v128.or(v128.and(units, six), top), hasOne);
  const heads = v128.or(firsts, i16x8.shl(middles, 8));
  const needed = v128.not(v128.or(i16x8.shr_u(hasFewer, 8), i16x8.shl(hasOne, 8)));
  const middle = inline.always(
    putBytes(to, inline.always(lowerFours(heads, lasts)), i8x16.bitmask(inline.always(lowerFours(needed, top)))),
  );
  return inline.always(
    putBytes(middle, inline.always(upperFours(heads, lasts)), i8x16.bitmask(inline.always(upperFours(needed, top)))),
  );
}

function lowerFours(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

function upperFours(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

function unitAt(at: usize, isBigEndian: bool): u32 {
  return isBigEndian ? bswap<u16>(load<u16>(at)) : load<u16>(at);
}

/** For a unit beyond ASCII. */
function putUnit(to: usize, unit: u32): usize {
  if (unit < 0x800) {
    store<u16>(to, 0x80c0 | (unit >> 6) | ((unit & 63) << 8));
    return to + 2;
  }
  if (unit >> 11 == 0x1b) {
    store<u8>(to, 0xff);
    return to + 1;
  }
  store<u32>(to, 0x8080e0 | (unit >> 12) | ((unit & 0xfc0) << 2) | ((unit & 63) << 16));
  return to + 3;
}

function putPair(to: usize, first: u32, second: u32): usize {
  const code = 0x10000 + ((first & 0x3ff) << 10) + (second & 0x3ff);
  store<u32>(to, 0x808080f0 | (code >> 18) | ((code & 0x3f000) >> 4) | ((code & 0xfc0) << 10) | ((code & 63) << 24));
  return to + 4;
}
