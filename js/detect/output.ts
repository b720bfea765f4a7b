// Schemas for passing a detected file on as JSON or as clean CSV.
import { show } from "../base/errors/show.js";
import { stripSpaces } from "../base/text/spaces.js";
import type { Options } from "../options/options.js";
import type { CellType } from "../schema/cell-type.js";
import type { AnySchema } from "../schema/description.js";
import { type RecordSchema, Schema } from "../schema/schema.js";
import { cellReader, isEmptyCell } from "../types/empty.js";
import * as t from "../types/t.js";
import type { FoundField } from "./columns/verdict.js";
import { type FieldOutline, fieldSchema } from "./schema.js";

/** An object puts keys such as 2024 first. Keys that the list lacks come last. */
export function inOrder(schema: AnySchema, keys: readonly unknown[]): RecordSchema {
  const { type } = schema;
  if (type.kind !== "object") return schema as RecordSchema;
  const places = new Map(keys.map((key, at) => [key, at]));
  const placeOf = (key: string) => places.get(key) ?? keys.length;
  const fields = type.fields.toSorted(([a], [b]) => placeOf(a) - placeOf(b));
  return new Schema({ ...type, fields }, schema) as RecordSchema;
}

function recordOf<Field extends FieldOutline>(
  fields: readonly Field[],
  schemaFor: (field: Field) => Schema<unknown>,
  more?: Record<string, AnySchema>,
): RecordSchema {
  const entries = fields.map((field) => [field.key, schemaFor(field).column(field.name)]);
  const keys = fields.map(({ key }) => key);
  return inOrder(t.object({ ...Object.fromEntries(entries), ...more }), keys);
}

/** Reads the file whose fields these are. */
export function readingSchema(fields: readonly FieldOutline[]): RecordSchema {
  return recordOf(fields, fieldSchema);
}

/** Writes its rows, with dates in ISO 8601. */
export function writingSchema(fields: readonly FieldOutline[]): RecordSchema {
  return recordOf(fields, (field) => fieldSchema({ ...field, format: undefined }));
}

/** Reads a file of which only a sample was seen. A later `007` fits `t.int()`, but would lose by it. */
export function cautiousSchema(fields: readonly FoundField[], options: Options, cure: string): RecordSchema {
  const cellOptions = { ...options, thousands: options.thousands ?? undefined, nulls: options.nulls ?? [""] };
  // So that a row of empty cells is not left out untold. With null spellings, text would lose by it.
  const keepsEmptyRows = fields.length > 1 && !options.nulls;
  const orEmpty = <Value>(schema: Schema<Value>, value: Value) =>
    (keepsEmptyRows ? schema.default(value as never) : schema) as Schema<Value>;
  const cautiously = (field: FoundField) => {
    const schema = fieldSchema(field);
    if (field.type === "string") return field.nullable ? schema : orEmpty(schema, "");
    const type = schema.type as CellType;
    const read = cellReader(type, cellOptions);
    const decode = (text: string) => {
      if (field.nullable && isEmptyCell(type, text, false, cellOptions.nulls)) return null;
      if (field.fits(stripSpaces(text))) return read(text);
      throw new Error(`${show(text)} does not fit the detected type, ${field.type}; ${cure}`);
    };
    return orEmpty(t.string(), "").convert<unknown>({ decode });
  };
  // Unnamed columns at the header's end have no field if they were empty in the sample.
  const unnamed = orEmpty(t.rest(), {}).check(
    (cells) => !Object.keys(cells).length || `text in a column with no name; ${cure}`,
  );
  return recordOf(
    fields,
    cautiously,
    options.header === false || options.duplicateColumns ? {} : { "past the names": unnamed },
  );
}
