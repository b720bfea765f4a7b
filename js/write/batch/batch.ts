// Gathers many records for the kernel to write. Each value is checked as it comes, so what is gathered cannot fail.

import { orRefuse } from "../../base/errors/refusal.js";
import { isWellFormed } from "../../base/text/bytes.js";
import { mayStartFormula } from "../../base/text/formula.js";
import {
  FINISHED_CELL,
  GAP_CELL,
  IN_BYTES,
  MOST_BYTES,
  MOST_TEXT_UNITS,
  MOST_TOKENS,
  NUMBER_CELL,
  QUOTED_CELL,
  RECORD_END,
  SIZE_BITS,
  SPELLED_CELL,
  TEXT_CELL,
} from "../../engine/boundary/writing.js";
import { EMPTY } from "../../schema/prepare.js";
import type { Column } from "../cells/column.js";
import { Output } from "../cells/output.js";
import { LONGEST_PRINTED } from "../cells/printer.js";
import { codeAt, lengthOf, putText } from "../cells/text.js";
import { printUsual } from "../cells/usual.js";
import type { BatchWriter, Tokens } from "./batch-writer.js";
import { PUTS } from "./puts.js";

/** A batch is written once it has this much, while its strings are still in the cache. That leaves room for a record. */
const FULL_TOKENS = 384;

export class RecordBatch implements Tokens {
  count = 0;
  readonly kinds: Uint8Array = new Uint8Array(MOST_TOKENS);
  readonly values: Float64Array = new Float64Array(MOST_TOKENS);
  texts = "";
  readonly bytes: Output = new Output();
  readonly gaps: string[] = [];
  /** The kind of token for usual text. */
  readonly textKind: number;
  readonly hasBareDigits: boolean;

  /** Of the record that is being put, and what there was before it. */
  private width = 0;
  private textsBefore = "";
  private bytesBefore = 0;

  constructor(
    readonly writer: BatchWriter,
    private readonly output: Output,
  ) {
    this.textKind = writer.textKind;
    this.hasBareDigits = writer.quoting.hasBareDigits;
  }

  /**
   * Takes all of a record or nothing, and throws the `Refusal` of its first bad value. It declines one that is too
   * wide, or so empty that reading might skip it.
   */
  add(columns: readonly Column[], record: readonly unknown[]): boolean {
    const { length } = record;
    if (length >= MOST_TOKENS - FULL_TOKENS) return false;
    const count = this.open(length);
    let at = 0;
    try {
      for (; at < length; at++) if (!this.put(count + at, columns[at], record[at])) break;
    } finally {
      if (at < length) this.takeBack();
    }
    return at === length && this.close();
  }

  /** Starts a record, and gives its first token. */
  open(width: number): number {
    this.width = width;
    this.textsBefore = this.texts;
    this.bytesBefore = this.bytes.size;
    return this.count;
  }

  /** Keeps the record, unless it is so empty that reading might skip it. */
  close(): boolean {
    if (!this.endRecord()) return this.takeBack();
    const isFull = this.count >= FULL_TOKENS || this.texts.length + this.bytes.size >= MOST_TEXT_UNITS / 2;
    if (isFull || this.gaps.length) this.flush();
    return true;
  }

  takeBack(): false {
    this.texts = this.textsBefore;
    this.bytes.size = this.bytesBefore;
    this.gaps.length = 0;
    return false;
  }

  /** Counts the next record's tokens in, if any of them has something to write. */
  endRecord(): boolean {
    const { kinds, values, count } = this;
    const end = count + this.width;
    let token = count;
    while (token < end && kinds[token] < NUMBER_CELL && !(values[token] & ((1 << SIZE_BITS) - 1))) token++;
    if (token === end) return false;
    kinds[end] = RECORD_END;
    this.count = end + 1;
    return true;
  }

  /** Moves the records to the output. */
  flush(): void {
    if (this.count) this.writer.write(this, this.output);
    this.count = 0;
    this.texts = "";
    this.bytes.size = 0;
    this.gaps.length = 0;
  }

  /** False if the record must be written by itself. */
  put(token: number, column: Column, value: unknown): boolean {
    return PUTS[column.shortcut](this, token, column, value) || this.putOther(token, column, value);
  }

  /** The same for a value that its column's short cut has left. */
  putOther(token: number, column: Column, value: unknown): boolean {
    const { quoting } = this.writer;
    if (value === EMPTY) return this.#putFinished(token, quoting.emptyCell(column.isRest));
    const start = this.bytes.size;
    if (this.hasRoomToPrint && printUsual(this.bytes, column, value)) return this.putPrinted(token, start);

    const text = column.spell(value);
    const isText = column.isText(value);
    const literal = column.needsLiteral(text) || column.isQuoted;
    const mayRun = isText && mayStartFormula(codeAt(text, 0));
    if (mayRun || column.wordCells || this.width === 1 || !this.takes(text)) {
      const cell = orRefuse(quoting.protect(text, isText, literal), column.path);
      if (cell.trim()) column.wordCells?.set(value, cell);
      return this.#putFinished(token, cell);
    }
    const isQuoted = literal || this.textKind === QUOTED_CELL;
    return this.putText(token, isQuoted ? QUOTED_CELL : isText ? TEXT_CELL : SPELLED_CELL, text);
  }

  takes(text: string): boolean {
    return lengthOf(text) + lengthOf(this.texts) <= MOST_TEXT_UNITS && isWellFormed(text);
  }

  putText(token: number, kind: number, text: string): true {
    this.kinds[token] = kind;
    this.values[token] = lengthOf(text);
    this.texts += text;
    return true;
  }

  get hasRoomToPrint(): boolean {
    return this.bytes.size <= MOST_BYTES - LONGEST_PRINTED;
  }

  /** For a cell that was just printed to the bytes. */
  putPrinted(token: number, start: number): true {
    return this.putBytes(token, this.textKind === QUOTED_CELL ? QUOTED_CELL : SPELLED_CELL, start, this.bytes.size);
  }

  putBytes(token: number, kind: number, start: number, end: number): true {
    this.kinds[token] = kind | IN_BYTES;
    this.values[token] = start * (1 << SIZE_BITS) + (end - start);
    return true;
  }

  /** For tokens that are not put in their order, which only bytes can be. False if the token's text does not fit. */
  moveToBytes(token: number): boolean {
    const { texts, bytes } = this;
    const start = bytes.size;
    if (!texts && !this.gaps.length) return true;
    const fits = !this.gaps.length && start + 3 * texts.length <= MOST_BYTES;
    this.texts = "";
    this.gaps.length = 0;
    if (fits) putText(bytes, texts);
    return fits && this.putBytes(token, this.kinds[token], start, bytes.size);
  }

  #putFinished(token: number, cell: string): boolean {
    if (this.width === 1 && !/[^ ]/.test(cell)) return false;
    if (!cell || this.takes(cell)) return this.putText(token, FINISHED_CELL, cell);
    this.kinds[token] = GAP_CELL;
    this.gaps.push(cell);
    return true;
  }
}
