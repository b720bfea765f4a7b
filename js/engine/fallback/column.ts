import { COLUMN_CELLS, COLUMN_FLAGS, COLUMN_MAX, COLUMN_MIN, COLUMN_VALUES, LEFT_EMPTY } from "../boundary/column.js";
import type { Heap } from "../kernel.js";

/** The described column, with its addresses as indexes: of a word for `cells`, and of a double for `values`. */
export interface DescribedColumn {
  readonly cells: number;
  readonly values: number;
  readonly min: number;
  readonly max: number;
  readonly flags: number;
}

export function describedColumn({ words, floats }: Heap): DescribedColumn {
  return {
    cells: words[COLUMN_CELLS >> 2] >> 2,
    values: words[COLUMN_VALUES >> 2] >> 3,
    min: floats[COLUMN_MIN >> 3],
    max: floats[COLUMN_MAX >> 3],
    flags: words[COLUMN_FLAGS >> 2],
  };
}

/** For a parser that has left some cells. */
export function whatIsLeft({ words, floats }: Heap, cells: number, values: number, count: number): number {
  for (let row = 0, cell = cells; row < count; row++, cell += 2) {
    if (words[cell] !== words[cell + 1] && Number.isNaN(floats[values + row])) return 1;
  }
  return LEFT_EMPTY;
}
