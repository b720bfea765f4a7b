// Checks of what is passed to `t` and to the modifiers.
import { CodecError } from "../base/errors/codec-error.js";
import { show } from "../base/errors/show.js";

/** Throws a `schema` error unless `valid`. */
export function demand(valid: unknown, expected: string, found: unknown): asserts valid {
  if (!valid) throw new CodecError("schema", `${expected}, found ${show(found)}`);
}

/** A misspelt option would otherwise drop a check without a word. */
export function known<Given extends object>(options: Given | undefined, ...keys: string[]): Partial<Given> {
  demand(options === undefined || (options && typeof options === "object"), "expected an object of options", options);
  for (const key in options) demand(keys.includes(key), `expected one of the options ${keys.join(", ")}`, key);
  return options ?? {};
}

/** For the types that once took no options, and may be passed to `map`. */
export function ifObject<Given>(options: Given): Given | undefined {
  return options && typeof options === "object" ? options : undefined;
}

export const isStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === "string");

export function demandStrings(values: readonly string[], name: string): readonly string[] {
  demand(isStrings(values) && values.length, `${name} must be an array of one or more strings`, values);
  return Object.freeze([...values]);
}

export function demandWhole(value: number | undefined, name: string, least: number, most = Infinity): void {
  const valid = value === undefined || (Number.isInteger(value) && value >= least && value <= most);
  demand(valid, `${name} must be a whole number from ${least}${most < Infinity ? ` to ${most}` : ""}`, value);
}

export interface Bounds<Bound = number> {
  /** The lowest value allowed. */
  min?: Bound;
  /** The highest value allowed. */
  max?: Bound;
}

export function bounded(
  { min = -Infinity, max = Infinity }: Bounds,
  lowest: number,
  highest: number,
): Required<Bounds> {
  demand(typeof min === "number" && typeof max === "number" && min <= max, "min must be a number up to max", min);
  return { min: Math.max(min, lowest), max: Math.min(max, highest) };
}
