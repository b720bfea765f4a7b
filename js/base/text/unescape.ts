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
  NO_BYTE,
  NUL,
  TAB,
  UPPER_Z,
  VERTICAL_TAB,
  ZERO,
} from "./ascii.js";
import { NO_ESCAPES, QUOTED_ESCAPES, SHORTENED_MARK, SQL_ESCAPES, SQL_NULL } from "./escapes.js";

type Controls = Record<number, number | undefined>;

/** What `\n`, `\r` and `\t` mean where there is no quoting. */
const CONTROLS: Controls = { [LOWER_N]: LF, [LOWER_R]: CR, [LOWER_T]: TAB };
/** A dump has `\0`, `\Z`, `\b`, `\f` and `\v` too. */
const SQL_CONTROLS: Controls = {
  ...CONTROLS,
  [ZERO]: NUL,
  [UPPER_Z]: CONTROL_Z,
  [LOWER_B]: BACKSPACE,
  [LOWER_F]: FORM_FEED,
  [LOWER_V]: VERTICAL_TAB,
};

/** The marks that a cell's text may hold. `escapes` is one of the `…_ESCAPES`. */
export interface CellMarks {
  readonly quote: number;
  readonly escapes: number;
}

/** Whether a bare cell is a dump's `\N`. */
export function isSqlNull(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start === 2 && (bytes[start] | (bytes[start + 1] << 8)) === SQL_NULL;
}

/** Whether a backslash before this byte is an escape. */
export function isEscape(next: number, isQuoted: boolean, { quote, escapes }: CellMarks): boolean {
  if (escapes === QUOTED_ESCAPES) return isQuoted && (next === quote || next === BACKSLASH);
  return escapes !== NO_ESCAPES;
}

/** Undoes a cell's escapes and doubled quotes in place, and returns its new end. */
export function unescapeCell(
  bytes: Uint8Array,
  start: number,
  end: number,
  isQuoted: boolean,
  marks: CellMarks,
): number {
  const { quote, escapes } = marks;
  if (escapes === SQL_ESCAPES && !isQuoted && isSqlNull(bytes, start, end)) return start;
  const controls = escapes === SQL_ESCAPES ? SQL_CONTROLS : quote === NO_BYTE ? CONTROLS : undefined;
  let target = start;
  for (let at = start; at < end; at++) {
    let byte = bytes[at];
    if (at + 1 < end) {
      if (byte === BACKSLASH && isEscape(bytes[at + 1], isQuoted, marks)) {
        byte = bytes[++at];
        byte = controls?.[byte] ?? byte;
      } else if (byte === quote && isQuoted && bytes[at + 1] === quote) {
        at++;
      }
    }
    bytes[target++] = byte;
  }
  if (target < end) bytes[target] = SHORTENED_MARK;
  return target;
}

/** Whether a bare cell is its text and no null: it has an escape or, in a dump, is the empty string. */
export function isLiteralCell(
  bytes: Uint8Array,
  start: number,
  end: number,
  hasEscape: boolean,
  marks: CellMarks,
): boolean {
  return marks.escapes === SQL_ESCAPES ? start === end || (hasEscape && !isSqlNull(bytes, start, end)) : hasEscape;
}
