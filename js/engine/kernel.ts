// The interface of the byte loops, which assembly/ and fallback/ both implement. boundary/heap.ts says what is where.
import { fromUtf8, fromUtf16 } from "../base/text/bytes.js";

/**
 * Arguments are addresses in the engine's heap. A kernel takes only regular records and common spellings, and leaves
 * the rest to its caller, so two kernels may differ in what they take but never in what they make of it.
 */
export interface Kernel {
  /** In WebAssembly: what the heap views, for the side kernels to work in too. */
  readonly memory?: object;

  /** The transcoders write UTF-8, with 0xff for a lone surrogate, and return its end. This one reads UTF-16. */
  transcodeUnits(start: number, end: number, target: number, isBigEndian: boolean): number;
  /** Reads single bytes. `table` has the UTF-16 unit of each from 0x80 on. */
  transcodeBytes(start: number, end: number, target: number, table: number): number;

  /** The address of the first sequence that is not UTF-8 or is cut off by `end`; else `end`. */
  validate(start: number, end: number): number;
  /** Notes at `index` where the units of UTF-16 are in some UTF-8, for `unitsBefore` to count those before an offset. */
  indexUnits(start: number, end: number, index: number): void;
  unitsBefore(index: number, offset: number): number;
  /** Writes valid UTF-8 as UTF-16. The fallback has none, since the host's decoder beats a loop. */
  toUnits?(start: number, end: number, target: number): void;

  /**
   * Splits records of the described table, from the start and line in the record `firstRow` on, and returns the row at
   * which it stopped, whose start, line and `RECORD_IS_CUT` it has set. It stops before a record that is unfinished, too long, of
   * another width or all empty, or that has a stray quote, an escape, a comment mark or a formula guard. Doubled quotes
   * are undone in place.
   */
  tokenize(firstRow: number, rowLimit: number, end: number): number;

  /**
   * The parsers take `count` cells of the described column. They write a double for each, NaN for one that they leave,
   * and return 0 if they left none. The plain ones return `LEFT_EMPTY` if they left only empty cells.
   */
  parseIntegers(count: number): number;
  /** Writes 64-bit integers, and the lowest one in place of NaN. */
  parseBigInts(count: number): number;
  parseFloats(count: number): number;
  /**
   * Numbers with units, signs, groups and places, in the form that the column's flags ask for. With `onlyLeft`, it
   * keeps what a parser before it has taken.
   */
  parseAmounts(count: number, onlyLeft: boolean): number;

  /** Empties the entries and the two texts that `gatherText` adds to: one of ASCII cells, one of all others. */
  startText(entries: number, ascii: number, wide: number): void;
  /**
   * Says that the window starts at `unit` of a string, so that the cells which stand in that as they are need not be
   * gathered. `index` is that of the window's units, or 0 if each byte is one.
   */
  sliceFrom(window: number, index: number, unit: number): void;
  /**
   * Writes the complement of the index of each cell's entry, in the room of a value. Cells that repeat may have the
   * same. For rows, that may be an earlier column's, and a cell may get its start and end in the main text instead.
   */
  gatherText(cells: number, count: number, values: number, isForRows: boolean): void;
  /** Copies the cells end to end, writes `base` plus the end of each, and returns their size. */
  joinText(cells: number, count: number, target: number, ends: number, base: number): number;
}

export interface NodeBytes extends Uint8Array {
  toString(encoding?: "latin1" | "utf16le", start?: number, end?: number): string;
  write(text: string, start: number, encoding: "utf16le"): number;
}

/** Views of an engine's memory. Growing it replaces them. */
export class Heap {
  bytes!: Uint8Array;
  words!: Int32Array;
  floats!: Float64Array;
  bigs!: BigInt64Array;
  /** The same under Node, which copies strings in and out with nothing to encode or decode. */
  nodeBytes: NodeBytes | undefined;

  constructor(buffer: ArrayBuffer) {
    this.view(buffer);
  }

  view(buffer: ArrayBuffer): void {
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.floats = new Float64Array(buffer);
    this.bigs = new BigInt64Array(buffer);
    // A page's stand-in for `Buffer` is slower than its `TextDecoder`.
    this.nodeBytes = globalThis.process?.versions?.node ? globalThis.Buffer?.from(buffer) : undefined;
  }

  /** The text of bytes that are all ASCII. */
  ascii(start: number, end: number): string {
    return this.nodeBytes?.toString("latin1", start, end) ?? fromUtf8(this.bytes, start, end);
  }

  utf16(start: number, end: number): string {
    return this.nodeBytes?.toString("utf16le", start, end) ?? fromUtf16(this.bytes, start, end);
  }
}

export interface Engine {
  readonly name: "wasm" | "js";
  readonly kernel: Kernel;
  readonly heap: Heap;
  /** Adds pages to the heap, keeping what it holds. */
  grow(pages: number): void;
}

/** In place of NaN among 64-bit integers. */
export const FLAGGED_BIGINT: bigint = -0x8000000000000000n;

export const PAGE_SIZE = 65_536;
