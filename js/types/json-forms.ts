// The two forms that most types have in JSON.
import { expected, Problem } from "../base/errors/problem.js";
import type { CellWriter, JsonRule } from "../schema/cell-type.js";

/** A string, with this reader and writer of its text. */
export function asJsonString(read: (text: string) => unknown, write: CellWriter, what: string): JsonRule {
  return {
    read: (json) => (typeof json === "string" ? read(json) : expected(`${what} as a string`, json)),
    write(value) {
      const text = write(value);
      return text instanceof Problem ? text : JSON.stringify(text);
    },
  };
}

/** The value itself, unless `check` refuses it. */
export function asItIs(check: CellWriter): JsonRule {
  const problemWith = (value: unknown) => {
    const text = check(value);
    return text instanceof Problem ? text : undefined;
  };
  return { read: (json) => problemWith(json) ?? json, write: (value) => problemWith(value) ?? JSON.stringify(value) };
}

/** For exact numbers: a string, or on reading a whole number too. Any other has lost digits by the time it is parsed. */
export function asDigits(read: (text: string) => unknown, write: CellWriter, what: string): JsonRule {
  const rule = asJsonString(read, write, what);
  return { ...rule, read: (json, lossy) => rule.read(Number.isSafeInteger(json) ? String(json) : json, lossy) };
}
