// Every flag, once. Parsing, the help and the cures in messages all follow this table.
import { show } from "../base/errors/show.js";
import type { Options } from "../options/options.js";

/** The command was called wrongly: exit code 2. */
export class UsageError extends Error {}

/** What flags say that is no option of the library. */
export interface Settings {
  readonly schemaPath?: string;
  readonly outputPath?: string;
  /** The texts of --settings. */
  readonly stored?: readonly string[];
  readonly strings?: boolean;
  readonly fit?: boolean;
  readonly lines?: boolean;
  readonly skipBadRows?: boolean;
  readonly threads?: number;
  readonly help?: boolean;
  readonly version?: boolean;
}

export interface Flag {
  readonly name: string;
  readonly short?: string;
  /** The option that it sets for reading, for writing, or both; or else the setting. */
  readonly reading?: keyof Options;
  readonly writing?: keyof Options;
  readonly setting?: keyof Settings;
  /** The help's word for its value, if it takes one. */
  readonly takes?: string;
  /** From all the texts that it was given. By default the last counts, as it is. */
  readonly parse?: (texts: string[], name: string) => unknown;
  /** What it sets when it has no value: `true` by default. */
  readonly bare?: unknown;
  /** If its value may be left out, the only words that are taken for one. */
  readonly words?: readonly string[];
  readonly help: string;
}

const last = (texts: string[]): string => texts[texts.length - 1];
const all = (texts: string[]): string[] => texts;
const names = (texts: string[]): string[] => last(texts).split(",");
const keys = (texts: string[]): string[][] => texts.map((text) => text.split(","));
const oneOrList = (texts: string[]): string | string[] => (last(texts).includes(",") ? names(texts) : last(texts));
const delimiter = (texts: string[]): string => last(texts).replace(/^(tab|\\t)$/, "\t");
const trimKind = (texts: string[]): string | boolean => last(texts) === "true" || last(texts);

function count(texts: string[], name: string): number {
  if (/^\d+$/.test(last(texts))) return Number(last(texts));
  throw new UsageError(`--${name} takes a whole number, not ${show(last(texts))}`);
}

function countFromOne(texts: string[], name: string): number {
  const value = /^\d+$/.test(last(texts)) ? Number(last(texts)) : 0;
  if (value >= 1 && Number.isSafeInteger(value)) return value;
  throw new UsageError(`--${name} takes a whole number from 1, not ${show(last(texts))}`);
}

/** By their heading in the help. Of two that set the same thing, the lower one wins. */
// biome-ignore format: a table, one flag a line
export const FLAG_GROUPS: Readonly<Record<string, readonly Flag[]>> = {
  "Types (detected by default)": [
    { name: "schema", setting: "schemaPath", takes: "MODULE", help: "a module that exports a schema, or options" },
    { name: "fit", setting: "fit", help: "find the table, money, times and more; ask what is unclear" },
    { name: "strings", setting: "strings", help: "detect no types" },
  ],
  "Input (detected where not given)": [
    { name: "settings", setting: "stored", takes: "JSON|FILE", parse: all, help: "options, such as fields; other flags overrule them" },
    { name: "delimiter", short: "d", reading: "delimiter", takes: "TEXT", parse: delimiter, help: 'such as ";" or tab' },
    { name: "quote", reading: "quote", takes: "CHAR", help: "the character around cells" },
    { name: "no-quote", reading: "quote", bare: null, help: "quotes are text" },
    { name: "escape", reading: "escape", takes: "KIND", bare: "\\", words: ["\\", "in-quotes", "sql"], help: "a backslash escapes; or in-quotes, or sql for dumps" },
    { name: "encoding", reading: "encoding", takes: "LABEL,...", parse: oneOrList, help: "such as utf-16le; of a list, the first that fits" },
    { name: "invalid-bytes", reading: "invalidBytes", takes: "MODE", help: "error, or replace them with U+FFFD" },
    { name: "comment", reading: "comment", takes: "TEXT", help: "skip records that start with it" },
    { name: "trim", reading: "trim", takes: "KIND", words: ["all"], parse: trimKind, help: "drop spaces around cells; with all, tabs and no-break spaces too" },
    { name: "no-trim", reading: "trim", bare: false, help: "keep them" },
    { name: "merge-delimiters", reading: "mergeDelimiters", help: "a run of delimiters is one, as in aligned columns" },
    { name: "header", reading: "header", takes: "A,B,C", parse: names, help: "the names of a file with no header line" },
    { name: "no-header", reading: "header", bare: false, help: "the first record is a row" },
    { name: "skip-lines", reading: "skipLines", takes: "N", parse: count, help: "lines to drop first" },
    { name: "skip-after-header", reading: "skipAfterHeader", takes: "N", parse: count, help: "records to drop under the header, such as units" },
    { name: "skip-footer", reading: "skipFooter", takes: "N", parse: count, help: "records to drop at the end, such as a total" },
    { name: "last-line", reading: "lastLine", takes: "N", parse: countFromOne, help: "read no record that starts below it" },
    { name: "decimal", reading: "decimal", takes: "CHAR", help: "the decimal mark" },
    { name: "thousands", reading: "thousands", takes: "CHAR", help: "the mark between groups of digits" },
    { name: "nulls", reading: "nulls", takes: "TEXT", parse: all, help: "a spelling of an empty cell; may be repeated" },
  ],
  "Odd and bad rows": [
    { name: "skip-bad-rows", setting: "skipBadRows", help: "list them on standard error, and go on" },
    { name: "unique", reading: "unique", takes: "A,B", parse: keys, help: "a row that repeats this key is bad; may be repeated" },
    { name: "stray-quotes", reading: "strayQuotes", takes: "MODE", help: "unquoted, error or lazy" },
    { name: "ragged-rows", reading: "raggedRows", takes: "MODE", help: "error or allow" },
    { name: "empty-rows", reading: "emptyRows", takes: "MODE", help: "skip or keep" },
    { name: "repeated-headers", reading: "repeatedHeaders", takes: "MODE", help: "keep or skip, as in joined files" },
    { name: "extra-columns", reading: "extraColumns", takes: "MODE", help: "ignore or error" },
    { name: "duplicate-columns", reading: "duplicateColumns", takes: "MODE", help: "error, first or last" },
  ],
  Limits: [
    { name: "max-rows", reading: "maxRows", takes: "N", parse: count, help: "stop after so many rows" },
    { name: "max-record-bytes", reading: "maxRecordBytes", takes: "N", parse: count, help: "the longest record" },
    { name: "max-columns", reading: "maxColumns", takes: "N", parse: count, help: "the most cells in a record" },
  ],
  Output: [
    { name: "output", short: "o", setting: "outputPath", takes: "FILE", help: "write it there, whole or not at all; .gz is packed" },
    { name: "lines", setting: "lines", help: "json: JSON Lines" },
    { name: "out-delimiter", writing: "delimiter", takes: "TEXT", parse: delimiter, help: 'csv: "," by default' },
    { name: "output-encoding", writing: "outputEncoding", takes: "LABEL", help: "csv: utf-8 by default" },
    { name: "crlf", writing: "newline", bare: "\r\n", help: "csv: Windows line ends" },
    { name: "bom", writing: "bom", help: "csv: a byte-order mark, for Excel" },
    { name: "quote-all", writing: "quoteAll", help: "csv: quote every cell but nulls" },
    { name: "formulas", reading: "formulas", writing: "formulas", takes: "MODE", help: "guard, guard-all or keep; for reading too" },
  ],
  Other: [
    { name: "engine", reading: "engine", takes: "NAME", help: "auto, wasm or js" },
    { name: "threads", setting: "threads", takes: "N", parse: countFromOne, help: "for a big file; one a core, or 1 with --schema" },
    { name: "help", short: "h", setting: "help", help: "print this" },
    { name: "version", setting: "version", help: "print the version" },
  ],
};

export const FLAGS: readonly Flag[] = Object.values(FLAG_GROUPS).flat();

export function bareValue({ bare = true }: Flag): unknown {
  return bare;
}
