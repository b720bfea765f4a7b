// Compiled, never run.
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import { toArrow } from "../../js/arrow.js";
import {
  decode,
  decodeColumns,
  decodeJson,
  decodeStream,
  detect,
  encode,
  encodeJson,
  encodeStream,
  fromCells,
  type Infer,
  type InferInput,
  type ObjectLayout,
  type Options,
  type RecordSchema,
  type Schema,
  scan,
  schemaFrom,
  t,
  toCells,
} from "../../js/index.js";

const Order = t.object({
  id: t.int32().column("no"),
  serial: t.uint64(),
  state: t.enum(["new", "paid"]),
  tags: t.list(t.date().nullable()),
  note: t.string().optional(),
  count: t.int().default(1),
  site: t
    .string()
    .convert({ decode: (text) => new URL(text) })
    .nullable(),
  to: t.object({ zip: t.string(), ok: t.boolean().catch(false) }).nullable(),
  data: t.json(),
  more: t.rest(),
});
interface Shared {
  id: number;
  serial: bigint;
  state: "new" | "paid";
  tags: (Date | null)[];
  site: URL | null;
  to: { zip: string; ok: boolean } | null;
  data: unknown;
  more: Record<string, string>;
}
interface Read extends Shared {
  note: string | undefined;
  count: number;
}
interface Written extends Shared {
  note?: string | undefined;
  count?: number | undefined;
}
expectTypeOf<Infer<typeof Order>>().toEqualTypeOf<Read>();
expectTypeOf<InferInput<typeof Order>>().toEqualTypeOf<Written>();

const schema = t.object({ n: t.int() });
type Item = { n: number };
const reusable = { schema, delimiter: ";" } satisfies Options;
declare const unseen: Options;
declare const maybe: boolean;
declare const cells: AsyncIterable<string[]>;

expectTypeOf(decode("", reusable)).toEqualTypeOf<Item[]>();
expectTypeOf(decode("")).toEqualTypeOf<Record<string, string>[]>();
expectTypeOf(decode("", { header: ["a"] })).toEqualTypeOf<Record<string, string>[]>();
expectTypeOf(decode("", { header: (names) => names, onError: (error) => error.line })).toEqualTypeOf<
  Record<string, string>[]
>();
expectTypeOf(decode("", { schema, onError: (error) => error.line })).toEqualTypeOf<Item[]>();
expectTypeOf(decode("", { header: false })).toEqualTypeOf<string[][]>();
expectTypeOf(decode("", unseen)).toEqualTypeOf<unknown[]>();
expectTypeOf(decode("", { header: maybe })).toEqualTypeOf<unknown[]>();
expectTypeOf(decode("", { schema: maybe ? schema : undefined })).toEqualTypeOf<unknown[]>();
expectTypeOf(decode("", detect(""))).toEqualTypeOf<unknown[]>();
expectTypeOf(decode("", detect("", { schema }))).toEqualTypeOf<Item[]>();
expectTypeOf(decodeJson("", { schema })).toEqualTypeOf<Item[]>();
expectTypeOf([...scan("", { schema })]).toEqualTypeOf<Item[]>();
expectTypeOf(decodeStream("", { schema }).batches()).toEqualTypeOf<AsyncIterableIterator<Item[]>>();
expectTypeOf(fromCells([["n"]], { schema })).toEqualTypeOf<IterableIterator<Item>>();
expectTypeOf(fromCells(cells, { schema })).toEqualTypeOf<AsyncIterableIterator<Item>>();

const { columns } = decodeColumns("", { schema: Order });
toArrow(decodeColumns("", { schema: Order }));
expectTypeOf(columns.id.values).toEqualTypeOf<Int32Array>();
expectTypeOf(columns.state.offsets).toEqualTypeOf<Int32Array>();
expectTypeOf(columns.to.zip.toArray()).toEqualTypeOf<(string | null)[]>();
expectTypeOf(columns.site.toArray()).toEqualTypeOf<(URL | null)[]>();

encode(decode("", { schema: Order }), { schema: Order });
encode([["a", 1]]);
// @ts-expect-error A misspelt option.
decode("", { delimeter: ";" });
// @ts-expect-error One in an object made before.
decode("", { ...reusable, ...{ heder: false } });
// @ts-expect-error The top is no object.
decode("", { schema: t.int() });
// @ts-expect-error Columns need a schema.
decodeColumns("", {});
// @ts-expect-error A default of another type.
t.int().default("1");
// @ts-expect-error Only an object has a prefix to drop.
t.int().inline();
// @ts-expect-error A row that does not fit.
encode([{ n: "1" }], { schema });
// @ts-expect-error Nor here.
encodeStream([{}], { schema });
// @ts-expect-error Nor here.
encodeJson({ n: null }, { schema });
// @ts-expect-error Nor here.
toCells([{ m: 1 }], { schema });

const picked = Order.pick("note", "id");
expectTypeOf<Infer<typeof picked>>().toEqualTypeOf<{ note: string | undefined; id: number }>();
expectTypeOf<InferInput<typeof picked>>().toEqualTypeOf<{ note?: string | undefined; id: number }>();
const reshaped = picked.extend({ id: t.string(), day: t.date() }).omit("note");
expectTypeOf(decode("", { schema: reshaped })).toEqualTypeOf<{ id: string; day: Date }[]>();
expectTypeOf(decodeColumns("", { schema: picked }).columns.id.values).toEqualTypeOf<Int32Array>();
// @ts-expect-error An unknown key.
Order.pick("nope");
// @ts-expect-error Here too.
picked.omit("state");
// @ts-expect-error No schema.
Order.extend({ n: 1 });
// @ts-expect-error An object with a modifier.
Order.check(() => true).pick("id");
// @ts-expect-error Here too.
Order.column("order").extend({});
// @ts-expect-error No object.
t.int().omit();

// An object with modifiers and one without can stand for each other.
let bare = t.object({ n: t.int() });
let checked = bare.check(() => true);
[bare, checked] = [checked, bare];
bare satisfies Schema<Item>;
bare satisfies Schema<Item, Item, ObjectLayout>;
bare satisfies RecordSchema;
const rowsOf = <Value>(given: Schema<Value, Value, ObjectLayout>) => given as Schema<Value>;
expectTypeOf(rowsOf(bare)).toEqualTypeOf<Schema<Item>>();

const Zod = z.object({ size: z.string().transform(Number), gift: z.boolean().default(false), day: z.date() });
const Ark = type({ size: "string.numeric.parse", gift: "boolean = false", day: "Date" });
const Valibot = v.object({
  size: v.pipe(v.string(), v.transform(Number)),
  gift: v.optional(v.boolean(), false),
  day: v.date(),
});
type Validated = { size: number; gift: boolean; day: Date };
const fromZod = schemaFrom(Zod, { day: t.date() });
const fromArk = schemaFrom(Ark, { day: t.date() });
const fromValibot = schemaFrom(toStandardJsonSchema(Valibot), { day: t.date() });
expectTypeOf(decode("", { schema: fromZod })).toEqualTypeOf<Validated[]>();
expectTypeOf(decode("", { schema: fromArk })).toEqualTypeOf<Validated[]>();
expectTypeOf(decode("", { schema: fromValibot })).toEqualTypeOf<Validated[]>();
expectTypeOf<InferInput<typeof fromZod>>().toEqualTypeOf<z.input<typeof Zod>>();
expectTypeOf<InferInput<typeof fromArk>>().toEqualTypeOf<typeof Ark.inferIn>();
expectTypeOf<InferInput<typeof fromValibot>>().toEqualTypeOf<v.InferInput<typeof Valibot>>();
// @ts-expect-error Writing takes the input.
encode(decode("", { schema: fromZod }), { schema: fromZod });
// @ts-expect-error A key that the validator lacks.
schemaFrom(Zod, { dya: t.date() });
// @ts-expect-error It has no JSON Schema.
schemaFrom(Valibot);
// @ts-expect-error The validator is a modifier.
fromZod.pick("day");

// The paths of unique are the schema's.
{
  const schema = t.object({ id: t.int(), to: t.object({ zip: t.string() }) });
  const stored: string[] = ["id"];

  decode("", { schema, unique: ["id", ["id", "to.zip"]] })[0].id satisfies number;
  decode("", { schema, unique: stored });
  decode("", { unique: ["any"] });
  // @ts-expect-error
  decode("", { schema, unique: ["di"] });
  // @ts-expect-error
  decode("", { schema, unique: [["id", "zip"]] });
}
