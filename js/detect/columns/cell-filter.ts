// Keeps from a column's survey the cells that can teach it nothing, so that few cells ever become strings.

import { COLON, ZERO } from "../../base/text/ascii.js";
import { matchLength, NO_BYTES } from "../../base/text/bytes.js";
import { CELL_SIZE } from "../../engine/boundary/heap.js";
import { EMPTY, UNCLASSED } from "../../engine/number-classes.js";
import { surveyKernel } from "../../engine/survey.js";
import type { Options } from "../../options/options.js";
import type { Batch } from "../../read/batch/batch.js";
import type { Slot } from "../../read/batch/slots.js";
import type { Candidate } from "./candidates.js";
import type { ColumnSurvey } from "./column.js";

const MOST_REMEMBERED = 20_000;

export class CellFilter {
  /** A null such as -999 is a value to the kernels. */
  private readonly usesKernels: boolean;
  private mark = "";
  /** A bit for each class of numbers of which the survey has seen a cell. */
  private knownClasses = 0;
  /** Cells with a value that the survey has seen. */
  private readonly knownTexts = new Set<string>();
  private latestNull = NO_BYTES;

  constructor(
    private readonly column: ColumnSurvey,
    { nulls = [] }: Options,
  ) {
    this.usesKernels = !nulls.some((text) => /\d/.test(text));
  }

  /** Each way goes on from a row, and returns the row at which another would do better. */
  take(batch: Batch, slot: Slot): void {
    const { column } = this;
    for (let row = 0; row < batch.count && !column.isSettled; ) {
      if (column.misfit || !column.first || !this.usesKernels) row = this.#oneByOne(batch, slot, row);
      else if (column.decimalMark) row = this.#byClass(batch, slot, row, column.decimalMark);
      else if (column.others.every((candidate) => candidate.parse)) row = this.#byParsers(batch, slot, row);
      else row = this.#byText(batch, slot, row);
    }
  }

  #oneByOne(batch: Batch, slot: Slot, from: number): number {
    const { column } = this;
    const { filled } = column;
    let row = from;
    while (row < batch.count && column.filled === filled) this.#show(batch, slot, row++);
    return row;
  }

  #byClass(batch: Batch, slot: Slot, from: number, mark: string): number {
    const { column } = this;
    const { bytes, count } = batch;
    if (mark !== this.mark) this.knownClasses = 0;
    this.mark = mark;
    const cells = slot.cells + from * CELL_SIZE;
    const classes = slot.values;
    const seen = surveyKernel(batch.engine).classifyNumbers(cells, count - from, mark.charCodeAt(0), classes + from);
    if (!(seen & ~this.knownClasses)) {
      column.filled += count - from;
      return count;
    }
    for (let row = from; row < count; row++) {
      const found = bytes[classes + row];
      if (this.knownClasses & (1 << found)) {
        column.filled++;
        continue;
      }
      this.#show(batch, slot, row);
      if (found === EMPTY) continue;
      if (found !== UNCLASSED) this.knownClasses |= 1 << found;
      if (column.decimalMark !== mark) return row + 1;
    }
    return count;
  }

  #byParsers(batch: Batch, slot: Slot, from: number): number {
    const { column } = this;
    const { floats, count } = batch;
    const values = (slot.values >> 3) - from;
    let doubts: Uint8Array | undefined;
    const doubt = (row: number) => {
      doubts ??= new Uint8Array(count);
      doubts[row] = 1;
    };
    for (const { parse, type } of strictest(column.others)) {
      if (parse?.(batch.engine, slot.cells + from * CELL_SIZE, count - from, slot.values)) {
        for (let row = from; row < count; row++) if (Number.isNaN(floats[values + row])) doubt(row);
      }
      if (type !== "datetime") continue;
      for (let row = from; row < count; row++) if (mayLoseDigits(batch, slot, row)) doubt(row);
    }
    if (!doubts) {
      column.filled += count - from;
      return count;
    }
    const { length } = column.others;
    for (let row = from; row < count; row++) {
      if (doubts[row]) this.#show(batch, slot, row);
      else column.filled++;
      if (column.others.length < length) return row + 1;
    }
    return count;
  }

  /** Booleans and days repeat, and the kernel finds the repeats. */
  #byText(batch: Batch, slot: Slot, from: number): number {
    const { column, knownTexts } = this;
    batch.convert([slot], false);
    const { words, count } = batch;
    const { strings } = batch.texts;
    const isKnown = new Uint8Array(strings.length);
    for (let row = from; row < count; row++) {
      const entry = ~words[(slot.values >> 2) + row * 2];
      if (isKnown[entry] || (entry && knownTexts.has(strings[entry]))) {
        isKnown[entry] = 1;
        column.filled++;
        continue;
      }
      const { filled } = column;
      this.#show(batch, slot, row);
      if (column.misfit) return row + 1;
      // Not the gathered string, which would keep all of the batch's text alive.
      if (column.filled > filled && knownTexts.size < MOST_REMEMBERED) knownTexts.add(batch.text(slot.column, row));
    }
    return count;
  }

  #show(batch: Batch, slot: Slot, row: number): void {
    const { column, latestNull } = this;
    const { bytes, words } = batch;
    const cell = batch.cellAt(slot.column, row);
    const start = words[cell];
    const end = words[cell + 1];
    if (start === end) {
      column.hasEmpty = true;
    } else if (end - start !== latestNull.length || matchLength(bytes, start, end, latestNull) < end - start) {
      const { filled } = column;
      column.add(batch.text(slot.column, row), batch.line(row));
      if (column.filled === filled) this.latestNull = bytes.slice(start, end);
    }
  }
}

/** What is a date is a datetime too. */
function strictest(candidates: readonly Candidate[]): readonly Candidate[] {
  const isPlainDate = ({ type, format }: Candidate) => type === "date" && !format;
  return candidates.some(isPlainDate) ? candidates.filter(({ type, format }) => type === "date" || format) : candidates;
}

/** Whether the cell may have a time with digits past its milliseconds, which a parser cuts off. */
function mayLoseDigits(batch: Batch, { column }: Slot, row: number): boolean {
  const { bytes, words } = batch;
  const cell = batch.cellAt(column, row);
  const start = words[cell];
  const size = words[cell + 1] - start;
  if (size <= "YYYY-MM-DDTHH:mm:ssZ".length) return false;
  if (bytes[start + "YYYY-MM-DDTHH:mm".length] !== COLON) return true;
  const fraction = start + "YYYY-MM-DDTHH:mm:ss.".length;
  for (let at = fraction; at < start + size && (bytes[at] - ZERO) >>> 0 <= 9; at++) {
    if (at >= fraction + 3 && bytes[at] !== ZERO) return true;
  }
  return false;
}
