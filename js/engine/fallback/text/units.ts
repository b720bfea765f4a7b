import { isUnitAt } from "../../../base/text/utf8.js";
import { UNIT_INDEX_SIZE, UNITS_BEFORE, UNITS_MASK } from "../../boundary/heap.js";
import type { Heap } from "../../kernel.js";

/** `start` must be that of a word. */
export function indexUnits({ bytes, words }: Heap, start: number, end: number, index: number): void {
  let before = 0;
  for (let block = start, entry = index; block <= end; block += 32, entry += UNIT_INDEX_SIZE) {
    let mask = -1;
    for (let four = 0; four < 32; four += 4) {
      if (!(words[(block + four) >> 2] & 0x80808080)) continue;
      for (let at = four; at < four + 4; at++) if (!isUnitAt(bytes, block + at)) mask ^= 1 << at;
    }
    words[(entry + UNITS_BEFORE) >> 2] = before;
    words[(entry + UNITS_MASK) >> 2] = mask;
    before += bitCount(mask);
  }
}

export function unitsBefore({ words }: Heap, index: number, offset: number): number {
  const entry = index + (offset >> 5) * UNIT_INDEX_SIZE;
  return words[(entry + UNITS_BEFORE) >> 2] + bitCount(words[(entry + UNITS_MASK) >> 2] & ~(-1 << offset));
}

function bitCount(mask: number): number {
  const twos = (mask - ((mask >>> 1) & 0x55555555)) | 0;
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
