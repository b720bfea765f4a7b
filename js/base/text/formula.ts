// Text that a spreadsheet would run. Writing puts an apostrophe in front of it, and reading takes that off again.

import { APOSTROPHE, AT_SIGN, BEYOND_ASCII, EQUALS, MINUS, OPENING_PARENTHESIS, PLUS, SPACE } from "./ascii.js";

export type FormulaMode = "guard" | "guard-all" | "keep";

/** The separators at which a spreadsheet may split a line, whatever the file's own is. */
export const SPREADSHEET_SEPARATORS = ",;\t";

const BAR = 0x7c;
const EXCLAMATION_MARK = 0x21;

function wouldRun(text: string, mode: FormulaMode): boolean {
  if (mode === "keep") return false;
  if (mode === "guard-all" && /^(?:[\t\r\n]|\s*[-=+@＝＋－＠])/.test(text)) return true;
  const sign = /^\s*([-=+@＝＋－＠])/.exec(text)?.[1];
  if (!sign) return false;
  return sign === "=" || sign === "＝" || (/\p{L}/u.test(text) && /[(|!]/.test(text));
}

/** Whether the guard applies to `text`: it would run, or would but for apostrophes of its own in front. */
export function needsGuard(text: string, mode: FormulaMode): boolean {
  return wouldRun(text[0] === "'" ? text.replace(/^'+/, "") : text, mode);
}

/** Whether a quoted cell starts with the guard's apostrophe. */
export function isGuarded(text: string, mode: FormulaMode): boolean {
  return text[0] === "'" && needsGuard(text, mode);
}

/** Whether the text would run once its NULs are dropped, as spreadsheets drop them. */
export function runsWithoutNuls(text: string, mode: FormulaMode): boolean {
  return text.includes("\0") && wouldRun(text.replaceAll("\0", ""), mode);
}

/** Whether a part of the bare cell would run in a spreadsheet that splits it at one of the separators. */
export function runsWhenSplit(cell: string, mode: FormulaMode, separators = SPREADSHEET_SEPARATORS): boolean {
  for (const separator of separators) {
    if (!cell.includes(separator)) continue;
    const parts = cell.replaceAll("\0", "").split(separator);
    if (parts.some((part, at) => at > 0 && wouldRun(part, mode))) return true;
  }
  return false;
}

/** False if no text that starts with this UTF-16 unit needs the guard or runs without its NULs. */
export function mayStartFormula(code: number): boolean {
  if (code <= AT_SIGN) {
    return (
      code <= SPACE || code === APOSTROPHE || code === PLUS || code === MINUS || code === EQUALS || code === AT_SIGN
    );
  }
  return code >= BEYOND_ASCII && isWideStart(code);
}

/** Whether text that starts with this unit is guarded only if it has a letter, and a character that `isCallMark`. */
export function isWeakSign(code: number, mode: FormulaMode): boolean {
  return (code === MINUS || code === PLUS || code === AT_SIGN) && mode !== "guard-all";
}

export function isCallMark(code: number): boolean {
  return code === OPENING_PARENTHESIS || code === BAR || code === EXCLAMATION_MARK;
}

/** As `mayStartFormula`, for a first byte of UTF-8: beyond ASCII, those of the spaces and the full-width signs. */
export function mayStartFormulaByte(byte: number): boolean {
  return byte < BEYOND_ASCII ? mayStartFormula(byte) : byte === 0xc2 || (byte >= 0xe1 && byte <= 0xe3) || byte === 0xef;
}

/** The spaces and the full-width signs beyond ASCII, and some of their neighbours. */
function isWideStart(code: number): boolean {
  if (code < 0x2000) return code === 0xa0 || code === 0x1680;
  return code <= 0x205f || code === 0x3000 || (code >= 0xfeff && code <= 0xff20);
}
