// Checks a call's options and fills in their defaults.

import { CodecError } from "../base/errors/codec-error.js";
import { setOption } from "../base/errors/cure.js";
import { show } from "../base/errors/show.js";
import { isNumberMark } from "../base/text/number-marks.js";
import { isStrings } from "../schema/demand.js";
import { isSchema } from "../schema/description.js";
import { frozenCopy, isPlainObject, withSpellings } from "./fields.js";
import type { Options } from "./options.js";
import { type CheckedPart, cutBy, isPart, needsWholeInput } from "./part.js";

/** Every key is present, so that all resolved options share one shape. */
const DEFAULTS = {
  schema: undefined,
  fields: undefined,
  header: true,
  delimiter: undefined,
  quote: '"',
  escape: undefined,
  strayQuotes: "unquoted",
  comment: undefined,
  trim: undefined,
  mergeDelimiters: false,
  skipLines: 0,
  skipAfterHeader: 0,
  skipFooter: 0,
  lastLine: Infinity,
  repeatedHeaders: "keep",
  maxRows: Infinity,
  encoding: undefined,
  invalidBytes: "error",
  outputEncoding: undefined,
  nulls: [""],
  decimal: undefined,
  thousands: undefined,
  normalizeHeader: undefined,
  extraColumns: "ignore",
  duplicateColumns: undefined,
  raggedRows: "error",
  emptyRows: undefined,
  unique: undefined,
  onError: undefined,
  formulas: "guard",
  newline: "\n",
  bom: false,
  quoteAll: false,
  columns: undefined,
  append: false,
  lines: false,
  maxRecordBytes: 67_108_864,
  maxColumns: 100_000,
  partSize: 33_554_432,
  part: undefined,
  signal: undefined,
  onProgress: undefined,
  onNote: undefined,
  engine: "auto",
  codegen: true,
} satisfies Record<keyof Options, unknown>;

/** So that JSON can overrule a guess, null means none for these. */
const MAY_BE_NULL = ["comment", "escape", "thousands", "lastLine"];

/** Options that are known to be valid, with their defaults. The schema is in the spelling of `fields`. */
export type ResolvedOptions = {
  readonly [Key in keyof typeof DEFAULTS]: (typeof DEFAULTS)[Key] extends undefined
    ? Exclude<Options[Key], null>
    : Exclude<Options[Key], undefined>;
} & { readonly part: CheckedPart | undefined; readonly lastLine: number };

/** Says what was expected, if `value` is not it. */
type Rule = (value: unknown) => string | false;

const matches = (value: unknown, pattern: RegExp) => typeof value === "string" && pattern.test(value);
const oneOf = (value: unknown, ...allowed: unknown[]) => !allowed.includes(value) && allowed.map(show).join(" or ");
const atLeast = (value: unknown, least: number) =>
  !((Number.isInteger(value) || value === Infinity) && (value as number) >= least) && `a whole number from ${least}`;

const flag: Rule = (value) => typeof value !== "boolean" && "true or false";
const callback: Rule = (value) => typeof value !== "function" && "a function";
const oneLine: Rule = (value) => !matches(value, /^[^\r\n\p{Cs}]+$/u) && "a non-empty string without a line break";
const mark: Rule = (value) => !isNumberMark(value) && "one character that is no part of a number";

const RULES: Record<keyof Options, Rule> = {
  schema: (value) => {
    if (isSchema(value) && value.type.kind === "object") return false;
    throw new CodecError("schema", `the schema must be a t.object, found ${show(value)}`);
  },
  fields: (value) => !isPlainObject(value) && "an object of settings by path",
  header: (value) =>
    flag(value) && callback(value) && !(isStrings(value) && value.length) && "a boolean, a list of names or a function",
  delimiter: oneLine,
  quote: (value) => value !== null && !matches(value, /^(?![\0\r\n ])\p{ASCII}$/u) && "one ASCII character, or null",
  escape: (value) => oneOf(value, "\\", "in-quotes", "sql"),
  strayQuotes: (value) => oneOf(value, "unquoted", "error", "lazy"),
  comment: oneLine,
  trim: (value) => value !== "all" && flag(value) && 'true or false, or "all"',
  mergeDelimiters: flag,
  skipLines: (value) => atLeast(value, 0),
  skipAfterHeader: (value) => atLeast(value, 0),
  skipFooter: (value) => atLeast(value, 0),
  lastLine: (value) => atLeast(value, 1),
  repeatedHeaders: (value) => oneOf(value, "keep", "skip"),
  maxRows: (value) => atLeast(value, 0),
  encoding: (value) =>
    typeof value !== "string" && !(isStrings(value) && value.length) && "a WHATWG encoding label, or a list of them",
  invalidBytes: (value) => oneOf(value, "error", "replace"),
  outputEncoding: (value) => typeof value !== "string" && "a WHATWG encoding label",
  nulls: (value) => !isStrings(value) && "a list of strings",
  decimal: (value) => mark(value) || (matches(value, /\s/) && "a visible character"),
  thousands: mark,
  normalizeHeader: callback,
  extraColumns: (value) => oneOf(value, "ignore", "error"),
  duplicateColumns: (value) => oneOf(value, "error", "first", "last"),
  raggedRows: (value) => oneOf(value, "error", "allow"),
  emptyRows: (value) => oneOf(value, "skip", "keep"),
  unique: (value) =>
    !(
      Array.isArray(value) &&
      Array.from(value).every((key) => typeof key === "string" || (isStrings(key) && key.length))
    ) && "a list of field paths, or of lists of them",
  onError: callback,
  formulas: (value) => oneOf(value, "guard", "guard-all", "keep"),
  newline: (value) => oneOf(value, "\n", "\r\n", "\r"),
  bom: flag,
  quoteAll: flag,
  columns: (value) => !(isStrings(value) && value.length) && "a list of one or more keys",
  append: flag,
  lines: flag,
  maxRecordBytes: (value) => atLeast(value, 1),
  maxColumns: (value) => atLeast(value, 1),
  partSize: (value) => atLeast(value, 1),
  part: (value) => !isPart(value) && "a part as split gave it, with all its properties",
  signal: (value) => typeof (value as AbortSignal | null)?.aborted !== "boolean" && "an AbortSignal",
  onProgress: callback,
  onNote: callback,
  engine: (value) => oneOf(value, "auto", "wasm", "js"),
  codegen: flag,
};

/** The fault of one option's value. The command says the same of its flag. */
export class BadOption extends CodecError {
  constructor(
    readonly option: string,
    readonly demand: string,
  ) {
    super("options", `${option} must ${demand}`);
  }
}

/** `same` came of options that differ from these only in what belongs to one call. */
export function resolveOptions(options: Options = {}, same?: ResolvedOptions): ResolvedOptions {
  if (!options || typeof options !== "object" || Array.isArray(options)) {
    refuse(`options must be an object, found ${show(options)}`);
  }
  const resolved: Record<string, unknown> = { ...DEFAULTS };
  for (const key in options) {
    if (!Object.hasOwn(RULES, key)) {
      refuse(isSchema(options) ? "pass a schema as { schema }" : `unknown option ${show(key)}`);
    }
    const value = options[key as keyof Options];
    if (value === undefined || (value === null && MAY_BE_NULL.includes(key))) continue;
    const expected = RULES[key as keyof Options](value);
    if (expected) throw new BadOption(key, `be ${expected}, found ${show(value)}`);
    resolved[key] = Array.isArray(value) ? value.map((item) => (Array.isArray(item) ? [...item] : item)) : value;
  }
  if (options.fields) {
    const fields = same?.fields ?? frozenCopy(options.fields);
    resolved.fields = fields;
    resolved.schema = same?.schema ?? withSpellings(options.schema, fields, resolved.maxColumns as number);
  }
  if (options.unique?.length === 0) resolved.unique = undefined;
  if (resolved.escape === "sql") resolved.quote = options.quote ?? null;
  refuseConflicts(resolved as ResolvedOptions);
  refuseOtherCut(resolved as ResolvedOptions);
  return resolved as ResolvedOptions;
}

function refuseConflicts({
  delimiter,
  quote,
  escape: backslash,
  comment,
  decimal = ".",
  thousands,
}: ResolvedOptions): void {
  if (quote && delimiter?.includes(quote)) throw new BadOption("delimiter", "not hold the quote");
  if (backslash && (quote === "\\" || delimiter?.includes("\\"))) {
    refuse("with escape, a backslash must be neither the quote nor part of the delimiter");
  }
  if (comment && comment[0] === quote) throw new BadOption("comment", "not start with the quote");
  if (thousands === decimal) {
    throw new CodecError("options", `thousands and decimal are both ${show(decimal)}`, {
      cure: [setOption("decimal", decimal === "." ? "," : "."), " too"],
    });
  }
}

function refuseOtherCut(options: ResolvedOptions): void {
  const { part, delimiter } = options;
  if (!part) return;
  const whole = needsWholeInput(options);
  if (whole) refuse(`reading with ${whole} cannot be split, so it does not go with part`);
  if (part.context.cutBy !== cutBy(options) || (delimiter && delimiter !== part.context.delimiter)) {
    refuse("the part was cut under other options; pass the options of split");
  }
}

function refuse(reason: string): never {
  throw new CodecError("options", reason);
}
