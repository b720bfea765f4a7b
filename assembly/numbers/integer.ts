import { MINUS } from "../../js/base/text/ascii";
import { COLUMN_CELLS, COLUMN_MAX, COLUMN_MIN, COLUMN_VALUES } from "../../js/engine/boundary/column";
import { CELL_SIZE } from "../../js/engine/boundary/heap";
import { cellEnd, cellStart } from "../cells";
import { areDigits, eightsOf, excessOf, lastDigits, lastLanes, numberOf } from "../digits";
import { whatIsLeft } from "./left";

const CONSTANTS = memory.data<f64>([1e8, 1e8, 1, -1], 16);

/** Two cells a step. Past 2^53 the sum is rounded, but then it is past `max` too. */
export function parseIntegers(count: usize): i32 {
  const cells = load<usize>(COLUMN_CELLS);
  const values = load<usize>(COLUMN_VALUES);
  const mins = v128.load64_splat(COLUMN_MIN);
  const maxes = v128.load64_splat(COLUMN_MAX);
  const zeros = i64x2.splat(0);
  const size = count * CELL_SIZE;
  let allTaken = i64x2.splat(-1);
  for (let offset: usize = 0; offset < size; offset += 2 * CELL_SIZE) {
    // A last cell with no partner is read twice.
    const next = offset + CELL_SIZE < size ? offset + CELL_SIZE : offset;
    const firstMinus = minusOf(cells + offset);
    const secondMinus = minusOf(cells + next);
    const first = inline.always(digitsOf(cells + offset, firstMinus));
    const second = inline.always(digitsOf(cells + next, secondMinus));

    const eights = inline.always(eightsOf(first, second));
    const highs = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(eights, eights, 0, 2, 0, 2));
    const lows = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(eights, eights, 1, 3, 1, 3));
    const firstSign = v128.load64_splat(CONSTANTS + 16 + firstMinus * 8);
    const signs = v128.load64_lane(CONSTANTS + 16 + secondMinus * 8, firstSign, 1);
    // Adding zero turns -0 into 0.
    const numbers = f64x2.add(f64x2.mul(f64x2.add(f64x2.mul(highs, v128.load(CONSTANTS)), lows), signs), zeros);

    const excess = i8x16.narrow_i16x8_s(excessOf(first), excessOf(second));
    const taken = v128.and(i64x2.eq(excess, zeros), v128.and(f64x2.ge(numbers, mins), f64x2.le(numbers, maxes)));
    // A lane of ones is NaN.
    const results = v128.or(numbers, i64x2.eq(taken, zeros));
    v128.store64_lane(values + offset, results, 0);
    v128.store64_lane(values + next, results, 1);
    allTaken = v128.and(allTaken, taken);
  }
  return i64x2.all_true(allTaken) ? 0 : whatIsLeft(cells, values, count);
}

function minusOf(cell: usize): usize {
  return usize(load<u8>(cellStart(cell)) == MINUS);
}

function digitsOf(cell: usize, minus: usize): v128 {
  const length = cellEnd(cell) - cellStart(cell) - minus;
  // No branch, since empty cells come at random.
  const isNumber = usize(length - 1 < 16);
  return v128.or(lastDigits(v128.load(cellEnd(cell) - 16), length * isNumber), lastLanes(16 - isNumber * 16));
}

export function parseBigInts(count: usize): i32 {
  const cells = load<usize>(COLUMN_CELLS);
  const values = load<usize>(COLUMN_VALUES);
  let flagged = 0;
  for (let offset: usize = 0; offset < count * CELL_SIZE; offset += CELL_SIZE) {
    const start = cellStart(cells + offset);
    const end = cellEnd(cells + offset);
    const negative = u32(load<u8>(start) == MINUS);
    const length = end - start - negative;
    if (length - 1 < 19) {
      const high = lastDigits(v128.load(end - 32), length - 16);
      const low = lastDigits(v128.load(end - 16), length);
      const eights = eightsOf(high, low);
      const magnitude =
        numberOf(i64x2.extract_lane(eights, 0)) * 10_000_000_000_000_000 + numberOf(i64x2.extract_lane(eights, 1));
      const value = negative ? -i64(magnitude) : i64(magnitude);
      const isWithin = f64(value) >= load<f64>(COLUMN_MIN) && f64(value) <= load<f64>(COLUMN_MAX);
      if (areDigits(high) && areDigits(low) && i64(magnitude) >= 0 && isWithin) {
        store<i64>(values + offset, value);
        continue;
      }
    }
    store<i64>(values + offset, i64.MIN_VALUE);
    flagged++;
  }
  return flagged;
}
