// Which other dialect would read a record that this one refuses. Each is tried on the record before it is named.

import { type CodecError, rowError } from "../../base/errors/codec-error.js";
import { type Cure, cure, set } from "../../base/errors/cure.js";
import { countBreaks, fromUtf8, isBreak, toUtf8 } from "../../base/text/bytes.js";
import { trimmedBy } from "../../base/text/spaces.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { cellsIn } from "./cells.js";
import { Dialect } from "./dialect.js";
import { type Fault, Scanner } from "./scanner.js";

type Change = Partial<Pick<ResolvedOptions, "escape" | "quote" | "strayQuotes" | "trim" | "delimiter">>;

/** A spreadsheet saves so what it has opened with the wrong delimiter. No option undoes it. */
export const ROW_IN_QUOTES =
  "the whole record is in quotes, so export the file again, or drop each record's outer quotes and halve the others";

/** The changes that are worth a try, the likeliest first. */
function changesFor(
  raw: string,
  { quote, options, trim }: Dialect,
  width: number | undefined,
  isWellQuoted: boolean,
): Change[] {
  const hasQuote = raw.includes(String.fromCharCode(quote));
  const hasBackslash = raw.includes("\\");
  const padsQuote = (mark: string) =>
    mark !== " " && (raw.includes(mark + options.quote) || (!isWellQuoted && raw.includes(options.quote + mark)));
  const changes: (Change | false)[] = [
    hasBackslash && { escape: "in-quotes" },
    hasBackslash && { escape: "\\" },
    hasQuote && !trim && (!isWellQuoted || raw.includes(` ${options.quote}`)) && { trim: true },
    hasQuote && options.trim !== "all" && [...trimmedBy("all")].some(padsQuote) && { trim: "all" },
    hasQuote && options.strayQuotes === "error" && { strayQuotes: "unquoted" },
    hasQuote && !isWellQuoted && { strayQuotes: "lazy" },
    // A short row on one line may fit by chance once its quoted delimiters count.
    hasQuote && !(isWellQuoted && !/[\r\n]/.test(raw)) && { quote: null },
    !hasQuote && raw.includes('"') && { quote: '"' },
    !hasQuote && raw.includes("'") && { quote: "'" },
    width === 1 && { delimiter: "\t" },
  ];
  return changes.filter((change) => change !== false);
}

/** The cells as one string, if all of `bytes` is good records. Without a stray quote, one record may be several. */
function readingOf(bytes: Uint8Array, dialect: Dialect, width: number | undefined): string | undefined {
  const record = new Scanner(dialect);
  let reading = "";
  for (let origin = 0; origin < bytes.length; origin += record.size + 1) {
    record.reset();
    record.scan({ bytes, end: bytes.length, ended: true }, origin);
    if (record.isBlank(bytes, origin)) continue;
    const fits = width === undefined || (record.count >= width && record.isEmptyFrom(width));
    if (record.fault || !fits || origin + record.size === bytes.length) return undefined;
    reading += JSON.stringify(record.texts(bytes, origin));
  }
  return reading;
}

export function isGoodRecord(text: string, dialect: Dialect, width: number): boolean {
  return Boolean(readingOf(toUtf8(`${text}\n`), dialect, width));
}

/** For a record of aligned columns, which has `width` cells once its delimiters are merged. */
export function mergeCure(raw: string, { options, delimiters, trim }: Dialect, width: number): Cure | false {
  const change = { mergeDelimiters: true };
  const isRead = isGoodRecord(raw, new Dialect({ ...options, ...change }, delimiters, trim), width);
  return isRead && cure`if the columns are aligned, ${set(change)}`;
}

/** One option, with its value, for each reading of `raw` that has `width` cells, or any number if that is not known. */
function optionsThatRead(raw: string, dialect: Dialect, width: number | undefined, isWellQuoted = false): Change[] {
  const readings = new Map<string, Change>();
  let bytes: Uint8Array | undefined;
  for (const change of changesFor(raw, dialect, width, isWellQuoted)) {
    const { delimiter = dialect.delimiters[0], trim = dialect.trim } = change;
    bytes ??= toUtf8(`${raw}\n`);
    const reading = readingOf(bytes, new Dialect({ ...dialect.options, ...change }, [delimiter], Boolean(trim)), width);
    if (reading !== undefined && !readings.has(reading)) readings.set(reading, change);
  }
  return [...readings.values()];
}

/** `isWellQuoted` says that only the record's width is wrong. */
export function dialectCure(
  raw: string,
  dialect: Dialect,
  width: number | undefined,
  isWellQuoted = false,
): Cure | undefined {
  const options = optionsThatRead(raw, dialect, width, isWellQuoted);
  return options.length ? set(...options) : undefined;
}

/** The error for a scanned record's fault. `line` is the record's. */
export function faultError(
  record: Scanner,
  bytes: Uint8Array,
  origin: number,
  line: number,
  width?: number,
  isHeard = false,
): CodecError {
  const { code, detail, cure: own, cell, offset } = record.fault as Fault;
  const raw = record.isFatal ? undefined : record.raw(bytes, origin);
  const details = {
    line: line + countBreaks(bytes, origin, origin + offset),
    column: cell + 1,
    raw,
    cells: raw === undefined ? undefined : cellsIn(raw, record.dialect, record.skipsMarks),
    cure:
      own ?? (raw === undefined ? unclosedCure(record, bytes, origin, width) : strayCure(raw, record.dialect, width)),
  };
  return rowError(code, detail, details, isHeard);
}

function strayCure(raw: string, dialect: Dialect, width: number | undefined): Cure {
  const options = optionsThatRead(raw, dialect, width);
  // An escaped quote may have ended the record early, and then no trial reads it.
  const hasEscapedQuote = !dialect.escapes && raw.includes(`\\${dialect.options.quote}`);
  if (hasEscapedQuote && !options.some((change) => change.escape)) options.unshift({ escape: "in-quotes" });
  const warning = options.some((change) => change.escape || change.strayQuotes || change.trim)
    ? ""
    : " (with lazy quotes the cell would run on)";
  return cure`quote the whole cell and double its own quotes${options.length > 0 && [", or ", set(...options)]}${warning}`;
}

/** Goes by the line on which the quote opens, as the record is all the rest of the input. */
function unclosedCure(record: Scanner, bytes: Uint8Array, origin: number, width: number | undefined): Cure | undefined {
  let end = origin + (record.fault as Fault).offset;
  while (end < origin + record.size && !isBreak(bytes[end])) end++;
  const other = dialectCure(fromUtf8(bytes.slice(origin, end)), record.dialect, width);
  return other && cure`if the file is not cut off, ${other}`;
}
