import { BACKSLASH, CR, LF, SPACE } from "../../../base/text/ascii.js";
import { countBreaks } from "../../../base/text/bytes.js";
import { DOUBLES_MARK, FEW_DOUBLES, LITERAL_MARK, NO_ESCAPES, SQL_ESCAPES } from "../../../base/text/escapes.js";
import { isLiteralCell, unescapeCell } from "../../../base/text/unescape.js";
import {
  CELL_SIZE,
  CELLS,
  MISSING_CELL,
  RECORD_BREAKS,
  RECORD_END,
  RECORD_IS_CUT,
  RECORD_LINE,
  RECORD_START,
} from "../../boundary/heap.js";
import {
  BYTE_ORDER_MARK,
  NAME_START_SIZE,
  TABLE_COLUMN_SIZE,
  TABLE_COMMENT,
  TABLE_LEAST_CELLS,
  TABLE_MAX_RECORD_BYTES,
  TABLE_MOST_CELLS,
  TABLE_NAME,
  TABLE_NAME_COLUMN,
  TABLE_NAME_SIZE,
  TABLE_WIDTH,
} from "../../boundary/table.js";
import type { Heap, Kernel } from "../../kernel.js";
import { recordWord } from "../../layout.js";
import { RecordCells } from "./record-cells.js";

export function tokenizer(heap: Heap): Pick<Kernel, "tokenize"> {
  const cells = new RecordCells(heap);

  function tokenize(firstRow: number, rowLimit: number, end: number): number {
    const { bytes, words } = heap;
    cells.takeMarks();
    const comment = words[TABLE_COMMENT >> 2];
    const maxRecordBytes = words[TABLE_MAX_RECORD_BYTES >> 2];
    const width = words[TABLE_WIDTH >> 2];
    const most = words[TABLE_MOST_CELLS >> 2];
    const columnWords = words[TABLE_COLUMN_SIZE >> 2] >> 2;
    const isDump = cells.escapes === SQL_ESCAPES;
    const seeksName = words[TABLE_NAME_SIZE >> 2] >= 0;
    bytes[end] = LF;
    let row = firstRow;
    let isCut = false;
    for (; row < rowLimit; row++) {
      const start = words[recordWord(row, RECORD_START)];
      const first = bytes[start];
      if (first === comment || (first | (bytes[start + 1] << 8) | (bytes[start + 2] << 16)) === BYTE_ORDER_MARK) break;
      const cell = (CELLS + row * CELL_SIZE) >> 2;
      const lineEnd = cells.split(start, cell, columnWords, most, end);
      isCut = lineEnd >= end;
      if (lineEnd <= start || isCut || lineEnd - start > maxRecordBytes) break;
      if (isDump && bytes[lineEnd] === CR && (bytes[lineEnd + 1] !== LF || lineEnd + 1 === end)) break;
      if (holdsNothing(start, lineEnd) || (cells.count !== width && !fitToWidth(cell, columnWords, width))) break;
      const innerBreaks = cells.needsRewrite && cells.mayBreak ? countBreaks(bytes, start, lineEnd) : 0;
      if (cells.needsRewrite || isDump) unescapeCells(cell, columnWords, Math.min(cells.count, width));
      if (seeksName && isName(cell + words[TABLE_NAME_COLUMN >> 2] * columnWords)) break;
      const isPair = bytes[lineEnd] === CR && bytes[lineEnd + 1] === LF && lineEnd + 1 < end;
      words[recordWord(row, RECORD_END)] = lineEnd;
      words[recordWord(row, RECORD_BREAKS)] = innerBreaks;
      words[recordWord(row + 1, RECORD_START)] = lineEnd + (isPair ? 2 : 1);
      words[recordWord(row + 1, RECORD_LINE)] = words[recordWord(row, RECORD_LINE)] + innerBreaks + 1;
    }
    words[recordWord(row, RECORD_IS_CUT)] = Number(isCut);
    return row;
  }

  function holdsNothing(start: number, lineEnd: number): boolean {
    const { bytes } = heap;
    let at = start;
    while (bytes[at] === SPACE || bytes[at] === cells.delimiter) at++;
    return at === lineEnd;
  }

  function fitToWidth(firstCell: number, columnWords: number, width: number): boolean {
    const { bytes, words } = heap;
    const pastWidth = firstCell + width * columnWords;
    if (cells.count > width)
      return words[pastWidth] === words[pastWidth + 1] && bytes[words[pastWidth] - 1] !== cells.quote;
    if (cells.count < words[TABLE_LEAST_CELLS >> 2]) return false;
    for (let cell = firstCell + cells.count * columnWords; cell < pastWidth; cell += columnWords) {
      words[cell] = words[cell + 1] = MISSING_CELL;
    }
    return true;
  }

  function unescapeCells(firstCell: number, columnWords: number, count: number): void {
    const { bytes, words } = heap;
    for (let cell = firstCell; cell < firstCell + count * columnWords; cell += columnWords) {
      const start = words[cell];
      const end = words[cell + 1];
      const isQuoted = bytes[start - 1] === cells.quote;
      if (!isQuoted) {
        if (cells.escapes !== SQL_ESCAPES) continue;
        let at = cells.needsRewrite ? start : end;
        while (at < end && bytes[at] !== BACKSLASH) at++;
        if (isLiteralCell(bytes, start, end, at < end, cells)) bytes[start - 1] = LITERAL_MARK;
        if (at === end) continue;
      }
      words[cell + 1] = unescapeCell(bytes, start, end, isQuoted, cells);
      const dropped = end - words[cell + 1];
      if (cells.escapes === NO_ESCAPES && dropped && dropped <= FEW_DOUBLES)
        bytes[end - dropped] = DOUBLES_MARK + dropped;
    }
  }

  function isName(cell: number): boolean {
    const { bytes, words } = heap;
    const size = words[TABLE_NAME_SIZE >> 2];
    if (words[cell + 1] - words[cell] !== size) return false;
    const compared = Math.min(size, NAME_START_SIZE);
    let at = 0;
    while (at < compared && bytes[words[cell] + at] === bytes[TABLE_NAME + at]) at++;
    return at === compared;
  }

  return { tokenize };
}
