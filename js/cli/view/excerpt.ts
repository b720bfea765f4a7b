import { countBreaks, fromUtf8, toUtf8 } from "../../base/text/bytes.js";
import type { Dialect } from "../../read/syntax/dialect.js";
import { QUOTED, Scanner } from "../../read/syntax/scanner.js";
import { endOf, startOf, widthOf } from "./screen-text.js";

/** How wide the cell is shown, and each side of it. */
const SHOWN = 37;

/** A record's text, in which to point at cells. Columns count from 1. */
export class Excerpt {
  private readonly bytes: Uint8Array;
  private readonly record: Scanner;

  constructor(raw: string, dialect: Dialect) {
    this.bytes = toUtf8(raw);
    this.record = new Scanner(dialect);
    this.record.scan({ bytes: this.bytes, end: this.bytes.length, ended: true }, 0);
  }

  /** Two lines: the record, and carets under the cell, or under all of it. */
  marking(column: number | undefined): string {
    const { bytes } = this;
    const [start, end] = this.#spanOf(column);
    const left = endOf(fromUtf8(bytes, 0, start), SHOWN);
    const middle = startOf(fromUtf8(bytes, start, end), column ? SHOWN : 3 * SHOWN);
    const carets = " ".repeat(widthOf(left)) + "^".repeat(widthOf(middle) || 1);
    return `  ${left}${middle}${startOf(fromUtf8(bytes, end), SHOWN)}\n  ${carets}\n`;
  }

  /** How many lines below the record's first the cell starts. A missing one is on the first. */
  linesAbove(column: number | undefined): number {
    return column && column <= this.record.count ? countBreaks(this.bytes, 0, this.#spanOf(column)[0]) : 0;
  }

  /** With its quotes. */
  #spanOf(column: number | undefined): [start: number, end: number] {
    const { bytes, record } = this;
    if (!column) return [0, bytes.length];
    if (column > record.count) return [bytes.length, bytes.length];
    const cell = column - 1;
    const quotes = record.flags[cell] & QUOTED;
    return [record.starts[cell] - quotes, record.ends[cell] + (record.fault?.cell === cell ? 0 : quotes)];
  }
}
