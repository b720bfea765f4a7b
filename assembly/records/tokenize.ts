// Makes rows of regular records, and stops at any other.

import { CR, LF, SPACE } from "../../js/base/text/ascii";
import { SQL_ESCAPES } from "../../js/base/text/escapes";
import {
  CELL_SIZE,
  CELLS,
  MISSING_CELL,
  RECORD_BREAKS,
  RECORD_END,
  RECORD_IS_CUT,
  RECORD_LINE,
  RECORD_SIZE,
  RECORD_START,
  RECORDS,
} from "../../js/engine/boundary/heap";
import {
  BYTE_ORDER_MARK,
  NAME_START_SIZE,
  TABLE_COLUMN_SIZE,
  TABLE_COMMENT,
  TABLE_DELIMITER,
  TABLE_ESCAPES,
  TABLE_LEAST_CELLS,
  TABLE_MAX_RECORD_BYTES,
  TABLE_MOST_CELLS,
  TABLE_NAME,
  TABLE_NAME_COLUMN,
  TABLE_NAME_SIZE,
  TABLE_QUOTE,
  TABLE_TRIMS,
  TABLE_WIDTH,
} from "../../js/engine/boundary/table";
import { cellEnd, cellStart, setCell } from "../cells";
import { cellCount, HAS_MARKS, needsRewrite, splitMarked, splitPlain, takeMarks } from "./record-cells";
import { unescapeCells } from "./unescape";

export function tokenize(firstRow: usize, rowLimit: usize, end: usize): usize {
  takeMarks();
  const quote = load<u32>(TABLE_QUOTE);
  const comment = load<u32>(TABLE_COMMENT);
  const maxRecordBytes = load<usize>(TABLE_MAX_RECORD_BYTES);
  const width = load<usize>(TABLE_WIDTH);
  const most = load<usize>(TABLE_MOST_CELLS);
  const columnSize = load<usize>(TABLE_COLUMN_SIZE);
  const trims = load<bool>(TABLE_TRIMS);
  const isDump = load<u32>(TABLE_ESCAPES) == SQL_ESCAPES;
  const seeksName = load<i32>(TABLE_NAME_SIZE) >= 0;
  // Stops the search in the last, unfinished record, and leaves no stray mark in its last block.
  memory.fill(end, u8(LF), 64);
  let row = firstRow;
  let record = usize(RECORDS) + row * RECORD_SIZE;
  let start: usize = load<u32>(record, RECORD_START);
  let line = load<u32>(record, RECORD_LINE);
  let isCut = false;
  while (row < rowLimit) {
    const first = u32(load<u8>(start));
    if (first == comment || (load<u32>(start) & 0xffffff) == BYTE_ORDER_MARK) break;
    const cell = usize(CELLS) + row * CELL_SIZE;
    let lineEnd = HAS_MARKS;
    if (first != quote) {
      lineEnd = trims
        ? inline.always(splitPlain(start, cell, columnSize, most, true))
        : inline.always(splitPlain(start, cell, columnSize, most, false));
    }
    const isMarked = lineEnd == HAS_MARKS;
    if (isMarked) lineEnd = splitMarked(start, cell, columnSize, most, end);
    isCut = lineEnd >= end;
    if (lineEnd <= start || isCut || lineEnd - start > maxRecordBytes) break;
    // In a dump, a CR that may be alone may be text.
    if (isDump && load<u8>(lineEnd) == CR && (load<u8>(lineEnd, 1) != LF || lineEnd + 1 == end)) break;
    if (holdsNothing(start, lineEnd) || (cellCount != width && !fitToWidth(cell, columnSize, width))) break;
    const hasMarks = isMarked && needsRewrite;
    const innerBreaks = hasMarks || isDump ? unescapeCells(cell, columnSize, min(cellCount, width), hasMarks) : 0;
    if (seeksName && isName(cell + load<usize>(TABLE_NAME_COLUMN) * columnSize)) break;
    store<u32>(record, lineEnd, RECORD_END);
    store<u32>(record, innerBreaks, RECORD_BREAKS);
    start = lineEnd + 1;
    if (load<u16>(lineEnd) == (CR | (LF << 8)) && start < end) start++;
    line += innerBreaks + 1;
    row++;
    record += RECORD_SIZE;
    store<u32>(record, start, RECORD_START);
    store<u32>(record, line, RECORD_LINE);
  }
  store<u32>(record, isCut, RECORD_IS_CUT);
  return row;
}

/** Whether the record is only delimiters and spaces, and so may be blank or empty. */
function holdsNothing(start: usize, lineEnd: usize): bool {
  let at = start;
  while (load<u8>(at) == SPACE || load<u8>(at) == load<u8>(TABLE_DELIMITER)) at++;
  return at == lineEnd;
}

/** False if the record has too few cells, or one too many that is not bare and empty. */
function fitToWidth(firstCell: usize, columnSize: usize, width: usize): bool {
  if (cellCount > width) {
    const surplus = firstCell + width * columnSize;
    const start = cellStart(surplus);
    return start == cellEnd(surplus) && load<u8>(start - 1) != load<u8>(TABLE_QUOTE);
  }
  if (cellCount < load<usize>(TABLE_LEAST_CELLS)) return false;
  for (let column = cellCount; column < width; column++) {
    setCell(firstCell + column * columnSize, MISSING_CELL, MISSING_CELL);
  }
  return true;
}

function isName(cell: usize): bool {
  const size = load<usize>(TABLE_NAME_SIZE);
  const start = cellStart(cell);
  if (cellEnd(cell) - start != size) return false;
  const differences = i8x16.bitmask(i8x16.ne(v128.load(start), v128.load(TABLE_NAME)));
  return usize(ctz(differences)) >= min(size, usize(NAME_START_SIZE));
}
