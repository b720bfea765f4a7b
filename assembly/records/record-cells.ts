// Finds the cells of one record, 64 bytes a step, and changes none of its bytes.
// Loads reach up to 64 bytes past the window's end.

import { APOSTROPHE, BACKSLASH, NO_BYTE, SPACE } from "../../js/base/text/ascii";
import { NO_ESCAPES, PLAIN_ESCAPES, QUOTED_ESCAPES, SQL_ESCAPES } from "../../js/base/text/escapes";
import { TABLE_DELIMITER, TABLE_ESCAPES, TABLE_QUOTE, TABLE_TRIMS } from "../../js/engine/boundary/table";
import { setCell } from "../cells";
import { isBreak, maskOf, maskOfStops, prefixXor, runsFrom } from "./masks";

/** What the splitters give instead of the address of a record's line end. */
const IRREGULAR: usize = 0;
export const HAS_MARKS: usize = 1;

/** Of the record that was split. */
export let cellCount: usize = 0;
/** Set by splitMarked: a cell holds a doubled quote, a backslash or a line break. */
export let needsRewrite = false;

let delimiter: u32 = 0;
let quote: u32 = 0;
let escapes: u32 = 0;
/** The byte that starts an escape in a bare cell. */
let bareEscape: u32 = 0;

export function takeMarks(): void {
  delimiter = load<u32>(TABLE_DELIMITER);
  quote = load<u32>(TABLE_QUOTE);
  escapes = load<u32>(TABLE_ESCAPES);
  bareEscape = escapes == PLAIN_ESCAPES || escapes == SQL_ESCAPES ? BACKSLASH : NO_BYTE;
}

/** For a record with no quote and no escape. `trims` is a constant of each inlined copy. */
export function splitPlain(start: usize, firstCell: usize, columnSize: usize, most: usize, trims: bool): usize {
  const delimiters = i8x16.splat(i8(delimiter));
  const quotes = i8x16.splat(i8(quote));
  const backslashes = i8x16.splat(i8(bareEscape));
  let cell = firstCell;
  let textStart = start;
  let count: usize = 1;
  let block = start;
  while (true) {
    const stops = inline.always(maskOfStops(block, quotes, backslashes));
    let separators = inline.always(maskOf(block, delimiters)) & (stops ^ (stops - 1));
    const stop = block + usize(ctz(stops));
    if (stops && !isBreak(load<u8>(stop))) return HAS_MARKS;
    count += usize(popcnt(separators));
    if (count > most) return IRREGULAR;
    for (; separators; separators &= separators - 1) {
      const textEnd = block + usize(ctz(separators));
      inline.always(setBareCell(cell, textStart, textEnd, trims));
      textStart = textEnd + 1;
      cell += columnSize;
    }
    if (stops) {
      inline.always(setBareCell(cell, textStart, stop, trims));
      cellCount = count;
      return stop;
    }
    block += 64;
  }
}

/** Gives `end` if quotes are still open there. */
export function splitMarked(start: usize, firstCell: usize, columnSize: usize, most: usize, end: usize): usize {
  const trims = load<bool>(TABLE_TRIMS);
  let cell = firstCell;
  let textStart = start;
  let count: usize = 0;
  let rewrites: u64 = 0;
  let carriedEscaped: u64 = 0;
  let carriedInQuotes: u64 = 0;
  let carriedAfterClosing: u64 = 0;
  let carriedAfterPadding: u64 = 0;
  let carriedMayOpen: u64 = 1;
  for (let block = start; block < end; block += 64) {
    const quoteBytes = i8x16.splat(i8(quote));
    const allQuotes = inline.always(maskOf(block, quoteBytes));
    const breaks = inline.always(maskOfStops(block, quoteBytes, quoteBytes)) & ~allQuotes;
    const delimiters = inline.always(maskOf(block, i8x16.splat(i8(delimiter))));
    const backslashes = escapes == NO_ESCAPES ? 0 : maskOf(block, i8x16.splat(i8(BACKSLASH)));
    let escaped = carriedEscaped;
    carriedEscaped = 0;
    for (let marks = backslashes & ~escaped; marks; marks &= ~escaped & (marks - 1)) {
      const mark = marks & (0 - marks);
      escaped |= mark << 1;
      carriedEscaped = mark >> 63;
    }

    const quotes = allQuotes & ~escaped;
    // Set from an opening quote up to, but not at, its closing one.
    const inQuotes = prefixXor(quotes) ^ carriedInQuotes;
    const inText = escapes == SQL_ESCAPES ? inQuotes | escaped : inQuotes;
    const lineEnds = breaks & ~inText;
    const inRecord = lineEnds ^ (lineEnds - 1);
    let separators = (delimiters | breaks) & ~inText & inRecord;
    const opening = quotes & inQuotes;
    const closing = quotes & ~inQuotes;
    const afterClosing = (closing << 1) | carriedAfterClosing;
    let mayOpen = (separators << 1) | carriedMayOpen;
    carriedMayOpen = separators >> 63;
    /** The spaces after a closing quote. */
    let padding: u64 = 0;
    let strays: u64 = 0;
    if (trims) {
      const spaces = maskOf(block, i8x16.splat(i8(SPACE)));
      const indents = runsFrom(mayOpen, spaces);
      mayOpen |= indents << 1;
      carriedMayOpen |= indents >> 63;
      padding = runsFrom(afterClosing | carriedAfterPadding, spaces);
      strays = ((padding << 1) | carriedAfterPadding) & ~(separators | padding);
      carriedAfterPadding = padding >> 63;
    }
    strays |= (opening & ~(mayOpen | afterClosing)) | (afterClosing & ~(separators | opening | padding));
    if (escapes == PLAIN_ESCAPES) strays |= backslashes;
    if (escapes == QUOTED_ESCAPES) strays |= allQuotes & escaped & ~inQuotes;
    count += usize(popcnt(separators));
    if (strays & inRecord || count > most) return IRREGULAR;
    rewrites |= ((opening & afterClosing) | (breaks & inQuotes) | backslashes) & inRecord;
    carriedInQuotes = u64(i64(inQuotes) >> 63);
    carriedAfterClosing = closing >> 63;

    for (; separators; separators &= separators - 1) {
      const separator = block + usize(ctz(separators));
      if (trims) textStart = pastSpaces(textStart);
      const textEnd = trims ? beforeSpaces(textStart, separator) : separator;
      const opener = u32(load<u16>(textStart));
      // The formula guard is the caller's to undo, also if it is escaped.
      if (opener == (quote | (APOSTROPHE << 8))) return IRREGULAR;
      if (opener == (quote | (BACKSLASH << 8)) && load<u8>(textStart, 2) == APOSTROPHE) return IRREGULAR;
      const quoted = usize((opener & 0xff) == quote);
      setCell(cell, textStart + quoted, textEnd - quoted);
      textStart = separator + 1;
      cell += columnSize;
    }
    if (lineEnds) {
      needsRewrite = rewrites != 0;
      cellCount = count;
      return textStart - 1;
    }
  }
  return end;
}

function setBareCell(cell: usize, start: usize, end: usize, trims: bool): void {
  const textStart = trims ? inline.always(pastSpaces(start)) : start;
  setCell(cell, textStart, trims ? inline.always(beforeSpaces(textStart, end)) : end);
}

function pastSpaces(start: usize): usize {
  // One space is usual, and costs no branch.
  let at = start + usize(load<u8>(start) == SPACE);
  while (load<u8>(at) == SPACE) at++;
  return at;
}

function beforeSpaces(start: usize, end: usize): usize {
  let at = end;
  while (load<u8>(at - 1) == SPACE && at > start) at--;
  return at;
}
