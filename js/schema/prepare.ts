// What the modifiers do to a value that is written, whether it goes to a cell, a list's item or JSON.

import { Problem, thrownProblem } from "../base/errors/problem.js";
import { orRefuse, Refusal } from "../base/errors/refusal.js";
import { runCheck } from "./check.js";
import { type AnySchema, type ConvertStep, mayBeAbsent, type Step, type Type } from "./description.js";

/** Stands for an empty cell. */
export const EMPTY: unique symbol = Symbol.for("rowcodec.empty");

/** From a row's value to its type's value, or `EMPTY`. It throws a `Refusal`. */
export type Prepare = (value: unknown) => unknown;

/** For CSV, which has one empty cell for null and undefined alike. None if the modifiers leave values as they are. */
export function preparer(schema: AnySchema, path: string): Prepare | undefined {
  const steps = schema.steps.filter((step) => step.kind !== "json" && step.kind !== "catch");
  if (!steps.length) return undefined;
  const prepare = steps.reduce<Prepare>(
    (inner, step, at) => {
      if (step.kind === "check") return (value) => inner(orRefuse(runCheck(step.rule, value) ?? value, path));
      if (step.kind === "convert") return (value) => inner(unconvert(step, schema.type, value, path));
      if (step.absent) return (value) => (value === undefined ? EMPTY : inner(value));
      const nullCell = emptyReadsAs(steps.slice(at)) === null ? EMPTY : NULL_IS_LOST;
      return (value) => (value === null ? orRefuse(nullCell, path) : inner(value));
    },
    (value) => value,
  );
  return mayBeAbsent(schema) ? (value) => (value === undefined ? EMPTY : prepare(value)) : prepare;
}

const NULL_IS_LOST = /* @__PURE__ */ new Problem("null would read back as the field's default or as undefined");

/** By the last of these steps that says, short of a `convert`. */
function emptyReadsAs(steps: readonly Step[]): unknown {
  let value: unknown;
  for (const step of steps) {
    if (step.kind === "convert") break;
    if (step.kind === "empty") value = step.value;
  }
  return value;
}

export function unconvert({ encode, lower }: ConvertStep, type: Type, value: unknown, path: string): unknown {
  if (lower) return lower(value, path);
  const isString = type.kind === "cell" && type.representation.kind === "text" && value !== null && value !== undefined;
  return encode || isString ? callHook(encode ?? String, value, path) : value;
}

export function callHook(hook: (value: unknown) => unknown, value: unknown, path: string): unknown {
  try {
    return hook(value);
  } catch (thrown) {
    throw new Refusal(thrownProblem(thrown), path);
  }
}
