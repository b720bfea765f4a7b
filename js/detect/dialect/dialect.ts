// The syntax and the place of the header, from a sample.

import { cure, type Settings, set } from "../../base/errors/cure.js";
import { sepLineDelimiter } from "../../base/text/file-start.js";
import { TOTAL } from "../../base/text/total.js";
import type { Options } from "../../options/options.js";
import { COMMON_NULL, POSSIBLE_NULL } from "../../types/empty.js";
import { looksLikeData, looksLikeValue } from "../cells.js";
import { doubt, type Finding, guess } from "../finding.js";
import { chooseDelimiter } from "./delimiter.js";
import { bestTrial, dumpQuoting } from "./quoting.js";
import type { Sample } from "./sample.js";
import { isSpaced } from "./score.js";
import { readsHeaderLine, topOf } from "./top.js";
import { isRemark, type SampleRecord, type Trial } from "./trial.js";

export interface Syntax {
  readonly options: Options;
  readonly trial: Trial;
  /** Those on quoting are left for later, since the rest of the input may change it. */
  readonly notes: Finding[];
}

/** What `given` says is kept. */
export function detectSyntax(sample: Sample, given: Options, mayBeDump = true): Syntax {
  const announced = given.skipLines ? undefined : sepLineDelimiter(/^[^\r\n]{0,16}/.exec(sample.text)?.[0] ?? "");
  const known = given.delimiter ?? announced;
  const { trial, notes } =
    known === undefined
      ? chooseDelimiter(sample, given)
      : { trial: bestTrial(sample, announced ? { ...given, skipLines: 1 } : given, known), notes: [] };
  const { skipLines, header, comment, notes: topNotes } = topOf(trial, given);
  const table = [...trial.remarks, ...trial.records].filter(({ line }) => line > skipLines);
  const hasNull = table.some(({ cells, quoted }) => cells.some((cell, at) => cell === "\\N" && !quoted[at]));
  const hasHeaderLine = readsHeaderLine(header ?? given.header);
  const quoting = (hasNull && mayBeDump && dumpQuoting(trial, sample, given)) || trial.quoting;
  // In a dump, an empty record above the header would be the header.
  const isAtHeader = quoting.escape === "sql" && hasHeaderLine && table.length > 0 && !announced;
  const trim = given.trim === undefined && !trial.delimiter.endsWith(" ") ? trimOf(table, hasHeaderLine) : undefined;
  const doubts =
    hasHeaderLine && !given.schema ? doubtsOnHeader(table, given, skipLines !== (given.skipLines ?? 0)) : [];
  return {
    options: {
      delimiter: trial.delimiter,
      ...quoting,
      skipLines: isAtHeader ? table[0].line - 1 : skipLines,
      header,
      comment,
      trim: trim && true,
    },
    trial,
    notes: [...notes, ...(trim ?? []), ...topNotes, ...doubts],
  };
}

/** The notes on trimming, if a space follows each delimiter, or stands beside quotes that would not read without it. */
function trimOf(table: SampleRecord[], hasHeaderLine: boolean): Finding[] | undefined {
  const telling = hasHeaderLine ? table.slice(0, 1) : table;
  const isPadded = telling.every(isSpaced) && telling.some(({ cells }) => cells.slice(1).some(Boolean));
  // Reading does that by itself.
  if (isPadded && hasHeaderLine) return [];
  if (!isPadded && !table.some(({ padsQuotes, fault }) => padsQuotes && !fault)) return undefined;
  return [
    guess("delimiter", "took the spaces around cells for padding", cure`${set({ trim: false })} if they are text`),
  ];
}

function doubtsOnHeader([header, second, ...rest]: SampleRecord[], given: Options, hasTitle: boolean): Finding[] {
  if (!header) return [];
  const lower =
    second && given.skipLines === undefined ? lowerHeader([header, second, ...rest.slice(0, 20)]) : undefined;
  if (lower) {
    return ifItIs(`line ${lower.line} looks like the header`, { skipLines: lower.line - 1 });
  }
  if (typeof given.header !== "function" && looksLikeData(header.cells)) {
    // With no header, titles are no longer looked for.
    return ifItIs("the first record is taken as the header, but looks like data", {
      header: false,
      ...(hasTitle && { skipLines: header.line - 1 }),
    });
  }
  const isRow = ({ cells, raw }: SampleRecord) => cells.length === header.cells.length && !TOTAL.test(raw);
  if (given.skipAfterHeader !== undefined || !isSecondHeader(second, header, rest.slice(0, 20).filter(isRow)))
    return [];
  return ifItIs(`line ${second.line} looks like a second header row`, { skipAfterHeader: 1 });
}

function ifItIs(detail: string, settings: Settings): Finding[] {
  return [doubt("header", detail, cure`${set(settings)} if it is`)];
}

/** Names above data, and below an empty line or labels such as `Account:`, which are as wide as rows and so are kept. */
function lowerHeader(records: SampleRecord[]): SampleRecord | undefined {
  const isLabel = ({ cells }: SampleRecord) => cells[0].endsWith(":");
  return records.find((record, at) => {
    const { cells, raw, line } = record;
    const below = records.slice(at + 1, at + 4);
    if (!at || !below.length || raw === records[0].raw || isRemark(record) || isLabel(record)) return false;
    if (line === records[at - 1].nextLine && !records.slice(0, at).every(isLabel)) return false;
    const isName = (cell: string) => cell && !looksLikeValue(cell) && !COMMON_NULL.test(cell);
    return cells.every(isName) && below.every((row) => row.cells.length === cells.length && looksLikeData(row.cells));
  });
}

/** Whether it has no value where all rows have one, and has words there or one label again and again. */
function isSecondHeader(record: SampleRecord | undefined, header: SampleRecord, rows: SampleRecord[]): boolean {
  if (!record || !rows.length || record.raw === header.raw || record.cells.some(looksLikeValue)) return false;
  // The rule that sqlcmd, psql and Markdown draw under a header.
  if (/^[-=+:|,;\s]+$/.test(record.raw) && /--|==/.test(record.raw)) return true;
  const labels = record.cells.filter((cell) => cell && !COMMON_NULL.test(cell) && !POSSIBLE_NULL.test(cell));
  const typed = record.cells.filter((_, at) => rows.every(({ cells }) => looksLikeValue(cells[at] ?? "")));
  return typed.some((cell) => labels.includes(cell)) || (typed.length > 0 && new Set(labels).size < labels.length);
}
