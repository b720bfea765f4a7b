// How a number is spelled: its unit, its sign and its marks. Every number type reads its cells through this.

import { stripSpaces } from "../../base/text/spaces.js";
import type { CellOptions, NumberMarks } from "../../schema/cell-type.js";
import { demand, demandStrings } from "../../schema/demand.js";
import { textOfFormula } from "../text.js";

export interface SpellingOptions {
  /** A unit, or a list of its spellings, that may stand once before or after the number. It is not written. */
  unit?: string | readonly string[];
  /** `(7.25)` and `7.25-` are negative, and a lone `-` is 0. */
  accounting?: boolean;
}

export interface Spelling {
  /** The longest first. */
  readonly units: readonly string[];
  readonly accounting: boolean;
}

export const BARE: Spelling = { units: [], accounting: false };

const NOTATION = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NO_BREAK_SPACE = /[\u00a0\u202f]/g;
/** A minus sign, and the full-width digits and marks. */
const WIDE = /[−０-９（）＋，－．]/g;
const WIDE_OFFSET = 0xfee0;
/** The dash of `49.-`, with what stands before it. */
const NO_CENTS = /(\d([^-–—\d]))[-–—]+$/;
const PART_OF_NUMBER = /^\d|^[-+.,()\d\s]*$|^e[-+]?\d/i;

export function spellingOf({ unit, accounting = false }: SpellingOptions): Spelling {
  demand(typeof accounting === "boolean", "accounting must be a boolean", accounting);
  const given = unit === undefined ? [] : demandStrings(typeof unit === "string" ? [unit] : unit, "unit");
  const units = given.map(stripSpaces).sort((a, b) => b.length - a.length);
  for (const each of units) demand(!PART_OF_NUMBER.test(each), "a unit cannot be part of a number", each);
  return { units, accounting };
}

/** The cell's number with a point as its decimal mark and nothing else around it, or undefined if it has none. */
export function plainNumber(cell: string, spelling: Spelling, options: CellOptions): string | undefined {
  const signed = signedNumber(cell, spelling, options);
  return signed === undefined ? undefined : plainAmount(signed, options);
}

/** As `plainNotation`, but a dash may stand for no cents. */
export function plainAmount(text: string, marks: NumberMarks): string | undefined {
  return plainNotation(withoutDash(text, marks), marks);
}

function withoutDash(text: string, { decimal = "." }: NumberMarks): string {
  return text.replace(NO_CENTS, (all, number, mark) => (mark === decimal ? number : all));
}

/** Whether the text starts as `Rs.500` does, whose point may be the unit's or the number's. */
export function hasPointAfter(unit: string, text: string): boolean {
  return text.startsWith(`${unit}.`) && /[\p{L}\p{M}]$/u.test(unit);
}

/** What is left of a cell without its unit, with its sign in front. */
export function signedNumber(cell: string, { units, accounting }: Spelling, options: CellOptions): string | undefined {
  const narrow = (text: string) => narrowed(text, options);
  const text = narrow(textOfFormula(cell) ?? cell);
  if (!units.length && !accounting) return text;
  const narrowUnits = units.map(narrow);
  const outside = withoutUnit(text, narrowUnits);
  let rest = outside ?? text;
  if (accounting && rest === "-") return options.nulls.includes(cell) ? undefined : "0";

  let sign = "-";
  if (accounting && rest[0] === "(" && rest.endsWith(")")) rest = rest.slice(1, -1);
  else if (rest[0] === "-" || rest[0] === "+") [sign, rest] = [rest[0], rest.slice(1)];
  else if (accounting && rest.endsWith("-") && withoutDash(rest, options) === rest) rest = rest.slice(0, -1);
  else return rest;
  return sign + ((outside === undefined ? withoutUnit(stripSpaces(rest), narrowUnits) : undefined) ?? rest);
}

function withoutUnit(text: string, units: readonly string[]): string | undefined {
  for (const unit of units) {
    if (text.startsWith(unit) && !hasPointAfter(unit, text)) return stripSpaces(text.slice(unit.length));
    if (text.endsWith(unit)) return stripSpaces(text.slice(0, -unit.length));
  }
  return undefined;
}

function narrowed(text: string, { decimal, thousands }: NumberMarks): string {
  return text.replace(WIDE, (wide) => {
    if (wide === decimal || wide === thousands) return wide;
    return wide === "−" ? "-" : String.fromCharCode(wide.charCodeAt(0) - WIDE_OFFSET);
  });
}

/** The text with a point as its decimal mark and no thousands marks, or undefined if it is not a number. */
export function plainNotation(
  text: string,
  { decimal = ".", thousands }: NumberMarks,
  allowsLakhs = true,
): string | undefined {
  let plain = text;
  if (thousands !== undefined) {
    // Which of the three spaces a program wrote between the groups is invisible to the user.
    const mark = thousands.replace(NO_BREAK_SPACE, " ");
    const groups = text.replace(NO_BREAK_SPACE, " ").split(mark);
    if (groups.length > 1 && !areGroups(groups, 3) && !(allowsLakhs && mark === "," && areGroups(groups, 2)))
      return undefined;
    plain = groups.join("");
  }
  if (decimal !== ".") {
    if (plain.includes(".")) return undefined;
    plain = plain.replace(decimal, ".");
  }
  return NOTATION.test(plain) ? plain : undefined;
}

/** The last has three digits. In India those before it have two. */
function areGroups(groups: string[], size: number): boolean {
  const last = groups.length - 1;
  return groups.every((group, at) => {
    if (at === last) return /^\d{3}(?!\d)/.test(group);
    return at
      ? group.length === size && /^\d+$/.test(group)
      : /^[+-]?[1-9]\d*$/.test(group) && Math.abs(+group) < 10 ** size;
  });
}

/** A number in plain notation, as it is written under the marks. */
export function withDecimalMark(plain: string, { decimal = "." }: NumberMarks): string {
  return decimal === "." ? plain : plain.replace(".", () => decimal);
}
