import { expected, Problem } from "../base/errors/problem.js";
import { cutShort } from "../base/errors/show.js";
import { stripSpaces } from "../base/text/spaces.js";
import type { CellType } from "../schema/cell-type.js";
import { keepsDigits } from "./numbers/exact.js";

export function jsonType(): CellType {
  return {
    kind: "cell",
    name: "json",
    representation: { kind: "other" },
    arrow: "Json",
    reader: () => readJson,
    writer: () => writeJson,
    json: () => ({
      read: (json, lossy) => (json === undefined ? expected("a value", json) : checkDigits(json, lossy())),
      write: writeJson,
    }),
  };
}

function readJson(text: string): unknown {
  let json: unknown;
  try {
    json = JSON.parse(stripSpaces(text));
  } catch {
    return expected("JSON", text);
  }
  const [lossy] = lossyNumbers(text);
  return lossy ? losesDigits(lossy) : json;
}

function losesDigits(number: string): Problem {
  return new Problem(`the number ${cutShort(number)} does not fit a double`, "read it with t.string()");
}

/** The numbers in a JSON text that lose digits, or overflow, when it is parsed. */
export function lossyNumbers(text: string): string[] {
  const found: string[] = [];
  if (!/[\d.]{16}|\de[-+]?\d{3}/i.test(text)) return found;
  let isInString = false;
  for (const [token] of text.matchAll(/\\.|["\n]|-?\d[-+.\de]*/gi)) {
    // No string has a line break, so a broken line of JSON Lines harms no other.
    if (token === '"' || token === "\n") isInString = token === '"' && !isInString;
    else if (!isInString && !keepsDigits(token)) found.push(token);
  }
  return found;
}

function checkDigits(json: unknown, lossy: ReadonlySet<number>): unknown {
  // A loop, since JSON may be nested deeper than the stack.
  for (const open = lossy.size ? [json] : []; open.length; ) {
    const value = open.pop();
    if (lossy.has(value as number)) return losesDigits(`near ${value}`);
    if (value && typeof value === "object") for (const inner of Object.values(value)) open.push(inner);
  }
  return json;
}

/** Not `JSON.stringify`, which would turn NaN into null and a Map into {} without a word. */
export function writeJson(value: unknown): string | Problem {
  try {
    return spell(value);
  } catch (thrown) {
    return thrown instanceof Problem ? thrown : expected("a JSON value that does not hold itself", value);
  }
}

function spell(value: unknown): string {
  if (Object.is(value, -0)) return "-0";
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) {
    return JSON.stringify(value);
  }
  if (Array.isArray(value)) return `[${Array.from(value, spell)}]`;
  if (!isPlainObject(value)) throw expected("a value that JSON can hold", value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${spell(item)}`)}}`;
}

/** Of any realm. */
export function isPlainObject(value: unknown): value is object {
  return typeof value === "object" && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);
}
