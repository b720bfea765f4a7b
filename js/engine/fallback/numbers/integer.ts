import { MINUS } from "../../../base/text/ascii.js";
import { FLAGGED_BIGINT, type Heap } from "../../kernel.js";
import { describedColumn, whatIsLeft } from "../column.js";
import { numberOf } from "../digits.js";

export function parseIntegers(heap: Heap, count: number): number {
  const { bytes, words, floats } = heap;
  const { cells, values, min, max } = describedColumn(heap);
  let flagged = 0;
  for (let row = 0, cell = cells; row < count; row++, cell += 2) {
    const negative = bytes[words[cell]] === MINUS;
    const start = words[cell] + (negative ? 1 : 0);
    const end = words[cell + 1];
    const magnitude = end > start && end - start <= 15 ? numberOf(bytes, start, end) : Number.NaN;
    const value = negative ? 0 - magnitude : magnitude;
    const taken = value >= min && value <= max;
    floats[values + row] = taken ? value : Number.NaN;
    if (!taken) flagged++;
  }
  return flagged && whatIsLeft(heap, cells, values, count);
}

export function parseBigInts(heap: Heap, count: number): number {
  const { bytes, words, bigs } = heap;
  const { cells, values, min, max } = describedColumn(heap);
  let flagged = 0;
  for (let row = 0, cell = cells; row < count; row++, cell += 2) {
    const sign = bytes[words[cell]] === MINUS ? -1 : 1;
    const start = words[cell] + (sign < 0 ? 1 : 0);
    const end = words[cell + 1];
    const middle = Math.max(start, end - 15);
    const high = end > start && end - start <= 19 ? numberOf(bytes, start, middle) : Number.NaN;
    const low = numberOf(bytes, middle, end);
    const near = sign * (high * 1e15 + low);
    const taken = high < 9223 && near >= min && near <= max;
    bigs[values + row] = taken ? BigInt(sign * high) * 10n ** 15n + BigInt(sign * low) : FLAGGED_BIGINT;
    if (!taken) flagged++;
  }
  return flagged;
}
