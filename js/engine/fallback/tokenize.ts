import { APOSTROPHE, CR, countBreaks, isBreak, LF, SPACE } from "../../bytes.js";
import type { Heap } from "../kernel.js";
import { RECORD_WORDS } from "../layout.js";

const IRREGULAR = 0;

export class Tokenizer {
  private delimiter = 0;
  private quote = 0;
  private escapeMark = 0;
  private comment = 0;
  private maxRecordBytes = 0;
  /** 1 for each byte that ends the run of a cell's text. */
  private readonly stops = new Uint8Array(256);
  /** Set by split: a cell holds a doubled quote or a line break. */
  private needsRewrite = false;

  constructor(private readonly heap: Heap) {}

  setDialect(delimiter: number, quote: number, escapeMark: number, comment: number, maxRecordBytes: number): void {
    const { stops } = this;
    stops[this.delimiter] = stops[this.quote] = stops[this.escapeMark] = 0;
    stops[delimiter] = stops[quote] = stops[escapeMark] = stops[LF] = stops[CR] = 1;
    this.delimiter = delimiter;
    this.quote = quote;
    this.escapeMark = escapeMark;
    this.comment = comment;
    this.maxRecordBytes = maxRecordBytes;
  }

  tokenize(
    records: number,
    firstRow: number,
    rowLimit: number,
    cells: number,
    columnSize: number,
    width: number,
    end: number,
  ): number {
    const { bytes, words } = this.heap;
    bytes[end] = LF;
    let row = firstRow;
    for (let record = (records >> 2) + row * RECORD_WORDS; row < rowLimit; row++, record += RECORD_WORDS) {
      const start = words[record];
      if (bytes[start] === this.comment || (width === 1 && bytes[start] === SPACE)) break;
      const cell = (cells >> 2) + row * 2;
      const lineEnd = this.split(start, cell, columnSize >> 2, width, end);
      if (lineEnd < start + width || lineEnd >= end || lineEnd - start > this.maxRecordBytes) break;
      const innerBreaks = this.needsRewrite ? countBreaks(bytes, start, lineEnd) : 0;
      if (this.needsRewrite) this.rewriteQuoted(cell, columnSize >> 2, width);
      const isPair = bytes[lineEnd] === CR && bytes[lineEnd + 1] === LF && lineEnd + 1 < end;
      words[record + 1] = lineEnd;
      words[record + 3] = innerBreaks;
      words[record + RECORD_WORDS] = lineEnd + (isPair ? 2 : 1);
      words[record + RECORD_WORDS + 2] = words[record + 2] + innerBreaks + 1;
    }
    return row;
  }

  /** Returns the address of the record's line end. */
  private split(start: number, firstCell: number, columnWords: number, width: number, end: number): number {
    const { bytes, words } = this.heap;
    const { stops, quote, delimiter } = this;
    this.needsRewrite = false;
    for (let at = start, cell = firstCell, count = 1; count <= width; at++, cell += columnWords, count++) {
      if (bytes[at] === quote) {
        words[cell] = at + 1;
        at = this.closingQuote(at + 1, end);
        if (at === IRREGULAR) break;
        words[cell + 1] = at++;
      } else {
        words[cell] = at;
        while (stops[bytes[at]] === 0) at++;
        words[cell + 1] = at;
      }
      if (bytes[at] !== delimiter) return count === width && isBreak(bytes[at]) ? at : IRREGULAR;
    }
    return IRREGULAR;
  }

  private closingQuote(start: number, end: number): number {
    const { bytes } = this.heap;
    const { stops, quote } = this;
    if (bytes[start] === APOSTROPHE) return IRREGULAR;
    for (let at = start; ; at++) {
      while (stops[bytes[at]] === 0) at++;
      const byte = bytes[at];
      if (at >= end || byte === this.escapeMark) return IRREGULAR;
      if (byte === quote && bytes[++at] !== quote) return at - 1;
      if (byte !== this.delimiter) this.needsRewrite = true;
    }
  }

  private rewriteQuoted(firstCell: number, columnWords: number, width: number): void {
    const { bytes, words } = this.heap;
    for (let cell = firstCell; cell < firstCell + width * columnWords; cell += columnWords) {
      let target = words[cell];
      for (let at = target; at < words[cell + 1]; at += bytes[at] === this.quote ? 2 : 1) bytes[target++] = bytes[at];
      words[cell + 1] = target;
    }
  }
}
