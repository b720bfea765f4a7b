// Applies the option `fields` to the schema, so that all that follows sees a schema in the file's own spelling.

import { CodecError } from "../base/errors/codec-error.js";
import { show, showAll } from "../base/errors/show.js";
import { demand, isStrings } from "../schema/demand.js";
import type { AnySchema } from "../schema/description.js";
import { respelled } from "../schema/respelling.js";
import { type FieldSpelling, type FieldSpellings, TYPE_NAMES } from "./field-types.js";

/** Of any realm. A `Map` or a schema would pass for an object with no entries, or with odd ones. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  const prototype = value && typeof value === "object" && Object.getPrototypeOf(value);
  return prototype === null ? value !== null : Boolean(prototype) && !Object.getPrototypeOf(prototype);
}

/** Entries, the `values` in them, and nothing deeper: that is an error, and may be a cycle. */
export const SETTINGS_DEPTH = 3;

/** The caller may change the original later, and many fixes share the copy's parts. */
export function frozenCopy<Value>(value: Value, depth = SETTINGS_DEPTH): Value {
  if (depth && Array.isArray(value)) return Object.freeze([...value]) as Value;
  if (!depth || !isPlainObject(value)) return value;
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  return Object.freeze(Object.fromEntries(entries.map(([key, part]) => [key, frozenCopy(part, depth - 1)]))) as Value;
}

export function hasColumnNumbers(fields: FieldSpellings | undefined): boolean {
  return Object.values(fields ?? {}).some((entry) => typeof entry?.column === "number");
}

export function withSpellings(
  schema: AnySchema | undefined,
  fields: FieldSpellings,
  maxColumns: number,
): AnySchema | undefined {
  const entries = new Map(Object.entries(fields));
  if (!entries.size) return schema;
  if (!schema) {
    const cure = { library: "pass one, or let fit find it", command: "pass --schema or --fit" };
    throw new CodecError("options", "fields needs a schema", { cure });
  }
  const paths = new Set<string>();

  function walk(part: AnySchema, path: string, isRoot = false): AnySchema {
    const { type } = part;
    if (type.kind === "object") {
      const inner = type.fields.map(([key, field]) => [key, walk(field, isRoot ? key : `${path}.${key}`)] as const);
      return { ...part, type: { ...type, fields: inner } };
    }
    const entry = entries.get(path);
    if (entry !== undefined && paths.has(path))
      throw new CodecError("options", `in fields, ${show(path)} names two fields`);
    paths.add(path);
    try {
      return entry === undefined ? part : spelledAs(part, entry, maxColumns);
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
      throw new CodecError("options", `in fields, ${show(path)}: ${error.message}`, { cause: error });
    }
  }

  const result = walk(schema, "", true);
  for (const path of entries.keys()) {
    if (!paths.has(path)) throw new CodecError("options", `in fields, ${show(path)} is none of ${showAll([...paths])}`);
  }
  return result;
}

function spelledAs(schema: AnySchema, entry: FieldSpelling, maxColumns: number): AnySchema {
  demand(isPlainObject(entry as unknown), "expected an object of settings", entry);
  const { column, nulls, type: typeName, ...changes } = entry;
  const isNumber = Number.isSafeInteger(column) && (column as number) > 0;
  demand(isNumber || typeof (column ?? "") === "string", "column must be a name, a number from 1 or null", column);
  demand(!isNumber || (column as number) <= maxColumns, `column must be within maxColumns, ${maxColumns}`, column);
  demand(nulls === undefined || isStrings(nulls), "nulls must be a list of strings", nulls);
  const isType = typeName === undefined || TYPE_NAMES.some((name) => name === typeName);
  demand(isType, `type must be one of ${TYPE_NAMES.join(", ")}`, typeName);

  const { type } = schema;
  if (type.kind === "cell") return { ...schema, type: respelled(type, changes), inFile: { column, nulls } };
  if (type.kind !== "repeated") throw new CodecError("schema", "t.rest() has no spellings");
  demand(!isNumber || type.count, "t.repeated() needs a count to start at a column's number", column);
  const item = spelledAs(type.item, { ...changes, nulls }, maxColumns);
  const name = typeof column === "string" ? undefined : type.name;
  return { ...schema, type: { ...type, item, name }, inFile: { column } };
}
