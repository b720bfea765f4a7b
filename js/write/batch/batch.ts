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
  private readonly hasBareDigits: boolean;

  /** The open record's cells, and the length of the texts with its own. */
  private width = 0;
  private units = 0;
  /** The sizes of the texts and the bytes without it. */
  private closedUnits = 0;
  private closedBytes = 0;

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
    let { texts } = this;
    for (let at = 0; at < length; at++) {
      const text = this.put(count + at, columns[at], record[at]);
      if (text === undefined) return false;
      if (text !== "") texts += text;
    }
    return this.close(texts);
  }

  /** Starts a record, in place of any that was not closed, and gives its first token. */
  open(width: number): number {
    this.width = width;
    this.units = this.closedUnits;
    this.bytes.size = this.closedBytes;
    if (this.gaps.length) this.gaps.length = 0;
    return this.count;
  }

  /** Keeps the record, unless it is so empty that reading might skip it. `texts` has its own added to the batch's. */
  close(texts: string): boolean {
    if (!this.endRecord()) return false;
    this.texts = texts;
    this.closedUnits = this.units;
    this.closedBytes = this.bytes.size;
    if (this.count >= FULL_TOKENS || this.units + this.closedBytes >= MOST_TEXT_UNITS / 2 || this.gaps.length)
      this.flush();
    return true;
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
    this.closedUnits = 0;
    this.closedBytes = 0;
  }

  /** Gives what the token takes from the texts, or undefined if the record must be written by itself. */
  put(token: number, column: Column, value: unknown): string | undefined {
    return PUTS[column.shortcut](this, token, column, value) ?? this.putOther(token, column, value);
  }

  /** The same for a value that its column's short cut has left. */
  putOther(token: number, column: Column, value: unknown): string | undefined {
    const quoting = this.writer.quoting.of(column);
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

  takes(text: string, length = lengthOf(text)): boolean {
    return length + this.units <= MOST_TEXT_UNITS && isWellFormed(text);
  }

  putText(token: number, kind: number, text: string, length = lengthOf(text)): string {
    this.kinds[token] = kind;
    this.values[token] = length;
    this.units += length;
    return text;
  }

  /** For a usual number or date, unless the kernel's digits might need quotes. */
  putNumber(token: number, kind: number, number: number): "" | undefined {
    if (!this.hasBareDigits) return undefined;
    this.kinds[token] = kind;
    this.values[token] = number;
    return "";
  }

  get hasRoomToPrint(): boolean {
    return this.bytes.size <= MOST_BYTES - LONGEST_PRINTED;
  }

  /** For a cell that was just printed to the bytes. */
  putPrinted(token: number, start: number): "" {
    return this.putBytes(token, this.textKind === QUOTED_CELL ? QUOTED_CELL : SPELLED_CELL, start, this.bytes.size);
  }

  putBytes(token: number, kind: number, start: number, end: number): "" {
    this.kinds[token] = kind | IN_BYTES;
    this.values[token] = start * (1 << SIZE_BITS) + (end - start);
    return "";
  }

  /** For tokens that are not put in their order, which only bytes can be. False if the token's text does not fit. */
  moveToBytes(token: number, text: string): boolean {
    const { bytes } = this;
    const start = bytes.size;
    this.units = 0;
    if (this.gaps.pop() !== undefined || start + 3 * lengthOf(text) > MOST_BYTES) return false;
    if (text === "") return true;
    putText(bytes, text);
    this.putBytes(token, this.kinds[token], start, bytes.size);
    return true;
  }

  #putFinished(token: number, cell: string): string | undefined {
    if (this.width === 1 && !/[^ ]/.test(cell)) return undefined;
    if (cell === "" || this.takes(cell)) return this.putText(token, FINISHED_CELL, cell);
    this.kinds[token] = GAP_CELL;
    this.gaps.push(cell);
    return "";
  }
}
