import { APOSTROPHE, BACKSLASH, CR, LF, SPACE } from "../../../base/text/ascii.js";
import { isBreak } from "../../../base/text/bytes.js";
import { NO_ESCAPES, PLAIN_ESCAPES, QUOTED_ESCAPES, SQL_ESCAPES } from "../../../base/text/escapes.js";
import { type CellMarks, isEscape } from "../../../base/text/unescape.js";
import { TABLE_DELIMITER, TABLE_ESCAPES, TABLE_QUOTE, TABLE_TRIMS } from "../../boundary/table.js";
import type { Heap } from "../../kernel.js";

const IRREGULAR = 0;

/** Finds the cells of one record, and changes none of its bytes. */
export class RecordCells implements CellMarks {
  delimiter = 0;
  quote = 0;
  escapes = 0;
  /** Of the record that was split. */
  count = 0;
  /** Whether a cell of it holds a doubled quote, a backslash or a line break. */
  needsRewrite = false;
  /** Whether it may hold a line break. */
  mayBreak = false;

  private trims = false;
  /** 1 for each byte that ends the run of a cell's text. */
  private readonly stops = new Uint8Array(256);

  constructor(private readonly heap: Heap) {}

  takeMarks(): void {
    const { stops } = this;
    const { words } = this.heap;
    stops[this.delimiter] = stops[this.quote] = 0;
    this.delimiter = words[TABLE_DELIMITER >> 2];
    this.quote = words[TABLE_QUOTE >> 2];
    this.escapes = words[TABLE_ESCAPES >> 2];
    this.trims = words[TABLE_TRIMS >> 2] !== 0;
    stops[BACKSLASH] = this.escapes === NO_ESCAPES ? 0 : 1;
    stops[this.delimiter] = stops[this.quote] = stops[LF] = stops[CR] = 1;
  }

  /** Returns the address of the record's line end, or `end` if quotes are still open there. */
  split(start: number, firstCell: number, columnWords: number, most: number, end: number): number {
    const { stops, delimiter, quote, trims } = this;
    const { bytes, words } = this.heap;
    this.needsRewrite = false;
    this.mayBreak = this.escapes !== NO_ESCAPES;
    for (let at = start, cell = firstCell, count = 1; count <= most; at++, cell += columnWords, count++) {
      if (trims) while (bytes[at] === SPACE) at++;
      if (bytes[at] === quote) {
        words[cell] = at + 1;
        at = this.#closingQuote(at + 1, end);
        if (at === IRREGULAR || at === end) return at;
        words[cell + 1] = at++;
        if (trims) while (bytes[at] === SPACE) at++;
      } else {
        words[cell] = at;
        while (stops[bytes[at]] === 0) at++;
        if (bytes[at] === BACKSLASH) at = this.#pastBackslashes(at, end);
        let textEnd = at;
        if (trims) while (bytes[textEnd - 1] === SPACE && textEnd > words[cell]) textEnd--;
        words[cell + 1] = textEnd;
      }
      if (bytes[at] === delimiter) continue;
      this.count = count;
      return isBreak(bytes[at]) ? at : IRREGULAR;
    }
    return IRREGULAR;
  }

  /** Goes on through a bare cell, as far as its backslashes are the kernel's to take. */
  #pastBackslashes(start: number, end: number): number {
    const { stops, escapes } = this;
    const { bytes } = this.heap;
    let at = start;
    while (bytes[at] === BACKSLASH && escapes >= QUOTED_ESCAPES && at + 1 < end) {
      at += escapes === SQL_ESCAPES ? 2 : 1;
      this.needsRewrite ||= escapes === SQL_ESCAPES;
      while (stops[bytes[at]] === 0) at++;
    }
    return at;
  }

  #closingQuote(start: number, end: number): number {
    const { stops, delimiter, quote } = this;
    const { bytes } = this.heap;
    // The formula guard is the caller's to undo, also if it is escaped.
    if (bytes[bytes[start] === BACKSLASH ? start + 1 : start] === APOSTROPHE) return IRREGULAR;
    for (let at = start; ; at++) {
      while (stops[bytes[at]] === 0) at++;
      const byte = bytes[at];
      if (at + 1 >= end) return end;
      if (byte === quote) {
        if (bytes[++at] !== quote) return at - 1;
      } else if (byte === BACKSLASH) {
        if (this.escapes === PLAIN_ESCAPES) return IRREGULAR;
        if (isEscape(bytes[at + 1], true, this)) at++;
      }
      if (byte !== delimiter) this.needsRewrite = true;
      if (isBreak(byte)) this.mayBreak = true;
    }
  }
}
