// Short cuts for the closures of values.ts. Each takes the usual values and hands any other to its closure, a value at
// a time, so no hook runs twice and no message is made here. Each is undefined where it cannot be had.

import { keyLiteral, MOST_GENERATED_FIELDS } from "../../base/codegen/generate.js";
import { Scope } from "../../base/codegen/scope.js";
import { isWellFormed } from "../../base/text/bytes.js";
import type { CellType } from "../../schema/cell-type.js";
import type { AnySchema } from "../../schema/description.js";
import { hasDecodeHook, usualTest } from "../fields.js";
import { readIsoDay, readIsoInstant } from "../iso.js";
import type { FromJson, Member } from "./values.js";

export function generatedObject(
  members: readonly Member[],
  refuseExtra: ((json: object) => void) | undefined,
  closure: FromJson,
): FromJson | undefined {
  if (members.length > MOST_GENERATED_FIELDS) return undefined;
  const scope = new Scope();
  const properties = members.map(
    ({ key, name, schema, read }) =>
      `${keyLiteral(key)}: (value = ${scope.property("json", name)}, ${fieldSource(scope, schema, read)})`,
  );
  return scope.compile(
    "source, json, twin",
    `if (twin !== undefined || typeof json !== "object" || json === null || Array.isArray(json))
      return ${scope.name(closure)}(source, json, twin);
    ${refuseExtra ? `${scope.name(refuseExtra)}(json);` : ""}
    let value, time;
    return {${properties}};`,
  );
}

/** The parsed array is nobody else's, so it becomes the value. */
export function generatedList(item: AnySchema, readItem: FromJson, closure: FromJson): FromJson | undefined {
  const scope = new Scope();
  return scope.compile(
    "source, json, twin",
    `if (twin !== undefined || !Array.isArray(json)) return ${scope.name(closure)}(source, json, twin);
    for (let at = 0, time; at < json.length; at++) {
      const value = json[at];
      json[at] = ${fieldSource(scope, item, readItem)};
    }
    return json;`,
  );
}

/** For a value under a check or a conversion, which its object cannot take by itself. */
export function generatedCell(type: CellType, closure: FromJson): FromJson | undefined {
  const scope = new Scope();
  const source = cellSource(scope, type, `${scope.name(closure)}(source, value, twin)`);
  return scope.compile("source, value, twin", `let time; return ${source};`);
}

function fieldSource(scope: Scope, schema: AnySchema, read: FromJson): string {
  const { type, steps } = schema;
  const call = `${scope.name(read)}(source, value)`;
  if (hasDecodeHook(schema) || steps.some(({ kind }) => kind === "check" || kind === "convert")) return call;
  const empties = steps.filter((step) => step.kind === "empty");
  const isNullable = empties.length > 0 && empties.every((step) => !step.absent);
  const otherwise = isNullable ? `value === null ? null : ${call}` : call;
  return type.kind === "cell" ? cellSource(scope, type, otherwise) : otherwise;
}

function cellSource(scope: Scope, type: CellType, otherwise: string): string {
  const { jsonForm } = type;
  if (jsonForm === "day" || jsonForm === "instant") {
    const read = scope.name(jsonForm === "day" ? readIsoDay : readIsoInstant);
    return `typeof value === "string" && (time = ${read}(value)) === time ? new Date(time) : ${otherwise}`;
  }
  const test = usualTest(scope, type);
  if (!test) return otherwise;
  if (jsonForm === "text") {
    return `${test} && ${scope.name(isWellFormed)}(value) ? value : ${otherwise}`;
  }
  // Adding zero turns -0 into 0.
  return `${test} ? ${jsonForm === "integer" ? "value + 0" : "value"} : ${otherwise}`;
}
