// The values that surely pass their column's checks and have its usual spelling, so that its type need not see them.

import { LONGEST_NUMBER, putDay, putFloat, putInstant, putInteger } from "../../base/print/numbers-and-dates.js";
import { isCallMark, isWeakSign, mayStartFormula } from "../../base/text/formula.js";
import { LEAST_FRACTION } from "../../engine/boundary/writing.js";
import { DAY, FIRST_INSTANT, LAST_INSTANT } from "../../types/dates/calendar.js";
import { type Column, Shortcut } from "./column.js";
import type { Output } from "./output.js";
import { codeAt } from "./text.js";

export function isUsualNumber(column: Column, value: number): boolean {
  const { shortcut } = column;
  if (shortcut === Shortcut.Integer) return isUsualInteger(column, value);
  return (shortcut === Shortcut.Float || shortcut === Shortcut.Any) && isUsualFloat(column, value);
}

export function isUsualInteger({ min, max }: Column, value: number): boolean {
  return value >= min && value <= max && Number.isInteger(value);
}

export function isUsualFloat({ min, max }: Column, value: number): boolean {
  if (!(value >= min && value <= max)) return false;
  const magnitude = Math.abs(value);
  return magnitude >= LEAST_FRACTION ? magnitude <= Number.MAX_SAFE_INTEGER : Object.is(value, 0);
}

export function isUsualTime({ shortcut }: Column, time: number): boolean {
  if (!(time >= FIRST_INSTANT && time <= LAST_INSTANT)) return false;
  if (shortcut === Shortcut.Day) return Number.isInteger(time / DAY);
  return shortcut === Shortcut.Instant || shortcut === Shortcut.Any;
}

/** Only its start is looked at: it may still need quotes, or have a lone surrogate. */
export function isUsualText(column: Column, text: string, length: number): boolean {
  if (column.shortcut !== Shortcut.Text && column.shortcut !== Shortcut.Any) return false;
  if (length <= column.longestNull && column.needsLiteral(text)) return false;
  return length === 0 || !mayStartFormula(codeAt(text, 0)) || isOnlySigned(column, text, length);
}

/** As negative numbers and phone numbers are. */
function isOnlySigned({ options }: Column, text: string, length: number): boolean {
  if (!isWeakSign(codeAt(text, 0), options.formulas)) return false;
  for (let at = 1; at < length; at++) if (isCallMark(codeAt(text, at))) return false;
  return true;
}

/** Writes the bare text of a number or a date that takes a short cut, or else nothing. */
export function printUsual(output: Output, column: Column, value: unknown): boolean {
  const { printer, decimal } = column;
  if (printer) return printer.print(output, value);
  output.reserve(LONGEST_NUMBER);
  const { view, size } = output;
  if (typeof value === "number") {
    if (decimal === undefined || !isUsualNumber(column, value)) return false;
    output.size = Number.isInteger(value) ? putInteger(view, size, value) : putFloat(view, size, value, decimal);
    return true;
  }
  const time = value instanceof Date ? value.getTime() : Number.NaN;
  if (!isUsualTime(column, time)) return false;
  output.size = column.shortcut === Shortcut.Day ? putDay(view, size, time) : putInstant(view, size, time);
  return true;
}
