// The interface of the byte loops, which assembly/ and fallback/ both implement. layout.ts says what is where.

/**
 * Arguments are addresses in the engine's heap. A kernel takes only regular records and common spellings, and leaves
 * the rest to its caller, so two kernels may differ in what they take but never in what they make of it.
 */
export interface Kernel {
  /** The address of the first sequence that is not UTF-8 or is cut off by `end`; else `end`. */
  validate(start: number, end: number): number;

  /** One byte each, or `NO_BYTE`. For `comment` it is the first byte. */
  setDialect(delimiter: number, quote: number, escapeMark: number, comment: number, maxRecordBytes: number): void;

  /**
   * Splits records from the start and line in `records[firstRow]` on, and returns the row at which it stopped, whose
   * start and line it has set. It stops before a record that is unfinished, too long, of another width or all empty,
   * or that has a stray quote, an escape, a comment mark or a formula guard. Doubled quotes are undone in place.
   */
  tokenize(
    records: number,
    firstRow: number,
    rowLimit: number,
    cells: number,
    columnSize: number,
    width: number,
    end: number,
  ): number;

  /** The parsers write a double for each cell, NaN for one that they leave, and return 0 if they left none. */
  parseIntegers(cells: number, count: number, values: number, min: number, max: number): number;
  /** Writes 64-bit integers, and the lowest one in place of NaN. */
  parseBigInts(cells: number, count: number, values: number, allowsMinus: boolean): number;
  parseFloats(
    cells: number,
    count: number,
    values: number,
    min: number,
    max: number,
    single: boolean,
    mark: number,
    powers: number,
  ): number;
  /** ISO 8601, as milliseconds. */
  parseDates(cells: number, count: number, values: number, withTime: boolean): number;

  /** Empties the entries and the two texts that `gatherText` adds to: one of ASCII cells, one of all others. */
  startText(table: number, entries: number, ascii: number, wide: number): void;
  /** Writes the index of each cell's entry. Cells that repeat may share one. */
  gatherText(cells: number, count: number, indexes: number): void;
  /** Copies the cells end to end, writes `base` plus the end of each, and returns their size. */
  joinText(cells: number, count: number, target: number, ends: number, base: number): number;
}

/** Views of an engine's memory. Growing it replaces them. */
export class Heap {
  bytes!: Uint8Array;
  words!: Int32Array;
  floats!: Float64Array;
  bigs!: BigInt64Array;

  constructor(buffer: ArrayBuffer) {
    this.view(buffer);
  }

  view(buffer: ArrayBuffer): void {
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.floats = new Float64Array(buffer);
    this.bigs = new BigInt64Array(buffer);
  }
}

export interface Engine {
  readonly name: "wasm" | "js";
  readonly kernel: Kernel;
  readonly heap: Heap;
  /** Adds pages to the heap, keeping what it holds. */
  grow(pages: number): void;
}

export const PAGE_SIZE = 65_536;
