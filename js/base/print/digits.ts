import { ZERO } from "../text/ascii.js";

const POWERS = /* @__PURE__ */ Int32Array.of(1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9);

/** The four digits of a value below 10,000, the first in the lowest byte. Both pairs are split in one multiplication. */
export function fourDigits(value: number): number {
  const high = (value * 5243) >> 19;
  const pairs = high | ((value - high * 100) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8) | 0x30303030;
}

/** Exactly `count` digits, up to nine. It writes nine whatever their number, so that no branch depends on that. */
export function putDigits(view: DataView, at: number, value: number, count: number): number {
  const nine = Math.imul(value, POWERS[9 - count]);
  const five = (nine / 10_000) | 0;
  const first = (five / 10_000) | 0;
  view.setUint8(at, ZERO + first);
  view.setInt32(at + 1, fourDigits(five - first * 10_000), true);
  view.setInt32(at + 5, fourDigits(nine - five * 10_000), true);
  return at + count;
}

/** Of a value below 10^9. 1233 / 4096 is log10(2). */
export function digitCount(value: number): number {
  const fewest = ((32 - Math.clz32(value)) * 1233) >> 12;
  return fewest + ((POWERS[fewest] - 1 - (value | 1)) >>> 31);
}
