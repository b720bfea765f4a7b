// Reads all that comes before the first row: skipped lines, a `sep=` line, comments, titles and the header.
import { fromUtf8, isBreak } from "../../bytes.js";
import { CodecError, show } from "../../errors.js";
import { type FieldTree, optionalGroup } from "../../schema/fields.js";
import { callOption, missingColumns } from "../../schema/match.js";
import type { Settings } from "../../settings.js";
import { sepLineDelimiter } from "../../signatures.js";
import type { Unread } from "../input/unread.js";
import type { Dialect } from "../syntax/dialect.js";
import { delimiterByVote, delimiterByWidth } from "./delimiter.js";
import { PROBED_RECORDS, type Probe, type Waiting } from "./probe.js";
import { BY_SCHEMA, Prober } from "./prober.js";
import { firstRecord, recordNaming } from "./search.js";

/** What the preamble tells about the rows. */
export interface Head {
  readonly dialect: Dialect;
  /** None if fields go by position. */
  readonly names: readonly string[] | undefined;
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
  settings: Settings,
  tree: FieldTree | undefined,
  dialects: Map<string, Dialect>,
): Waiting<Head> {
  const { header } = settings;
  yield* skipLines(input, settings.skipLines);
  const announced = yield* readSepLine(input, settings);
  const prober = new Prober(input, settings, settings.delimiter ?? announced, dialects);
  const hasHeaderLine = header === true || typeof header === "function";
  yield* dropComments(input, prober, hasHeaderLine || !(settings.emptyRows === "keep" || tree?.allMayBeEmpty));
  if (hasHeaderLine) return yield* readHeader(input, prober, tree);
  if (!header) return yield* byPosition(prober, tree);
  const dialect = prober.dialect([yield* delimiterByWidth(prober, header.length, header.length)]);
  return { dialect, names: header, width: header.length, namedWidth: header.length };
}

function* skipLines(input: Unread, count: number): Waiting<void> {
  while (input.line <= count) {
    let at = input.start;
    while (at < input.end && !isBreak(input.bytes[at])) at++;
    if (at < input.end) {
      input.advance(at + 1, input.line + 1);
    } else {
      input.advance(at, input.line);
      if (input.ended) return;
      yield;
    }
  }
}

const LONGEST_SEP_LINE = "sep=".length + 4;

function* readSepLine(input: Unread, { quote, escape: backslash }: Settings): Waiting<string | undefined> {
  let size = 0;
  for (; size <= LONGEST_SEP_LINE; size++) {
    while (input.start + size === input.end && !input.ended) yield;
    const at = input.start + size;
    if (at === input.end || isBreak(input.bytes[at])) break;
    if (!size && (input.bytes[at] | 0x20) !== 0x73) return undefined;
  }
  const delimiter = sepLineDelimiter(fromUtf8(input.bytes.slice(input.start, input.start + size)));
  const isValid = delimiter && size <= LONGEST_SEP_LINE && !input.findInvalid(size);
  if (!isValid || delimiter === quote || delimiter === backslash) return undefined;
  input.advance(input.start + size + 1, input.line + 1);
  return delimiter;
}

/** So that any number of them above the first record takes no memory. */
function* dropComments(input: Unread, prober: Prober, andBlanks: boolean): Waiting<void> {
  const dialect = prober.dialect(prober.candidates(BY_SCHEMA).slice(0, 1));
  for (;;) {
    while (input.start === input.end && !input.ended) yield;
    const first = input.bytes[input.start];
    if (input.start === input.end || (first > 0x20 && first !== dialect.comment[0])) return;
    const probe = prober.probe(dialect.delimiters);
    prober.probes.pop();
    if (!(yield* probe.nextLineOrRecord()) || !(probe.record.isComment || (andBlanks && probe.isBlank))) return;
    consume(input, probe);
  }
}

/** Moves the input past the probe's record, unless that or what is above it is an error. */
function consume(input: Unread, probe: Probe): void {
  const { fault, isFatal, size } = probe.record;
  const error = input.findInvalid(probe.offset + (isFatal ? (fault?.offset as number) : size)) ?? probe.error;
  if (error) throw error;
  input.advance(input.start + probe.nextOffset, probe.nextLine);
}

function* readHeader(input: Unread, prober: Prober, tree: FieldTree | undefined): Waiting<Head> {
  const { header, formulas } = prober.settings;
  const searches = tree && header === true && tree.leaves.some((leaf) => leaf !== tree.rest);
  const { probe, isHeader } = searches
    ? yield* recordNaming(tree, prober)
    : { probe: yield* firstRecord(prober), isHeader: true };
  if (!probe) {
    const invalid = input.findInvalid(Infinity);
    if (invalid || tree) throw invalid ?? new CodecError("empty-input", "expected a header, but the input has none");
    return { dialect: prober.dialect(prober.candidates(BY_SCHEMA).slice(0, 1)), names: [], width: 1, namedWidth: 1 };
  }

  const { dialect, line, nextOffset, filledCount } = probe;
  const found = probe.record.isFatal ? [] : probe.cells(formulas);
  const isSelfContained =
    input.start + nextOffset <= input.end && prober.probes.every((other) => other.nextOffset <= nextOffset);
  consume(input, probe);
  if (tree && !isHeader) throw missingColumns(tree, found, prober.settings, line);
  const names = typeof header === "function" ? rewritten(header, found) : found;
  let namedWidth = names.length;
  while (namedWidth > filledCount && !names[namedWidth - 1]) namedWidth--;
  return { dialect, names, width: names.length, namedWidth, line, isSelfContained };
}

function rewritten(header: (names: string[]) => unknown, found: string[]): string[] {
  const names = callOption("header", header, found);
  if (Array.isArray(names) && names.length && names.every((name) => typeof name === "string")) return [...names];
  throw new CodecError("options", `the header function must return a list of names, found ${show(names)}`);
}

function* byPosition(prober: Prober, tree: FieldTree | undefined): Waiting<Head> {
  if (tree?.rest) throw new CodecError("schema", "t.rest() needs column names; set header to a list of them");
  const most = tree?.leaves.length ?? Infinity;
  const least = tree ? Math.max(1, tree.leaves.findLastIndex((leaf) => !optionalGroup(leaf)) + 1) : 1;
  const delimiter = yield* tree ? delimiterByWidth(prober, least, most) : delimiterByVote(prober);
  const isOpen = least < most && !(tree && prober.settings.raggedRows === "allow");
  const width = isOpen ? Math.max(least, Math.min(most, yield* firstWidth(prober, delimiter))) : most;
  return { dialect: prober.dialect([delimiter]), names: undefined, width, namedWidth: width };
}

function* firstWidth(prober: Prober, delimiter: string): Waiting<number> {
  const probe = prober.probe([delimiter]);
  for (let seen = 0; seen < PROBED_RECORDS && (yield* probe.next()); seen++) {
    if (!probe.record.fault) return probe.record.count;
  }
  return 1;
}
