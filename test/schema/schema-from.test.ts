import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { decode, decodeColumns, decodeJson, decodeStream, encode, encodeJson, schemaFrom, t } from "../../js/index.js";
import { cases, expectFailure } from "../support/cases.js";

const upper = (text) => text.toUpperCase();
const ORDERS = {
  zod: z.object({
    at: z.object({ floor: z.int().optional(), zip: z.string().length(4) }).nullable(),
    day: z.date(),
    gift: z.boolean().default(false),
    note: z.string().optional(),
    price: z.number().nullable(),
    qty: z.int().min(1),
    sku: z.string().transform(upper),
    state: z.enum(["new", "sent"]),
    tags: z.array(z.int().min(0)),
  }),
  ArkType: type({
    at: type({ "floor?": "number.integer", zip: "string == 4" }).or("null"),
    day: "Date",
    gift: "boolean = false",
    "note?": "string",
    price: "number | null",
    qty: "number.integer >= 1",
    sku: type("string").pipe(upper),
    state: "'new' | 'sent'",
    tags: "(number.integer >= 0)[]",
  }),
  valibot: toStandardJsonSchema(
    v.object({
      at: v.nullable(
        v.object({ floor: v.optional(v.pipe(v.number(), v.integer())), zip: v.pipe(v.string(), v.length(4)) }),
      ),
      day: v.date(),
      gift: v.optional(v.boolean(), false),
      note: v.optional(v.string()),
      price: v.nullable(v.number()),
      qty: v.pipe(v.number(), v.integer(), v.minValue(1)),
      sku: v.pipe(v.string(), v.transform(upper)),
      state: v.picklist(["new", "sent"]),
      tags: v.array(v.pipe(v.number(), v.integer(), v.minValue(0))),
    }),
  ),
};

const day = new Date("2024-03-05");
const HEADER = "sku,qty,price,gift,note,state,tags,Ordered,at.zip,at.floor\n";
const GOOD = 'b7,2,,,,new,"1,2",05/03/2024,0150,\nc8,1,1.5,yes,hi,sent,,05/03/2024,,\n';
const INPUTS = [
  { sku: "b7", qty: 2, price: null, state: "new", tags: [1, 2], day, at: { zip: "0150" } },
  { sku: "c8", qty: 1, price: 1.5, gift: true, note: "hi", state: "sent", tags: [], day, at: null },
];
const ROWS = INPUTS.map((input) => ({ gift: false, ...input, sku: upper(input.sku) }));

function errorsOf(act) {
  const errors = [];
  act((error) => errors.push(error));
  return errors;
}
const brief = ({ issues }) => issues.map(({ field, reason }) => `${field} ${reason}`);

const VALIDATORS = { ...ORDERS, "compiled zod": z.compile(ORDERS.zod, { strict: true }) };

describe.each(Object.entries(VALIDATORS))("%s", (_, source) => {
  const schema = schemaFrom(source, { day: t.date({ format: "DD/MM/YYYY" }).column("Ordered") });

  cases("reading", {
    "rows are the validator's output": { input: HEADER + GOOD, options: { schema }, rows: ROWS },
    "an error is at its cell": {
      input: `${HEADER}${GOOD}x,0,,,,new,,05/03/2024,,\n`,
      options: { schema },
      error: { code: "invalid-value", line: 4, column: 2, field: "qty", value: "0" },
    },
  });

  test.each([{ engine: "wasm" }, { engine: "js" }, { codegen: false }])("one error has all issues: %o", (options) => {
    const input = `${HEADER}x,0,cheap,,,lost,"1,-1",,1,top\n${GOOD}`;
    const errors = errorsOf((onError) => expect(decode(input, { ...options, schema, onError })).toStrictEqual(ROWS));
    expect(errors.map(brief)).toEqual([
      ["qty check", "price type", "state enum", "tags check", "day empty", "at.zip check", "at.floor type"],
    ]);
    expect(errors[0].issues[3]).toMatchObject({ column: 7, columnName: "tags", value: "1,-1" });
  });

  test("writing takes the input, and checks it", () => {
    expect(decode(encode(INPUTS, { schema }), { schema })).toStrictEqual(ROWS);
    expect(encode(INPUTS, { schema })).toContain("b7");
    const [error] = errorsOf((onError) => encode([{ ...INPUTS[0], qty: 0, tags: [-1] }], { schema, onError }));
    expect(error.issues.map(({ field, columnName }) => `${field} ${columnName}`)).toEqual(["qty qty", "tags tags"]);
  });

  test("JSON", async () => {
    const text = encodeJson(INPUTS, { schema });
    expect(decodeJson(text, { schema })).toStrictEqual(ROWS);
    const bad = JSON.stringify([{ ...JSON.parse(text)[0], qty: 0, price: "x" }, 5]);
    const errors = errorsOf((onError) => decodeJson(bad, { schema, onError }));
    expect(errors.map(brief)).toEqual([["price type", "qty check"], ["undefined type"]]);
    await expectFailure(() => encodeJson({ ...INPUTS[0], qty: 0 }, { schema }), { code: "invalid-value", says: "qty" });
  });

  test("columns cannot be had", async () => {
    const error = { code: "schema", says: "columns" };
    await expectFailure(() => decodeColumns(HEADER + GOOD, { schema }), error);
    await expectFailure(() => decodeStream(HEADER + GOOD, { schema }).columns(), error);
  });

  test("a date must be given", () =>
    expectFailure(() => schemaFrom(source), { code: "schema", field: "day", says: "second argument" }));
});

const from = (shape, fields?) => ({ schema: schemaFrom(z.object(shape), fields), delimiter: ";" });
const Place = z.object({ zip: z.string() }).meta({ id: "a/place" });

cases("types", {
  "a string stays one, whatever its format": {
    input: "a;b;c\n2024-03-05;007;\n",
    options: from({ a: z.iso.date(), b: z.string(), c: z.email().or(z.literal("")) }),
    rows: [{ a: "2024-03-05", b: "007", c: "" }],
  },
  "literals, unions of numbers and intersections": {
    input: "a;b;c;d\n2;yes;1.5;xy\n",
    options: from({
      a: z.literal([1, 2]),
      b: z.literal(true),
      c: z.int().or(z.number()),
      d: z.string().and(z.string().min(2)),
    }),
    rows: [{ a: 2, b: true, c: 1.5, d: "xy" }],
  },
  "named schemas": {
    input: "a.zip;b.zip\n1;\n",
    options: from({ a: Place, b: Place.nullable() }),
    rows: [{ a: { zip: "1" }, b: null }],
  },
  "an intersection of objects": {
    input: "a,b\n1,2\n",
    options: {
      schema: schemaFrom(toStandardJsonSchema(v.intersect([v.object({ a: v.number() }), v.object({ b: v.string() })]))),
    },
    rows: [{ a: 1, b: "2" }],
  },
  "a given field may be empty if its key may, unless it says how": {
    input: "id;a;b;c\n1;;;\n",
    options: from(
      { id: z.int(), a: z.date().nullable(), b: z.date().optional(), c: z.string().nullish() },
      { a: t.date(), b: t.date(), c: t.string().nullable() },
    ),
    rows: [{ id: 1, a: null, c: null }],
  },
  "inside another object": {
    input: "id,at.n\n1,0\n",
    options: { schema: t.object({ id: t.int(), at: schemaFrom(z.object({ n: z.int().min(1, "few") })) }) },
    error: { message: "line 2, column 2 (at.n): few" },
  },
});

test("an empty optional key is not in what the validator gets", () => {
  const schema = schemaFrom(z.object({ a: z.int(), b: z.int().exactOptional(), c: z.int().nullish() }));
  expect(decode("a,b,c\n1,,\n", { schema })).toStrictEqual([{ a: 1 }]);
});

test.each([true, false])("keys keep their order, and stay text in generated code: codegen %s", (codegen) => {
  const odd = '"];throw 1;//';
  const source = z.object({ a: z.int().optional(), [odd]: z.int(), constructor: z.int().optional() });
  const echo = { "~standard": { jsonSchema: source["~standard"].jsonSchema, validate: (value) => ({ value }) } };
  const rows = decode("1,2,\n,2,3\n", { schema: schemaFrom(echo), header: false, codegen });
  expect(rows.map(Object.keys)).toEqual([
    ["a", odd],
    [odd, "constructor"],
  ]);
});

test("a rule across fields is not asked about a row whose cell has failed", () => {
  const contact = z.object({ email: z.string().optional(), phone: z.int().optional() });
  const schema = schemaFrom(contact.refine((row) => row.email || row.phone, { path: ["email"], message: "give one" }));
  const errors = errorsOf((onError) => decode("email,phone\n,x\n,\n", { schema, onError }));
  expect(errors.map(brief)).toEqual([["phone type"], ["email check"]]);
});

test("a hook that throws at a failed cell adds nothing to its error", () => {
  const options = from({ a: z.preprocess((text) => text.trim(), z.enum(["x"])) });
  expect(errorsOf((onError) => decode("a\ny\n", { ...options, onError })).map(brief)).toEqual([["a enum"]]);
});

test("a caught cell goes to the validator as its stand-in", () => {
  const options = from({ a: z.int(), b: z.int().min(1) }, { a: t.int().catch(7) });
  const errors = errorsOf((onError) => expect(decode("a;b\nx;1\n", { ...options, onError })).toEqual([{ a: 7, b: 1 }]));
  expect(errors.map(brief)).toEqual([["a type"]]);
});

test("what a validator throws is the cause", async () => {
  const schema = schemaFrom(toStandardJsonSchema(v.object({ a: v.pipe(v.string(), v.transform(BigInt)) })));
  const error = await expectFailure(() => decode("a\nx\n", { schema }), { code: "invalid-value", line: 2 });
  expect(error.cause).toBeInstanceOf(SyntaxError);
});

test("an asynchronous validator is a schema error", async () => {
  const options = from({ a: z.string().refine(async () => true) });
  await expectFailure(() => decode("a\nx\n", options), { code: "schema", line: 2, says: "asynchronous" });
  await expectFailure(() => encode([{ a: "x" }], options), { code: "schema", says: "asynchronous" });
});

const Tree = z.object({
  get child() {
    return Tree.optional();
  },
});

test.each([
  [() => schemaFrom(mini.object({ a: mini.string() })), "zod/mini"],
  [() => schemaFrom(v.object({ a: v.string() })), "toStandardJsonSchema"],
  [() => schemaFrom(undefined), "Standard JSON Schema"],
  [() => schemaFrom(z.string()), "one object"],
  [() => schemaFrom(Place.or(z.object({ n: z.int() }))), "one object"],
  [() => schemaFrom(Place, { zap: t.string() }), '"zap"'],
  [() => schemaFrom(Place, { zip: z.string() }), "made with t"],
  [() => from({ a: z.object({ b: z.bigint().nullable() }) }), "a.b: "],
  [() => from({ a: z.string().or(z.number()) }), "as string or as number"],
  [() => from({ a: z.array(Place) }), "t.json()"],
  [() => from({ a: z.tuple([z.int()], z.string()) }), "t.json()"],
  [() => from({ a: z.record(z.string(), z.int()) }), "t.json()"],
  [() => schemaFrom(Tree), "t.json()"],
])("%s is a schema error", (action, says) => expectFailure(action, { code: "schema", says }));

test("the cure t.json() works", () => {
  const options = from({ a: z.array(Place) }, { a: t.json() });
  expect(decode('a\n[{"zip":"1"}]\n', options)).toEqual([{ a: [{ zip: "1" }] }]);
});
