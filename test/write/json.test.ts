import { expect, test } from "vitest";
import { decodeJson, encodeJson, t } from "../../js/index.js";
import { expectFailure, typed } from "../support/cases.js";

const point = t.object({ x: t.int(), y: t.int() });
const asPair = point.asJson({ encode: ({ x, y }) => [x, y], decode: ([x, y]) => ({ x, y }) });
const years = t.int({ min: 0 }).asJson({ encode: (n) => `${n} years`, decode: Number.parseInt });

test.each([
  ["a date without its format", t.date({ format: "D/M/YYYY" }), new Date("2024-03-05"), '"2024-03-05"'],
  ["a boolean without its words", t.boolean({ true: ["ja"] }), true, "true"],
  ["NaN", t.float({ finite: false }), Number.NaN, '"NaN"'],
  ["-0", t.float(), -0, "-0"],
  ["a float32, short", t.float32(), Math.fround(0.1), "0.1"],
  ["a list", t.list(t.int64().nullable()), [1n, null], '["1",null]'],
  ["a rest", t.rest(), { a: "b" }, '{"a":"b"}'],
  ["a converted value", t.string().convert({ decode: (text) => new URL(text) }), new URL("a:b"), '"a:b"'],
  ["null, where undefined is allowed too", t.int().nullable().optional(), null, "null"],
  ["null, past a hook", years.nullable(), null, "null"],
  ["an object by a hook", asPair, { x: 1, y: 2 }, "[1,2]"],
])("writes and reads back %s", (_, v, value, json) => {
  expect(encodeJson({ v: value }, typed({ v }))).toBe(`{"v":${json}}`);
  expect(decodeJson(`{"v":${json}}`, typed({ v }))).toEqual([{ v: value }]);
});

test("a hook on the whole record", () => {
  const rows = [{ x: 1, y: 2 }];
  for (const lines of [false, true]) {
    expect(decodeJson(encodeJson(rows, { schema: asPair, lines }), { schema: asPair, lines })).toEqual(rows);
  }
});

test("keys that are left out", () => {
  const options = typed({ a: t.int().optional(), b: t.int().default(2), c: years.optional() });
  expect(encodeJson({ other: 1 }, options)).toBe("{}");
  expect(decodeJson('\ufeff{"other":1}', options)).toEqual([{ a: undefined, b: 2, c: undefined }]);
});

test.each([
  [t.int(), '"1"'],
  [t.int(), "1.5"],
  [t.int(), "null"],
  [t.int64(), "9007199254740993"],
  [t.float(), "1e999"],
  [t.string(), "1"],
  [t.date(), '"2023-02-29"'],
  [t.enum(["a"]), '"b"'],
  [t.list(t.int()), "1"],
  [t.rest(), '{"a":1}'],
  [years, '"many years"'],
  [years, '"-1 years"'],
  [asPair, "null"],
])("refuses %#: $1", (v, json) =>
  expectFailure(() => decodeJson(`[{"v":${json}}]`, typed({ v })), {
    code: "invalid-value",
    field: "v",
    says: "row 0",
  }),
);

test("onError goes on past a bad line, either way", () => {
  const seen = [];
  const options = { schema: point, onError: ({ row, line }) => seen.push([row, line]) };
  expect(decodeJson('{"x":\n\n{"x":1,"y":2}\r\n{"x":1}\n', options)).toEqual([{ x: 1, y: 2 }]);
  expect(encodeJson([{ x: 1 }, { x: 1, y: 2 }], options)).toBe('[{"x":1,"y":2}]');
  expect(seen).toEqual([
    [0, 1],
    [2, 4],
    [0, undefined],
  ]);
});

test("a broken document always throws", () =>
  expectFailure(() => decodeJson('[\n{"x":1,"y":2}\n', { schema: point, onError() {} }), { code: "invalid-value" }));

test("a schema is needed, with no name twice", async () => {
  await expectFailure(() => encodeJson({}, {}), { code: "options" });
  await expectFailure(() => encodeJson({}, typed({ a: t.int(), b: t.int().asJson({ name: "a" }) })), {
    code: "schema",
  });
});
