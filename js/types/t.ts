// The members of `t`. It is this module's namespace, so that a bundle holds only the types that it names.
import type { NumberArray } from "../schema/cell-type.js";
import { demand, demandWhole, known } from "../schema/demand.js";
import { type AnySchema, isSchema } from "../schema/description.js";
import { entriesOf, type Fields, objectType, type RowTypes } from "../schema/objects.js";
import { type Infer, type InferInput, type ObjectLayout, Schema } from "../schema/schema.js";
import { type BooleanOptions, booleanType } from "./boolean.js";
import { type DateOptions, type DateTimeOptions, dateType } from "./date.js";
import { type DecimalOptions, decimalType } from "./decimal.js";
import { enumType } from "./enum.js";
import { type FloatOptions, floatType } from "./float.js";
import { bigIntType, type IntegerOptions, integerType, type WideIntegerOptions } from "./integer.js";
import { jsonType } from "./json.js";
import { listType } from "./list.js";
import { type TextOptions, textType } from "./text.js";
import { DURATION, TIME, type TimeOptions, timeType } from "./time.js";

/** The layout of a text column: UTF-8 bytes and their offsets. */
export interface TextLayout {
  text: true;
}

type NumberSchema<Values> = Schema<number, number, Values>;
type TextSchema<Value = string> = Schema<Value, Value, TextLayout>;
type DateSchema = Schema<Date, Date, Float64Array>;
type ArraySchema<Item extends AnySchema> = Schema<Infer<Item>[], InferInput<Item>[]>;

function integer<Values, Options extends IntegerOptions = IntegerOptions>(
  name: string,
  array: NumberArray,
  lowest: number,
  highest: number,
) {
  return (options?: Options): NumberSchema<Values> => new Schema(integerType(name, array, lowest, highest, options));
}

/** The cell as it is. */
export const string = (options?: TextOptions): TextSchema => new Schema(textType(options));
/** A whole number in base ten, up to ±(2^53 - 1). `007` is 7; `1.5` and `0x1F` fail. */
export const int = /* @__PURE__ */ integer<Float64Array, WideIntegerOptions>(
  "int",
  "Float64",
  -9007199254740991,
  9007199254740991,
);
/** A whole number from -128 to 127. */
export const int8 = /* @__PURE__ */ integer<Int8Array>("int8", "Int8", -128, 127);
/** A whole number from -32,768 to 32,767. */
export const int16 = /* @__PURE__ */ integer<Int16Array>("int16", "Int16", -32768, 32767);
/** A whole number from -2^31 to 2^31 - 1. */
export const int32 = /* @__PURE__ */ integer<Int32Array>("int32", "Int32", -2147483648, 2147483647);
/** A whole number from 0 to 255. */
export const uint8 = /* @__PURE__ */ integer<Uint8Array>("uint8", "Uint8", 0, 255);
/** A whole number from 0 to 65,535. */
export const uint16 = /* @__PURE__ */ integer<Uint16Array>("uint16", "Uint16", 0, 65535);
/** A whole number from 0 to 2^32 - 1. */
export const uint32 = /* @__PURE__ */ integer<Uint32Array>("uint32", "Uint32", 0, 4294967295);
/** A `bigint` from -2^63 to 2^63 - 1, exactly. */
export const int64 = (options?: WideIntegerOptions<number | bigint>): Schema<bigint, bigint, BigInt64Array> =>
  new Schema(bigIntType("int64", "Int64", options));
/** A `bigint` from 0 to 2^64 - 1, exactly. */
export const uint64 = (options?: WideIntegerOptions<number | bigint>): Schema<bigint, bigint, BigUint64Array> =>
  new Schema(bigIntType("uint64", "Uint64", options));
/** A number in decimal notation, bit for bit as `Number(text)`. */
export const float = (options?: FloatOptions): NumberSchema<Float64Array> =>
  new Schema(floatType("float", "Float64", options));
/** As `t.float`, rounded to single precision. */
export const float32 = (options?: FloatOptions): NumberSchema<Float32Array> =>
  new Schema(floatType("float32", "Float32", options));
/** An exact number, as a string such as `"-1234.50"`, which databases and decimal libraries take. */
export const decimal = (options?: DecimalOptions): TextSchema => new Schema(decimalType(options));

/** `true t yes y 1` or `false f no n 0` in any case, or the given words. Each list's first is written. */
export const boolean = (options?: BooleanOptions): Schema<boolean, boolean, Uint8Array> =>
  new Schema(booleanType(options));

/**
 * A day, as a `Date` at 00:00 UTC: `2024-03-05`, `2024/3/5`, `5 Mar 2024`, `March 5, 2024`. Other spellings need a
 * `format`, such as `DD/MM/YYYY`.
 */
export const date = (options?: DateOptions): DateSchema => new Schema(dateType("date", true, options));

/** An instant, in ISO 8601 or in a `format`. A time with no offset is in `zone`. */
export const datetime = (options?: DateTimeOptions): DateSchema => new Schema(dateType("datetime", false, options));

/** A time of day, as milliseconds since midnight: `14:05`, `9:05:09.250`, `2:05 PM`. */
export const time = (options?: TimeOptions): NumberSchema<Float64Array> => new Schema(timeType(TIME, options));

/** A length of time, as milliseconds: `26:10:00`, `-1:30:00`. Two parts, as in `55:46`, need a `format`. */
export const duration = (options?: TimeOptions): NumberSchema<Float64Array> => new Schema(timeType(DURATION, options));

/** One of the given strings. */
const oneOf = <const Value extends string>(values: readonly Value[]): TextSchema<Value> => new Schema(enumType(values));

export { oneOf as enum };

/** Several values in one cell, split at `separator` (a comma by default) with the usual quoting. Empty is `[]`. */
export const list = <Item extends AnySchema>(item: Item, options?: { separator?: string }): ArraySchema<Item> =>
  new Schema(listType(item, options));

/** JSON in a cell. */
export const json = (): Schema<unknown> => new Schema(jsonType());

/**
 * An array across columns: every repeat of its column's name, or the columns that `name` names from 0 on. Empty cells
 * at its end are left out. Writing needs `count`, the number of columns.
 */
export function repeated<Item extends AnySchema>(
  item: Item,
  options?: { count?: number; name?: (index: number) => string },
): ArraySchema<Item> {
  const { count, name } = known(options, "count", "name");
  demand(isSchema(item) && item.type.kind === "cell", "a repeated item must be a schema of one cell", item);
  demandWhole(count, "count", 1);
  demand(name === undefined || typeof name === "function", "name must be a function", name);
  return new Schema({ kind: "repeated", item, count, name });
}

/** A record, or inside one a nested object with the columns `parent.child` (`separator` replaces the dot). */
export function object<F extends Fields>(
  fields: F,
  options?: { separator?: string },
): Schema<RowTypes<F>["output"], RowTypes<F>["input"], ObjectLayout<F>, false, unknown> {
  const { separator = "." } = known(options, "separator");
  demand(typeof separator === "string", "separator must be a string", separator);
  return new Schema(objectType(entriesOf(fields, "t.object"), separator));
}

/** Every column that no field took, by its name. */
export const rest = (): Schema<Record<string, string>> => new Schema({ kind: "rest" });
