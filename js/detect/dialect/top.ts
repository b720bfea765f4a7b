// Where the header is, and what stands above it. Skipping a line that is a row would lose it, so doubt counts against.

import { cure, setOption } from "../../base/errors/cure.js";
import type { Options } from "../../options/options.js";
import { COMMON_NULL, POSSIBLE_NULL } from "../../types/empty.js";
import { isDateText, looksLikeData, looksLikeValue } from "../cells.js";
import { type Finding, guess } from "../finding.js";
import { isRemark, type SampleRecord, type Trial } from "./trial.js";

const MOST_TITLES = 200;
/** So far down, a padded title can still be told from a sparse row. */
const MOST_PADDED_TITLES = 20;

export interface Top {
  readonly skipLines: number;
  readonly header?: Options["header"];
  readonly comment?: string;
  readonly notes: Finding[];
}

/** Names the column of row names that R leaves out of a header. */
export function withRowNames(names: string[]): string[] {
  return ["column1", ...names];
}

export function readsHeaderLine(header: Options["header"] = true): boolean {
  return header === true || typeof header === "function";
}

const filledCount = ({ cells }: SampleRecord) => cells.filter(Boolean).length;

export function topOf(trial: Trial, given: Options): Top {
  const { header, skipLines, schema } = given;
  const kept: Top = { skipLines: skipLines ?? 0, notes: [] };
  if (schema || !trial.records.length) return kept;
  const hasHeaderLine = readsHeaderLine(header);
  const { remarks, records, width } = trial;
  const mayRename = header === undefined;
  if (skipLines !== undefined) return mayRename && !remarks.length ? withShortHeader(kept, records, trial) : kept;

  const named = mayRename ? namedInRemarks(trial) : undefined;
  if (named) return named;
  const remarkCount = countRemarks(trial, hasHeaderLine);
  if (remarkCount < remarks.length) return remarkCount ? below(remarks[remarkCount], "comment") : kept;
  const at = hasHeaderLine && width > 1 ? countTitles(trial) : 0;
  const top = at || remarkCount ? below(records[at], at ? "title" : "comment") : kept;
  return mayRename ? withShortHeader(top, records.slice(at), trial) : top;
}

function below({ line }: SampleRecord, code: "title" | "comment"): Top {
  const detail = `took the lines above line ${line} for ${code === "title" ? "a title" : "comments"}`;
  return { skipLines: line - 1, notes: [guess(code, detail, cure`${setOption("skipLines", 0)} if not`)] };
}

/** How many of the `#` lines at the top are neither the header nor rows. */
function countRemarks({ remarks, records, width }: Trial, hasHeaderLine: boolean): number {
  const [first] = records;
  const isNoName = ({ raw }: SampleRecord) => /^#(#|\S* )/.test(raw);
  if (width === 1) {
    const endsInHeader = hasHeaderLine && looksLikeData(first.cells);
    return remarks.every(isNoName) ? Math.max(0, remarks.length - Number(endsInHeader)) : 0;
  }
  const fits = (record: SampleRecord) => record.cells.length === width && (filledCount(record) > 1 || width === 2);
  let count = remarks.length;
  while (count && fits(remarks[count - 1]) && !/^#[# ]/.test(remarks[count - 1].raw)) count--;
  const last = remarks.at(-1);
  if (count < remarks.length || !hasHeaderLine || !last || !fits(last)) return count;
  // "# a,b" is the header if no other seems to follow it.
  const isAllText = !records.slice(0, 4).some(({ cells }) => looksLikeData(cells));
  const hasNoOther = looksLikeData(first.cells) || (isAllText && remarks.length === 1) || lacksName(first, last);
  const isSpacedAlike = last.spaced[1] === (records.find(({ cells }) => cells[1]) ?? first).spaced[1];
  return isSpacedAlike && hasNoOther && !looksLikeData(last.cells) ? count - 1 : count;
}

/** Whether a record has no value where `names` has a name, as a sparse row does and a header does not. */
function lacksName({ cells }: SampleRecord, names: SampleRecord): boolean {
  return cells.some((cell, at) => names.cells[at] && (!cell || COMMON_NULL.test(cell) || POSSIBLE_NULL.test(cell)));
}

/** The names of a log's `#Fields: date time`. They may stand between spaces, whatever the rows' delimiter. */
function fieldNames({ raw, cells: [first, ...others] }: SampleRecord, width: number): string[] | undefined {
  const label = /^#\s?fields(?::|(?=\t)|$)\s*/i;
  if (!label.test(raw) && !label.test(first)) return undefined;
  const own = first.replace(label, "");
  const readings = [own ? [own, ...others] : others, raw.replace(label, "").trim().split(/\s+/)];
  return readings.find((names) => names.length === width);
}

/** Logs name their columns in a line such as `#Fields: date time`, and the space-delimited in `# x y`. */
function namedInRemarks({ remarks, records, width }: Trial): Top | undefined {
  const isBare = (record: SampleRecord) =>
    record === remarks.at(-1) &&
    record.cells.length === width + 1 &&
    record.cells[0] === "#" &&
    records[0].cells.every(looksLikeValue);
  const names = remarks.findLast((record) => fieldNames(record, width) || isBare(record));
  if (!names || width < 2) return undefined;
  const { skipLines, notes } = below(records[0], "comment");
  const detail = `took the names from the comment on line ${names.line}`;
  const note = guess("header", detail, cure`${setOption("header", true)} if they are not`);
  // A log's later comments may happen to have a row's width.
  const comment = isBare(names) ? undefined : "#";
  return { skipLines, header: fieldNames(names, width) ?? names.cells.slice(1), comment, notes: [...notes, note] };
}

function withShortHeader(top: Top, [header, ...rest]: SampleRecord[], trial: Trial): Top {
  if (!isOneNameShort(header, rest, trial)) return top;
  const detail = 'the header is one name short, so the first column is named "column1"';
  const note = guess("header", detail, cure`${setOption("header", true)} if not`);
  return { ...top, header: withRowNames, notes: [...top.notes, note] };
}

/** Whether every row has one more cell in front, which names it. */
function isOneNameShort(header: SampleRecord, rest: SampleRecord[], { delimiter }: Trial): boolean {
  const rows = rest.filter((record) => !isRemark(record));
  const width = header.cells.length + 1;
  if (header.fault || !rows.length || !header.cells.every(Boolean) || looksLikeData(header.cells)) return false;
  if (!rows.every(({ cells }) => cells.length === width && cells[0]) || !rows.some(({ cells }) => cells.at(-1))) {
    return false;
  }
  // One name may as well be a title, or head numbers such as 1,5.
  if (
    width === 2 &&
    !(header.quoted[0] && rows[0].quoted[0]) &&
    !(delimiter === "\t" && looksLikeData(rows[0].cells))
  ) {
    return false;
  }
  // A title that holds the delimiter stands above a header, not above data.
  const isAboveHeader = !looksLikeData(rows[0].cells) && rows.slice(1, 4).some(({ cells }) => looksLikeData(cells));
  const isAllText = !rows.some(({ cells }) => looksLikeData(cells));
  if (isAboveHeader || (isAllText && (rows[0].line > header.nextLine || header.cells.some(looksLikeValue))))
    return false;
  return (
    new Set(rows.map(({ cells }) => cells[0])).size === rows.length &&
    (rows.length > 1 || rows[0].quoted[0] || (!isAllText && delimiter === "\t"))
  );
}

/** How many records stand above the header. */
function countTitles(trial: Trial): number {
  const { records, width } = trial;
  const first = records.slice(0, MOST_TITLES);
  const full = records.filter(({ cells }) => cells.length === width).slice(0, MOST_PADDED_TITLES + 1);
  const used = Math.max(0, ...full.map(({ cells }) => cells.findLastIndex(Boolean) + 1));
  const isFull = (record: SampleRecord) =>
    record.cells.length >= used && (filledCount(record) * 2 > used || (used === 2 && !record.cells[0]));
  const isTight = full.filter(isSentence).length * 2 < full.length;
  const isTitle = (record: SampleRecord) => record.raw.startsWith("# ") || (isTight && isSentence(record));
  const firstFull = first.findIndex((record) => isFull(record) && !isTitle(record));
  if (firstFull < 0) return 0;
  const setOff = setOffHeader(first, used);
  const at = Math.max(setOff, firstFull);
  const titles = first.slice(0, at);
  const isNarrow = titles.every(({ cells }) => cells.length < used);
  if (!at || (at >= MOST_PADDED_TITLES && !isNarrow) || titles.some(({ fault, cells }) => fault && cells.length > 1)) {
    return 0;
  }
  if (isOneNameShort(titles[at - 1], records.slice(at), trial)) return at - 1;
  const rows = records.slice(at + 1).filter((record) => !isRemark(record));
  const even = rows.filter(({ cells }) => cells.length >= used).length;
  const isClosing = ({ cells }: SampleRecord) => cells.length === 1;
  const closing = rows.length - 1 - rows.findLastIndex((record) => !isClosing(record));
  if (!even || even < (rows.length - closing) * 0.8 || isTable(titles)) return 0;

  const areSingle = titles.every(
    (title) => filledCount(title) === 1 || (isTitle(title) && title.cells.length !== width),
  );
  if (looksLikeData(first[at].cells)) {
    return areSingle && isNarrow && used > 2 && !titles.some(({ cells }) => looksLikeData(cells)) ? at : 0;
  }
  const startsData = rows.slice(0, 3).some(({ cells }) => looksLikeData(cells));
  const isSetOff = titles.some((title, index) => first[index + 1].line > title.nextLine);
  // Lists or sentences below one name are cut into uneven cells.
  const isEven = rows.filter(({ cells }) => cells.length === first[at].cells.length).length >= even * 0.9;
  return startsData || isSetOff || (areSingle && isEven && !(closing && !isTight)) ? at : 0;
}

/** Whether it is words that are cut at their commas: several in a cell, and a space after each comma. */
function isSentence({ cells, spaced, quoted }: SampleRecord): boolean {
  const isCut = cells.length > 1 && spaced.slice(1).every(Boolean) && !quoted.includes(true);
  return isCut && cells.some((cell) => /\S \S+ \S/.test(cell));
}

/** The index of a header that has all its names, an empty line above it, data below it, and no record like it before. */
function setOffHeader(records: SampleRecord[], used: number): number {
  const at = records.findIndex((record) => filledCount(record) >= used);
  if (at < 1 || records[at].line === records[at - 1].nextLine || looksLikeData(records[at].cells)) return -1;
  return looksLikeData(records[at + 1]?.cells ?? []) ? at : -1;
}

/** Whether the records are a header and rows, and no list of labels with their values. */
function isTable(records: SampleRecord[]): boolean {
  return records.some((header, at) => {
    const above = records[at - 1];
    if (above?.nextLine === header.line && filledCount(above) > 1) return false;
    if (filledCount(header) < 2 || looksLikeData(header.cells) || header.cells[0].endsWith(":")) return false;
    const end = records.findIndex((record, index) => index > at && record.cells.length !== header.cells.length);
    const rows = records.slice(at + 1, end < 0 ? undefined : end);
    const holdsValues = (column: number) =>
      rows.every(({ cells }) => looksLikeValue(cells[column])) &&
      new Set(rows.map(({ cells }) => isDateText(cells[column]))).size === 1;
    return (
      rows.length > 0 &&
      header.cells.some(
        (_, column) => holdsValues(column) && (!column || rows.length > (filledCount(header) > 2 ? 0 : 1)),
      )
    );
  });
}
