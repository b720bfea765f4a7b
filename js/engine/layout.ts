// The parts of a heap whose place depends on the input. boundary/heap.ts has the fixed ones.
import { CELL_SIZE, CELLS, ENTRY_SIZE, MOST_RECORDS, RECORD_SIZE, RECORDS } from "./boundary/heap.js";

/** A 64 KB chunk and the rest of a record before it. So much input, with its cells and values, stays in cache. */
export const WINDOW_SIZE = 69_632;
/** The kernel loads and stores whole blocks, which reach past the ends of what it works on. */
export const SLACK = 128;

/** The window of a file with long records grows up to this. */
export const LARGEST_WINDOW = 524_288;

const MOST_CELLS = 16_000;
/**
 * Each column of a batch has a fixed cost, so a wide file's batch has more cells. With 128 rows, its columns would
 * fight for the same cache lines.
 */
const WIDE_ROWS = 120;
const MOST_WIDE_CELLS = 48_000;

/** The parts whose size depends on a file's width and on how many of its columns are converted. */
export class Layout {
  /** The most rows in a batch. */
  readonly capacity: number;
  /** The size of one column's cells, and of one slot's values. */
  readonly columnSize: number;
  readonly entries: number;
  /** The input. The gathered texts follow it. */
  readonly window: number;

  constructor(
    private readonly width: number,
    /** The room for values, in slots; and how many fields a row has, whether the file has their columns or not. */
    slots: number,
    fields = 0,
  ) {
    const rowsOf = (cells: number) => Math.floor(cells / Math.max(width, fields));
    this.capacity = Math.max(
      1,
      Math.min(MOST_RECORDS, rowsOf(MOST_CELLS)),
      Math.min(WIDE_ROWS, rowsOf(MOST_WIDE_CELLS)),
    );
    this.columnSize = this.capacity * CELL_SIZE;
    this.entries = this.values(slots);
    this.window = this.entries + (1 + slots * this.capacity) * ENTRY_SIZE + SLACK;
  }

  cells(column: number): number {
    return CELLS + column * this.columnSize;
  }

  values(slot: number): number {
    return this.cells(this.width + slot);
  }
}

/** The index in `Heap.words` of a part of a row's record, such as `RECORD_LINE`. */
export function recordWord(row: number, part: number): number {
  return (RECORDS + row * RECORD_SIZE + part) >> 2;
}
