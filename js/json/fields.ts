// What reading and writing JSON both ask of a schema.

import type { Scope } from "../base/codegen/scope.js";
import { CodecError } from "../base/errors/codec-error.js";
import { show } from "../base/errors/show.js";
import type { ResolvedOptions } from "../options/resolve.js";
import type { CellType } from "../schema/cell-type.js";
import { type AnySchema, itemOf } from "../schema/description.js";

/** The key that a field has in JSON: the name of its last `asJson` that has one. */
export function jsonName(key: string, { steps }: AnySchema): string {
  return steps.reduce((name, step) => (step.kind === "json" ? (step.name ?? name) : name), key);
}

export function typeNameOf({ type }: AnySchema): string | undefined {
  return type.kind === "cell" ? type.name : undefined;
}

export function hasDecodeHook({ steps }: AnySchema): boolean {
  return steps.some((step) => step.kind === "json" && step.decode);
}

/** The schema, and all that it holds at any depth. */
export function schemasIn(schema: AnySchema): AnySchema[] {
  const { type } = schema;
  if (type.kind === "object") return [schema, ...type.fields.flatMap(([, field]) => schemasIn(field))];
  const item = itemOf(type);
  return item ? [schema, ...schemasIn(item)] : [schema];
}

/** The options' schema, if JSON can be read and written by it. */
export function jsonSchemaOf({ schema }: ResolvedOptions): AnySchema {
  if (!schema) throw new CodecError("options", "JSON needs a schema", { cure: "without one, use the built-in JSON" });
  for (const { type } of schemasIn(schema)) {
    if (type.kind !== "object") continue;
    const names = new Set<string>();
    for (const [key, field] of type.fields) {
      const name = jsonName(key, field);
      if (names.has(name)) throw new CodecError("schema", `two fields have the JSON name ${show(name)}`);
      names.add(name);
    }
  }
  return schema;
}

/**
 * Source that tests whether `value` is the type's, and the same in a row as in JSON. Text may still hold a lone
 * surrogate. There is none unless the type names such a form.
 */
export function usualTest(scope: Scope, { representation, jsonForm }: CellType): string | undefined {
  const { min, max, words } = representation as { min?: number; max?: number; words?: readonly string[] };
  const isWithin = `value >= ${Number(min)} && value <= ${Number(max)}`;
  switch (jsonForm) {
    case "boolean":
      return 'typeof value === "boolean"';
    case "integer":
      return `Number.isSafeInteger(value) && ${isWithin}`;
    case "float":
      return `typeof value === "number" && ${isWithin}`;
    case "word":
      return `${scope.name(new Set(words))}.has(value)`;
    case "text":
      return 'typeof value === "string"';
    default:
      return undefined;
  }
}
