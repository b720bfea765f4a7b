// Reads all that comes before the first row: skipped lines, a `sep=` line, comments, titles and the header.

import { CodecError } from "../../base/errors/codec-error.js";
import { setOption } from "../../base/errors/cure.js";
import { show } from "../../base/errors/show.js";
import { LOWER_CASE, LOWER_S, SPACE } from "../../base/text/ascii.js";
import { fromUtf8, isBreak } from "../../base/text/bytes.js";
import { sepLineDelimiter } from "../../base/text/file-start.js";
import { UTF8_MARK } from "../../base/text/utf8-mark.js";
import { emptyRowsUnder } from "../../options/empty-rows.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { type FieldTree, optionalGroup, positionsOf } from "../../schema/fields.js";
import { callOption } from "../../schema/match.js";
import type { Unread } from "../input/unread.js";
import type { Dialect } from "../syntax/dialect.js";
import { QUOTED } from "../syntax/scanner.js";
import { delimiterByVote, delimiterByWidth } from "./delimiter.js";
import { BY_SCHEMA, DialectChoices } from "./dialect-choices.js";
import { FENCE_SIZE, fenceAfter } from "./fence.js";
import { lackingHeader } from "./header-cures.js";
import { LOOKAHEAD_RECORDS, type Lookahead, type Waiting } from "./lookahead.js";
import { type Found, firstRecord, recordNaming, tellsHeader } from "./search.js";

/** What the preamble tells about the rows. */
export interface Head {
  readonly dialect: Dialect;
  /** None if fields go by position. */
  readonly names: readonly string[] | undefined;
  /** The header as the file has it, if it has one. */
  readonly cells?: readonly string[];
  /** The mark of a Markdown fence that is open above the rows. */
  readonly fence?: number;
  /** The cells of a row, and how many are left without the unnamed columns at the end. */
  readonly width: number;
  readonly namedWidth: number;
  /** The header's line, if it is in the input. */
  readonly line?: number;
  /** Whether nothing past the header's line break had a say. */
  readonly isSelfContained?: boolean;
}

export function* readPreamble(
  input: Unread,
  options: ResolvedOptions,
  tree: FieldTree | undefined,
  dialects: Map<string, Dialect>,
): Waiting<Head> {
  const { header } = options;
  const fence = yield* skipLines(input, options.skipLines);
  const announced = yield* readSepLine(input, options);
  const choices = new DialectChoices(input, options, options.delimiter ?? announced, dialects);
  const hasHeaderLine = header === true || typeof header === "function";
  yield* dropComments(input, choices, hasHeaderLine || !emptyRowsUnder(options, tree, 1).blank);
  if (hasHeaderLine) return yield* readHeader(input, choices, tree, fence);
  if (!header) return { ...(yield* byPosition(choices, tree)), fence };
  const dialect = choices.dialect([yield* delimiterByWidth(choices, header.length, header.length)]);
  return { dialect, names: header, width: header.length, namedWidth: header.length, fence };
}

/** Passes over a preamble that is known to end above `rowsLine`. */
export function* skipPreamble(input: Unread, options: ResolvedOptions, rowsLine: number): Waiting<void> {
  yield* skipLines(input, options.skipLines);
  if (input.line < rowsLine) yield* readSepLine(input, options);
  yield* skipLines(input, rowsLine - 1);
}

/** Gives the mark of a fence that those lines leave open. */
function* skipLines(input: Unread, count: number): Waiting<number | undefined> {
  let fence: number | undefined;
  while (input.line <= count && !(input.ended && input.start === input.end)) {
    while (input.end - input.start < FENCE_SIZE && !input.ended) yield;
    fence = fenceAfter(fence, input.bytes, input.start, input.end);
    yield* skipLine(input);
  }
  return fence;
}

function* skipLine(input: Unread): Waiting<void> {
  for (;;) {
    let at = input.start;
    while (at < input.end && !isBreak(input.bytes[at])) at++;
    if (at < input.end) return input.advance(at + 1, input.line + 1);
    input.advance(at, input.line);
    if (input.ended) return;
    yield;
  }
}

const LONGEST_SEP_LINE = "sep=".length + 4;

function* readSepLine(input: Unread, { quote, escape: backslash }: ResolvedOptions): Waiting<string | undefined> {
  let size = 0;
  for (; size <= LONGEST_SEP_LINE; size++) {
    while (input.start + size === input.end && !input.ended) yield;
    const at = input.start + size;
    if (at === input.end || isBreak(input.bytes[at])) break;
    if (!size && (input.bytes[at] | LOWER_CASE) !== LOWER_S) return undefined;
  }
  const delimiter = sepLineDelimiter(fromUtf8(input.bytes.slice(input.start, input.start + size)));
  const isValid = delimiter && size <= LONGEST_SEP_LINE && !input.findInvalid(size);
  if (!isValid || delimiter === quote || (backslash && delimiter === "\\")) return undefined;
  input.advance(input.start + size + 1, input.line + 1);
  yield* dropMark(input);
  return delimiter;
}

/** Some exports put `sep=` before a file that starts with a byte-order mark. */
function* dropMark(input: Unread): Waiting<void> {
  for (let size = 0; size < UTF8_MARK.length; size++) {
    while (input.start + size === input.end && !input.ended) yield;
    if (input.start + size === input.end || input.bytes[input.start + size] !== UTF8_MARK[size]) return;
  }
  input.advance(input.start + UTF8_MARK.length, input.line);
}

/** So that any number of them above the first record takes no memory. */
function* dropComments(input: Unread, choices: DialectChoices, andBlanks: boolean): Waiting<void> {
  const dialect = choices.dialect(choices.candidates(BY_SCHEMA).slice(0, 1));
  for (;;) {
    while (input.start === input.end && !input.ended) yield;
    const first = input.bytes[input.start];
    if (input.start === input.end || (first > SPACE && first !== dialect.comment[0])) return;
    const lookahead = choices.lookahead(dialect.delimiters);
    choices.lookaheads.pop();
    if (!(yield* lookahead.nextLineOrRecord()) || !(lookahead.record.isComment || (andBlanks && lookahead.isBlank)))
      return;
    consume(input, lookahead);
  }
}

/** Moves the input past the lookahead's record, unless that or what is above it is an error. */
function consume(input: Unread, lookahead: Lookahead): void {
  const { fault, isFatal, size } = lookahead.record;
  const error = input.findInvalid(lookahead.offset + (isFatal ? (fault?.offset as number) : size)) ?? lookahead.error;
  if (error) throw error;
  input.advance(input.start + lookahead.nextOffset, lookahead.nextLine);
}

function* readHeader(
  input: Unread,
  choices: DialectChoices,
  tree: FieldTree | undefined,
  skippedFence: number | undefined,
): Waiting<Head> {
  const { header } = choices.options;
  const searches = tree && header === true && tellsHeader(tree);
  const { lookahead, isHeader, fullLine, wideEnough }: Found = searches
    ? yield* recordNaming(tree, choices)
    : { lookahead: yield* firstRecord(choices), isHeader: true };
  if (!lookahead) {
    const invalid = input.findInvalid(Infinity);
    if (invalid && (invalid.line as number) <= choices.options.lastLine) throw invalid;
    if (tree) throw new CodecError("empty-input", "expected a header, but the input has none");
    return { dialect: choices.dialect(choices.candidates(BY_SCHEMA).slice(0, 1)), names: [], width: 1, namedWidth: 1 };
  }

  // A header that names the schema's columns is one, however it starts.
  if (!searches || !isHeader) yield* refuseDocument(choices, lookahead);
  const { dialect, line, nextOffset, filledCount } = lookahead;
  const found = lookahead.record.isFatal ? [] : lookahead.cells();
  const isSelfContained =
    input.start + nextOffset <= input.end && choices.lookaheads.every((other) => other.nextOffset <= nextOffset);
  let fence = skippedFence;
  for (let at = input.start; at < input.start + lookahead.offset; at++) {
    if (at === input.start || isBreak(input.bytes[at - 1])) fence = fenceAfter(fence, input.bytes, at, input.end);
  }
  consume(input, lookahead);
  if (tree && !isHeader)
    throw lackingHeader(tree, found, dialect, line, {
      fullLine,
      wideEnough,
      isQuoted: Boolean(lookahead.record.flags[0] & QUOTED),
    });
  const names = typeof header === "function" ? rewritten(header, [...found]) : found;
  let namedWidth = names.length;
  while (namedWidth > filledCount && !names[namedWidth - 1]) namedWidth--;
  return { dialect, names, cells: found, fence, width: names.length, namedWidth, line, isSelfContained };
}

/** `header` may stand below the first record, which is the one that tells. */
function* refuseDocument(choices: DialectChoices, header: Lookahead): Waiting<void> {
  const first = header.offset ? choices.lookahead(header.dialect.delimiters, header.dialect.trim) : header;
  if (first !== header) yield* first.next();
  const error = first.documentError;
  if (error) throw error;
}

function rewritten(header: (names: string[]) => unknown, found: string[]): string[] {
  const names = callOption("header", header, found);
  const list: unknown[] = Array.isArray(names) ? [...names] : [];
  const bad = list.findIndex((name) => typeof name !== "string");
  if (list.length && bad < 0) return list as string[];
  const given = bad < 0 ? show(names) : `${show(list[bad])} as name ${bad + 1}`;
  throw new CodecError("options", `the header function must return a list of names, found ${given}`);
}

function* byPosition(choices: DialectChoices, tree: FieldTree | undefined): Waiting<Head> {
  if (tree?.rest)
    throw new CodecError("schema", "t.rest() needs column names", {
      cure: [setOption("header"), " to a list of them"],
    });
  const isRagged = choices.options.raggedRows === "allow";
  const isBounded = tree && !tree.hasNumbers;
  const most = isBounded ? tree.columnFields.length : Infinity;
  let least = isBounded && isRagged ? most : 1;
  let required = 1;
  for (const [field, column] of tree ? positionsOf(tree) : []) {
    if (!optionalGroup(field)) required = Math.max(required, column + 1);
    if (isRagged || !optionalGroup(field)) least = Math.max(least, column + 1);
  }
  const delimiter = yield* isBounded ? delimiterByWidth(choices, required, most) : delimiterByVote(choices);
  const width = least < most ? Math.max(least, Math.min(most, yield* firstWidth(choices, delimiter))) : most;
  return { dialect: choices.dialect([delimiter]), names: undefined, width, namedWidth: width };
}

function* firstWidth(choices: DialectChoices, delimiter: string): Waiting<number> {
  const lookahead = choices.lookahead([delimiter]);
  yield* lookahead.skip(choices.options.skipAfterHeader);
  for (let seen = 0; seen < LOOKAHEAD_RECORDS && (yield* lookahead.next()); seen++) {
    if (!lookahead.record.fault) return lookahead.record.count;
  }
  return 1;
}
