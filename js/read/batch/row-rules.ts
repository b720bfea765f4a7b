// Whether a record that the kernel has left is a row, is dropped, or is bad.

import { CodecError, rowError } from "../../base/errors/codec-error.js";
import { raise } from "../../base/errors/cure.js";
import { startsWithMark } from "../../base/text/utf8-mark.js";
import type { RowState } from "../../options/part.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import type { Unread } from "../input/unread.js";
import { cellsIn } from "../syntax/cells.js";
import { faultError } from "../syntax/dialect-cures.js";
import type { Scanner } from "../syntax/scanner.js";
import type { Plan } from "./plan.js";
import { widthCure } from "./record-cures.js";
import { FEW_CELLS } from "./record-plan.js";
import { filledCells, hasCells } from "./repeated-header.js";

/** The budget of empty cells that short rows are given: for each byte of rows, and for each of `maxColumns`. */
const MADE_UP_PER_BYTE = 16;
const MADE_UP_PER_COLUMN = 10;

export class RowRules {
  /** Its budget lacks what the input's position adds to it. */
  readonly state: RowState;

  constructor(
    private readonly input: Unread,
    private readonly plan: Plan,
    private readonly options: ResolvedOptions,
    /** The syntax is not the user's: it only carries cells that another reader has split. */
    private readonly escapesAreOurs: boolean,
  ) {
    const budget = MADE_UP_PER_COLUMN * options.maxColumns;
    const first = { toSkip: options.skipAfterHeader, underHeader: [], repeating: -1, widest: 0, budget };
    this.state = copyOf(options.part?.context ?? first, -input.position);
  }

  /** The state for a part that starts where the input stands. */
  snapshot(): RowState {
    return copyOf(this.state, this.input.position);
  }

  /** Whether the next record, if it is regular, is a row. */
  get expectsRow(): boolean {
    const { state } = this;
    return !state.toSkip && (state.repeating < 0 || !state.underHeader[state.repeating]);
  }

  /** For the record at the input's start: how many of its cells its row takes, an error, or none if it is dropped. */
  judge(record: Scanner): number | CodecError | undefined {
    const { input, plan, state } = this;
    const { width, namedWidth } = plan.head;
    const { count } = record;
    if (record.holdsNothing(input, input.start)) {
      if (state.toSkip || !record.isBlank(input.bytes, input.start)) return undefined;
      if (!plan.keeps.blank) return width > 1 ? undefined : this.#dropEmpty();
      return this.#withinBudget(width > 1 && !plan.isRagged ? 0 : count);
    }
    if (this.#belongsToHeader(record)) return undefined;
    const isHeard = this.options.onError !== undefined;
    if (record.fault) return faultError(record, input.bytes, input.start, input.line, namedWidth, isHeard);
    if (!plan.keeps.empty && record.isEmptyFrom(0)) return this.#dropEmpty();

    const isFirst = !state.widest;
    const hasEmptySurplus = count > width && record.isEmptyFrom(width);
    if (isFirst) state.widest = hasEmptySurplus ? count : width;
    const fits = count > width ? hasEmptySurplus && count <= state.widest : count >= namedWidth;
    if (fits || this.options.raggedRows === "allow") return this.#withinBudget(count);
    const detail = `expected ${namedWidth} ${namedWidth > 1 ? "cells" : "cell"}, found ${count}`;
    const raw = record.raw(input.bytes, input.start);
    const cure = widthCure(record, this.escapesAreOurs ? "" : raw, input, plan, isFirst);
    const cells = cellsIn(raw, record.dialect, record.skipsMarks);
    return rowError("field-count", detail, { line: input.line, raw, cells, cure }, isHeard);
  }

  #dropEmpty(): undefined {
    this.input.emptyRowLine ??= this.input.line;
  }

  /** Whether the record is one to drop under the header, or repeats the header or such a record. */
  #belongsToHeader(record: Scanner): boolean {
    const { plan, state } = this;
    const { bytes, start } = this.input;
    const skipsRepeats = this.options.repeatedHeaders === "skip";
    if (state.toSkip) {
      state.toSkip--;
      if (skipsRepeats) state.underHeader.push(filledCells(record.texts(bytes, start)));
      return true;
    }
    const expected = state.underHeader[state.repeating];
    if (expected && hasCells(record, bytes, start, expected)) {
      state.repeating++;
      return true;
    }
    const header = skipsRepeats || startsWithMark(bytes, start, record.size) ? plan.records.header : undefined;
    const isHeader = header?.matches(record, bytes, start) === true && (skipsRepeats || header.failsType);
    state.repeating = isHeader ? 0 : -1;
    return isHeader;
  }

  /** Rows of strings have a key for each column, so short ones under a wide header would outgrow the input. */
  #withinBudget(count: number): number | CodecError {
    const { input, state } = this;
    const lacking = this.plan.records.keyedWidth - count;
    if (lacking <= FEW_CELLS) return count;
    state.budget -= lacking;
    if (state.budget + MADE_UP_PER_BYTE * input.position >= 0) return count;
    return new CodecError("limit", `the rows lack too many of their ${this.plan.head.width} cells`, {
      line: input.line,
      cure: ["name the columns to read in a schema, or ", raise("maxColumns")],
    });
  }
}

/** With the budget of so many more bytes, and no `Infinity`, which JSON lacks. */
function copyOf({ toSkip, underHeader, repeating, widest, budget }: RowState, bytes: number): RowState {
  return {
    toSkip: Math.min(toSkip, Number.MAX_SAFE_INTEGER),
    underHeader: [...underHeader],
    repeating,
    widest,
    budget: Math.min(budget + MADE_UP_PER_BYTE * bytes, Number.MAX_SAFE_INTEGER),
  };
}
