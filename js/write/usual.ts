// The values that surely pass their column's checks and have its usual spelling, so that its type need not see them.

import { mayStartFormula } from "../base/text/formula.js";
import { LEAST_FRACTION } from "../engine/boundary/writing.js";
import { DAY, FIRST_INSTANT, LAST_INSTANT } from "../types/dates/calendar.js";
import { type Column, Shortcut } from "./column.js";
import { codeAt } from "./text.js";

export function isUsualNumber({ shortcut, min, max }: Column, value: number): boolean {
  if (!(value >= min && value <= max)) return false;
  if (shortcut === Shortcut.Integer) return Number.isInteger(value);
  if (shortcut !== Shortcut.Float && shortcut !== Shortcut.Any) return false;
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
  return length === 0 || !mayStartFormula(codeAt(text, 0));
}
