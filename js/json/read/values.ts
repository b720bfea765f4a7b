// From what `JSON.parse` gave to a row's values. These closures are the rule; generated.ts has their short cuts.

import { childPath } from "../../base/errors/issue.js";
import { expected, Problem } from "../../base/errors/problem.js";
import { asRefusal, Refusal } from "../../base/errors/refusal.js";
import { show } from "../../base/errors/show.js";
import { getOwn, setOwn } from "../../base/own-keys.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { type AnySchema, itemOf, type ObjectType, type Type } from "../../schema/description.js";
import { accept, applyStep, type Failure, fail, type Place, type Read, type Source } from "../../schema/modifiers.js";
import { callHook } from "../../schema/prepare.js";
import { jsonName, typeNameOf } from "../fields.js";
import { toJson } from "../write/values.js";
import { keepsAllDigits, lostBeforeHook, lostIn, twinAt } from "./digits.js";
import { generatedCell, generatedList, generatedObject } from "./generated.js";

/** One record's reading. */
export class Reading implements Source {
  readonly failures: Failure[] = [];
  uncaught = 0;
  line = 1;
  /** What a field's modifiers are about. Each looks before it calls the next, so a field inside may replace it. */
  json: unknown;
  twin: unknown;
}

/** Hardly any value has a `twin`: see digits.ts. */
export type FromJson = (source: Reading, json: unknown, twin?: unknown) => unknown;

export interface Member {
  readonly key: string;
  /** Its key in JSON. */
  readonly name: string;
  readonly schema: AnySchema;
  readonly read: FromJson;
}

export function fromJson(schema: AnySchema, path: string, name: string, options: ResolvedOptions): FromJson {
  const isNullable = takesNull(schema.type) || schema.steps.some((step) => step.kind === "empty" && !step.absent);
  const placeFor = (isEmpty: (source: Reading) => boolean): Place<Reading> => ({
    path,
    typeName: typeNameOf(schema),
    isEmpty,
    context: ({ line }) => ({ columnName: name, line }),
  });
  // JSON tells null from a missing key, so where a field takes both, each reads as itself.
  const ifNull = placeFor(({ json }) => json === null);
  const ifMissing = placeFor(({ json }) => json === undefined || (json === null && !isNullable));
  const readType = typeFromJson(schema, ifNull, name, options);
  if (!schema.steps.length) return readType;

  const read = schema.steps.reduce<Read<Reading>>(
    (inner, step, index) =>
      step.kind === "json" && step.decode
        ? withHook(inner, step.decode, schema, index, path)
        : applyStep(inner, step, step.kind === "empty" && step.absent ? ifMissing : ifNull),
    (source) => readType(source, source.json, source.twin),
  );
  return (source, json, twin) => {
    source.json = json;
    source.twin = twin;
    return read(source, 0);
  };
}

/** The hook of the step at `index` reads in place of `inner`, and what it gives is checked as if it were written. */
function withHook(
  inner: Read<Reading>,
  decode: (json: unknown) => unknown,
  schema: AnySchema,
  index: number,
  path: string,
): Read<Reading> {
  const check = toJson(schema, path, true, schema.steps.slice(0, index));
  const isExact = keepsAllDigits(schema);
  return (source, at) => {
    const { json, twin } = source;
    if (json === undefined) return inner(source, at);
    const lost = isExact && twin !== undefined && lostIn(json, twin)[0];
    if (lost) return fail(source, { path, typeName: typeNameOf(schema) }, lostBeforeHook(lost));
    try {
      const value = callHook(decode, json, path);
      check(value);
      return value;
    } catch (thrown) {
      const refusal = asRefusal(thrown);
      return fail(source, refusal, refusal.problem);
    }
  };
}

const noneLost = (): ReadonlySet<number> => NO_NUMBERS;
const NO_NUMBERS = /* @__PURE__ */ new Set<number>();

function takesNull(type: Type): boolean {
  return type.kind === "cell" && type.json?.().read(null, noneLost) === null;
}

function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

function typeFromJson({ type }: AnySchema, place: Place<Reading>, name: string, options: ResolvedOptions): FromJson {
  if (type.kind === "object") return objectFromJson(type, place, options);
  if (type.kind === "rest") {
    return (source, json) =>
      isObject(json) && Object.values(json).every((text) => typeof text === "string")
        ? json
        : fail(source, place, expected("an object of strings", json));
  }
  if (type.kind === "cell" && type.json) {
    const rule = type.json();
    const read: FromJson = (source, json, twin) =>
      accept(source, place, rule.read(json, twin === undefined ? noneLost : lossyIn(json, twin)));
    return (options.codegen && generatedCell(type, read)) || read;
  }
  const item = itemOf(type) as AnySchema;
  const readItem = fromJson(item, place.path, name, options);
  const read: FromJson = (source, json, twin) =>
    Array.isArray(json)
      ? json.map((each, at) => readItem(source, each, twinAt(twin, at)))
      : fail(source, place, expected("an array", json));
  return (options.codegen && generatedList(item, readItem, read)) || read;
}

function lossyIn(json: unknown, twin: unknown): () => ReadonlySet<number> {
  return () => new Set(lostIn(json, twin).map(Number));
}

function objectFromJson({ fields }: ObjectType, place: Place<Reading>, options: ResolvedOptions): FromJson {
  const members = fields.map(([key, schema]): Member => {
    const name = jsonName(key, schema);
    return { key, name, schema, read: fromJson(schema, childPath(place.path, key), name, options) };
  });
  const refuseExtra = options.extraColumns === "error" ? extraKeyCheck(members, place.path) : undefined;
  const read: FromJson = (source, json, twin) => {
    if (!isObject(json)) return fail(source, place, expected("an object", json));
    refuseExtra?.(json);
    const row = {};
    for (const { key, name, read } of members) setOwn(row, key, read(source, getOwn(json, name), twinAt(twin, name)));
    return row;
  };
  return (options.codegen && generatedObject(members, refuseExtra, read)) || read;
}

function extraKeyCheck(members: readonly Member[], path: string): (json: object) => void {
  const names = new Set(members.map((member) => member.name));
  return (json) => {
    const extra = Object.keys(json).filter((key) => !names.has(key));
    if (!extra.length) return;
    throw new Refusal(new Problem(`the key ${show(extra[0])} is not in the schema`), path, "extra-column", extra);
  };
}
