// The end of a table: closing lines, which are left out, and totals, which could be rows and are only noted.
import { cure, offer, set, spelled } from "../../base/errors/cure.js";
import { show } from "../../base/errors/show.js";
import { TOTAL } from "../../base/text/total.js";
import type { Options } from "../../options/options.js";
import { Reader, type Sink } from "../../read/reader.js";
import { looksLikeValue } from "../cells.js";
import type { LastRow } from "../columns/outline.js";
import { type Survey, surveyed } from "../columns/survey.js";
import type { Trial } from "../dialect/trial.js";
import { doubt, type Finding, guess } from "../finding.js";
import type { Passes } from "../pass.js";

/** How lines that close a report, a Markdown fence or a dump begin. */
export const CLOSING =
  /^(end( of\b|\W*$)|eof\b|sources?\b.*:|notes?:|generated|exported|printed|copyright|©|\(?\d+ (rows?|records?)\b|[-=*_`~]{3}|\\\.$)/i;

export function* withoutClosingLines(
  survey: Survey,
  { given, trial, notes }: { given: Options; trial: Trial; notes: Finding[] },
): Passes<Survey> {
  const { closingLines, lastRows, faults } = survey.outline;
  const lastRow = lastRows.at(-1);
  if (!lastRow || given.skipFooter !== undefined || !survey.isComplete) return survey;
  notes.push(...(yield* doubtsOnLastRows(survey, trial)));
  if (!closingLines.length) return survey;

  const { delimiter = "," } = survey.options;
  const [{ line = 0 }] = closingLines;
  const isSetOff = line > lastRow.nextLine;
  const startsWithValues = survey.column(0).values.holdsValues;
  const areNoRows = closingLines.every(({ raw = "" }) =>
    cannotBeRow(cellsOf(raw, delimiter), startsWithValues, isSetOff),
  );
  if (!areNoRows && !isSetOff) return survey;
  const skipFooter = yield* recordsFrom(line, survey.options);
  if (areNoRows) {
    const other = yield* surveyed({ ...survey.options, skipFooter });
    if (other.length === survey.length && other.outline.faults < faults) {
      notes.push(
        guess("footer", `left out the closing lines from line ${line} on`, cure`${set({ skipFooter: 0 })} if not`),
      );
      return other;
    }
  }
  if (isSetOff) {
    const below = { skipLines: line - 1 };
    const cures = cure`${set({ skipFooter })} if they are no rows, or ${spelled(below)}${offer(below)} if they are the table`;
    notes.push(doubt("footer", `from line ${line} on, no record fits the header`, cures));
  }
  return survey;
}

/** What `skipFooter` must be to drop a line and all below it. It counts rows of empty cells, which a survey never sees. */
function* recordsFrom(line: number, options: Options): Passes<number> {
  const { escape: backslash, encoding, delimiter, quote, strayQuotes, comment, trim } = options;
  const { mergeDelimiters, lastLine, invalidBytes, maxRecordBytes, maxColumns, engine } = options;
  const reader = new Reader({
    ...{ escape: backslash, encoding, delimiter, quote, strayQuotes, comment, trim },
    ...{ mergeDelimiters, lastLine, invalidBytes, maxRecordBytes, maxColumns, engine },
    ...{ skipLines: line - 1, header: ["first"], raggedRows: "allow", emptyRows: "keep", onError() {} },
  });
  let count = 0;
  let isBroken = false;
  const counter: Sink = {
    length: 0,
    reports: [],
    take(batch) {
      isBroken = batch.reports.some(({ isFatal }) => isFatal);
      count += batch.reports.length;
      for (let row = 0; row < batch.count; row++) if (/[^ ]/.test(batch.raw(row))) count++;
    },
  };
  yield (chunk, isLast) => {
    reader.feed(chunk, isLast);
    while (!isBroken && reader.read(counter));
    return !isBroken && !reader.isFinished;
  };
  return count;
}

/** The note is on the first of the last rows that all seem to be none. */
function* doubtsOnLastRows(survey: Survey, trial: Trial): Passes<Finding[]> {
  const rows = survey.outline.lastRows.slice(survey.length > survey.outline.lastRows.length ? 0 : 1);
  const doubts = rows.map((row) => doubtOn(row, survey, trial));
  const at = doubts.lastIndexOf(undefined) + 1;
  if (at === rows.length) return [];
  const count = yield* recordsFrom(rows[at].line, survey.options);
  return [doubt("footer", doubts[at] as string, cure`${set({ skipFooter: count })} if it is`)];
}

function doubtOn({ line, raw }: LastRow, survey: Survey, trial: Trial): string | undefined {
  const cells = cellsOf(raw, survey.options.delimiter ?? ",");
  const filled = cells.filter(Boolean);
  const [first = ""] = filled;
  const looksLike = (what: string) => `${show(first)} on line ${line} looks like ${what}`;
  if (TOTAL.test(first) || (!cells[0] && isBareTotal(filled, line, trial))) return looksLike("a total row");
  if (cells.length < 2) return undefined;
  const isOddIn = (at: number) => {
    const { misfit, hasOneMisfit, holdsValues } = survey.column(at).values;
    return misfit !== undefined && (misfit.line === line || (misfit.line < line && !hasOneMisfit)) && holdsValues;
  };
  const isOdd = cells.some((cell, at) => cell && !looksLikeValue(cell) && isOddIn(at));
  if (filled.length === 1 ? isOdd || CLOSING.test(first) : isOdd && CLOSING.test(first))
    return looksLike("a closing line");
  // A label where rows have their id or date, such as a closing balance.
  const isLabelled = filled.length < cells.length && survey.column(0).values.misfit?.line === line && isOddIn(0);
  return isLabelled ? looksLike("a total row") : undefined;
}

/** Whether it has nothing but numbers, and no first cell, which every other record of the sample has. */
function isBareTotal(filled: string[], line: number, { records }: Trial): boolean {
  const others = records.filter((record) => record.line < line).slice(1);
  return others.length > 1 && filled.every(looksLikeValue) && others.every(({ cells }) => cells[0]);
}

/** Roughly: a closing line may follow no rule of quoting. */
function cellsOf(raw: string, delimiter: string): string[] {
  const isOneCell = /^"[^"]*"$/.test(raw);
  return (isOneCell ? [raw] : raw.split(delimiter)).map((cell) => cell.replace(/^"|"$/g, ""));
}

/** A record of another width could still be a row that is cut off, or one of a second table. */
function cannotBeRow([first, ...others]: string[], startsWithValues: boolean, isSetOff: boolean): boolean {
  if (!others.every((cell) => !cell || cell.startsWith(" "))) return false;
  if (CLOSING.test(first.trim())) return true;
  if (others.some((cell) => looksLikeValue(cell.trim())) && !/\p{L} \p{L}/u.test(first)) return false;
  if (looksLikeValue(first)) return false;
  if (startsWithValues)
    return TOTAL.test(first) || /\p{L}{2}(:| \p{L})/u.test(first) || (isSetOff && /\p{L}{3}/u.test(first));
  return isSetOff && /\S \S+ \S|\p{L}:/u.test(first);
}
