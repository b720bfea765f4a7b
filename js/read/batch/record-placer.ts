// Writes a scanned record into a batch, as the kernel would have.

import { APOSTROPHE } from "../../base/text/ascii.js";
import { fromUtf8, matchLength } from "../../base/text/bytes.js";
import { LITERAL_MARK, SQL_ESCAPES } from "../../base/text/escapes.js";
import { isGuarded } from "../../base/text/formula.js";
import { isLiteralCell, unescapeCell } from "../../base/text/unescape.js";
import { RECORD_BREAKS, RECORD_END, RECORD_LINE, RECORD_START } from "../../engine/boundary/heap.js";
import { recordWord } from "../../engine/layout.js";
import type { Unread } from "../input/unread.js";
import { DOUBLED, ESCAPED, QUOTED, type Scanner } from "../syntax/scanner.js";
import type { Batch } from "./batch.js";
import type { Plan } from "./plan.js";
import { FEW_CELLS } from "./record-plan.js";

export class RecordPlacer {
  constructor(
    private readonly input: Unread,
    private readonly plan: Plan,
    /** The escapes are not the user's: they only carry cells that another reader has split. */
    private readonly escapesAreOurs: boolean,
  ) {}

  /** Makes a row of the first `count` cells of the record at the input's start. */
  place(batch: Batch, record: Scanner, count: number): void {
    const { input, plan } = this;
    const { bytes, words } = batch;
    const { width, dialect } = plan.head;
    const row = batch.count++;
    const origin = input.start + batch.shift;
    words[recordWord(row, RECORD_START)] = origin;
    words[recordWord(row, RECORD_END)] = origin + record.size;
    words[recordWord(row, RECORD_LINE)] = input.line - batch.firstLine;
    words[recordWord(row, RECORD_BREAKS)] = record.breaks;
    // The kernel undoes a record's escapes before it sees that it may be the header.
    if (dialect.options.repeatedHeaders === "skip")
      bytes.set(input.bytes.subarray(input.start, input.start + record.size), origin);

    const own: string[] | undefined = plan.isRagged && count !== width ? [] : undefined;
    for (let column = 0; column < (own ? count : Math.min(count, width)); column++) {
      // The cells past the width are each made in the spare column.
      const cell = batch.cellAt(Math.min(column, width), row);
      words[cell] = origin + record.starts[column];
      words[cell + 1] = origin + record.ends[column];
      if (record.flags[column] || dialect.escapes === SQL_ESCAPES)
        this.#rewrite(batch, cell, column, record.flags[column]);
      own?.push(fromUtf8(bytes, words[cell], words[cell + 1]));
    }
    if (width - count <= FEW_CELLS) {
      for (let column = count; column < width; column++) batch.setMissing(column, row);
    } else {
      for (const column of plan.records.readColumns) if (column >= count) batch.setMissing(column, row);
      batch.shortRows ??= new Map();
      batch.shortRows.set(row, count);
    }
    if (!own) return;
    batch.ownCells ??= new Map();
    batch.ownCells.set(row, own);
  }

  /** Undoes a cell's escapes, doubled quotes and formula guard. */
  #rewrite({ bytes, words }: Batch, cell: number, column: number, flags: number): void {
    const { plan } = this;
    const { dialect } = plan.head;
    const start = words[cell];
    const end = words[cell + 1];
    const isQuoted = (flags & QUOTED) !== 0;
    if (!isQuoted && !this.escapesAreOurs && isLiteralCell(bytes, start, end, flags === ESCAPED, dialect)) {
      const spells = (text: Uint8Array) =>
        text.length === end - start && matchLength(bytes, start, end, text) === text.length;
      if (flags && plan.escapedNulls.get(column)?.some(spells)) return;
      bytes[start - 1] = LITERAL_MARK;
    }
    if (flags & (ESCAPED | DOUBLED)) words[cell + 1] = unescapeCell(bytes, start, end, isQuoted, dialect);
    const mayBeGuarded = isQuoted && bytes[start] === APOSTROPHE && (plan.isRagged || plan.textColumns.has(column));
    if (mayBeGuarded && isGuarded(fromUtf8(bytes, start, words[cell + 1]), dialect.options.formulas)) {
      bytes[words[cell]++] = LITERAL_MARK;
    }
  }
}
