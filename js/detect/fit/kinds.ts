// What kind of value a cell spells, in whatever way, and the spellings that might read it.
import { remembering } from "../../base/remembering.js";
import { stripSpaces } from "../../base/text/spaces.js";
import { type NumberMarks, PLAIN } from "../../schema/cell-type.js";
import { DateRule } from "../../types/date.js";
import { formatsLike } from "../../types/dates/cures.js";
import { COMMON_NULL, POSSIBLE_NULL } from "../../types/empty.js";
import { plainNumber } from "../../types/numbers/notation.js";
import { isCurrency, knownUnitIn } from "../../types/numbers/units.js";
import { speaksOfDate } from "../columns/hints.js";
import { marksToTry } from "../columns/numbers.js";

/** A `measure` has a unit that is no currency. A `code` is no quantity, but no column's name either. */
export type Kind = "empty" | "text" | "number" | "measure" | "date" | "time" | "code";

export const LONGEST_VALUE = 80;
const CODE =
  /^(?:true|false|[^\s@]+@[^\s@]+\.\w+|https?:\/\/\S+|(?=.*\d)[\da-f]{8}-[-\da-f]{27}|[^\p{L}]*\d[^\p{L}]*)$/iu;
export const PLAIN_NUMBER = /^-?\d+(?:([.,])\d+)?$/;
const CLOCK = /^-?\d+:\d\d(?::\d\d)?(?:[.,]\d+)?(?:\s?[ap]m)?$/i;
/** As written in China, Japan and Korea, and in Hungary. */
const MARKED_DAY = /^\d{4}([年년.] ?)\d\d?([月월.] ?)\d\d?([日일.])(?:( ?)\d\d?:\d\d(:\d\d)?)?$/;

function spellsNothing(text: string): boolean {
  return COMMON_NULL.test(text) || POSSIBLE_NULL.test(text);
}

export function kindOf(cell: string): Kind {
  if (PLAIN_NUMBER.test(cell)) return "number";
  const text = stripSpaces(cell);
  if (!text || spellsNothing(text)) return "empty";
  if (!/[\d０-９]/.test(text) || text.length > LONGEST_VALUE || /@|:\/\//.test(text))
    return CODE.test(text.slice(0, 200)) ? "code" : "text";
  // With ones for digits, any day exists.
  return kindOfShape(text.replace(/\d/g, "1"));
}

const kindOfShape = /* @__PURE__ */ remembering((shape): Kind => {
  const unit = knownUnitIn(shape);
  const options = { units: unit ? [unit] : [], accounting: true };
  const isNumber = (marks: NumberMarks) => plainNumber(shape, options, { ...PLAIN, ...marks }) !== undefined;
  if ((unit || !/[a-df-z]/i.test(shape)) && marksToTry({}).some(isNumber))
    return unit && !isCurrency(unit) ? "measure" : "number";
  if (CLOCK.test(shape)) return "time";
  // A weekday is not checked, as the day is made up.
  const hasDay = (format: string) => !Number.isNaN(dateRule(format).formats[0].read(shape, {})?.clock ?? Number.NaN);
  if (/\d\D+\d/.test(shape) && ["", ...dateFormatsOf(shape)].some(hasDay)) return "date";
  return CODE.test(shape) ? "code" : "text";
});

/** For a format, or for none with `""`. */
export const dateRule = /* @__PURE__ */ remembering((format) => new DateRule(false, { format: format || undefined }));

/** They ask for no padding, so that one format serves all of a column's cells, and the next file's. */
export function dateFormatsOf(text: string): string[] {
  const [isMarked, year, month, day, gap, seconds] = MARKED_DAY.exec(text) ?? [];
  if (isMarked) return [`YYYY${year}M${month}D${day}${gap === undefined ? "" : `${gap}H:mm${seconds ? ":ss" : ""}`}`];
  return formatsLike(text).map((format) =>
    /^YY\W/.test(format) ? format : format.replace(/\b(?:DD|MM|HH|hh)\b/g, (token) => token[0]),
  );
}

/** Words for a date that `detect` does not go by. */
const MORE_DATE_WORDS = /(?:^|[^a-z])(?:data|dato|dt|tarih|tag)(?![a-z])|date$|stag$|дата|日期|日付|日$|날짜|일자/i;

export function isDateName(name: string): boolean {
  return speaksOfDate(name) || MORE_DATE_WORDS.test(name);
}
