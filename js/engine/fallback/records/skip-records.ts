import { BACKSLASH, CR, LF, NO_BYTE, SPACE } from "../../../base/text/ascii.js";
import { isBreak } from "../../../base/text/bytes.js";
import { NO_ESCAPES } from "../../../base/text/escapes.js";
import { RECORD_LINE } from "../../boundary/heap.js";
import {
  BYTE_ORDER_MARK,
  TABLE_COMMENT,
  TABLE_DELIMITER,
  TABLE_ESCAPES,
  TABLE_QUOTE,
  TABLE_TRIMS,
} from "../../boundary/table.js";
import type { Heap } from "../../kernel.js";
import { recordWord } from "../../layout.js";

export function skipRecords({ bytes, words }: Heap, start: number, end: number): number {
  const quote = words[TABLE_QUOTE >> 2];
  const delimiter = words[TABLE_DELIMITER >> 2];
  const comment = words[TABLE_COMMENT >> 2];
  const backslash = words[TABLE_ESCAPES >> 2] === NO_ESCAPES ? NO_BYTE : BACKSLASH;
  const trims = words[TABLE_TRIMS >> 2];
  const isMark = (byte: number) => byte === delimiter || byte === quote || isBreak(byte);
  let next = start;
  let lines = 0;
  let breaks = 0;
  let inQuotes = false;
  // Stops the search in the last, unfinished record.
  bytes[end] = LF;
  for (let at = start; at < end; at++) {
    let byte = bytes[at];
    if (at === next && comment !== NO_BYTE && (byte === comment || byte === (BYTE_ORDER_MARK & 0xff))) break;
    while (byte > CR && byte !== quote && byte !== backslash) byte = bytes[++at];
    if (byte === quote) {
      let cell = at;
      while (trims && cell > next && bytes[cell - 1] === SPACE) cell--;
      const mayOpen = cell === next || bytes[cell - 1] === delimiter || bytes[at - 1] === quote;
      if (inQuotes ? !isMark(bytes[at + 1]) : !mayOpen) break;
      inQuotes = !inQuotes;
    } else if (byte === backslash) {
      if (isMark(bytes[at + 1])) break;
    } else if (isBreak(byte) && at < end) {
      // In a dump, a CR with no LF after it may be text.
      if (backslash !== NO_BYTE && byte === CR && (at + 1 === end || bytes[at + 1] !== LF)) break;
      if (byte === CR || at === start || bytes[at - 1] !== CR) breaks++;
      if (inQuotes) continue;
      next = at + 1;
      lines = breaks;
    }
  }
  words[recordWord(0, RECORD_LINE)] = lines;
  return next;
}
