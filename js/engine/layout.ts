// What is where in an engine's heap. The first 4 KB belong to the kernel's own constants.

/** A cell that a record lacks starts and ends here, amid zeros. */
export const MISSING_CELL = 4160;
/** The powers of ten from 0 up, each as two doubles; then the first 64 bits of each, from the lowest negative one. */
export const POWERS = 4224;
export const LAST_POWER = 270;
/** Finds the entry of a repeated cell. */
export const HASH_TABLE = 12_928;
export const HASH_BITS = 11;
/** Four words a record: its start, its end, its line, and the line breaks inside it. */
export const RECORDS = 21_120;
export const RECORD_WORDS = 4;
/** Two words a cell, its start and its end, a column at a time. */
export const CELLS = 86_720;
/**
 * Three words an entry: its end in the ASCII text (or the complement of its end in the other, in UTF-16 units), and
 * its cell's start and size. Entry 0 holds the number of entries and the sizes of the two texts instead.
 */
export const ENTRY_WORDS = 3;

/** A 64 KB chunk and the rest of a record before it. So much input, with its cells and values, stays in cache. */
export const WINDOW_SIZE = 69_632;
/** The kernel loads and stores whole blocks, which reach past the ends of what it works on. */
export const SLACK = 128;

const MOST_ROWS = 4096;
const MOST_CELLS = 16_000;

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
    slots: number,
  ) {
    this.capacity = Math.max(1, Math.min(MOST_ROWS, Math.floor(MOST_CELLS / width)));
    this.columnSize = this.capacity * 8;
    this.entries = this.values(slots);
    this.window = this.entries + (1 + slots * this.capacity) * ENTRY_WORDS * 4 + SLACK;
  }

  cells(column: number): number {
    return CELLS + column * this.columnSize;
  }

  values(slot: number): number {
    return this.cells(this.width + slot);
  }
}
