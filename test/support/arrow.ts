// Arrow tables and rows in one form that can be compared.
import { DataType, tableFromIPC, tableToIPC } from "apache-arrow";
import { toArrow } from "../../js/arrow.js";

/** Through Arrow's own serialization, which shows a buffer that is laid out wrongly. */
export function arrowRows(table): unknown[] {
  const arrow = tableFromIPC(tableToIPC(toArrow(table)));
  return [...arrow].map((row) => plain(row, { children: arrow.schema.fields }));
}

function plain(value, type): unknown {
  if (value === null) return null;
  if (DataType.isList(type)) return [...value].map((item) => plain(item, type.children[0].type));
  if (type.children?.length)
    return Object.fromEntries(type.children.map(({ name, type }) => [name, plain(value[name], type)]));
  if (DataType.isDuration(type)) return Number(value);
  return DataType.isDate(type) || DataType.isTimestamp(type) ? new Date(value) : value;
}

/** Arrow has one kind of empty value. */
export function withNulls(value): unknown {
  if (Array.isArray(value)) return value.map(withNulls);
  if (value?.constructor !== Object) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withNulls(inner)]));
}
