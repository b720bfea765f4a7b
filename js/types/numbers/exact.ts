// Integers and decimals, worked out on their digits so that nothing is rounded.

import { type Cure, cure, SET, type Settings, spelled } from "../../base/errors/cure.js";
import { expected, type Problem } from "../../base/errors/problem.js";
import type { CellOptions, NumberMarks } from "../../schema/cell-type.js";
import { GROUPED, numberCure, offerMarks, POINT } from "./cures.js";
import { plainNumber, type Spelling } from "./notation.js";

export interface Exact {
  readonly isNegative: boolean;
  /** With no zeros in front, so none for zero. */
  readonly digits: string;
  /** How many places of them are after the point. Below 0, that many zeros follow them. */
  readonly places: number;
}

/** A spreadsheet shows integers with this many digits in exponent form, and saves what it shows. */
const ROUNDED_FROM_DIGITS = 12;

export function exactOf(plain: string): Exact {
  const [, sign, whole, fraction = "", exponent = 0] = /^([-+]?)(\d*)(?:\.(\d*))?(?:e(.+))?$/i.exec(plain) as string[];
  const digits = (whole + fraction).replace(/^0+/, "");
  return { isNegative: sign === "-" && digits !== "", digits, places: fraction.length - Number(exponent) };
}

/** Whether `2.000` and its like are refused: with so few places allowed, its point may well mark thousands. */
export function trapsThousandths(scale: number | undefined, { decimal }: NumberMarks): boolean {
  return decimal === undefined && scale !== undefined && scale < 3;
}

const MAY_BE_GROUPED = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;
/** The marks under which what was taken for the decimal mark is between thousands. */
const GROUPED_BY: Record<string, Settings | undefined> = { ".": GROUPED, ",": { decimal: ".", thousands: "," } };

/** Reads a cell that has no spaces around it. With a `scale`, the result has no more places than that. */
export function readExact(
  cell: string,
  what: string,
  scale: number | undefined,
  spelling: Spelling,
  options: CellOptions,
): Exact | Problem {
  const plain = plainNumber(cell, spelling, options);
  if (plain === undefined) {
    const fits = (other: string, marks: NumberMarks) =>
      scale === undefined ||
      !other.includes(".") ||
      (cutTo(exactOf(other), scale) !== undefined && !(MAY_BE_GROUPED.test(other) && trapsThousandths(scale, marks)));
    return expected(what, cell, numberCure(cell, spelling, options, fits));
  }
  const exact = exactOf(plain);
  const fitted = scale === undefined ? exact : cutTo(exact, scale);
  const grouped = MAY_BE_GROUPED.test(plain) && GROUPED_BY[options.decimal ?? "."];
  const choice = (marks: Settings) => [spelled(marks), offerMarks(marks, options)];
  if (!fitted) {
    const ifGrouped = grouped ? cure`if that is no fraction, ${SET}${choice(grouped)}` : undefined;
    return scale ? tooManyPlaces(scale, cell, ifGrouped) : expected(what, cell, ifGrouped);
  }
  if (grouped && trapsThousandths(scale, options)) {
    return expected(what, cell, cure`${SET}${choice(POINT)} if that is a fraction, or ${choice(GROUPED)} if it is not`);
  }
  if (exact.digits && exact.places < 0 && exact.digits.length - exact.places >= ROUNDED_FROM_DIGITS) {
    return expected(what, cell, "its exponent hides digits: export it in full, or use t.float()");
  }
  return fitted;
}

export function tooManyPlaces(scale: number, found: unknown, advice?: Cure): Problem {
  const what = `at most ${scale} decimal ${scale === 1 ? "place" : "places"}`;
  return expected(what, found, advice, { reason: "scale", limit: scale });
}

/** Without the places past `scale`; undefined unless they are zeros. */
export function cutTo(exact: Exact, scale: number): Exact | undefined {
  const { digits, places } = exact;
  if (places <= scale) return exact;
  const kept = Math.max(0, digits.length - (places - scale));
  return /[1-9]/.test(digits.slice(kept)) ? undefined : { ...exact, digits: digits.slice(0, kept), places: scale };
}

/** The number times 10^`scale`, as a sign and digits. It must have no more places than that. */
export function minorUnits({ isNegative, digits, places }: Exact, scale: number): string {
  return digits ? (isNegative ? "-" : "") + digits + "0".repeat(scale - places) : "0";
}

/** The reverse: from minor units to a number with just `scale` places. */
export function withPoint(units: string, scale: number): string {
  if (!scale) return units;
  const sign = units[0] === "-" ? "-" : "";
  const digits = units.slice(sign.length).padStart(scale + 1, "0");
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Whether a double holds a number in plain notation: its shortest form, or that with as many digits, is the same. */
export function keepsDigits(plain: string): boolean {
  const digits = significantDigits(plain);
  const value = Math.abs(Number(plain));
  if (!digits || significantDigits(String(value)) === digits) return true;
  return digits.length <= 100 && significantDigits(value.toPrecision(digits.length)) === digits;
}

export function significantDigits(text: string): string {
  const digits = text.replace(/e.*|\D/gi, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(Math.max(0, digits.search(/[1-9]/)), end);
}
