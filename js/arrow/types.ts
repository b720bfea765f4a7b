// The Arrow type of a field: by its schema or, past a `convert`, by its values.

import * as arrow from "apache-arrow";
import { Problem } from "../base/errors/problem.js";
import { show } from "../base/errors/show.js";
import { getOwn } from "../base/own-keys.js";
import { type AnySchema, isConverted, itemOf } from "../schema/description.js";
import { timeOf } from "../types/date.js";
import { isPlainObject } from "../types/json.js";

export function structOf(types: readonly (readonly [name: string, type: arrow.DataType])[]): arrow.Struct {
  return new arrow.Struct(types.map(([name, type]) => new arrow.Field(name, type, true)));
}

function listOf(item: arrow.DataType): arrow.List {
  return new arrow.List(new arrow.Field("item", item, true));
}

export function isJsonText({ type }: AnySchema): boolean {
  return type.kind === "rest" || (type.kind === "cell" && type.arrow === "Json");
}

/** None if a `convert` has a say, unless it is to be `ignored`. */
export function typeOfSchema(schema: AnySchema, ignored = false): arrow.DataType | undefined {
  if (isConverted(schema) && !ignored) return undefined;
  const item = itemOf(schema.type);
  if (item) {
    const itemType = typeOfSchema(item, ignored);
    return itemType && listOf(itemType);
  }
  const name = schema.type.kind === "cell" ? schema.type.arrow : "Json";
  if (name === "Json" || name === "List") return new arrow.Utf8();
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: a type names its class, so none is listed here
  return name === "TimestampMillisecond" ? new arrow.TimestampMillisecond("UTC") : new arrow[name]();
}

/** By the first that is not empty; `dataOfValues` checks the others. With none, it is `guess`. It throws a `Problem`. */
export function typeOfValues(all: readonly unknown[], guess?: arrow.DataType, depth = 0): arrow.DataType {
  const values = all.filter((value) => value !== null && value !== undefined);
  const [first] = values;
  if (!values.length) return guess ?? new arrow.Utf8();
  if (typeof first === "string") return new arrow.Utf8();
  if (typeof first === "number") return new arrow.Float64();
  if (typeof first === "boolean") return new arrow.Bool();
  if (typeof first === "bigint")
    return values.some((value) => (value as bigint) >= 2n ** 63n) ? new arrow.Uint64() : new arrow.Int64();
  if (!Number.isNaN(timeOf(first))) return new arrow.TimestampMillisecond("UTC");
  if (first instanceof Uint8Array) return new arrow.Binary();
  // Deeper than this, a value most likely holds itself.
  if (depth > 64 || !(Array.isArray(first) || isRecord(first)))
    throw new Problem(`Arrow has no type for ${show(first)} of this class`);
  if (Array.isArray(first)) return listOf(typeOfValues(values.flat(), guess?.children?.[0]?.type, depth + 1));
  const records = values.filter(isRecord);
  const keys = [...new Set(records.flatMap(Object.keys))];
  return structOf(
    keys.map((key) => [
      key,
      typeOfValues(
        records.map((record) => getOwn(record, key)),
        undefined,
        depth + 1,
      ),
    ]),
  );
}

/** Whether its own keys tell all about it, as they do not of a URL or a Map. */
export function isRecord(value: unknown): value is object {
  const isObject = Object.prototype.toString.call(value) === "[object Object]";
  return isObject && (isPlainObject(value) || Object.keys(value as object).length > 0);
}
