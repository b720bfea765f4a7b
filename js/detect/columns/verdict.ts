// From a finished survey to number marks, null spellings and fields.

import { CodecError } from "../../base/errors/codec-error.js";
import { type Cure, cure, offer, option, type Settings, set } from "../../base/errors/cure.js";
import { show } from "../../base/errors/show.js";
import { TOTAL } from "../../base/text/total.js";
import type { Options } from "../../options/options.js";
import { POSSIBLE_NULL } from "../../types/empty.js";
import { GROUPED } from "../../types/numbers/cures.js";
import { isDateText, looksLikeValue } from "../cells.js";
import { doubt, type Finding, guess } from "../finding.js";
import { type ColumnSurvey, type ColumnType, TEXT } from "./column.js";
import { doubtOnSerialDays, type Hint, hintOn, hintOnOrder } from "./hints.js";
import { marksToTry, settingsOf } from "./numbers.js";
import type { Survey, SurveyedColumn } from "./survey.js";

export interface FoundField extends ColumnType {
  readonly key: string;
  /** Its name in the header, which a repeated column's key is not. */
  readonly name: string;
  readonly nullable: boolean;
}

export interface Verdict {
  readonly fields: FoundField[];
  readonly options: Pick<Options, "decimal" | "thousands" | "nulls">;
  /** What was guessed or left as text, for a person to check. */
  readonly notes: Finding[];
  /** Set if a column is text only because of something that is no data. */
  readonly intruder: CodecError | undefined;
}

/** The user of the command has no schema yet in which to use a type. */
const IN_A_MODULE: Cure = { library: "", command: " in a module for --schema" };
const POINT = { decimal: ".", thousands: "," };

export function verdictOf(survey: Survey): Verdict {
  const { options: given } = survey;
  const columns = columnsOf(survey);
  const surveys = columns.map(({ column }) => column.values);
  const best = bestMarks(survey, surveys);
  // Where 1,234 could be either number, it stays text.
  const marksAt = best.every((at) => survey.marks[at].decimal === survey.marks[best[0]].decimal) ? best[0] : 0;
  const { decimal, thousands } = survey.marks[marksAt];
  // Where cells are split by semicolons, 1.234 is as often a whole number as not.
  const isPointOpen = decimal === "." && best.some((at) => survey.marks[at].decimal === ",");
  const doubtsPoint = given.delimiter === ";" && isPointOpen;
  const spellings = new Set<string>();
  const fields = columns.map(({ key, name, column: { values, nulls } }): FoundField => {
    const found = values.typeUnder(marksAt);
    const type = found.type === "float" && doubtsPoint ? TEXT : found;
    const isText = type.type === "string";
    const own = isText ? nulls.spellings : [...values.nulls];
    for (const spelling of own) spellings.add(spelling);
    return { ...type, key, name, nullable: own.length > 0 || (!isText && values.hasEmpty) };
  });

  const notes = fields.flatMap((field, at): Finding[] => {
    const note =
      noteOn(field, surveys[at], survey, marksAt, isPointOpen) ??
      noteOnMisfit(field, surveys[at], given.nulls ?? [...spellings]);
    return note ? [{ ...note, field: field.key }] : [];
  });
  notes.unshift(...notesOnMarks({ decimal, thousands }, given));
  return {
    fields,
    options: { decimal, thousands, nulls: spellings.size ? [...spellings] : undefined },
    notes,
    intruder: intruderIn(fields, surveys),
  };
}

/** None for the marks that were given, or are the default. */
export function notesOnMarks(marks: Options, given: Options): Finding[] {
  const [decimal, thousands] = [marks.decimal, marks.thousands ?? undefined];
  const [usual] = marksToTry(given);
  if (!decimal || (decimal === usual.decimal && thousands === usual.thousands)) return [];
  const groups = thousands === undefined ? "" : ` and ${show(thousands)} between thousands`;
  const detail = `guessed that numbers have ${show(decimal)} as the decimal mark${groups}`;
  return [guess("number-marks", detail, cure`${setMarks(decimal === "." ? GROUPED : POINT)} if not`)];
}

function setMarks(...choices: Settings[]): Cure {
  return cure`set ${option("decimal")} and ${option("thousands")}${choices.map((marks) => offer(marks))}`;
}

function columnsOf(survey: Survey): { key: string; name: string; column: SurveyedColumn }[] {
  const { plan } = survey.reader;
  if (!plan) return [];
  const { names, width, namedWidth } = plan.head;
  if (!names) {
    const keys = Array.from({ length: survey.length ? width : 0 }, (_, at) => `column${at + 1}`);
    return keys.map((key, at) => ({ key, name: key, column: survey.column(at) }));
  }
  const holdsText = (at: number) => survey.column(at).values.filled > 0 || survey.column(at).values.nulls.size > 0;
  const last = Math.max(
    namedWidth - 1,
    [...names.keys()].findLastIndex((at) => at >= namedWidth && holdsText(at)),
  );
  // A field for just one of the unnamed columns would find its name repeated.
  const end = last < namedWidth && !names.slice(0, namedWidth).includes("") ? namedWidth : width;
  return plan.columns.byKey
    .filter(([, at]) => at <= last || (at < end && !survey.options.duplicateColumns))
    .map(([key, at]) => ({ key, name: names[at], column: survey.column(at) }));
}

/** The marks that make the most columns numbers. */
function bestMarks({ marks }: Survey, columns: readonly ColumnSurvey[]): number[] {
  const counts = marks.map((_, at) => columns.filter((column) => column.isNumeric(at)).length);
  return [...marks.keys()].filter((at) => counts[at] === Math.max(...counts));
}

function intruderIn(fields: readonly FoundField[], columns: readonly ColumnSurvey[]): CodecError | undefined {
  const firstLine = columns.reduce((line, { first }) => Math.min(line, first?.line ?? Infinity), Infinity);
  const startsWithUnits = !columns.some(({ first }) => first?.line === firstLine && looksLikeValue(first.text));
  for (const [at, { misfit, hasOneMisfit }] of columns.entries()) {
    if (!misfit || !hasOneMisfit) continue;
    const { text, line } = misfit;
    const isTotal = TOTAL.test(text);
    const row = isTotal ? "a total row" : line === firstLine && startsWithUnits ? "a units row" : undefined;
    const what = row ?? (/^-?\d[\d.,]* [\p{L}\p{Sc}%°]{1,4}$/u.test(text) ? "a number with a unit" : undefined);
    if (!what) continue;
    const reason = `${show(text)} looks like ${what}, in a column that is otherwise numbers or dates`;
    return new CodecError("invalid-value", reason, { line, field: fields[at].key, value: text });
  }
  return undefined;
}

function noteOn(
  { key, type }: FoundField,
  column: ColumnSurvey,
  { marks, options }: Survey,
  marksAt: number,
  isPointOpen: boolean,
): Finding | undefined {
  const isOtherwiseNumeric = marks.some(
    ({ decimal }, at) => decimal !== marks[marksAt].decimal && column.isNumeric(at),
  );
  // Between commas, only a mix such as 2.155 and 870 is suspect.
  const isSuspect = options.delimiter !== "," || (isPointOpen && column.hasWhole);
  if (type === "float" && !marksAt && isOtherwiseNumeric && isSuspect) {
    const detail = `guessed that "." in ${show(key)} is a decimal mark`;
    return guess("number-marks", detail, cure`if it marks thousands, ${setMarks(GROUPED)}`);
  }
  const hinted = (start: string, hint: Hint | undefined | false) =>
    hint ? doubt("type", start + hint.detail, [hint.cure, IN_A_MODULE]) : undefined;
  if (type !== "string") {
    return hinted(`${show(key)} `, (type === "int" || type === "float") && doubtOnSerialDays(key, column.examples[0]));
  }
  const stays = `${show(key)} stays text: `;
  if (isOtherwiseNumeric) {
    const readings = [",", "."].flatMap(
      (mark) => marks.find(({ decimal }, at) => decimal === mark && column.isNumeric(at)) ?? [],
    );
    return doubt("number-marks", `${stays}its number marks are not clear`, setMarks(...readings.map(settingsOf)));
  }
  return hinted(stays, column.hasOpenOrder ? hintOnOrder(column.others) : hintOn(column.examples, marks[marksAt]));
}

/** For a column that a few cells keep from having a type. `nulls` are the spellings that are known so far. */
function noteOnMisfit({ key, type }: FoundField, column: ColumnSurvey, nulls: readonly string[]): Finding | undefined {
  const { misfit, examples } = column;
  if (type !== "string" || !misfit) return undefined;
  const detail = `${show(key)} stays text because of ${show(misfit.text)} on line ${misfit.line}`;
  const blanks = examples.filter((text) => POSSIBLE_NULL.test(text));
  const values = examples.filter((text) => !blanks.includes(text));
  if (blanks.includes(misfit.text) && (values.length ? values.every(looksLikeValue) : column.isNearlyTyped)) {
    const all = [...new Set([...nulls, ...column.nulls, ...blanks])];
    return doubt("type", detail, cure`if that stands for no value, ${set({ nulls: all })}`);
  }
  return column.isNearlyTyped || examples.every(isDateText) ? doubt("type", detail) : undefined;
}
