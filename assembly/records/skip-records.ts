// Finds where regular records end, 64 bytes a step, and makes no cells. Loads reach up to 64 bytes past the end.

import { BACKSLASH, CR, LF, NO_BYTE, SPACE } from "../../js/base/text/ascii";
import { NO_ESCAPES } from "../../js/base/text/escapes";
import { RECORD_LINE, RECORDS } from "../../js/engine/boundary/heap";
import {
  BYTE_ORDER_MARK,
  TABLE_COMMENT,
  TABLE_DELIMITER,
  TABLE_ESCAPES,
  TABLE_QUOTE,
  TABLE_TRIMS,
} from "../../js/engine/boundary/table";
import { holds, isBreak, maskOf, maskOfLineEnds, prefixXor, runsFrom } from "./masks";

export function skipRecords(start: usize, end: usize): usize {
  const quote = i8x16.splat(load<i8>(TABLE_QUOTE));
  const delimiter = i8x16.splat(load<i8>(TABLE_DELIMITER));
  const comment = load<u32>(TABLE_COMMENT);
  const hasEscapes = load<u32>(TABLE_ESCAPES) != NO_ESCAPES;
  const trims = load<bool>(TABLE_TRIMS);
  const isPlain = !hasEscapes && !trims && comment == NO_BYTE;
  let next = start;
  let lines: u64 = 0;
  let linesBeforeBlock: u64 = 0;
  let carriedInQuotes: u64 = 0;
  let carriedAfterCR: u64 = 0;
  let carriedAfterClosing: u64 = 0;
  let carriedAfterBackslash: u64 = 0;
  let carriedMayOpen: u64 = 1;
  for (let block = start; block < end; block += 64) {
    let quotes = inline.always(maskOf(block, quote));
    if (!(quotes | carriedInQuotes | carriedAfterClosing | carriedAfterCR) && isPlain && end - block > 64) {
      // Until the next quote, each line is a record.
      do {
        const ends = inline.always(maskOfLineEnds(block));
        linesBeforeBlock += popcnt(ends);
        next = select<usize>(block + 64 - usize(clz(ends)), next, ends != 0);
        lines = select<u64>(linesBeforeBlock, lines, ends != 0);
        block += 64;
      } while (end - block > 64 && !inline.always(holds(block, quote)));
      const before = load<u8>(block - 1);
      carriedMayOpen = u64(before == load<u8>(TABLE_DELIMITER)) | u64(isBreak(before));
      quotes = inline.always(maskOf(block, quote));
    }

    const feeds = inline.always(maskOf(block, i8x16.splat(i8(LF))));
    const returns = inline.always(maskOf(block, i8x16.splat(i8(CR))));
    const separators = inline.always(maskOf(block, delimiter)) | feeds | returns;
    let lineEnds = feeds | returns;
    let mayOpen = (separators << 1) | carriedMayOpen;
    carriedMayOpen = separators >> 63;
    if (trims) {
      const indents = runsFrom(mayOpen, maskOf(block, i8x16.splat(i8(SPACE))));
      mayOpen |= indents << 1;
      carriedMayOpen |= indents >> 63;
    }

    const pastEnd: u64 = end - block < 64 ? u64(1) << u64(end - block) : 0;
    let stops = pastEnd;
    if (quotes | carriedInQuotes | carriedAfterClosing) {
      const inQuotes = inline.always(prefixXor(quotes)) ^ carriedInQuotes;
      const closing = quotes & ~inQuotes;
      const afterClosing = (closing << 1) | carriedAfterClosing;
      stops |= (quotes & inQuotes & ~(mayOpen | afterClosing)) | (afterClosing & ~(separators | quotes));
      lineEnds &= ~inQuotes;
      carriedInQuotes = u64(i64(inQuotes) >> 63);
      carriedAfterClosing = closing >> 63;
    }
    if (hasEscapes) {
      const backslashes = maskOf(block, i8x16.splat(i8(BACKSLASH)));
      stops |= ((backslashes << 1) | carriedAfterBackslash) & (separators | quotes);
      carriedAfterBackslash = backslashes >> 63;
      // In a dump, a CR with no LF after it may be text.
      stops |= returns & ~((feeds & ~pastEnd) >> 1);
    }
    if (comment != NO_BYTE) {
      // A byte-order mark may stand before a comment.
      const openers = maskOf(block, i8x16.splat(i8(comment))) | maskOf(block, i8x16.splat(i8(BYTE_ORDER_MARK & 0xff)));
      stops |= ((lineEnds << 1) | u64(next == block)) & openers;
    }

    // A CRLF counts where its CR is.
    const breaks = returns | (feeds & ~((returns << 1) | carriedAfterCR));
    carriedAfterCR = returns >> 63;
    lineEnds &= ~stops & (stops - 1);
    if (lineEnds) {
      const after = clz(lineEnds);
      next = block + 64 - usize(after);
      lines = linesBeforeBlock + popcnt(breaks << after);
    }
    if (stops) break;
    linesBeforeBlock += popcnt(breaks);
  }
  store<u32>(RECORDS, u32(lines), RECORD_LINE);
  return next;
}
