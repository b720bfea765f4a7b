// The spellings in which a type reads the most of a column's cells.

import { Problem } from "../../../base/errors/problem.js";
import { show } from "../../../base/errors/show.js";
import { stripSpaces } from "../../../base/text/spaces.js";
import type { FieldSpelling } from "../../../options/field-types.js";
import { givenOnly, type Options } from "../../../options/options.js";
import { type CellOptions, type CellType, type NumberMarks, PLAIN } from "../../../schema/cell-type.js";
import { respelled } from "../../../schema/respelling.js";
import { MONTH_NAMES } from "../../../types/dates/calendar.js";
import { plainNumber } from "../../../types/numbers/notation.js";
import { isCurrency, knownUnitIn } from "../../../types/numbers/units.js";
import { DURATION, TIME } from "../../../types/time.js";
import { marksToTry } from "../../columns/numbers.js";
import { dateFormatsOf, dateRule } from "../kinds.js";
import { longest } from "../table/tables.js";
import type { Group } from "../tally.js";
import { type Cells, countOf } from "./cells.js";

/** A column under a type. `entry` is what the caller has said of it, and the type already has that. */
export interface Subject {
  readonly path: string;
  readonly cells: Cells;
  readonly type: CellType;
  readonly entry: FieldSpelling;
}

export interface Reading {
  readonly spelling: FieldSpelling;
  /** How many cells it reads. */
  readonly count: number;
  /** What other columns may settle, or be settled by: the decimal mark, or the first of day, month and year. */
  readonly topic?: string;
  readonly way?: string;
  /** Whether it is not to be stored, as another would have done as well. */
  readonly isPassing?: boolean;
  /** For the file's owner. */
  readonly label?: () => string;
}

export const MARKS = "marks";

export const isNumberType = (type: CellType): boolean => takes(type, "unit");
const takes = ({ respelling }: CellType, key: string) => respelling?.keys.includes(key) === true;

/** At least one. If there are several, they read as many cells, but not as the same values. */
export function readingsOf(subject: Subject, given: Options): Reading[] {
  const { type } = subject;
  if (isNumberType(type)) return numberReadings(subject, given);
  if (takes(type, "firstYear")) return dateReadings(subject, given);
  if (takes(type, "format")) return timeReadings(subject, given);
  return [counted(subject, takes(type, "values") ? otherCases(subject) : {}, given)];
}

function readerOf({ type }: Subject, spelling: FieldSpelling, given: Options): (text: string) => unknown {
  const marks = givenOnly({ decimal: given.decimal, thousands: given.thousands ?? undefined }) as NumberMarks;
  const read = respelled(type, { ...spelling }).reader({ ...PLAIN, ...marks });
  const surroundings = { context: () => ({ columnName: "", line: 0 }), caught() {}, wasGuarded: false };
  // A list's items may have hooks, which are not for a guess to run.
  return type.representation.kind === "list" ? String : (text) => read(text, surroundings);
}

/** One cell stands for others with other digits, so bounds say nothing. */
function isRead(result: unknown): boolean {
  return !(result instanceof Problem) || result.facts.reason === "min" || result.facts.reason === "max";
}

export function counted(subject: Subject, spelling: FieldSpelling, given: Options): Reading {
  const read = readerOf(subject, spelling, given);
  return { spelling, count: countOf(subject.cells.groups.filter(({ text }) => isRead(read(text)))) };
}

function best(readings: readonly Reading[]): Reading[] {
  const most = Math.max(...readings.map(({ count }) => count));
  return readings.filter(({ count }) => count === most);
}

function otherCases({ type: { representation }, cells, entry }: Subject): FieldSpelling {
  const words = (representation.kind === "text" && !entry.values && representation.words) || [];
  const pairs = cells.groups.flatMap(({ text }) => {
    const same = words.filter((word) => word.toLowerCase() === text.toLowerCase());
    return same.length === 1 && same[0] !== text ? [[text, same[0]]] : [];
  });
  return pairs.length ? { values: Object.fromEntries(pairs) } : {};
}

/** The unit of the most cells, and an accountant's signs. */
function signsOf({ cells: { groups }, entry }: Subject): FieldSpelling {
  const numbers = groups.filter(({ kind }) => kind === "number" || kind === "measure");
  const units = numbers.map(({ text }) => knownUnitIn(text));
  const known = [...new Set(units)].filter((unit) => unit !== undefined);
  const countWith = (unit: string | undefined) => countOf(numbers.filter((_, at) => units[at] === unit));
  const commonest = longest(known, countWith);
  // Reports put a currency on totals alone, but a stray 5% among fractions is on another scale.
  const unit =
    commonest && (isCurrency(commonest) || countWith(commonest) >= countWith(undefined)) ? commonest : undefined;
  const signed = numbers.filter(({ text }) => /\(.+\)|\d(?![.,]-)\D*-\D*$/.test(text));
  // (1) and 2- may be a footnote or a grade.
  const accounting =
    signed.length > 0 && (unit !== undefined || signed.some(({ text }) => /\d[.,]\d|\d\d\d/.test(text)));
  return givenOnly({
    unit: entry.unit === undefined ? unit : undefined,
    accounting: (entry.accounting === undefined && accounting) || undefined,
  }) as FieldSpelling;
}

/** A cell's number in plain notation, under a reading of a subject that has no unit of its own type's. */
export function plainOf(
  text: string,
  { unit, accounting = false, decimal, thousands }: FieldSpelling,
): string | undefined {
  const options = { ...PLAIN, decimal: decimal ?? undefined, thousands: thousands ?? undefined } as CellOptions;
  return plainNumber(text, { units: [unit ?? []].flat(), accounting }, options);
}

function numberReadings(subject: Subject, given: Options): Reading[] {
  const { entry, cells } = subject;
  const signs = signsOf(subject);
  if (entry.decimal === null) return [counted(subject, signs, given)];
  const { decimal = given.decimal, thousands = given.thousands } = entry;
  const numbers = cells.groups.filter(({ text }) => /\d[.,'’\s]|[.,]\d/.test(text));
  const valuesUnder = (marks: NumberMarks) =>
    numbers.map(({ text }) =>
      plainOf(text.replace(/^[^\d.,]+(?:\.(?=\s))?|(?<=\d)[^\d.,]+$/g, "").replace(/(\d[.,])[-–—]+\D*$/, "$10"), marks),
    );
  const tried = marksToTry({ decimal, thousands: thousands ?? undefined })
    .filter((marks) => thousands !== null || !marks.thousands)
    .map((marks) => {
      const values = valuesUnder(marks);
      return { marks, values, count: countOf(numbers.filter((_, at) => values[at] !== undefined)) };
    });
  const most = Math.max(...tried.map(({ count }) => count));
  const winners = [...new Set(tried.map(({ marks }) => marks.decimal))].flatMap(
    (mark) => tried.find(({ marks, count }) => marks.decimal === mark && count === most) ?? [],
  );
  const showsMark = numbers.some(({ text }, at) => /\d[.,]|[.,]\d/.test(text) && winners[0]?.values[at] !== undefined);
  const readings = winners.slice(0, showsMark ? 2 : 1).map(({ marks, values }): Reading => {
    const found = {
      decimal: showsMark && decimal === undefined ? marks.decimal : undefined,
      thousands: thousands === undefined ? marks.thousands : undefined,
    };
    const reading = counted(subject, { ...signs, ...(givenOnly(found) as FieldSpelling) }, given);
    const at = numbers.findIndex(({ text }, rank) => /[.,]/.test(text) && values[rank] !== undefined);
    const label = () => {
      const what = values[at]?.includes(".") ? "has decimals" : "is a whole number";
      return `${show(numbers[at].text)} ${what}: ${Number(values[at])}`;
    };
    return showsMark ? { ...reading, topic: MARKS, way: marks.decimal, label } : reading;
  });
  return readings.length ? readings : [counted(subject, signs, given)];
}

const ORDERS: Record<string, string> = { D: "Day first", M: "Month first", Y: "Year first" };

/** For a format with a day and a month in digits, which could change places: the mark between them, and the first. */
function orderOf(format: string): { topic: string; way: string } | undefined {
  const [, first, mark] = /^(?:E+\W+)?(DD?|MM?|YY)(\W)\W*(?:DD?|MM?)(?![DM])/.exec(format) ?? [];
  return first ? { topic: `order ${mark}`, way: first[0] } : undefined;
}

function dateReadings(subject: Subject, given: Options): Reading[] {
  const { cells, entry, type } = subject;
  const own = counted(subject, {}, given);
  if (entry.format !== undefined) return [{ ...own, ...[entry.format ?? []].flat().map(orderOf).find(Boolean) }];
  if (own.count === countOf(cells.groups)) return [own];

  const isRead = (format: string, { text }: Group) => dateRule(format).timeIn(text) !== undefined;
  const formatsOf = (group: Group) => dateFormatsOf(group.text).filter((format) => isRead(format, group));
  // A serial number or a run of digits among spelled dates is a bad cell.
  const isSpelled = countOf(cells.groups.filter(({ kind }) => kind === "date")) > 0;
  const groups = cells.groups.filter(({ kind }) => kind === (isSpelled ? "date" : "number"));
  const all = [...new Set([...groups].sort((a, b) => b.count - a.count).flatMap(formatsOf))].slice(0, 60);
  const [plain, ordered] = [all.filter((format) => !orderOf(format)), all.filter(orderOf)];
  const lists = Object.keys(ORDERS).flatMap((way) => {
    const formats = ordered.filter((format) => orderOf(format)?.way === way);
    return formats.length ? [[...formats, ...plain]] : [];
  });
  if (!lists.length)
    lists.push(...(isSpelled ? [plain] : plain.map((format) => [format])).filter(({ length }) => length));
  const readings = best(
    lists.map((formats): Reading => {
      const spelling = { format: formats.length > 1 ? formats : formats[0] };
      const order = orderOf(formats[0]);
      return { ...counted(subject, spelling, given), ...order, label: () => dateLabel(formats, order?.way, cells) };
    }),
  );
  if (!readings.length || readings[0].count <= own.count) return [own];
  const [format] = [(type.respelling?.own?.format as FieldSpelling["format"]) ?? []].flat();
  const way = format && orderOf(format)?.way;
  // A few cells do not overrule the order that the schema states, unasked.
  if (way && own.count * 2 > readings[0].count && !readings.some((reading) => reading.way === way)) {
    const { spelling, count, label } = readings[0];
    return [
      { spelling, count, label },
      { spelling: { format }, count, label: () => dateLabel([format], way, cells) },
    ];
  }
  return likelyOrders(readings, cells);
}

function timesOf(formats: readonly string[], { samples }: Cells): number[] {
  return samples.flatMap((text) => formats.flatMap((format) => dateRule(format).timeIn(stripSpaces(text)) ?? []));
}

function dateLabel(formats: readonly string[], way: string | undefined, cells: Cells): string {
  const dates = timesOf(formats, cells).map((time) => new Date(time));
  const date = dates.find((one) => one.getUTCDate() !== one.getUTCMonth() + 1) ?? dates[0];
  const example = date && `${date.getUTCDate()} ${MONTH_NAMES[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
  return `${ORDERS[way ?? ""] ?? "As a number"}: ${example ?? formats[0]}`;
}

/** A file's dates lie close together, so the order under which they do is the likelier. */
function likelyOrders(readings: readonly Reading[], cells: Cells): Reading[] {
  const timesUnder = ({ spelling }: Reading) => timesOf([spelling.format ?? []].flat(), cells);
  const spanOf = (reading: Reading) => Math.max(...timesUnder(reading)) - Math.min(...timesUnder(reading));
  const isAmerican = (reading: Reading) => Number(reading.way === "M" && /A/.test(String(reading.spelling.format)));
  const hasPoints = readings.some(({ topic, way }) => topic === "order ." && way === "D");
  const usual = readings.filter(({ way }) => way !== "Y" && !(hasPoints && way === "M"));
  usual.sort((a, b) => isAmerican(b) - isAmerican(a) || spanOf(a) - spanOf(b));
  // 12/12/2023 is the same day either way, but says nothing of the next file.
  if (usual.length > 1 && cells.hasNoOthers && new Set(usual.map((one) => String(timesUnder(one)))).size === 1) {
    return [{ spelling: usual[0].spelling, count: usual[0].count, isPassing: true }];
  }
  // Nearly any short date could have the year first, and few do.
  const byYear = readings.filter(({ way }) => way === "Y");
  const isCloser = byYear.some((one) => usual.every((other) => spanOf(one) * (hasPoints ? 4 : 1) < spanOf(other)));
  return isCloser ? [...byYear, ...usual] : usual.length > 1 ? [...usual, ...byYear] : usual;
}

function timeReadings(subject: Subject, given: Options): Reading[] {
  const { type, entry, cells } = subject;
  const own = counted(subject, {}, given);
  if (entry.format !== undefined || own.count === countOf(cells.groups)) return [own];
  const readings = best(
    (type.name === "time" ? TIME : DURATION).offered.map((format) => counted(subject, { format }, given)),
  );
  if (readings[0].count <= own.count * 2) return [own];
  const byValues = new Map<string, Reading>();
  for (const reading of readings.reverse()) {
    const read = readerOf(subject, reading.spelling, given);
    const format = String(reading.spelling.format);
    const units = `${format[0] === "H" ? "hours and minutes" : "minutes and seconds"}`;
    const label = () => `${show(cells.groups[0].text)} is ${units}`;
    byValues.set(cells.groups.map(({ text }) => Number(read(text))).join(), { ...reading, label });
  }
  return [...byValues.values()].reverse();
}
