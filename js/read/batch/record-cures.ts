// The cures for a record that may be no row at all. They go by the record and by what is above it, never by what
// follows, so that a message is the same however the input arrives.

import { type Cure, cure, joined, offer, option, remembered, SET, set } from "../../base/errors/cure.js";
import { TOTAL } from "../../base/text/total.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { loosely, matchHeader } from "../../schema/match.js";
import type { Failure } from "../../schema/modifiers.js";
import { LOOKAHEAD_RECORDS } from "../head/lookahead.js";
import type { Head } from "../head/preamble.js";
import type { Unread } from "../input/unread.js";
import { dialectCure, isGoodRecord, mergeCure, ROW_IN_QUOTES } from "../syntax/dialect-cures.js";
import { QUOTED, type Scanner } from "../syntax/scanner.js";
import type { Batch } from "./batch.js";
import type { Plan } from "./plan.js";

const COMMENT = /^(?:#(?![A-Z/0]+[!?]|N\/A)|\/\/|-- |%)/;
const END = /^[^\p{L}\p{N}]*end(?![\p{L}\p{N}])/iu;
/** Letters, and no word that starts with a digit. */
const WORDS = /^(?!.*\b\d)\P{L}*\p{L}/su;

function repeatedHeader(): Cure {
  return cure`this record repeats the header, so ${set({ repeatedHeaders: "skip" })}`;
}

function ifComment(raw: string, { dialect, cells }: Head): Cure | undefined {
  const comment = dialect.options.comment === undefined ? COMMENT.exec(raw)?.[0].trim() : undefined;
  // The header would become a comment too.
  return !comment || cells?.[0].startsWith(comment) ? undefined : cure`if it is a comment, ${set({ comment })}`;
}

/** Only where the columns are known, since a width that the first row gave may be as wrong as this one. */
function ifAligned(raw: string, { head, tree }: Plan): Cure | false {
  const { dialect, cells, names, namedWidth } = head;
  const [mark] = dialect.delimiters;
  if (dialect.merges || (mark !== " " && mark !== "\t") || !(names || tree)) return false;
  const hasRun = cells?.includes("") || `${mark}${raw}${mark}`.includes(mark + mark);
  return hasRun && mergeCure(raw, dialect, cells?.filter(Boolean).length ?? namedWidth);
}

function ifUnderHeader(what: string, { skipAfterHeader }: ResolvedOptions): Cure {
  return cure`if this record ${what}, ${set({ skipAfterHeader: skipAfterHeader + 1 })}`;
}

/** It has no fix: whether this record is the last is not known, and if it is not, a good row would be dropped. */
function ifClosing({ skipFooter }: ResolvedOptions): Cure {
  return cure`if it is a total or a closing line, ${SET}${option("skipFooter", skipFooter + 1)}`;
}

/** Its fix drops all that follows, so it comes last, and only for what is like a title, a header or a total. */
function ifTableEnds(line: number, { skipFooter }: ResolvedOptions): Cure {
  return cure`if the table ends above it, ${set({ lastLine: line - 1, ...(skipFooter && { skipFooter: 0 }) })}`;
}

function ifUneven(options: ResolvedOptions, mayClose: boolean, dropsCells: boolean): Cure {
  return remembered(`width ${mayClose && options.skipFooter} ${dropsCells}`, () => {
    const when = dropsCells ? "to drop surplus cells" : "if rows differ in length";
    return cure`${mayClose && [ifClosing(options), "; "]}${when}, ${set({ raggedRows: "allow" })}`;
  });
}

/** `line` is the first row's. A fix cannot hold a function, so it gives the names. */
function ifNameLacks({ cells = [], dialect }: Head, line: number): Cure {
  const { delimiters, options } = dialect;
  const trim = options.trim ?? dialect.trim;
  const names = { header: ["row", ...cells], skipLines: line - 1, skipAfterHeader: 0, delimiter: delimiters[0], trim };
  return cure`if the header lacks its first name, set header: (names) => ["row", ...names]${offer(names)}`;
}

/** Whether a record's only cell would be a row, were it not in quotes. */
function isRowInQuotes(record: Scanner, input: Unread, { dialect, namedWidth }: Head): boolean {
  if (record.count > 1 || !(record.flags[0] & QUOTED)) return false;
  return isGoodRecord(record.texts(input.bytes, input.start)[0], dialect, namedWidth);
}

/** For the scanned record at the input's start, which has too few cells or too many. With no `raw`, no syntax is named. */
export function widthCure(record: Scanner, raw: string, input: Unread, plan: Plan, isFirst: boolean): Cure | undefined {
  const { head, tree } = plan;
  const { dialect, width, namedWidth, cells } = head;
  const { options } = dialect;
  const { count } = record;
  if (plan.records.header?.matches(record, input.bytes, input.start)) return repeatedHeader();
  const syntax = raw && dialectCure(raw, dialect, namedWidth, true);
  if (raw && !syntax && isRowInQuotes(record, input, head))
    return joined("; ", [ROW_IN_QUOTES, !isFirst && ifClosing(options)]);
  const isLong = count > width;
  const mayBeHeader = isLong && (isFirst || (width === 1 && input.line <= LOOKAHEAD_RECORDS));
  const texts = mayBeHeader ? record.texts(input.bytes, input.start) : [];
  const couldBeRead = () => !tree || options.header !== true || !matchHeader(tree, texts, options).lacking.length;
  const isTotal = isFirst && texts.some((text) => TOTAL.test(text));
  const ifTotal = isFirst && isLong && ifUnderHeader("is a total above the rows", options);
  const lacksName = isFirst && count === width + 1 && options.header === true;
  const dropsCells = isLong && (head.names || tree) && !record.isEmptyFrom(width);
  const ifTitle = mayBeHeader && cells && couldBeRead();
  return joined("; ", [
    ifComment(raw, head),
    syntax,
    raw && ifAligned(raw, plan),
    isTotal && ifTotal,
    lacksName && ifNameLacks(head, input.line),
    ifTitle && cure`if a title is above the header, ${set({ skipLines: input.line - 1 })}`,
    !isTotal && ifTotal,
    isFirst && !isLong && ifUnderHeader("belongs to the header", options),
    ifUneven(options, !mayBeHeader, Boolean(dropsCells)),
    !isFirst && (WORDS.test(raw) || TOTAL.test(raw)) && ifTableEnds(input.line, options),
  ]);
}

/** For a bad row. The cure of its first failure's own type comes first. */
export function valueCure(batch: Batch, row: number, raw: string, failures: readonly Failure[]): Cure | undefined {
  const { records, head } = batch.plan;
  const { options } = head.dialect;
  const [{ problem, site }] = failures;
  if (site.column === undefined) return problem.cure;
  const value = batch.text(site.column, row);
  if (records.header?.isRepeatedBy(raw, site.column, value)) return repeatedHeader();
  const isClosing = TOTAL.test(raw) || END.test(raw) || isPadded(batch, row);
  const isFirst = row === batch.firstRow;
  const isWords = !isClosing && (isFirst || WORDS.test(raw)) && holdsOnlyWords(batch, row, failures);
  return joined("; ", [
    problem.cure,
    ifAligned(raw, batch.plan),
    ifComment(raw, head),
    isWords && isFirst && ifUnderHeader("belongs to the header", options),
    isClosing && ifClosing(options),
    (isClosing || isWords) && !isFirst && ifTableEnds(batch.line(row), options),
  ]);
}

/** A spreadsheet pads a closing line with empty cells, and a total may have no label. */
function isPadded(batch: Batch, row: number): boolean {
  const { readColumns } = batch.plan.records;
  let filled = 0;
  for (const column of readColumns) if (!batch.isBareEmpty(column, row) && ++filled > 1) return false;
  return filled === 1 && readColumns.length > 2;
}

/**
 * Whether every cell that is neither text nor empty fails its type, and does not start as a number or a date does.
 * One such cell among filled ones is just a bad one, unless it is bracketed or is its column's name.
 */
function holdsOnlyWords(batch: Batch, row: number, failures: readonly Failure[]): boolean {
  const { records, textColumns } = batch.plan;
  const filled = records.readColumns.filter((column) => batch.text(column, row));
  const typed = filled.filter((column) => !textColumns.has(column));
  const failed = new Map(
    failures.filter(({ problem }) => !problem.facts.reason).map(({ site }) => [site.column, site]),
  );
  if (!typed.length || typed.some((column) => !failed.has(column) || /^\W*\d/.test(batch.text(column, row))))
    return false;
  if (typed.length > 1 || filled.length < records.readColumns.length) return true;
  const word = batch.text(typed[0], row);
  return /^(?:[([]|--)/.test(word) || loosely(word) === loosely(failed.get(typed[0])?.columnName ?? "");
}
