import { UNIT_INDEX_SIZE, UNITS_BEFORE, UNITS_MASK } from "../../boundary/heap.js";
import type { Heap } from "../../kernel.js";

const TOP_BITS = 0x80808080 | 0;

/** Four bytes a step, so `start` must be that of a word. A byte's top bit tells what it is. */
export function indexUnits({ words }: Heap, start: number, end: number, index: number): void {
  let before = 0;
  let carriedFour = 0;
  for (let block = start, entry = index; block <= end; block += 32, entry += UNIT_INDEX_SIZE) {
    let mask = -1;
    for (let at = 0; at < 32; at += 4) {
      const word = words[(block + at) >> 2];
      if (!(word & TOP_BITS)) continue;
      const startsFour = word & (word << 1) & (word << 2) & (word << 3) & ~(word << 4) & TOP_BITS;
      const noUnits = word & ~(word << 1) & ~((startsFour << 8) | carriedFour) & TOP_BITS;
      carriedFour = startsFour >>> 24;
      // The product brings the four bits together.
      mask ^= (Math.imul(noUnits >>> 7, 0x10204080) >>> 28) << at;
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
