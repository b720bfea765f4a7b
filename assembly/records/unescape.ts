// Undoes the doubled quotes and the escapes of a record's cells, in place.

import {
  BACKSLASH,
  BACKSPACE,
  CONTROL_Z,
  CR,
  FORM_FEED,
  LF,
  LOWER_B,
  LOWER_F,
  LOWER_N,
  LOWER_R,
  LOWER_T,
  LOWER_V,
  NUL,
  TAB,
  UPPER_Z,
  VERTICAL_TAB,
  ZERO,
} from "../../js/base/text/ascii";
import {
  DOUBLES_MARK,
  FEW_DOUBLES,
  LITERAL_MARK,
  NO_ESCAPES,
  QUOTED_ESCAPES,
  SHORTENED_MARK,
  SQL_ESCAPES,
  SQL_NULL,
} from "../../js/base/text/escapes";
import { TABLE_ESCAPES, TABLE_QUOTE } from "../../js/engine/boundary/table";
import { cellEnd, cellStart, setCell } from "../cells";
import { fillLaneTable, putBytes } from "../text/lanes";
import { lineEndsAt } from "./masks";

/** Returns how many line breaks are inside the cells. Without `hasMarks`, only a dump's empty strings are left to do. */
export function unescapeCells(firstCell: usize, columnSize: usize, count: usize, hasMarks: bool): u32 {
  const quote = load<u32>(TABLE_QUOTE);
  const isDump = load<u32>(TABLE_ESCAPES) == SQL_ESCAPES;
  const hasEscapes = load<u32>(TABLE_ESCAPES) != NO_ESCAPES;
  let breaks: u32 = 0;
  for (let cell = firstCell; cell < firstCell + count * columnSize; cell += columnSize) {
    const start = cellStart(cell);
    const end = cellEnd(cell);
    if (load<u8>(start - 1) == quote) {
      if (!hasMarks) continue;
      const isMixed = hasEscapes && holdsBackslash(start, end);
      breaks += isMixed ? unescapeCell(cell, start, end, quote) : undoDoubles(cell, start, end, quote);
    } else if (!isDump) {
    } else if (end - start == 2 && load<u16>(start) == SQL_NULL) {
      setCell(cell, start, start);
    } else if (start == end || (hasMarks && holdsBackslash(start, end))) {
      store<u8>(start - 1, LITERAL_MARK);
      breaks += unescapeCell(cell, start, end, BACKSLASH);
    }
  }
  return breaks;
}

function holdsBackslash(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(i8(BACKSLASH))));
    if (found) return at + usize(ctz(found)) < end;
  }
  return false;
}

/** Drops every second quote, 16 bytes a step. A step writes no further than it has read. */
function undoDoubles(cell: usize, start: usize, end: usize, quote: u32): u32 {
  fillLaneTable();
  const quoteBytes = i8x16.splat(i8(quote));
  // The last step may write on what follows the cell.
  const following = v128.load(end);
  let breaks: u32 = 0;
  let target = start;
  let carriedOdd = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const used = (1 << i32(min<usize>(end - at, 16))) - 1;
    const quotes = i8x16.bitmask(i8x16.eq(bytes, quoteBytes));
    breaks += popcnt(i8x16.bitmask(inline.always(lineEndsAt(at))) & used);
    if (!quotes) {
      v128.store(target, bytes);
      target += popcnt(used);
      continue;
    }
    let odd = quotes ^ (quotes << 1);
    odd ^= odd << 2;
    odd ^= odd << 4;
    odd ^= (odd << 8) ^ carriedOdd;
    carriedOdd = (odd << 16) >> 31;
    target = inline.always(putBytes(target, bytes, used & ~(quotes & odd)));
  }
  v128.store(end, following);
  endAt(cell, start, target, end);
  if (end - target - 1 < usize(FEW_DOUBLES)) store<u8>(target, DOUBLES_MARK + u32(end - target));
  return breaks;
}

function endAt(cell: usize, start: usize, newEnd: usize, end: usize): void {
  if (newEnd < end) store<u8>(newEnd, SHORTENED_MARK);
  setCell(cell, start, newEnd);
}

/** `doubled` is the byte that stands twice for itself. */
function unescapeCell(cell: usize, start: usize, end: usize, doubled: u32): u32 {
  const escapes = load<u32>(TABLE_ESCAPES);
  let breaks: u32 = 0;
  let target = start;
  for (let at = start; at < end; at++) {
    let byte = u32(load<u8>(at));
    const next = u32(load<u8>(at, 1));
    if (byte == BACKSLASH && escapes == SQL_ESCAPES) {
      breaks += endsLine(++at);
      byte = sqlCharacter(next);
    } else if (
      byte == doubled ||
      (byte == BACKSLASH && escapes == QUOTED_ESCAPES && (next == doubled || next == byte))
    ) {
      at++;
      byte = next;
    } else if (byte <= u32(CR)) {
      breaks += endsLine(at);
    }
    store<u8>(target++, byte);
  }
  endAt(cell, start, target, end);
  return breaks;
}

/** A CRLF counts where its LF is. */
function endsLine(at: usize): u32 {
  const byte = u32(load<u8>(at));
  return u32(byte == LF || (byte == CR && load<u8>(at, 1) != LF));
}

/** What `\0 \Z \b \f \n \r \t \v` stand for. */
function sqlCharacter(letter: u32): u32 {
  switch (letter) {
    case ZERO:
      return NUL;
    case UPPER_Z:
      return CONTROL_Z;
    case LOWER_B:
      return BACKSPACE;
    case LOWER_F:
      return FORM_FEED;
    case LOWER_N:
      return LF;
    case LOWER_R:
      return CR;
    case LOWER_T:
      return TAB;
    case LOWER_V:
      return VERTICAL_TAB;
    default:
      return letter;
  }
}
