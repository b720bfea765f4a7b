import { MINUS, ZERO } from "../../base/text/ascii.js";
import type { Heap } from "../kernel.js";
import { EMPTY, FRACTION, GROUP_LIKE, NEGATIVE, SAFE_WHOLE, UNCLASSED } from "../number-classes.js";

/** A double keeps any number of so many digits. This twin leaves longer ones, and exponents. */
const SAFE_DIGITS = 15;

export function classifyNumbers(heap: Heap, cells: number, count: number, mark: number, classes: number): number {
  const { bytes, words } = heap;
  let seen = 0;
  for (let row = 0, cell = cells >> 2; row < count; row++, cell += 2) {
    const found = words[cell] === words[cell + 1] ? EMPTY : classOf(bytes, words[cell], words[cell + 1], mark);
    bytes[classes + row] = found;
    seen |= 1 << found;
  }
  return seen;
}

function classOf(bytes: Uint8Array, signed: number, end: number, mark: number): number {
  const sign = bytes[signed] === MINUS ? NEGATIVE : 0;
  const start = signed + sign;
  const wholeEnd = digitsEnd(bytes, start, end);
  const wholeCount = wholeEnd - start;
  const startsWithZero = bytes[start] === ZERO;
  if (!wholeCount || (startsWithZero && wholeCount > 1)) return UNCLASSED;
  if (wholeEnd === end) return wholeCount > SAFE_DIGITS || (startsWithZero && sign) ? UNCLASSED : SAFE_WHOLE + sign;

  const fractionCount = end - wholeEnd - 1;
  if (bytes[wholeEnd] !== mark || !fractionCount || wholeCount + fractionCount > SAFE_DIGITS) return UNCLASSED;
  if (digitsEnd(bytes, wholeEnd + 1, end) < end) return UNCLASSED;
  return (fractionCount === 3 && wholeCount <= 3 && !startsWithZero ? GROUP_LIKE : FRACTION) + sign;
}

function digitsEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && (bytes[at] - ZERO) >>> 0 <= 9) at++;
  return at;
}
