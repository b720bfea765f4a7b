// Masks of a block of 64 bytes. Bit n stands for byte n.
import { CR, LF } from "../../js/base/text/ascii";

export function isBreak(byte: u32): bool {
  return byte == LF || byte == CR;
}

export function maskOf(block: usize, wanted: v128): u64 {
  return inline.always(
    joinMasks(
      i8x16.eq(v128.load(block), wanted),
      i8x16.eq(v128.load(block, 16), wanted),
      i8x16.eq(v128.load(block, 32), wanted),
      i8x16.eq(v128.load(block, 48), wanted),
    ),
  );
}

/** Cheaper than a mask. */
export function holds(block: usize, wanted: v128): bool {
  const low = v128.or(i8x16.eq(v128.load(block), wanted), i8x16.eq(v128.load(block, 16), wanted));
  const high = v128.or(i8x16.eq(v128.load(block, 32), wanted), i8x16.eq(v128.load(block, 48), wanted));
  return v128.any_true(v128.or(low, high));
}

/** The last byte of each line break. It looks at one byte past the block. */
export function maskOfLineEnds(block: usize): u64 {
  return inline.always(
    joinMasks(lineEndsAt(block), lineEndsAt(block + 16), lineEndsAt(block + 32), lineEndsAt(block + 48)),
  );
}

export function lineEndsAt(at: usize): v128 {
  const bytes = v128.load(at);
  const feed = i8x16.splat(i8(LF));
  const loneReturns = v128.andnot(i8x16.eq(bytes, i8x16.splat(i8(CR))), i8x16.eq(v128.load(at, 1), feed));
  return v128.or(i8x16.eq(bytes, feed), loneReturns);
}

/** Line breaks, quotes and escapes. */
export function maskOfStops(block: usize, quotes: v128, escapes: v128): u64 {
  return inline.always(
    joinMasks(
      stopsIn(v128.load(block), quotes, escapes),
      stopsIn(v128.load(block, 16), quotes, escapes),
      stopsIn(v128.load(block, 32), quotes, escapes),
      stopsIn(v128.load(block, 48), quotes, escapes),
    ),
  );
}

function stopsIn(bytes: v128, quotes: v128, escapes: v128): v128 {
  const breaks = v128.or(i8x16.eq(bytes, i8x16.splat(i8(LF))), i8x16.eq(bytes, i8x16.splat(i8(CR))));
  return v128.or(breaks, v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, escapes)));
}

function joinMasks(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = u32(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return u64(low) | (u64(high) << 32);
}

/** Bit n of the result is the parity of the bits up to n. */
export function prefixXor(mask: u64): u64 {
  let bits = mask ^ (mask << 1);
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/** The runs of `spaces` that begin at one of `starts`. An addition carries through each. */
export function runsFrom(starts: u64, spaces: u64): u64 {
  return spaces & ~(spaces + (starts & spaces));
}
