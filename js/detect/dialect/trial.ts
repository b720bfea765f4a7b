// The sample's first records, as one delimiter and one way of quoting split them.

import { CR, LF, SPACE } from "../../base/text/ascii.js";
import { fromUtf8, isBreak, toUtf8 } from "../../base/text/bytes.js";
import type { Options } from "../../options/options.js";
import { resolveOptions } from "../../options/resolve.js";
import { Dialect } from "../../read/syntax/dialect.js";
import { QUOTED, Scanner } from "../../read/syntax/scanner.js";
import type { Sample } from "./sample.js";

export const SAMPLED_RECORDS = 500;

export type Quoting = Pick<Options, "quote" | "escape" | "strayQuotes">;

export interface SampleRecord {
  /** Without their quotes and the spaces around them. Escapes are not undone. */
  readonly cells: string[];
  /** For each cell, whether it is in quotes, and whether a space stands before it. */
  readonly quoted: boolean[];
  readonly spaced: boolean[];
  /** Whether a space stands outside the quotes of a cell. */
  readonly padsQuotes: boolean;
  readonly raw: string;
  readonly line: number;
  /** The line that follows it. */
  readonly nextLine: number;
  /** Its quotes do not read. It then counts for its first line only. */
  readonly fault: "stray-quote" | "unclosed-quote" | undefined;
}

export interface Trial {
  readonly delimiter: string;
  readonly quoting: Quoting;
  /** The lines at the top that start with `#`. */
  readonly remarks: SampleRecord[];
  /** Those below, but for the empty ones. */
  readonly records: SampleRecord[];
  /** The commonest width above 1, and the share of the records that have it. */
  readonly width: number;
  readonly share: number;
  readonly faults: number;
}

export function isRemark({ raw }: SampleRecord): boolean {
  return raw.startsWith("#");
}

function dialectOf(given: Options, delimiter: string, quoting: Quoting): Dialect {
  const { comment, maxColumns, mergeDelimiters, lastLine, trim = delimiter !== " " } = given;
  const options = resolveOptions({ ...quoting, comment, maxColumns, mergeDelimiters, lastLine, trim });
  return new Dialect(options, [delimiter], Boolean(trim));
}

/** Splits the text of one more record as a trial has split its own. */
export function splitter(given: Options, { delimiter, quoting }: Trial): (raw: string) => SampleRecord | undefined {
  const dialect = dialectOf(given, delimiter, quoting);
  return (raw) => recordsOf({ bytes: toUtf8(raw), text: raw, isWhole: true }, dialect, 0).next().value;
}

export function tried(sample: Sample, given: Options, delimiter: string, quoting: Quoting): Trial {
  const dialect = dialectOf(given, delimiter, quoting);
  const remarks: SampleRecord[] = [];
  const records: SampleRecord[] = [];
  for (const record of recordsOf(sample, dialect, given.skipLines ?? 0)) {
    if (!record) return { delimiter, quoting, remarks, records, width: Infinity, share: 1, faults: 0 };
    (!records.length && isRemark(record) ? remarks : records).push(record);
    if (records.length === SAMPLED_RECORDS) break;
  }
  if (!records.length) records.push(...remarks.splice(0).slice(0, SAMPLED_RECORDS));

  const votes = new Map<number, number>();
  for (const { cells, fault } of records) {
    if (cells.length > 1 && !fault) votes.set(cells.length, (votes.get(cells.length) ?? 0) + 1);
  }
  const [width, count] = [...votes].reduce((a, b) => (b[1] >= a[1] ? b : a), [1, 0]);
  const counted = records.filter((record) => !isRemark(record) || record.cells.length === width);
  const faults = records.filter((record) => record.fault).length;
  return { delimiter, quoting, remarks, records, width, share: count && count / counted.length, faults };
}

/** Gives `undefined` for a record that is past a limit. */
function* recordsOf(sample: Sample, dialect: Dialect, skipLines: number): Generator<SampleRecord | undefined> {
  const { bytes, text, isWhole } = sample;
  const input = { bytes, end: bytes.length, ended: true };
  const isAscii = text.length === bytes.length;
  const textOf = (start: number, end: number) => (isAscii ? text.slice(start, end) : fromUtf8(bytes, start, end));
  const scanner = new Scanner(dialect);

  for (let at = 0, line = 1; at < bytes.length && line <= dialect.options.lastLine; ) {
    scanner.reset();
    if (line > skipLines) scanner.scan(input, at);
    const fault = scanner.fault?.code;
    if (fault === "limit") return yield undefined;
    if (fault === "unclosed-quote" && !isWhole) return;
    // A wrong quote must not hide the lines that it would swallow.
    const isOneLine = fault || line <= skipLines;
    let end = isOneLine ? at : at + scanner.size;
    while (end < bytes.length && !isBreak(bytes[end])) end++;
    const nextLine = line + 1 + (isOneLine ? 0 : scanner.breaks);

    if (fault || !(scanner.isEmptyFrom(0) || scanner.holdsNothing(input, at))) {
      const cells: string[] = [];
      const quoted: boolean[] = [];
      const spaced: boolean[] = [];
      let padsQuotes = false;
      for (let cell = 0; cell < scanner.count; cell++) {
        const start = at + scanner.starts[cell];
        cells.push(textOf(start, at + scanner.ends[cell]));
        quoted.push((scanner.flags[cell] & QUOTED) !== 0);
        spaced.push(cell > 0 && bytes[start - (quoted[cell] ? 2 : 1)] === SPACE);
        padsQuotes ||= quoted[cell] && (bytes[start - 2] === SPACE || bytes[at + scanner.ends[cell] + 1] === SPACE);
      }
      if (!cells.length) cells.push(textOf(at, end));
      const raw = textOf(at, end);
      yield { cells, quoted, spaced, padsQuotes, raw, line, nextLine, fault: fault as SampleRecord["fault"] };
    }
    at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    line = nextLine;
  }
}
