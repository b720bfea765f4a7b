// Hands a batch's tokens to the kernel, and finishes the cells that it leaves.

import { fromUtf8, writeUtf8 } from "../../base/text/bytes.js";
import { mayStartFormulaByte } from "../../base/text/formula.js";
import {
  BYTE_CLASSES,
  BYTES,
  DECIMAL_MARK,
  DELIMITER_MARK,
  LEFT_CELLS,
  LINE_END_MARKS,
  MAY_SPLIT,
  MAY_START_FORMULA,
  MOST_UNITS,
  NEEDS_QUOTES,
  QUOTE_MARK,
  QUOTED_CELL,
  RECORDS,
  TEXT_CELL,
  TEXTS,
  TOKEN_KINDS,
  TOKEN_VALUES,
  UNITS,
} from "../../engine/boundary/writing.js";
import { type WritingKernel, writingKernel } from "../../engine/writing.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import type { Output } from "../cells/output.js";
import { IN_FORMULAS, IN_SYNTAX, type Quoting } from "../cells/quoting.js";
import { putText } from "../cells/text.js";

/** Whole records, in the terms of boundary/writing.ts. */
export interface Tokens {
  readonly count: number;
  readonly kinds: Uint8Array;
  readonly values: Float64Array;
  /** Joined, since the platform encodes one long text faster than a loop reads many short ones. */
  readonly texts: string;
  readonly bytes: Output;
  /** The finished cell for each gap. */
  readonly gaps: readonly string[];
}

/** The kernel knows doubled quotes and a delimiter of one byte, and does not look at how a record starts. */
export function canBatch(options: ResolvedOptions, quoting: Quoting): boolean {
  const { quote, escape: escapes, trim, comment, repeatedHeaders, mergeDelimiters } = options;
  const isPlain = quote !== null && !escapes && !trim && !comment && repeatedHeaders !== "skip";
  return isPlain && !mergeDelimiters && !quoting.rivals && /^\p{ASCII}$/u.test(quoting.delimiter);
}

/** Immutable, so that calls can share it. */
export class BatchWriter {
  /** The kind of token for usual text. */
  readonly textKind: number;
  private readonly kernel: WritingKernel;
  /** The heap from `DELIMITER_MARK` up to the tokens. */
  private readonly dialect = new Uint8Array(TOKEN_KINDS - DELIMITER_MARK);

  constructor(
    { quote, quoteAll, decimal = ".", newline, engine }: ResolvedOptions,
    readonly quoting: Quoting,
  ) {
    this.textKind = quoteAll ? QUOTED_CELL : TEXT_CELL;
    this.kernel = writingKernel(engine);
    const set = (address: number, byte: number) => (this.dialect[address - DELIMITER_MARK] = byte);
    set(DELIMITER_MARK, quoting.delimiter.charCodeAt(0));
    set(QUOTE_MARK, (quote as string).charCodeAt(0));
    set(DECIMAL_MARK, decimal.charCodeAt(0));
    for (let at = 0; at < newline.length; at++) set(LINE_END_MARKS + at, newline.charCodeAt(at));
    for (let byte = 0; byte < 256; byte++) {
      const mark = quoting.marks[byte];
      const own = mark === IN_SYNTAX ? NEEDS_QUOTES : mark === IN_FORMULAS ? MAY_SPLIT : 0;
      set(BYTE_CLASSES + byte, own | (mayStartFormulaByte(byte) ? MAY_START_FORMULA : 0));
    }
  }

  write({ count, kinds, values, texts, bytes: given, gaps }: Tokens, output: Output): void {
    const { bytes, words, floats } = this.kernel.heap;
    bytes.set(this.dialect, DELIMITER_MARK);
    bytes.set(kinds.subarray(0, count), TOKEN_KINDS);
    floats.set(values.subarray(0, count), TOKEN_VALUES / 8);
    bytes[texts ? this.#putTexts(texts) : TEXTS] = 0;
    if (given.size) bytes.set(given.bytes.subarray(0, given.size), BYTES);
    const end = this.kernel.writeRecords(count);

    let copied = RECORDS;
    let gap = 0;
    for (let left = 0, at = LEFT_CELLS / 4 + 1; left < words[LEFT_CELLS / 4]; left++, at += 2) {
      const bare = fromUtf8(bytes, words[at], words[at + 1]);
      // With a quote, only text that may start a formula is ever refused, and that does not come here.
      const cell = bare ? (this.quoting.protect(bare, true, false) as string) : gaps[gap++];
      if (cell === bare) continue;
      output.putMany(bytes.subarray(copied, words[at]));
      putText(output, cell);
      copied = words[at + 1];
    }
    output.putMany(bytes.subarray(copied, end));
  }

  /** What `fromUtf8` gives for whole records. */
  textOf(records: Uint8Array): string {
    const { heap, decodeRecords } = this.kernel;
    const size = records.length;
    if (!decodeRecords || size > MOST_UNITS) return fromUtf8(records);
    heap.bytes.set(records, RECORDS);
    const units = decodeRecords(size);
    return units === size ? heap.ascii(RECORDS, RECORDS + size) : heap.utf16(UNITS, UNITS + 2 * units);
  }

  /** Gives their end. Node copies a string's units many times faster than it encodes them. */
  #putTexts(texts: string): number {
    const { heap, encodeTexts } = this.kernel;
    if (encodeTexts && heap.nodeBytes) return encodeTexts(heap.nodeBytes.write(texts, UNITS, "utf16le") / 2);
    return TEXTS + writeUtf8(texts, heap.bytes.subarray(TEXTS, BYTES));
  }
}
