// From a row's values to JSON text. These closures are the rule; generated.ts has their short cuts.

import { childPath, type Issue, issuesOf, MOST_ISSUES } from "../../base/errors/issue.js";
import { expected } from "../../base/errors/problem.js";
import { asRefusal, demandObject, orRefuse, Refusal } from "../../base/errors/refusal.js";
import { getOwn } from "../../base/own-keys.js";
import { runCheck } from "../../schema/check.js";
import {
  type AnySchema,
  type CheckRule,
  itemOf,
  mayBeAbsent,
  type ObjectType,
  type Step,
} from "../../schema/description.js";
import { callHook, unconvert } from "../../schema/prepare.js";
import { writeString } from "../../types/text.js";
import { jsonName, typeNameOf } from "../fields.js";

/** Gives undefined for a key that is left out. It throws a `Refusal`. */
export type ToJson = (value: unknown) => string | undefined;

/** The first of an object's refusals, with the issues of them all. */
export class Refusals extends Refusal {
  constructor(
    { problem, path }: Refusal,
    readonly issues: Issue[],
  ) {
    super(problem, path);
  }
}

export function issuesIn(refusal: Refusal, typeName?: string): Issue[] {
  return refusal instanceof Refusals ? refusal.issues : issuesOf(refusal.problem, { path: refusal.path, typeName });
}

/** Adds what a member threw to its object's refusals so far. */
export function withRefusal(soFar: Refusals | undefined, thrown: unknown, typeName: string | undefined): Refusals {
  const refusal = asRefusal(thrown);
  const refused = soFar ?? new Refusals(refusal, []);
  refused.issues.push(...issuesIn(refusal, typeName).slice(0, MOST_ISSUES - refused.issues.length));
  return refused;
}

export function checked(rule: CheckRule<never>, value: unknown, path: string): unknown {
  return orRefuse(runCheck(rule, value) ?? value, path);
}

/** With `onlyChecks`, it calls no hook that makes another value, and what it returns means nothing. */
export function toJson(schema: AnySchema, path: string, onlyChecks = false, steps = schema.steps): ToJson {
  const write = withSteps(schema, path, onlyChecks, steps);
  return mayBeAbsent(schema) ? (value) => (value === undefined ? undefined : write(value)) : write;
}

function withSteps(schema: AnySchema, path: string, onlyChecks: boolean, steps: readonly Step[]): ToJson {
  const step = steps.at(-1);
  if (!step) return typeToJson(schema, path, onlyChecks);
  const encode = step.kind === "json" && !onlyChecks ? step.encode : undefined;
  const inner = withSteps(schema, path, onlyChecks || encode !== undefined, steps.slice(0, -1));
  switch (step.kind) {
    case "empty":
      return (value) =>
        step.absent ? (value === undefined ? undefined : inner(value)) : value === null ? "null" : inner(value);
    case "check":
      return (value) => inner(checked(step.rule, value, path));
    case "convert":
      return onlyChecks ? () => undefined : (value) => inner(unconvert(step, schema.type, value, path));
    default:
      if (!encode) return inner;
      return (value) => {
        // The hook goes first: its own message says more than a failed check would.
        const text = callHook((given) => JSON.stringify(encode(given)), value, path) as string | undefined;
        inner(value);
        return text;
      };
  }
}

function typeToJson({ type }: AnySchema, path: string, onlyChecks: boolean): ToJson {
  if (type.kind === "object") return objectToJson(type, path, onlyChecks);
  if (type.kind === "rest") {
    return (value) => {
      demandObject(value, path);
      for (const [key, text] of Object.entries(value)) orRefuse(writeString(text), childPath(path, key));
      return JSON.stringify({ ...value });
    };
  }
  const rule = type.kind === "cell" ? type.json?.() : undefined;
  if (rule) return (value) => orRefuse(rule.write(value), path);
  const write = toJson(itemOf(type) as AnySchema, path, onlyChecks);
  return (value) => {
    if (!Array.isArray(value)) throw new Refusal(expected("an array", value), path);
    return `[${Array.from(value, (item) => write(item) ?? "null")}]`;
  };
}

function objectToJson({ fields }: ObjectType, path: string, onlyChecks: boolean): ToJson {
  const members = fields.map(([key, field]) => ({
    key,
    typeName: typeNameOf(field),
    label: `${JSON.stringify(jsonName(key, field))}:`,
    write: toJson(field, childPath(path, key), onlyChecks),
  }));
  return (value) => {
    demandObject(value, path);
    let text = "";
    let refused: Refusals | undefined;
    for (const { key, typeName, label, write } of members) {
      try {
        const json = write(getOwn(value, key));
        if (json !== undefined) text += (text && ",") + label + json;
      } catch (thrown) {
        refused = withRefusal(refused, thrown, typeName);
      }
    }
    if (refused) throw refused;
    return `{${text}}`;
  };
}
