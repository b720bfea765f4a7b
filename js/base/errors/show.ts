// Users' values as messages show them.

/** What a terminal would act on, tabs and line ends aside: controls, line separators and bidirectional overrides. */
const ACTIVE = "\\0-\\x08\\v\\f\\x0e-\\x1f\\x7f-\\x9f\\p{Cs}\\u2028-\\u202e\\u2066-\\u2069";
const INVISIBLE = "\\xad\\u061c\\u200b\\u200e\\u200f\\u2060-\\u2064\\ufeff";
const JOINER = /[\u200c\u200d]/g;
const NOT_IN_A_MESSAGE = /* @__PURE__ */ new RegExp(`[\\t\\n\\r${ACTIVE}${INVISIBLE}]`, "gu");
const NOT_IN_OUTPUT = /* @__PURE__ */ new RegExp(`[${ACTIVE}]|\\r(?!\\n)`, "gu");

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** As one line, with an escape for each character that a terminal would act on or a reader could not see. */
export function printable(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  // Emoji and several scripts are spelled with joiners, but ASCII is not.
  const ifStray = (joiner: string, at: number) => (text[at - 1] > "~" ? joiner : escaped(joiner));
  return text.replace(JOINER, ifStray).replace(NOT_IN_A_MESSAGE, escaped);
}

/** Escapes only what a terminal would act on, and keeps tabs and line ends. JSON stays the same JSON. */
export function printableLines(text: string): string {
  return text.replace(NOT_IN_OUTPUT, escaped);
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
