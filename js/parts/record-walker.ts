// Moves an input from record to record. It counts lines and keeps the state of the rules for rows, and makes no cells.

import { LF, NO_BYTE } from "../base/text/ascii.js";
import { CELLS, RECORD_LINE } from "../engine/boundary/heap.js";
import {
  TABLE,
  TABLE_COMMENT,
  TABLE_DELIMITER,
  TABLE_ESCAPES,
  TABLE_QUOTE,
  TABLE_SIZE,
  TABLE_TRIMS,
} from "../engine/boundary/table.js";
import { Description } from "../engine/description.js";
import { recordWord, SLACK, WINDOW_SIZE } from "../engine/layout.js";
import { leaseEngine, releaseEngine, reserve } from "../engine/pool.js";
import { skipKernel } from "../engine/skip.js";
import type { ResolvedOptions } from "../options/resolve.js";
import type { Plan } from "../read/batch/plan.js";
import { FEW_CELLS } from "../read/batch/record-plan.js";
import { RowRules } from "../read/batch/row-rules.js";
import type { Unread } from "../read/input/unread.js";
import { Scanner } from "../read/syntax/scanner.js";

/** No cells are made, so their room is free. */
const WINDOW = CELLS;

export class RecordWalker {
  /** The record at the input's start, as far as it is scanned. */
  readonly record: Scanner;
  readonly rules: RowRules;

  private readonly table: Description;
  /** Whether a row may lack enough cells to count against the budget. */
  private readonly spendsBudget: boolean;

  constructor(
    private readonly input: Unread,
    plan: Plan,
    private readonly options: ResolvedOptions,
  ) {
    const { head, records, keeps } = plan;
    const { dialect } = head;
    this.record = new Scanner(dialect, records.skipsMarks);
    // Bad records are for the parts' readers to report.
    this.rules = new RowRules(input, plan, { ...options, onError() {} }, true);
    const fewestCells = options.raggedRows === "allow" || keeps.blank ? 0 : head.namedWidth;
    this.spendsBudget = records.keyedWidth - fewestCells > FEW_CELLS;
    this.table = new Description(TABLE, TABLE_SIZE)
      // A quote beside a longer delimiter then looks stray, and its record goes to the scanner.
      .word(TABLE_DELIMITER, dialect.delimiter.length > 1 ? LF : dialect.delimiter[0])
      .word(TABLE_QUOTE, dialect.quote)
      .word(TABLE_ESCAPES, dialect.escapes)
      .word(TABLE_COMMENT, dialect.comment[0] ?? NO_BYTE)
      .word(TABLE_TRIMS, Number(dialect.trim));
  }

  /** Passes one record, and more while they start before `position`. False if one is unfinished or fatal. */
  pass(position: number): boolean {
    const { input } = this;
    const size = Math.min(position - input.position, WINDOW_SIZE);
    return size > 0 && !this.record.started && !this.#judgesNext ? this.#passWindow(size) : this.#passScanned();
  }

  /** Whether the next record may change the state of the rules. */
  get #judgesNext(): boolean {
    const { widest, underHeader } = this.rules.state;
    return !widest || underHeader.length > 0 || this.spendsBudget;
  }

  #passWindow(size: number): boolean {
    const { input } = this;
    const end = input.start + size;
    const shift = WINDOW - input.start;
    const engine = leaseEngine(this.options.engine);
    try {
      reserve(engine, WINDOW + size + SLACK);
      const { heap } = engine;
      const kernel = skipKernel(engine);
      this.table.copyTo(heap);
      heap.bytes.set(input.bytes.subarray(input.start, end), WINDOW);
      while (input.start < end) {
        const next = kernel.skipRecords(input.start + shift, end + shift) - shift;
        input.advance(next, input.line + heap.words[recordWord(0, RECORD_LINE)]);
        if (input.start < end && !this.#passScanned()) return false;
      }
      return true;
    } finally {
      releaseEngine(engine);
    }
  }

  #passScanned(): boolean {
    const { input, record } = this;
    if (!record.scan(input, input.start) || record.isFatal) return false;
    if (this.#judgesNext) this.rules.judge(record);
    input.advance(input.start + record.size + 1, input.line + record.breaks + 1);
    record.reset();
    return true;
  }
}
