// From a table's buffers to a batch, a column at a time, with no row and hardly any value made.

import { asRefusal } from "../../base/errors/refusal.js";
import { BEYOND_ASCII } from "../../base/text/ascii.js";
import { fromUtf8, isWellFormed, matchLength, toUtf8 } from "../../base/text/bytes.js";
import { mayStartFormula } from "../../base/text/formula.js";
import { MOST_BYTES, MOST_TOKENS, NUMBER_CELL } from "../../engine/boundary/writing.js";
import { hasBit, type StoredColumn } from "../../read/columns/column.js";
import { type Column, Shortcut } from "../cells/column.js";
import { isUsualNumber } from "../cells/usual.js";
import type { RecordBatch } from "./batch.js";
import { putTime, putUnits } from "./puts.js";

/** The rest of a batch's bytes is for cells that are printed or spelled. */
const MOST_COPIED_BYTES = (MOST_BYTES * 3) / 4;

/** Past this many, a string and a hash table are faster than comparing bytes with each. */
const MOST_WORDS = 32;

export class TableBlocks {
  /** A record's tokens. */
  private readonly stride: number;
  /** For a column of a few words: those that are written as they are stored. */
  private readonly words: (readonly Uint8Array[] | undefined)[];
  /** The rows that the next block tries. It shrinks where blocks end early, so that little is put in vain. */
  private size = MOST_TOKENS;

  /** Writing a value of `sources` must run no code of the user's, since a block may look at it more than once. */
  constructor(
    private readonly batch: RecordBatch,
    private readonly columns: readonly Column[],
    private readonly sources: readonly StoredColumn[],
  ) {
    this.stride = columns.length + 1;
    this.words = columns.map(wordsOf);
  }

  /** Writes rows from `first` on, and says how many. It stops before one that is bad, or that a batch declines. */
  write(first: number): number {
    const { batch, columns, sources } = this;
    batch.flush();
    batch.open(columns.length);
    const tried = this.#fitting(first);
    let end = first + tried;
    for (const [at, column] of columns.entries()) end = this.#putColumn(at, column, sources[at], first, end);
    let count = 0;
    while (first + count < end && batch.endRecord()) count++;
    batch.flush();
    this.size = count < tried ? Math.max(count, tried >> 2, 1) : Math.min(2 * this.size, MOST_TOKENS);
    return count;
  }

  #fitting(first: number): number {
    const { sources } = this;
    let count = Math.min(this.size, sources[0].length - first, Math.floor(MOST_TOKENS / this.stride));
    const textSize = () =>
      sources.reduce((size, { offsets }) => size + (offsets ? offsets[first + count] - offsets[first] : 0), 0);
    while (textSize() > MOST_COPIED_BYTES) count >>= 1;
    return count;
  }

  /** This and the following give the row at which the column stops. */
  #putColumn(token: number, column: Column, source: StoredColumn, first: number, end: number): number {
    const { shortcut, type } = column;
    const { storedAs } = source;
    if (storedAs === "text" && (shortcut === Shortcut.Text || shortcut === Shortcut.Any || this.words[token]))
      return this.#putTexts(token, column, source, first, end);
    const isOwnKind = storedAs === (type?.representation.kind ?? storedAs);
    if (isOwnKind && (storedAs === "number" || storedAs === "instant"))
      return this.#putNumbers(token, column, source, first, end);
    const valueAt = source.valuesWithin(first, end);
    for (let row = first, at = token; row < end; row++, at += this.stride) {
      if (!this.#putValue(at, column, valueAt(row))) return row;
    }
    return end;
  }

  #putNumbers(token: number, column: Column, source: StoredColumn, first: number, end: number): number {
    const { batch, stride } = this;
    const { printer } = column;
    const { validity } = source;
    const numbers = source.numbersWithin(first, end);
    const isTime = source.storedAs === "instant";
    for (let row = first, at = token; row < end; row++, at += stride) {
      if (!validity || hasBit(validity, row)) {
        const number = numbers[row - first];
        const start = batch.bytes.size;
        if (!printer) {
          const put = isTime
            ? putTime(batch, at, column, number)
            : isUsualNumber(column, number) && batch.putNumber(at, NUMBER_CELL, number);
          if (put === "") continue;
        } else if (putUnits(batch, at, printer, number) === "") {
          continue;
        } else if (batch.hasRoomToPrint && printer.printNumber?.(batch.bytes, number)) {
          batch.putPrinted(at, start);
          continue;
        }
      }
      if (!this.#putValue(at, column, source.at(row))) return row;
    }
    return end;
  }

  #putTexts(token: number, column: Column, source: StoredColumn, first: number, end: number): number {
    const { batch, stride } = this;
    const { longestNull } = column;
    const words = this.words[token];
    const { validity } = source;
    const bytes = source.values as Uint8Array;
    const offsets = source.offsets as Int32Array;
    if (batch.bytes.size + offsets[end] - offsets[first] > MOST_BYTES) return first;
    const shift = batch.bytes.size - offsets[first];
    batch.bytes.putMany(bytes.subarray(offsets[first], offsets[end]));
    for (let row = first, at = token; row < end; row++, at += stride) {
      const start = offsets[row];
      const size = offsets[row + 1] - start;
      const isUsual = size
        ? !mayStartFormula(firstUnit(bytes, start)) &&
          !(size <= 3 * longestNull && column.needsLiteral(fromUtf8(bytes, start, start + size)))
        : longestNull < 0 && (!validity || hasBit(validity, row));
      if (isUsual && (!words || isAmong(words, bytes, start, size)))
        batch.putBytes(at, batch.textKind, start + shift, start + shift + size);
      else if (!this.#putValue(at, column, source.at(row))) return row;
    }
    return end;
  }

  #putValue(token: number, column: Column, value: unknown): boolean {
    try {
      const text = this.batch.put(token, column, value ?? column.prepareEmpty(value));
      return text !== undefined && this.batch.moveToBytes(token, text);
    } catch (thrown) {
      asRefusal(thrown);
      return false;
    }
  }
}

function wordsOf(column: Column): Uint8Array[] | undefined {
  const representation = column.type?.representation;
  const words = representation?.kind === "text" ? representation.words : undefined;
  if (!words || words.length > MOST_WORDS || column.isQuoted) return undefined;
  return words.filter((word) => isWellFormed(word) && column.spell(word) === word).map(toUtf8);
}

function isAmong(words: readonly Uint8Array[], bytes: Uint8Array, start: number, size: number): boolean {
  for (const word of words)
    if (word.length === size && matchLength(bytes, start, start + size, word) === size) return true;
  return false;
}

/** The first UTF-16 unit of text in UTF-8, or one like it if that is a surrogate. */
function firstUnit(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  if (first < BEYOND_ASCII) return first;
  if (first < 0xe0) return ((first & 0x1f) << 6) | (bytes[at + 1] & 0x3f);
  return first < 0xf0 ? ((first & 0x0f) << 12) | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f) : 0xd800;
}
