/** Reads up to 3 bytes past `end`. */
export function validate(start: usize, end: usize): usize {
  // A block is judged with the three bytes before it, so it cannot be the first.
  const first = pastSequences(start, min(start + 3, end), end);
  if (first < start + 3) return first;
  let at = first;
  for (; at + 32 <= end; at += 32) {
    if (!i8x16.bitmask(v128.or(v128.load(at - 3), v128.or(v128.load(at), v128.load(at, 16))))) continue;
    if (v128.any_true(v128.or(inline.always(faultsAt(at)), inline.always(faultsAt(at + 16))))) break;
  }
  // The last sequence may go on past the last good block.
  do at--;
  while ((load<u8>(at) & 0xc0) == 0x80);
  return pastSequences(at, end, end);
}

/** The lanes of the bytes that go on a sequence, and start none. */
export function laterBytes(bytes: v128): v128 {
  return i8x16.gt_s(i8x16.splat(i8(0xc0)), bytes);
}

/** Not zero in each lane whose byte cannot follow those before it. */
function faultsAt(at: usize): v128 {
  const bytes = v128.load(at);
  const before = v128.load(at - 1);
  const due = v128.or(above(before, 0xbf), v128.or(above(v128.load(at - 2), 0xdf), above(v128.load(at - 3), 0xef)));
  const misplaced = i8x16.eq(i8x16.eq(due, i8x16.splat(0)), inline.always(laterBytes(bytes)));
  const unused = v128.or(above(bytes, 0xf4), equal(v128.and(bytes, i8x16.splat(i8(0xfe))), 0xc0));
  // Four first bytes allow only the lower or the upper second ones: the rest are overlong, surrogates or too high.
  const ofThree = v128.bitselect(equal(before, 0xe0), equal(before, 0xed), i8x16.gt_s(i8x16.splat(i8(0xa0)), bytes));
  const ofFour = v128.bitselect(equal(before, 0xf0), equal(before, 0xf4), i8x16.gt_s(i8x16.splat(i8(0x90)), bytes));
  return v128.or(v128.or(misplaced, unused), v128.or(ofThree, ofFour));
}

/** Not zero in each lane that is above the limit. */
function above(bytes: v128, limit: i32): v128 {
  return i8x16.sub_sat_u(bytes, i8x16.splat(i8(limit)));
}

function equal(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(byte)));
}

/** Passes whole sequences while they start before `stop`. */
function pastSequences(start: usize, stop: usize, end: usize): usize {
  let at = start;
  while (at < stop) {
    const size = sequenceSize(load<u32>(at));
    if (!size || at + size > end) break;
    at += size;
  }
  return at;
}

/** The size of the sequence that four bytes start with, or 0 if it is overlong, a surrogate or past U+10FFFF. */
function sequenceSize(bytes: u32): usize {
  if (!(bytes & 0x80)) return 1;
  if ((bytes & 0xc0e0) == 0x80c0) return bytes & 0x1e ? 2 : 0;
  if ((bytes & 0xc0c0f0) == 0x8080e0) {
    const top = bytes & 0x200f;
    return top && top != 0x200d ? 3 : 0;
  }
  const plane = ((bytes & 7) << 2) | ((bytes >> 12) & 3);
  return (bytes & 0xc0c0c0f8) == 0x808080f0 && plane - 1 < 16 ? 4 : 0;
}
