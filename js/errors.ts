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

/** Where a failure is, and what caused it. */
export interface ErrorDetails {
  line?: number;
  column?: number;
  row?: number;
  field?: string;
  value?: string;
  raw?: string;
  cause?: unknown;
}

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

  constructor(code: ErrorCode, reason: string, details: ErrorDetails = {}) {
    super(printable(placeOf(details) + reason), details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    for (const key of ["line", "column", "row", "field", "value", "raw"] as const) {
      if (details[key] !== undefined) (this as Record<string, unknown>)[key] = details[key];
    }
  }
}

function placeOf({ line, column, row, field }: ErrorDetails): string {
  const parts = Object.entries({ row, line, column }).filter(([, number]) => number !== undefined);
  const place = parts.map((part) => part.join(" ")).join(", ");
  if (!field) return place && `${place}: `;
  return place ? `${place} (${cutShort(field)}): ` : `${cutShort(field)}: `;
}

/** Escapes what a terminal would act on: control characters, line separators and bidirectional overrides. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const SHOWN_CHARACTERS = 60;
const SHOWN_NAMES = 20;

export function cutShort(text: string, length = SHOWN_CHARACTERS): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Any value as a message shows it. Never runs the value's own code. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(cutShort(value));
  if (typeof value === "bigint") return `${cutShort(String(value))}n`;
  if (typeof value === "function") return "a function";
  if (value instanceof Date) return Number.isNaN(+value) ? "an invalid Date" : value.toISOString();
  if (value && typeof value === "object") return Array.isArray(value) ? "an array" : "an object";
  return String(value);
}

export function showAll(values: readonly unknown[]): string {
  const more = values.length - SHOWN_NAMES;
  return values.slice(0, SHOWN_NAMES).map(show).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The message of whatever a user's function threw. */
export function messageOf(thrown: unknown): string {
  return cutShort(thrown instanceof Error ? thrown.message : typeof thrown === "string" ? thrown : show(thrown), 300);
}
