// The cures for a record that may be no row at all. They go by the record and by what is above it, never by what
// follows, so that a message is the same however the input arrives.

import { show } from "../../base/errors/show.js";
import { TOTAL } from "../../base/text/total.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { loosely } from "../../schema/match.js";
import type { Failure } from "../../schema/modifiers.js";
import { LOOKAHEAD_RECORDS } from "../head/lookahead.js";
import type { Unread } from "../input/unread.js";
import { dialectCure } from "../syntax/dialect-cures.js";
import type { Scanner } from "../syntax/scanner.js";
import type { Batch } from "./batch.js";
import type { Plan } from "./plan.js";

const COMMENT = /^(?:#(?![A-Z/0]+[!?]|N\/A)|\/\/|-- |%)/;
const END = /^[^\p{L}\p{N}]*end(?![\p{L}\p{N}])/iu;

const REPEATED_HEADER = 'this record repeats the header, so set repeatedHeaders: "skip"';

function ifComment(raw: string, { comment }: ResolvedOptions): string | undefined {
  const mark = comment === undefined ? COMMENT.exec(raw)?.[0].trim() : undefined;
  return mark && `if it is a comment, set comment: ${show(mark)}`;
}

function ifUnits({ skipAfterHeader }: ResolvedOptions): string {
  return `if this record belongs to the header, set skipAfterHeader: ${skipAfterHeader + 1}`;
}

function ifClosing({ skipFooter }: ResolvedOptions): string {
  return `if it is a total or a closing line, set skipFooter: ${skipFooter + 1}`;
}

function joined(...cures: (string | false | undefined)[]): string | undefined {
  return cures.filter(Boolean).join("; ") || undefined;
}

/** For the scanned record at the input's start, which has too few cells or too many. With no `raw`, no syntax is named. */
export function widthCure(
  record: Scanner,
  raw: string,
  input: Unread,
  plan: Plan,
  isFirst: boolean,
): string | undefined {
  const { dialect, width, namedWidth, cells } = plan.head;
  const { options } = dialect;
  const { count } = record;
  if (plan.records.header?.matches(record, input.bytes, input.start)) return REPEATED_HEADER;
  const isLong = count > width;
  const mayBeHeader = isLong && (isFirst || (width === 1 && input.line <= LOOKAHEAD_RECORDS));
  const lacksName = isFirst && count === width + 1 && options.header === true;
  const dropsCells = isLong && (plan.head.names || plan.tree) && !record.isEmptyFrom(width);
  return joined(
    ifComment(raw, options),
    raw && dialectCure(raw, dialect, namedWidth, true),
    lacksName && 'if the header lacks its first name, set header: (names) => ["row", ...names]',
    mayBeHeader && cells && `if a title is above the header, set skipLines: ${input.line - 1}`,
    isFirst && !isLong && ifUnits(options),
    !mayBeHeader && ifClosing(options),
    `${dropsCells ? "to drop surplus cells" : "if rows differ in length"}, set raggedRows: "allow"`,
  );
}

/** For a bad row. The cure of its first failure's own type comes first. */
export function valueCure(batch: Batch, row: number, raw: string, failures: readonly Failure[]): string | undefined {
  const { records, head } = batch.plan;
  const { options } = head.dialect;
  const [{ problem, site }] = failures;
  if (site.column === undefined) return problem.cure;
  const value = batch.text(site.column, row);
  if (records.header?.isRepeatedBy(raw, site.column, value)) return REPEATED_HEADER;
  const isClosing = TOTAL.test(raw) || END.test(raw) || isPadded(batch, row);
  const isUnits = !isClosing && row === batch.firstRow && holdsOnlyWords(batch, row, failures);
  return joined(problem.cure, ifComment(raw, options), isUnits && ifUnits(options), isClosing && ifClosing(options));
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
