// Keys that a validator repairs by itself get their cell's text.
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { decode, decodeJson, encode, schemaFrom, t } from "../../js/index.js";
import { ENGINES, expectFailure } from "../support/cases.js";

const flag = z.preprocess((text) => text === "true", z.boolean());
const blankAsNothing = (value) => (value === "" ? undefined : value);
const blankAsNull = (value) => (value === "" ? null : Number(value));
const split = (text) => text.split("|");
const ABSENT = Symbol("absent");

/** What each cell of the column `v` reads as. */
const KEYS: [string, unknown, Record<string, unknown>][] = [
  ["a flag", flag, { true: true, false: false, maybe: false, "": false }],
  ["an optional one", flag.optional(), { true: true, "": ABSENT }],
  ["a nullish one", flag.nullish(), { true: true, "": ABSENT }],
  ["a nullable one", flag.nullable(), { true: true, "": null, NA: null }],
  ["one with a default", flag.default(true), { false: false, true: true, "": true }],
  ["one that is referred to", flag.meta({ id: "Flag" }).optional(), { true: true, "": ABSENT }],
  ["one that is piped on", flag.transform(String), { true: "true" }],
  ["a list's items", z.array(flag), { '"true,no"': [true, false] }],
  ["a split", z.preprocess(split, z.array(z.string())), { "a|b": ["a", "b"], '"a,b"': ["a,b"] }],
  ["an amount", z.preprocess((text: string) => Number(text.replace("$", "")), z.number()), { $5: 5, 6: 6 }],
  ["a date", z.preprocess((text: string) => new Date(text), z.date()), { "1970-01-02": new Date(864e5) }],
  ["a transform that wants a number", z.preprocess(blankAsNothing, z.number()), { 5: 5 }],
  ["one that throws at text", z.preprocess((n: number) => +n.toFixed(), z.number()), { 1.4: 1 }],
  ["one with a fallback behind it", z.preprocess(blankAsNothing, z.number().catch(0)), { 5: 5, x: 0 }],
  ["one with a fallback around it", z.preprocess(blankAsNothing, z.number()).catch(0), { 5: 5, x: 0 }],
  ["one that makes the null", z.preprocess(blankAsNull, z.number().nullable()), { 5: 5, "": null, NA: null }],
  ["one that keeps it", z.preprocess((text) => text, z.string().nullable()), { a: "a", "": null, '""': "" }],
  ["a fallback", z.number().catch(0), { 5: 5, x: 0, "": 0 }],
  ["an optional fallback", z.int().catch(0).optional(), { 1.5: 0, 2: 2 }],
  ["a nullable fallback", z.int().catch(0).nullable(), { x: 0, "": null }],
  ["an enum's", z.enum(["a", "b"]).catch("a"), { b: "b", c: "a" }],
  ["an item's", z.array(z.int().catch(0)), { '"1,x"': [1, 0] }],
  ["a list's", z.array(z.int()).catch([]), { '"1,x"': [], 2: [2] }],
  ["valibot's fallback", v.fallback(v.pipe(v.number(), v.integer()), 0), { 5: 5, x: 0 }],
  ["valibot's, nullable", v.nullable(v.fallback(v.number(), 0)), { x: 0, "": null }],
  ["valibot's, for items", v.array(v.fallback(v.number(), 0)), { '"1,x"': [1, 0] }],
  ["valibot's transform", v.optional(v.pipe(v.unknown(), v.transform(split))), { "a|b": ["a", "b"], "": ABSENT }],
];

describe.each(ENGINES)("on %s", (engine) => {
  test.each(KEYS)("%s", (_, key, cells) => {
    const sources = key._zod
      ? [z.object({ v: key }), z.compile(z.object({ v: key }))]
      : [toStandardJsonSchema(v.object({ v: key }))];
    const text = `k,v\n${Object.keys(cells)
      .map((cell) => `1,${cell}\n`)
      .join("")}`;
    for (const source of sources) {
      const rows = decode(text, { schema: schemaFrom(source), nulls: ["", "NA"], engine });
      expect(rows).toStrictEqual(Object.values(cells).map((value) => (value === ABSENT ? {} : { v: value })));
    }
  });
});

test("nested keys, objects and the whole row", () => {
  const at = z.object({ on: flag, floor: z.int().catch(0), note: z.string().optional() });
  const nested = schemaFrom(
    z.object({ at: at.nullable(), size: z.object({ n: z.int(), m: z.int().optional() }).catch({ n: -1 }) }),
  );
  expect(decode("at.on,at.floor,size.n\ntrue,x,y\n,,2\n", { schema: nested })).toStrictEqual([
    { at: { on: true, floor: 0 }, size: { n: -1 } },
    { at: null, size: { n: 2 } },
  ]);
  const whole = z.preprocess((row: { on: string }) => ({ on: row.on === "true" }), z.object({ on: z.boolean() }));
  expect(decode("on\ntrue\n", { schema: schemaFrom(whole) })).toEqual([{ on: true }]);
});

test("a cell that is refused both ways is a bad cell, with the message that fits", async () => {
  const read = (key, cell) => () => decode(`v\n${cell}\n`, { schema: schemaFrom(z.object({ v: key })) });
  const bad = { code: "invalid-value", field: "v" };
  await expectFailure(read(z.preprocess(blankAsNothing, z.number()), "x"), { ...bad, says: "expected a number" });
  await expectFailure(read(z.preprocess(blankAsNothing, z.number().min(9, "small")), "5"), { ...bad, says: "small" });
  await expectFailure(read(z.preprocess(split, z.array(z.string()).min(3, "few")), "a|b"), { ...bad, says: "few" });
});

test("a field that is given says how its cell is read", () => {
  const day = z.preprocess((value: string) => new Date(value), z.date()).catch(new Date(0));
  const schema = schemaFrom(z.object({ day }), { day: t.date({ format: "DD/MM/YYYY" }) });
  expect(decode("day\n05/03/2024\nsoon\n", { schema })).toEqual([
    { day: new Date("2024-03-05") },
    { day: new Date(0) },
  ]);
});

test("writing and JSON take the typed value", () => {
  const schema = schemaFrom(z.object({ on: flag, n: z.number().catch(0) }));
  expect(encode([{ on: true, n: 2 }], { schema })).toBe("on,n\ntrue,2\n");
  expect(decodeJson('{"on":false,"n":2}', { schema })).toEqual([{ on: false, n: 2 }]);
});

test("ArkType does not show a transform of any value, so its key needs a field", () => {
  const source = type({ on: type("unknown").pipe((text) => text === "true") });
  expect(() => schemaFrom(source)).toThrow("second argument");
  expect(decode("on\ntrue\n", { schema: schemaFrom(source, { on: t.string() }) })).toEqual([{ on: true }]);
});
