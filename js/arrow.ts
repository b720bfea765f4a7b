import * as arrow from "apache-arrow";
import { structData } from "./arrow/columns.js";
import { CodecError } from "./base/errors/codec-error.js";
import { show } from "./base/errors/show.js";
import type { Table } from "./read/columns/table.js";

/**
 * Gives a table of `decodeColumns` or `.columns()` as an Apache Arrow table. Numbers and text share their buffers with
 * it; nested objects become structs, and JSON and `t.rest()` JSON text. It needs the package `apache-arrow`.
 */
export function toArrow(table: Pick<Table, "length" | "columns">): arrow.Table {
  const { length, columns } = table ?? {};
  if (!Number.isInteger(length) || !columns) throw new CodecError("source", `expected a table, found ${show(table)}`);
  const data = structData(columns, length, null);
  return new arrow.Table(new arrow.RecordBatch(new arrow.Schema(data.type.children), data));
}
