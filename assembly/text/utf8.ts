/** Reads up to 32 bytes past `end`. */
export function validate(start: usize, end: usize): usize {
  let at = start;
  while (at < end) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    if (!i8x16.bitmask(v128.or(first, second))) {
      at += 32;
      continue;
    }
    at += ctz(i8x16.bitmask(first) | (i8x16.bitmask(second) << 16));
    while (at < end && load<i8>(at) < 0) {
      const size = sequenceSize(load<u32>(at));
      if (!size || at + size > end) return at;
      at += size;
    }
  }
  return end;
}

/** The size of the sequence that four bytes start with, or 0 if it is overlong, a surrogate or past U+10FFFF. */
function sequenceSize(bytes: u32): usize {
  if ((bytes & 0xc0e0) == 0x80c0) return bytes & 0x1e ? 2 : 0;
  if ((bytes & 0xc0c0f0) == 0x8080e0) {
    const top = bytes & 0x200f;
    return top && top != 0x200d ? 3 : 0;
  }
  const plane = ((bytes & 7) << 2) | ((bytes >> 12) & 3);
  return (bytes & 0xc0c0c0f8) == 0x808080f0 && plane - 1 < 16 ? 4 : 0;
}
