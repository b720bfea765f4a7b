// A generated function for each object and list of a schema. It prints the usual values and hands any other to the
// closures of values.ts, a value at a time, so no getter or hook runs twice and no message is made here.

import { MOST_GENERATED_FIELDS } from "../../base/codegen/generate.js";
import { Scope } from "../../base/codegen/scope.js";
import { childPath } from "../../base/errors/issue.js";
import type { CellType } from "../../schema/cell-type.js";
import { type AnySchema, itemOf, mayBeAbsent, type ObjectType, type Step } from "../../schema/description.js";
import { timeOf } from "../../types/date.js";
import { jsonName, typeNameOf, usualTest } from "../fields.js";
import { labelOf, type Output } from "./output.js";
import { checked, toJson, withRefusal } from "./values.js";

/** It throws a `Refusal`, and may have printed a part by then. */
export type Print = (out: Output, value: unknown) => void;

const NULL = 'out.json("null");';
const COMMA = "out.byte(44);";

export function rowPrinter(schema: AnySchema, codegen: boolean): Print {
  const scope = new Scope();
  const generated = codegen && scope.compile<Print>("out, value", fieldSource(scope, schema, "", NULL));
  if (generated) return generated;
  const write = toJson(schema, "");
  return (out, row) => out.json(write(row) ?? "null");
}

/** Statements that print `value`, or run `ifAbsent` if it has no JSON. */
function fieldSource(scope: Scope, schema: AnySchema, path: string, ifAbsent: string): string {
  const byClosure = (steps: readonly Step[]) =>
    `const text = ${scope.name(toJson(schema, path, false, steps))}(value);
    if (text === undefined) {${ifAbsent}} else out.json(text);`;
  const withSteps = (steps: readonly Step[]): string => {
    const step = steps.at(-1);
    if (!step) return typeSource(scope, schema, path, byClosure(steps));
    if (step.kind === "convert" || (step.kind === "json" && step.encode)) return byClosure(steps);
    const inner = withSteps(steps.slice(0, -1));
    if (step.kind === "check") {
      return `${scope.name(checked)}(${scope.name(step.rule)}, value, ${JSON.stringify(path)}); ${inner}`;
    }
    return step.kind === "empty" && !step.absent ? `if (value === null) ${NULL} else {${inner}}` : inner;
  };
  const present = withSteps(schema.steps);
  return mayBeAbsent(schema) ? `if (value === undefined) {${ifAbsent}} else {${present}}` : present;
}

function typeSource(scope: Scope, { type }: AnySchema, path: string, otherwise: string): string {
  const callIf = (test: string, print: Print | undefined) =>
    print ? `if (${test}) ${scope.name(print)}(out, value); else {${otherwise}}` : otherwise;
  if (type.kind === "object") return callIf('value && typeof value === "object"', objectPrinter(type, path));
  const item = itemOf(type);
  if (item) return callIf("Array.isArray(value)", listPrinter(item, path));
  return type.kind === "cell" ? cellSource(scope, type, otherwise) : otherwise;
}

function cellSource(scope: Scope, type: CellType, otherwise: string): string {
  const { jsonForm } = type;
  if (jsonForm === "day" || jsonForm === "instant") {
    return `if (!out.instant(${scope.name(timeOf)}(value), ${jsonForm === "day"})) {${otherwise}}`;
  }
  const test = usualTest(scope, type);
  if (!test) return otherwise;
  if (jsonForm === "text" || jsonForm === "word") return `if (!(${test} && out.string(value))) {${otherwise}}`;
  // Adding zero turns -0 into 0.
  const print =
    jsonForm !== "boolean"
      ? `out.number(${jsonForm === "integer" ? "value + 0" : "value"})`
      : 'out.json(value ? "true" : "false")';
  return `if (${test}) ${print}; else {${otherwise}}`;
}

function objectPrinter({ fields }: ObjectType, path: string): Print | undefined {
  if (fields.length > MOST_GENERATED_FIELDS) return undefined;
  const scope = new Scope();
  const members = fields.map(
    ([key, field]) => `try {
      const value = ${scope.property("object", key)}, before = out.at;
      ${labelSource(scope, jsonName(key, field))}
      ${fieldSource(scope, field, childPath(path, key), "out.rewind(before);")}
    } catch (thrown) {
      refused = ${scope.name(withRefusal)}(refused, thrown, ${JSON.stringify(typeNameOf(field))});
    }`,
  );
  return scope.compile("out, object", enclosed("{}", `let refused; ${members.join("")} if (refused) throw refused;`));
}

function labelSource(scope: Scope, name: string): string {
  const text = `${JSON.stringify(name)}:`;
  const label = labelOf(`,${text}`);
  return label ? `out.label(${scope.name(label)});` : `${COMMA} out.json(${JSON.stringify(text)});`;
}

function listPrinter(item: AnySchema, path: string): Print | undefined {
  const scope = new Scope();
  const items = `for (const value of list) {${COMMA} ${fieldSource(scope, item, path, NULL)}}`;
  return scope.compile("out, list", enclosed("[]", items));
}

/** `members` prints a comma before each. The first of those becomes the opening bracket. */
function enclosed([open, close]: string, members: string): string {
  return `const start = out.at;
    ${members}
    if (out.at === start) out.byte(${codeOf(open)}); else out.bytes[start] = ${codeOf(open)};
    out.byte(${codeOf(close)});`;
}

function codeOf(character: string): number {
  return character.charCodeAt(0);
}
