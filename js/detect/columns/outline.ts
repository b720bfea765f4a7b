// What a survey sees of records that may be no rows: comments, repeated headers and closing lines.

import type { CodecError } from "../../base/errors/codec-error.js";
import { matchLength, toUtf8 } from "../../base/text/bytes.js";
import { RECORD_BREAKS } from "../../engine/boundary/heap.js";
import { recordWord } from "../../engine/layout.js";
import type { Batch } from "../../read/batch/batch.js";

const MOST_CLOSING_LINES = 20;
const LAST_ROWS = 6;

export interface LastRow {
  readonly raw: string;
  readonly line: number;
  readonly nextLine: number;
}

export class Outline {
  /** How many records had any fault, a stray or an unclosed quote, and an unclosed one. */
  faults = 0;
  quoteFaults = 0;
  hasUnclosedQuote = false;
  /** The first bad record that starts as comments do. */
  remark: { line?: number; mark: string } | undefined;
  /** The first row that repeats the header. */
  repeat: { line: number; isMarked: boolean } | undefined;
  /** The last few rows. */
  lastRows: LastRow[] = [];

  /** The bad records below the last row, up to one more than can be closing lines. */
  private tail: CodecError[] = [];
  private lastName: Uint8Array | undefined;

  get closingLines(): readonly CodecError[] {
    return this.tail.length > MOST_CLOSING_LINES ? [] : this.tail;
  }

  take(batch: Batch, names: readonly string[] | undefined): void {
    const { count } = batch;
    for (let row = Math.max(0, count - LAST_ROWS); row < count; row++) {
      const line = batch.line(row);
      const nextLine = line + 1 + batch.words[recordWord(row, RECORD_BREAKS)];
      this.lastRows.push({ raw: batch.raw(row), line, nextLine });
    }
    if (count) {
      this.lastRows = this.lastRows.slice(-LAST_ROWS);
      this.tail = [];
    }
    for (const { at, error } of batch.reports) {
      this.addFault(error);
      if (at === count && this.tail.length <= MOST_CLOSING_LINES) this.tail.push(error);
    }
    if (names && !this.repeat) this.#findRepeat(batch, names);
  }

  addFault({ code, raw, line }: CodecError): void {
    this.faults++;
    if (code.endsWith("-quote")) this.quoteFaults++;
    this.hasUnclosedQuote ||= code === "unclosed-quote";
    const mark = /^(#|\/\/|%)/.exec(raw ?? "")?.[0];
    if (mark) this.remark ??= { line, mark };
  }

  #findRepeat(batch: Batch, names: readonly string[]): void {
    const { words, bytes, count } = batch;
    const last = names.findLastIndex(Boolean);
    if (last < 0) return;
    this.lastName ??= toUtf8(names[last]);
    const name = this.lastName;
    for (let row = 0, cell = batch.cellAt(last, 0); row < count; row++, cell += 2) {
      const start = words[cell];
      if (bytes[start] !== name[0] || words[cell + 1] - start !== name.length) continue;
      if (matchLength(bytes, start, words[cell + 1], name) < name.length) continue;
      const first = batch.text(0, row);
      // Behind a byte-order mark, quotes are text.
      const unmarked = first.replace(/^\ufeff(?:"(.*)"$)?/s, "$1");
      if (names.every((wanted, column) => (column ? batch.text(column, row) : unmarked) === wanted)) {
        this.repeat = { line: batch.line(row), isMarked: unmarked !== first };
        return;
      }
    }
  }
}
