// The dialect, by `detect`'s rules, and by the table that it gives where those are not sure.
import { CodecError } from "../../base/errors/codec-error.js";
import { cure, set } from "../../base/errors/cure.js";
import { show } from "../../base/errors/show.js";
import { sepLineDelimiter } from "../../base/text/file-start.js";
import { givenOnly, type Options } from "../../options/options.js";
import { BY_VOTE } from "../../read/head/dialect-choices.js";
import { detectSyntax, type Syntax } from "../dialect/dialect.js";
import { refuseDocument, startsAsJson } from "../dialect/other-formats.js";
import type { Sample } from "../dialect/sample.js";
import { isSpaced } from "../dialect/score.js";
import { type SampleRecord, tried } from "../dialect/trial.js";
import { guess } from "../finding.js";
import type { Naming } from "./table/blocks.js";
import { type Seen, seenOf } from "./table/records.js";
import { choose, tablesOf } from "./table/tables.js";

/** What the caller says of the dialect, and what `fit` adds before `detect` looks. */
export interface Start extends Syntax {
  readonly known: Options;
  /** The first records, but for the comments and the `sep=` line above them. */
  readonly head: SampleRecord[];
}

export function refuseOtherFormats(sample: Sample, { skipLines, delimiter }: Options): void {
  if (skipLines) return;
  refuseDocument(sample, {});
  const refuse = (what: string, advice?: string) => {
    throw new CodecError("encoding", `the input is ${what}, not CSV`, { line: 1, cure: advice });
  };
  // NULs may pad a file's end, and some controls are delimiters.
  const bytes = sample.bytes.subarray(0, Math.min(4096, sample.bytes.findLastIndex(Boolean) + 1));
  const controls = bytes.filter((byte) => byte !== 1 && (byte < 9 || (byte > 13 && byte < 26))).length;
  if (controls > 2 && controls * 25 > bytes.length) refuse("binary data");
  if (delimiter) return;
  const start = sample.text.slice(0, 65_536);
  if (startsAsJson(start)) refuse("JSON", "read it with decodeJson or JSON.parse");
  if (/^\s*(?:<!--|<!doctype |<[a-z][\w:-]*(?:\s[^<>]*)?>\s*<).*<\/[a-z]/is.test(start)) refuse("HTML or XML");
}

export function startOf(sample: Sample, given: Options, naming: Naming, mayBeDump: boolean): Start {
  const { text } = sample;
  const hasTabPadding = given.trim === undefined && given.delimiter !== "\t" && /\t"?[,;|]|[,;|]\t/.test(text);
  const under = (more: Options): Start => {
    const known = { ...given, ...more, schema: undefined, fields: undefined };
    const syntax = splitAsRead(detectSyntax(sample, known, mayBeDump), sample, known);
    return { ...syntax, known, head: headOf(syntax) };
  };
  const isPadded = (start: Start) => start.trial.delimiter !== "\t" && start.trial.width > 1;
  const padded = hasTabPadding && !/^[^,;|\n]*\t[^,;|\n]*\n/.test(text) ? under({ trim: "all" }) : undefined;
  const first = padded && isPadded(padded) ? padded : under({});
  const { trial, head } = first;
  const isSure = trial.share >= 0.9 && trial.width > 1 && trial.delimiter !== " " && !trial.faults;
  if (!head.length || sepLineDelimiter(/^.{0,16}/.exec(text)?.[0] ?? "") || (isSure && !given.schema)) return first;

  const scoreOf = (start: Start) => scoreOfTable(start, given, naming, start === first);
  let [best, bestScore] = [first, scoreOf(first)];
  if (isSure && bestScore >= NAMED / 2) return first;
  const marks = given.delimiter
    ? []
    : BY_VOTE.filter((mark) => mark !== trial.delimiter && mark !== given.quote && text.includes(mark));
  const mayBeAligned =
    (given.delimiter ?? " ") === " " &&
    given.mergeDelimiters === undefined &&
    !isSure &&
    /\S {2,}\S|^ +\S+ /m.test(text);
  const others: Options[] = [
    ...marks.map((delimiter) => ({ delimiter })),
    ...(mayBeAligned ? [{ delimiter: " ", mergeDelimiters: true }] : []),
  ];
  for (const more of others) {
    const other = under(more);
    const score = scoreOf(other);
    const lead = more.mergeDelimiters && trial.delimiter === " " ? 0.99 : 1.5;
    if (score > bestScore * lead && (!isSure || score >= NAMED / 2)) [best, bestScore] = [other, score];
  }
  if (best === first) return first;
  const { delimiter, mergeDelimiters } = best.known;
  const detail = mergeDelimiters
    ? "took the input for columns that are aligned with spaces"
    : `took ${show(delimiter)} for the delimiter`;
  best.notes.push(
    guess(
      "delimiter",
      detail,
      cure`${set({ delimiter: trial.delimiter, ...(mergeDelimiters && { mergeDelimiters: false }) })} if not`,
    ),
  );
  return best;
}

/** A dump is known only once its records are split, and its escapes may join lines. */
function splitAsRead(syntax: Syntax, sample: Sample, known: Options): Syntax {
  const { trial, options } = syntax;
  if (options.escape === trial.quoting.escape) return syntax;
  const { quote, escape: backslash, strayQuotes } = options;
  return { ...syntax, trial: tried(sample, known, trial.delimiter, { quote, escape: backslash, strayQuotes }) };
}

function headOf({ trial, options, notes }: Syntax): SampleRecord[] {
  const isCommented = Array.isArray(options.header) || notes.some(({ code }) => code === "comment");
  const above = isCommented ? (options.skipLines ?? 0) : 0;
  const all = [...trial.remarks, ...trial.records];
  const remarks = trial.remarks.length && notes.some(({ code }) => code === "title") ? trial.records[0].line - 1 : 0;
  const top = Math.max(trial.remarks.length && above, remarks);
  return all.filter(({ line, raw }) => line > top && mayStartTable(raw));
}

/** Reading would take a `sep=` line for what it says, once the lines above it are skipped. */
export function mayStartTable(raw: string): boolean {
  return sepLineDelimiter(raw) === undefined;
}

/** More than any table's values. */
const NAMED = 1e9;

/** By the schema's columns that its header names, and then by its values in even rows. */
function scoreOfTable({ head, known }: Start, given: Options, naming: Naming, isFirst: boolean): number {
  const { table } = choose(tablesOf(seenOf(head), given, naming), given, naming);
  if (!table) return 0;
  const { header, top, rows } = table;
  const even = rows.filter(
    ({ cells, fault }) => !fault && (cells.length === top.cells.length || (isFirst && !known.mergeDelimiters)),
  );
  const named = header ? naming(header) * NAMED : 0;
  // Sentences and lists have their marks too, but not the same number in each line.
  const isConvincing =
    top.cells.length > 1 &&
    even.length >= rows.length * 0.9 &&
    (header !== undefined || (known.mergeDelimiters && even.length > 1));
  if (!isFirst && !isConvincing) return named;
  return (
    named +
    even.reduce(
      (sum, { kinds }) => sum + kinds.filter((kind) => kind !== "text" && kind !== "empty" && kind !== "code").length,
      0,
    )
  );
}

/** The dialect for a table that starts with these records. */
export function dialectOf({ options, known }: Start, header: Seen | undefined, given: Options): Options {
  const { delimiter = ",", quote, escape: backslash, strayQuotes, comment } = options;
  const isSpacedOut =
    header &&
    !delimiter.endsWith(" ") &&
    header.cells.length > 1 &&
    header.filled > 1 &&
    (isSpaced(header) || header.raw.split(delimiter).filter((cell) => /\S +$/.test(cell)).length * 2 >= header.filled);
  const trim = given.trim ?? known.trim ?? options.trim ?? (isSpacedOut || undefined);
  return givenOnly({
    delimiter,
    quote,
    escape: backslash,
    strayQuotes,
    comment,
    trim,
    mergeDelimiters: known.mergeDelimiters,
  });
}
