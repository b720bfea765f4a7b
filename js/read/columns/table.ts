// The types of columnar output.
import type { AnySchema } from "../../schema/description.js";
import type { Infer, ObjectLayout, RecordSchema } from "../../schema/schema.js";
import type { TextLayout } from "../../types/t.js";

/** The values of one field. For numbers and text, the buffers are laid out as in Apache Arrow. */
export interface Column<Value = unknown, Values = unknown> extends Iterable<Value> {
  readonly length: number;
  /**
   * The type's own typed array: `Float64Array` for `t.int()`, `t.float()` and dates in milliseconds, and `Uint8Array`
   * for booleans and for text as UTF-8. How other types are stored is not promised.
   */
  readonly values: Values;
  /** For text: cell `i` is `values` from `offsets[i]` to `offsets[i + 1]`. */
  readonly offsets?: Int32Array;
  /** A bit for each cell, from the lowest bit up, clear where it is null or undefined. `null` if none is. */
  readonly validity: Uint8Array | null;
  /** As for an array: a negative index counts from the end. */
  at(index: number): Value | undefined;
  toArray(): Value[];
}

/** A column of text. It becomes strings only when they are asked for. */
export interface TextColumn<Value = string> extends Column<Value, Uint8Array> {
  readonly offsets: Int32Array;
}

/** `Empty` is what an object around the field may be instead, which then shows in each of its columns. */
type ColumnsOf<S extends AnySchema, Empty = never> =
  S["~types"]["layout"] extends ObjectLayout<infer Fields extends Record<string, AnySchema>>
    ? { readonly [Key in keyof Fields]: ColumnsOf<Fields[Key], Empty | Extract<Infer<S>, null | undefined>> }
    : S["~types"]["layout"] extends TextLayout
      ? TextColumn<Infer<S> | Empty>
      : Column<Infer<S> | Empty, S["~types"]["layout"] extends ArrayBufferView ? S["~types"]["layout"] : unknown>;

/**
 * Rows as columns, which mirror the schema; `length` is the number of rows. A table owns its memory. Iterating gives
 * its rows, and the writers take it straight from its buffers.
 */
export type Table<S extends RecordSchema = RecordSchema> = RecordSchema extends S
  ? { readonly length: number; readonly columns: unknown } & Iterable<unknown>
  : { readonly length: number; readonly columns: ColumnsOf<S> } & Iterable<Infer<S>>;

/** The table that reading with these options gives. */
export type TableOf<Given> = Given extends { schema: infer S extends RecordSchema } ? Table<S> : Table;
