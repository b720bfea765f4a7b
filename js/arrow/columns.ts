// From stored columns to Arrow's data, sharing buffers where the layouts agree.

import * as arrow from "apache-arrow";
import { CodecError } from "../base/errors/codec-error.js";
import { Problem } from "../base/errors/problem.js";
import { type ColumnOrigin, PRESENCE, type StoredColumn } from "../read/columns/column.js";
import { type AnySchema, isConverted, itemOf } from "../schema/description.js";
import { writeJson } from "../types/json.js";
import { isJsonText, structOf, typeOfSchema, typeOfValues } from "./types.js";
import { dataOfValues, fromNumbers, nullsOf } from "./values.js";

type Columns = { readonly [PRESENCE]?: StoredColumn };

export function structData(columns: object, length: number, validity: Uint8Array | null): arrow.Data<arrow.Struct> {
  const entries = Object.entries(columns);
  const children = entries.map(([, inner]) =>
    Symbol.iterator in inner
      ? columnData(inner)
      : structData(inner, length, (inner as Columns)[PRESENCE]?.validity ?? null),
  );
  const type = structOf(entries.map(([key], at) => [key, children[at].type]));
  return arrow.makeData({ type, length, children, ...nullsOf(validity) });
}

function columnData(column: StoredColumn): arrow.Data {
  const { origin, length, validity, offsets, values } = column;
  const { schema, path } = origin.field;
  try {
    const type = typeOfSchema(schema) ?? settledType(origin, column.toArray());
    if (Array.isArray(values)) return dataOfValues(type, column.toArray().map(asArrowTakes(schema)));
    return arrow.makeData({
      type,
      length,
      data: fromNumbers(type, values as Float64Array),
      valueOffsets: offsets,
      ...nullsOf(validity),
    } as never);
  } catch (thrown) {
    if (!(thrown instanceof Problem)) throw thrown;
    throw new CodecError("schema", thrown.detail, {
      field: path,
      cure: "convert it to numbers, text, dates, arrays or plain objects of one kind",
    });
  }
}

/** A converted field's type is that of its values, and stays the same for all tables of a stream. */
function settledType(origin: ColumnOrigin, values: readonly unknown[]): arrow.DataType {
  origin.arrowType ??= typeOfValues([origin.sample, ...values], typeOfSchema(origin.field.schema, true));
  return origin.arrowType as arrow.DataType;
}

/** JSON and `t.rest()` become JSON text. */
function asArrowTakes(schema: AnySchema): (value: unknown) => unknown {
  const item = itemOf(schema.type);
  if (isConverted(schema) || !(item || isJsonText(schema))) return (value) => value;
  const mapItem = item && asArrowTakes(item);
  return (value) => {
    if (value === null || value === undefined) return null;
    if (mapItem) return Array.isArray(value) ? value.map(mapItem) : value;
    const text = writeJson(value);
    if (text instanceof Problem) throw text;
    return text;
  };
}
