// `JSON.parse` rounds numbers without a word. A text in which one loses digits is parsed again with each such number
// as a string. That is its twin: where a value is a number and its twin a string, digits were lost.

import { Problem } from "../../base/errors/problem.js";
import { cutShort } from "../../base/errors/show.js";
import { type AnySchema, itemOf } from "../../schema/description.js";
import { lossyNumbers } from "../../types/json.js";
import { hasDecodeHook, schemasIn } from "../fields.js";

/** Undefined if no number loses digits. The text must be JSON. */
export function twinOf(text: string): unknown {
  const lossy = new Set(lossyNumbers(text));
  if (!lossy.size) return undefined;
  let isInString = false;
  return JSON.parse(
    text.replace(/\\.|"|-?\d[-+.\de]*/gi, (token) => {
      if (token === '"') isInString = !isInString;
      return !isInString && lossy.has(token) ? `"${token}"` : token;
    }),
  );
}

export function twinAt(twin: unknown, key: string | number): unknown {
  return (twin as Record<string, unknown> | undefined)?.[key];
}

/** The numbers in a value that lost digits, as they were spelled. */
export function lostIn(json: unknown, twin: unknown): string[] {
  const lost: string[] = [];
  // A loop, since JSON may be nested deeper than the stack.
  const open = twin === undefined ? [] : [[json, twin]];
  for (const [value, other] of open) {
    if (typeof value === "number" && typeof other === "string") lost.push(other);
    if (!value || typeof value !== "object") continue;
    for (const [key, inner] of Object.entries(value)) open.push([inner, twinAt(other, key)]);
  }
  return lost;
}

export function lostBeforeHook(number: string): Problem {
  return new Problem(`the number ${cutShort(number)} does not fit a double`, "have it written as a string");
}

/** Whether a number that lost digits is an error in what the schema's type, or its hook, is given. */
export function keepsAllDigits(schema: AnySchema): boolean {
  if (!hasDecodeHook(schema)) return isAnyJson(schema);
  // An object's hook may well pass over such a number, and a float rounds in any case.
  if (schema.type.kind === "object") return schemasIn(schema).some(isAnyJson);
  return !schemasIn(schema).every((each) => itemOf(each.type) || isFloat(each));
}

function isAnyJson({ type }: AnySchema): boolean {
  return type.kind === "cell" && type.representation.kind === "other";
}

function isFloat({ type }: AnySchema): boolean {
  return type.kind === "cell" && type.representation.kind === "number" && !type.representation.isWhole;
}
