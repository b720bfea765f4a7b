import { brand } from "./brand.js";
import { type Cure, fixesOf, printedWordsOf, type Settings } from "./cure.js";
import type { Issue } from "./issue.js";
import { cutShort, printable } from "./show.js";

/** What kind of failure a {@link CodecError} reports. Later releases may add codes. */
export type ErrorCode =
  | "invalid-value"
  | "field-count"
  | "stray-quote"
  | "unclosed-quote"
  | "missing-column"
  | "extra-column"
  | "duplicate-column"
  | "empty-input"
  | "encoding"
  | "limit"
  | "source"
  | "schema"
  | "options"
  | "engine";

/** Where a failure is, what caused it and what cures it. */
export interface ErrorDetails {
  line?: number;
  column?: number;
  row?: number;
  field?: string;
  value?: string;
  raw?: string;
  cells?: string[] | (() => string[]);
  cause?: unknown;
  cure?: Cure;
  issues?: readonly Issue[];
  columns?: readonly string[];
}

/** Plain JSON to spread over the options of the call that gave it: `{ ...options, ...fix }`. */
export type Fix = Settings;

/** Where an error keeps its cure as data. Every copy of the package knows it. */
const CURE = Symbol.for("rowcodec.cure");
const CELLS = Symbol();

/** An error that `onError` hears may be one of a million, so its fixes are made when they are first asked for. */
const LATE_FIXES = {
  enumerable: true,
  configurable: true,
  get(this: CodecError): Fix[] {
    const value = fixesOf(cureOf(this) as Cure);
    Reflect.defineProperty(this, "fixes", { value, writable: true });
    return value;
  },
};

/**
 * Every failure of rowcodec. Branch on `code`; `message` says where, why and, for the usual causes, the cure:
 * `line 3, column 2 (age): expected an integer, found "abc"`.
 */
export class CodecError extends Error {
  override readonly name: string = "CodecError";
  /** What kind of failure this is. */
  readonly code: ErrorCode;
  /** The physical line on which the cell, or else the record, starts. From 1. */
  readonly line?: number;
  /** The cell's number in its record. From 1. */
  readonly column?: number;
  /** On writing and in JSON: the index of the row. From 0. */
  readonly row?: number;
  /** The path of the field in the schema, such as `address.zip`. */
  readonly field?: string;
  /** The cell's text. */
  readonly value?: string;
  /** The record's text, without its line end. */
  readonly raw?: string;
  /** What is wrong: the message without its place and its cure. */
  readonly detail: string;
  /** The message's advice to the developer, if it has any. */
  readonly cure?: string;
  /** The settings that cure it, the likeliest first. Apply one, then call again. Empty if no setting does. */
  declare readonly fixes: readonly Fix[];
  /** For `invalid-value`: every bad cell of the row, in order, up to 100. Else empty. */
  readonly issues: readonly Issue[];
  /** For `missing-column`, `extra-column` and `duplicate-column`: the names. */
  readonly columns?: readonly string[];

  constructor(code: ErrorCode, detail: string, details: ErrorDetails = {}) {
    const { line, column, row, field, value, raw, cause, columns } = details;
    const shown = printable(detail);
    const cure = details.cure && printedWordsOf(details.cure);
    super(sentenceOf(details, shown, cure), cause === undefined ? undefined : { cause });
    this.code = code;
    if (line !== undefined) this.line = line;
    if (column !== undefined) this.column = column;
    if (row !== undefined) this.row = row;
    if (field !== undefined) this.field = field;
    if (value !== undefined) this.value = value;
    if (raw !== undefined) this.raw = raw;
    if (details.cells) Object.defineProperty(this, CELLS, { value: details.cells });
    this.detail = shown;
    if (cure) this.cure = cure;
    if (typeof details.cure === "object") Object.defineProperty(this, CURE, { value: details.cure });
    const hasTrace = (Error as { stackTraceLimit?: unknown }).stackTraceLimit !== 0;
    if (hasTrace || typeof details.cure !== "object") this.fixes = details.cure ? fixesOf(details.cure) : [];
    else Object.defineProperty(this, "fixes", LATE_FIXES);
    this.issues = details.issues ?? [];
    if (columns) this.columns = columns;
    // Until a stack is read, V8 keeps the objects of its frames, and through them the whole input.
    if (hasTrace) void this.stack;
    if (cause instanceof Error) void cause.stack;
  }

  /** Where there is `raw`: the record's cells as text. They are worked out when they are asked for. */
  get cells(): string[] | undefined {
    const cells = (this as { [CELLS]?: ErrorDetails["cells"] })[CELLS];
    return typeof cells === "function" ? cells() : cells;
  }
}
brand(CodecError, "CodecError");

export function cureOf(error: CodecError): Cure | undefined {
  return (error as { [CURE]?: Cure })[CURE] ?? error.cure;
}

/** All that makes the error again, in another place or on another thread. */
export function detailsOf(error: CodecError): ErrorDetails & Pick<CodecError, "code" | "detail"> {
  const { code, detail, line, column, row, field, value, raw, cells, issues, columns } = error;
  return { code, detail, line, column, row, field, value, raw, cells, issues, columns, cure: cureOf(error) };
}

export function sentenceOf(place: ErrorDetails, detail: string, cure: string | undefined): string {
  return placeOf(place) + (cure ? `${detail}; ${cure}` : detail);
}

function placeOf({ line, column, row, field }: ErrorDetails): string {
  let place = row === undefined ? "" : `row ${row}`;
  if (line !== undefined) place += `${place && ", "}line ${line}`;
  if (column !== undefined) place += `${place && ", "}column ${column}`;
  if (!field) return place && `${place}: `;
  const name = printable(cutShort(field));
  return place ? `${place} (${name}): ` : `${name}: `;
}

/** An error of one row. One that `isHeard` by `onError` gets no stack trace, which is most of its cost. */
export function rowError(code: ErrorCode, detail: string, details: ErrorDetails, isHeard: boolean): CodecError {
  const host = Error as { stackTraceLimit?: unknown };
  const limit = host.stackTraceLimit;
  // Where built-ins are frozen it cannot be set, and `Reflect.set` does not throw.
  if (!isHeard || typeof limit !== "number" || !Reflect.set(host, "stackTraceLimit", 0)) {
    return new CodecError(code, detail, details);
  }
  try {
    return new CodecError(code, detail, details);
  } finally {
    host.stackTraceLimit = limit;
  }
}
