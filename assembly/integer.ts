import { CELL_SIZE, cellEnd, cellStart } from "./cells";
import { areDigits, lastDigits, MINUS, numberOf } from "./digits";

export function parseIntegers(cells: usize, count: usize, values: usize, min: f64, max: f64): i32 {
  let flagged = 0;
  for (let offset: usize = 0; offset < count * CELL_SIZE; offset += CELL_SIZE) {
    const start = cellStart(cells + offset);
    const end = cellEnd(cells + offset);
    const negative = u32(load<u8>(start) == MINUS);
    const length = end - start - negative;
    if (length - 1 < 16) {
      const digits = lastDigits(v128.load(end - 16), length);
      const value = f64(signed(inline.always(numberOf(digits)), negative));
      if (areDigits(digits) && value >= min && value <= max) {
        store<f64>(values + offset, value);
        continue;
      }
    }
    store<f64>(values + offset, f64.NaN);
    flagged++;
  }
  return flagged;
}

export function parseBigInts(cells: usize, count: usize, values: usize, allowsMinus: bool): i32 {
  let flagged = 0;
  for (let offset: usize = 0; offset < count * CELL_SIZE; offset += CELL_SIZE) {
    const start = cellStart(cells + offset);
    const end = cellEnd(cells + offset);
    const negative = u32(allowsMinus && load<u8>(start) == MINUS);
    const length = end - start - negative;
    if (length - 1 < 19) {
      const high = lastDigits(v128.load(end - 32), length - 16);
      const low = lastDigits(v128.load(end - 16), length);
      const magnitude = numberOf(high) * 10_000_000_000_000_000 + numberOf(low);
      if (areDigits(high) && areDigits(low) && i64(magnitude) >= 0) {
        store<i64>(values + offset, signed(magnitude, negative));
        continue;
      }
    }
    store<i64>(values + offset, i64.MIN_VALUE);
    flagged++;
  }
  return flagged;
}

/** Negates without a branch, which mixed signs would mispredict. */
function signed(magnitude: u64, negative: u32): i64 {
  return (i64(magnitude) ^ -i64(negative)) + i64(negative);
}
