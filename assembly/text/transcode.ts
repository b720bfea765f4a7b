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

/** Reads up to 16 bytes past `end`, and writes up to 8 past the address that it returns. */
export function transcodeUnits(start: usize, end: usize, target: usize, isBigEndian: bool): usize {
  let at = start;
  let to = target;
  while (at < end) {
    let block = v128.load(at);
    if (isBigEndian) block = v128.or(i16x8.shl(block, 8), i16x8.shr_u(block, 8));
    v128.store64_lane(to, i8x16.narrow_i16x8_u(block, block), 0);
    const high = i16x8.bitmask(i16x8.gt_u(block, i16x8.splat(0x7f)));
    if (!high) {
      at += 16;
      to += 8;
      continue;
    }
    at += ctz(high) * 2;
    to += ctz(high);
    for (; at < end; at += 2) {
      const unit = unitAt(at, isBigEndian);
      if (unit < 0x80) break;
      if (unit >> 10 == 0x36 && at + 2 < end && unitAt(at + 2, isBigEndian) >> 10 == 0x37) {
        at += 2;
        to = putPair(to, unit, unitAt(at, isBigEndian));
      } else {
        to = putUnit(to, unit);
      }
    }
  }
  return to - ((at - end) >> 1);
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
