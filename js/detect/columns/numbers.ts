// Which number types hold a cell with nothing lost.
import type { Settings } from "../../base/errors/cure.js";
import { FIRST_ID_EXPONENT, LAST_ID_EXPONENT } from "../../engine/number-classes.js";
import type { Options } from "../../options/options.js";
import type { NumberMarks } from "../../schema/cell-type.js";
import { keepsDigits, significantDigits } from "../../types/numbers/exact.js";
import { plainNotation } from "../../types/numbers/notation.js";

/** Each is a bit, and the first that fits all cells is chosen. */
export const NUMBER_TYPES = ["int", "int64", "uint64", "float", "nonFinite"] as const;
export const ALL_NUMBER_TYPES = 0b11111;

const INT = 0b1;
const INT64 = 0b10;
const UINT64 = 0b100;
const FLOATS = 0b11000;
export const NON_FINITE = 0b10000;

/** The ways to mark numbers. The first is the default. */
export function marksToTry({ decimal, thousands }: Options): NumberMarks[] {
  const groups = thousands === undefined ? [undefined, ",", ".", " ", "'", "’"] : [thousands ?? undefined];
  return groups
    .flatMap((group) =>
      (decimal === undefined ? [".", ","] : [decimal]).map((mark) => ({ decimal: mark, thousands: group })),
    )
    .filter((marks) => marks.decimal !== marks.thousands);
}

export function settingsOf({ decimal = ".", thousands }: NumberMarks): Settings {
  return thousands ? { decimal, thousands } : { decimal };
}

/** The bits of the types that fit. Digits that mark a code rule out all: `00501`, `+4930123`, `4821e3`. */
export function numberTypesOf(text: string, marks: NumberMarks): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return ALL_NUMBER_TYPES;
  const plain = plainNotation(text, marks, false);
  if (plain === undefined) return /^(NaN|nan|[-+]?(Infinity|[iI]nf))$/.test(text) ? NON_FINITE : 0;
  const isScientific = /e/i.test(plain);
  if (/^[-+]?0\d|^\+\d+$/.test(plain) || (isScientific && !/^[-+]?\d(\.\d+e|e[-+])/i.test(plain))) return 0;
  const asFloat = survivesAsFloat(plain) ? FLOATS : 0;
  if (isScientific || plain.includes(".") || plain === "-0" || plain.length > 20) return asFloat;
  const value = BigInt(plain);
  const asInt = Number.isSafeInteger(Number(plain)) ? INT : 0;
  const asWhole =
    asInt | (BigInt.asIntN(64, value) === value ? INT64 : 0) | (BigInt.asUintN(64, value) === value ? UINT64 : 0);
  return asWhole | asFloat;
}

function survivesAsFloat(plain: string): boolean {
  if (plain.length <= 15 && !/e/i.test(plain)) return true;
  // A long id would print with other digits, even if a double happens to hold it.
  if (!/[.e]/i.test(plain) && !Number.isSafeInteger(Number(plain))) return false;
  return significantDigits(plain).length <= 21 && keepsDigits(plain);
}

/** Whether it could be a long whole number as a spreadsheet shows it: up to six digits and an exponent. */
export function mayBeRoundedId(text: string): boolean {
  const exponent = Number(/^[1-9](?:[.,]\d{1,5})?e\+(\d\d)$/i.exec(text)?.[1]);
  return exponent >= FIRST_ID_EXPONENT && exponent <= LAST_ID_EXPONENT;
}

/** Fewer digits are as likely a round quantity. */
export function isRoundedId(text: string): boolean {
  return text.length === "1.23457E+15".length && mayBeRoundedId(text);
}
