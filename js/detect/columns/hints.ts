// For a column whose cells may be values in a spelling that is never guessed: the type that would read them.
import { type Cure, cure, inCode, joined, offer, SET, type Settings, spelled } from "../../base/errors/cure.js";
import { show } from "../../base/errors/show.js";
import { type NumberMarks, PLAIN } from "../../schema/cell-type.js";
import { timeCandidates, unguessedIn } from "../../types/candidates.js";
import { DateRule } from "../../types/date.js";
import { formatsLike } from "../../types/dates/cures.js";
import { BARE, plainNumber, type Spelling } from "../../types/numbers/notation.js";
import { isCurrency, knownUnitIn } from "../../types/numbers/units.js";
import type { Candidate } from "./candidates.js";
import { isRoundedId, marksToTry, settingsOf } from "./numbers.js";

const LONGEST_VALUE = 60;
const DATE_WORD =
  /(?:^|[^a-z])(?:date|datetime|timestamp|day|dob|birthday|birthdate|born|created|updated|modified|joined|hired|fecha)(?![a-z])|[ _]at$|datum/i;
/** The serial days of the years from 1954 to 2064. */
const SERIAL_DAY = /^[2-5]\d{4}(?:[.,]\d+)?$/;

export interface Hint {
  readonly detail: string;
  readonly cure: Cure;
}

type Call = [type: string, spelling?: Settings];

/** `use t.date({ format: "D/M/YY" })`, with a fix for each of the types. */
function use(...types: Call[]): Cure {
  const call = ([name, spelling = {}]: Call) => {
    const given = Object.entries(spelling).map(([key, value]) => inCode({ option: key, values: [value] }));
    return [`t.${name}(${given.length ? `{ ${given.join(", ")} }` : ""})`, offer({}, { type: name, ...spelling })];
  };
  return cure`use ${joined(" or ", types.map(call))}`;
}

/** `cells` are some of the column's, and `marks` those found for the file. */
export function hintOn(cells: readonly string[], marks: NumberMarks): Hint | undefined {
  if (!cells.length || cells.some((cell) => cell.length > LONGEST_VALUE)) return undefined;
  return (
    onRoundedIds(cells) ?? onAmounts(cells, marks) ?? onOddDigits(cells, marks) ?? onTimes(cells) ?? onDates(cells)
  );
}

/** `candidates` all fit the column. */
export function hintOnOrder(candidates: readonly Candidate[]): Hint {
  const firstOfEach = candidates.filter(
    ({ format }, at) => candidates.findIndex((other) => other.format?.[0] === format?.[0]) === at,
  );
  const types = firstOfEach.map(({ type, format = null }): Call => [type, { format }]);
  return { detail: "its dates could be day-first or month-first", cure: use(...types) };
}

export function speaksOfDate(name: string): boolean {
  return DATE_WORD.test(name.replace(/([a-z])([A-Z])/g, "$1 $2"));
}

/** A spreadsheet saves a date that has lost its format as a number, which only the column's name gives away. */
export function doubtOnSerialDays(name: string, cell: string): Hint | undefined {
  if (!SERIAL_DAY.test(cell) || !speaksOfDate(name)) return undefined;
  const type = /[.,]/.test(cell) ? "datetime" : "date";
  return {
    detail: "is read as numbers",
    cure: ["if they are a spreadsheet's serial days, ", use([type, { format: "excel" }])],
  };
}

function onRoundedIds(cells: readonly string[]): Hint | undefined {
  const rounded = cells.find(isRoundedId);
  if (!rounded || !cells.every((cell) => /^\d[\d.,]*(e\+\d+)?$/i.test(cell))) return undefined;
  return {
    detail: `${show(rounded)} looks like an id that a spreadsheet has rounded`,
    cure: [use(["float"]), " if it is a quantity"],
  };
}

function onAmounts(cells: readonly string[], marks: NumberMarks): Hint | undefined {
  const units = [...new Set(cells.flatMap((cell) => knownUnitIn(cell) ?? []))];
  const accounting = cells.some((cell) => /\(.+\)|\d(?![.,]-)\D*-\D*$/.test(cell));
  const lacksCents = cells.some((cell) => /\d[.,][-–—]/.test(cell));
  const isMoney = lacksCents || units.some(isCurrency);
  if ((units.length > 1 && !isMoney) || !(units.length || accounting || lacksCents)) return undefined;
  // Without an accountant's signs, a dash may as well stand for no value.
  const numbers = accounting ? cells : cells.filter((cell) => /\d/.test(cell) || !cell.includes("-"));
  const setMarks = numbers.length ? marksFor(numbers, { units, accounting }, marks) : undefined;
  if (setMarks === undefined) return undefined;
  const spelling = { ...(units.length > 0 && { unit: oneOrList(units) }), ...(accounting && { accounting }) };
  const how = [setMarks, use([isMoney || accounting ? "decimal" : "float", spelling])];
  if (units.length > 1) return { detail: "its numbers have several units", cure: ["if those mean the same, ", how] };
  const feature = units.length ? "a unit" : accounting ? "an accountant's signs" : "a dash for no cents";
  return { detail: `its numbers have ${feature}`, cure: how };
}

function oneOrList(texts: readonly string[]): string | readonly string[] {
  return texts.length > 1 ? texts : texts[0];
}

function onOddDigits(cells: readonly string[], marks: NumberMarks): Hint | undefined {
  if (cells.every((cell) => /^="\d+"$/.test(cell) || /^\d+$/.test(cell)) && cells.some((cell) => cell[0] === "=")) {
    return {
      detail: "its cells are a spreadsheet's formulas for digits",
      cure: use(["string", { excelText: true }], ["int"]),
    };
  }
  const odd = cells.find((cell) => /[^-+.,'’\d\se]/i.test(cell));
  const indian = cells.find((cell) => /^-?\d\d?(,\d\d)+,\d{3}(\.\d+)?$/.test(cell));
  const setMarks = (odd ?? indian) ? marksFor(cells, BARE, marks) : undefined;
  if (setMarks === undefined) return undefined;
  const detail = odd ? `${show(odd)} has other signs or digits than ASCII's` : `${show(indian)} has Indian groups`;
  return { detail, cure: [setMarks, use(["float"])] };
}

/** The start of a cure, with the marks under which all cells are numbers: empty if those found are the only ones. */
function marksFor(cells: readonly string[], spelling: Spelling, found: NumberMarks): Cure | undefined {
  const readingOf = (marks: NumberMarks) => {
    const numbers = cells.map((cell) => plainNumber(cell, spelling, { ...PLAIN, ...marks }));
    return numbers.includes(undefined) ? undefined : numbers.join();
  };
  const readings = new Map<string, NumberMarks>();
  for (const marks of [found, ...marksToTry({})]) {
    const reading = readingOf(marks);
    if (reading !== undefined && !readings.has(reading)) readings.set(reading, marks);
  }
  const working = [...readings.values()];
  if (!working.length) return undefined;
  // Marks other than the default were given, or shown by other columns.
  const isSettled = working.length === 1 || found.decimal !== "." || found.thousands !== undefined;
  if (working[0] === found && isSettled) return "";
  return cure`${SET}${joined(
    ", or ",
    working.map((marks) => spelled(settingsOf(marks))),
  )}, and `;
}

function onTimes(cells: readonly string[]): Hint | undefined {
  const found = timeCandidates(cells);
  const types = found.map(({ type, format }): Call => [type, format ? { format } : {}]);
  return found.length ? { detail: `its cells look like ${found[0].type}s`, cure: use(...types) } : undefined;
}

function onDates(cells: readonly string[]): Hint | undefined {
  const readsAll = (format?: string[]) => {
    const rule = new DateRule(false, { format });
    return cells.every((cell) => typeof rule.read(cell, {}) === "number");
  };
  if (!cells.every((cell) => /\d\D+\d/.test(cell))) return undefined;
  const hasHalf = cells.some((cell) => /[ap]m\b/i.test(cell));
  if (readsAll()) {
    const feature = cells.map(unguessedIn).find(Boolean) ?? "digits past milliseconds";
    return { detail: `its times have ${feature}`, cure: use(["datetime"]) };
  }
  const lists = formatsByOrder(cells).filter(readsAll);
  if (!lists.length) return undefined;
  const types = lists.map(
    (formats): Call => [
      formats.some((one) => one.includes("mm")) ? "datetime" : "date",
      { format: oneOrList(formats) },
    ],
  );
  const hasShortYear = lists[0].some((format) => !format.includes("YYYY"));
  const reason = hasShortYear
    ? "years have two digits"
    : hasHalf
      ? "times have a 12-hour clock"
      : "dates need a format";
  return { detail: `its ${reason}`, cure: use(...types) };
}

/** For each order of day, month and year, the formats of the cells. They ask for no padding, which later cells may lack. */
function formatsByOrder(cells: readonly string[]): string[][] {
  const byOrder = new Map<string, Set<string>>();
  for (const format of cells.flatMap(formatsLike)) {
    if (!/[DMY]\W/.test(format)) continue;
    const unpadded = format.replace(/\b(?:DD|MM|HH|hh)\b/g, (token) => token[0]);
    const order = format.replace(/[^DMY]/g, "")[0];
    byOrder.set(order, (byOrder.get(order) ?? new Set()).add(order === "Y" ? format : unpadded));
  }
  return [...byOrder.values()].map((formats) => [...formats]);
}
