import { type AnySchema, type FloatType, type IntegerName, isSchema } from "./description.js";
import { compileFormat } from "./rules/date-format.js";
import { isZone } from "./rules/zone.js";
import { demand, type Infer, type InferInput, type ObjectLayout, Schema } from "./schema.js";

/** The layout of a text column: UTF-8 bytes and their offsets. */
export interface TextLayout {
  text: true;
}

interface Bounds {
  /** The lowest value allowed. */
  min?: number;
  /** The highest value allowed. */
  max?: number;
}

interface FloatOptions extends Bounds {
  /** `false` also allows `NaN`, `Infinity`, `inf` and numbers that overflow. */
  finite?: boolean;
}

type Fields = Record<string, AnySchema>;
type Flat<T> = { [Key in keyof T]: T[Key] } & {};
type OmittableKeys<F extends Fields> = {
  [Key in keyof F]: F[Key]["~types"]["omittable"] extends true ? Key : never;
}[keyof F];
type OutputOf<F extends Fields> = { -readonly [Key in keyof F]: Infer<F[Key]> } & {};
type InputOf<F extends Fields> = Flat<
  { -readonly [Key in Exclude<keyof F, OmittableKeys<F>>]: InferInput<F[Key]> } & {
    -readonly [Key in OmittableKeys<F>]?: InferInput<F[Key]>;
  }
>;
type NumberSchema<Values> = Schema<number, number, Values>;

/** A misspelt option would otherwise drop a check without a word. */
function known<Given extends object>(options: Given | undefined, ...keys: string[]): Partial<Given> {
  demand(options === undefined || (options && typeof options === "object"), "expected an object of options", options);
  for (const key in options) demand(keys.includes(key), `expected one of the options ${keys.join(", ")}`, key);
  return options ?? {};
}

function bounded({ min = -Infinity, max = Infinity }: Bounds, lowest: number, highest: number): Required<Bounds> {
  demand(typeof min === "number" && typeof max === "number" && min <= max, "min must be a number up to max", min);
  return { min: Math.max(min, lowest), max: Math.min(max, highest) };
}

function integer<Values>(name: IntegerName, lowest: number, highest: number) {
  return (options?: Bounds): NumberSchema<Values> =>
    new Schema({ kind: "integer", name, ...bounded(known(options, "min", "max"), lowest, highest) });
}

function float<Values>(name: FloatType["name"], options?: FloatOptions): NumberSchema<Values> {
  const { finite = true, ...bounds } = known(options, "min", "max", "finite");
  demand(typeof finite === "boolean", "finite must be a boolean", finite);
  return new Schema({ kind: "float", name, finite, ...bounded(bounds, -Infinity, Infinity) });
}

function date(kind: "date" | "datetime", { format, zone }: { format?: string; zone?: string }) {
  if (format !== undefined) compileFormat(format);
  demand(zone === undefined || isZone(zone), "zone must be an IANA time zone", zone);
  return new Schema<Date, Date, Float64Array>({ kind, format, zone: zone === "UTC" ? undefined : zone });
}

function strings(values: readonly string[], name: string): readonly string[] {
  const valid = Array.isArray(values) && values.length && values.every((value) => typeof value === "string");
  demand(valid, `${name} must be an array of one or more strings`, values);
  return Object.freeze([...values]);
}

/**
 * Builds schemas. One schema gives the TypeScript type, the reader and the writer.
 *
 * ```ts
 * const Client = t.object({ id: t.int().column("client_id"), age: t.int({ min: 0 }).nullable() });
 * ```
 */
export const t = {
  /** The cell as it is. */
  string: (): Schema<string, string, TextLayout> => new Schema({ kind: "string" }),
  /** A whole number in base ten, up to ±(2^53 - 1). `007` is 7; `1.5` and `0x1F` fail. */
  int: /* @__PURE__ */ integer<Float64Array>("int", -9007199254740991, 9007199254740991),
  /** A whole number from -128 to 127. */
  int8: /* @__PURE__ */ integer<Int8Array>("int8", -128, 127),
  /** A whole number from -32,768 to 32,767. */
  int16: /* @__PURE__ */ integer<Int16Array>("int16", -32768, 32767),
  /** A whole number from -2^31 to 2^31 - 1. */
  int32: /* @__PURE__ */ integer<Int32Array>("int32", -2147483648, 2147483647),
  /** A whole number from 0 to 255. */
  uint8: /* @__PURE__ */ integer<Uint8Array>("uint8", 0, 255),
  /** A whole number from 0 to 65,535. */
  uint16: /* @__PURE__ */ integer<Uint16Array>("uint16", 0, 65535),
  /** A whole number from 0 to 2^32 - 1. */
  uint32: /* @__PURE__ */ integer<Uint32Array>("uint32", 0, 4294967295),
  /** A `bigint` from -2^63 to 2^63 - 1, exactly. */
  int64: (): Schema<bigint, bigint, BigInt64Array> =>
    new Schema({ kind: "bigint", name: "int64", min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  /** A `bigint` from 0 to 2^64 - 1, exactly. */
  uint64: (): Schema<bigint, bigint, BigUint64Array> =>
    new Schema({ kind: "bigint", name: "uint64", min: 0n, max: 2n ** 64n - 1n }),
  /** A number in decimal notation, bit for bit as `Number(text)`. */
  float: (options?: FloatOptions): NumberSchema<Float64Array> => float("float", options),
  /** As `t.float`, rounded to single precision. */
  float32: (options?: FloatOptions): NumberSchema<Float32Array> => float("float32", options),

  /** `true t yes y 1` or `false f no n 0` in any case, or the given words. Each list's first is written. */
  boolean(options?: { true?: readonly string[]; false?: readonly string[] }): Schema<boolean, boolean, Uint8Array> {
    const given = known(options, "true", "false");
    const otherThan = (taken: readonly string[] | undefined, words: string) =>
      words.split(" ").filter((word) => !taken?.includes?.(word));
    const yes = strings(given.true ?? otherThan(given.false, "true t yes y 1"), "true");
    const no = strings(given.false ?? otherThan(given.true, "false f no n 0"), "false");
    for (const word of yes) demand(!no.includes(word), "a word cannot be both true and false", word);
    return new Schema({ kind: "boolean", true: yes, false: no });
  },

  /**
   * A day, as a `Date` at 00:00 UTC: `2024-03-05`, `2024/3/5`, `5 Mar 2024`, `March 5, 2024`. Other spellings need a
   * `format` of `YYYY MM M MMM DD D` and literal characters, such as `DD/MM/YYYY`.
   */
  date: (options?: { format?: string }): Schema<Date, Date, Float64Array> => date("date", known(options, "format")),

  /**
   * An instant, in ISO 8601 or in a `format` of `YYYY MM M MMM DD D HH H mm ss SSS`. A time with no offset is in
   * `zone` (an IANA name, UTC by default).
   */
  datetime: (options?: { format?: string; zone?: string }): Schema<Date, Date, Float64Array> =>
    date("datetime", known(options, "format", "zone")),

  /** One of the given strings. */
  enum: <const Value extends string>(values: readonly Value[]): Schema<Value, Value, TextLayout> =>
    new Schema({ kind: "enum", values: strings(values, "an enum") }),

  /** Several values in one cell, split at `separator` (a comma by default) with the usual quoting. Empty is `[]`. */
  list<Item extends AnySchema>(
    item: Item,
    options?: { separator?: string },
  ): Schema<Infer<Item>[], InferInput<Item>[]> {
    const { separator = "," } = known(options, "separator");
    const fitsCell = isSchema(item) && item.type.kind !== "object" && item.type.kind !== "rest";
    demand(fitsCell, "a list's item must be a schema of one cell", item);
    const valid = typeof separator === "string" && /^[^"]+$/.test(separator);
    demand(valid, "a list's separator must be a non-empty string without a quote", separator);
    return new Schema({ kind: "list", item, separator });
  },

  /** JSON in a cell. */
  json: (): Schema<unknown> => new Schema({ kind: "json" }),

  /** A record, or inside one a nested object with the columns `parent.child` (`separator` replaces the dot). */
  object<F extends Fields>(
    fields: F,
    options?: { separator?: string },
  ): Schema<OutputOf<F>, InputOf<F>, ObjectLayout<F>> {
    const { separator = "." } = known(options, "separator");
    demand(typeof separator === "string", "separator must be a string", separator);
    const valid = fields && typeof fields === "object" && !Array.isArray(fields) && !isSchema(fields);
    demand(valid, "t.object takes an object of fields", fields);
    const entries = Object.entries(fields);
    for (const [key, field] of entries) demand(isSchema(field), `field ${key} must be a schema made with t`, field);
    return new Schema({ kind: "object", fields: Object.freeze(entries), separator });
  },

  /** Every column that no field took, by its name. */
  rest: (): Schema<Record<string, string>> => new Schema({ kind: "rest" }),
};
