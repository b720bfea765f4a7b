import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { decode, encode, encodeBytes, t, toCells } from "../../js/index.js";
import { ENGINES, expectFailure, typed } from "../support/cases.js";
import { collect, times, utf8 } from "../support/inputs.js";

const one = (v, options?) => typed({ k: t.int(), v }, { header: false, ...options });
const point = t.object({ x: t.int().nullable(), y: t.string().nullable() });
const withRest = typed({ id: t.int(), more: t.rest() });
const arrays = (options?) => ({ header: false, delimiter: ",", ...options });
const dump = arrays({ quote: null, escape: "\\" });

describe.each([true, false])("codegen %s", (codegen) => {
  test.each<[string, unknown[], object, string]>([
    ["large and small integers", [{ k: -9007199254740991, v: 1e9 }], one(t.int()), "-9007199254740991,1000000000\n"],
    [
      "floats at the edges of the short cut",
      [1e-6, 9.99e-7, 999999.999999999, 1e9 + 0.5, -0.05].map((v) => ({ k: 0, v })),
      one(t.float()),
      "0,0.000001\n0,9.99e-7\n0,999999.999999999\n0,1000000000.5\n0,-0.05\n",
    ],
    [
      "a decimal comma",
      [{ k: 1, v: 1234.5 }],
      one(t.float(), { delimiter: ";", decimal: ",", thousands: "." }),
      "1;1234,5\n",
    ],
    [
      "a delimiter that numbers hold",
      [{ k: -1, v: new Date(0) }],
      one(t.date(), { delimiter: "-" }),
      '"-1"-"1970-01-01"\n',
    ],
    [
      "a zone and a format",
      [{ k: 1, v: new Date("2024-07-01T10:00Z") }],
      one(t.datetime({ zone: "Europe/Rome", format: "D.M.YYYY HH:mm" })),
      "1,1.7.2024 12:00\n",
    ],
    ["own booleans", [{ k: 1, v: false }], one(t.boolean({ true: ["ja"], false: ["nein", "n"] })), "1,nein\n"],
    ["a list of one empty string", [{ k: 1, v: [""] }], one(t.list(t.string())), '1,""""""\n'],
    ["an empty list that may be null", [{ k: 1, v: [] }], one(t.list(t.int()).nullable()), '1,""\n'],
    [
      "a null object",
      [
        { k: 1, v: null },
        { k: 2, v: { x: null, y: "" } },
      ],
      one(point.nullable()),
      '1,,\n2,,""\n',
    ],
    [
      "a converted object",
      [{ k: 1, v: [2, "b"] }],
      one(point.convert({ decode: Object.values, encode: ([x, y]) => ({ x, y }) })),
      "1,2,b\n",
    ],
    ["spaces under trim", [[" a", "b c"]], arrays({ trim: true }), '" a",b c\n'],
    ["a header that would turn on trim", [{ a: "1", " b": " 2" }], {}, 'a," b"\n1, 2\n'],
    ["a first cell that would be a sep= line", [["sep=;"], ["sep=;"]], arrays(), '"sep=;"\nsep=;\n'],
    ["or a byte-order mark", [["\ufeffa"]], arrays(), '"\ufeffa"\n'],
    ["a spaces-only line", [["  "]], arrays(), '"  "\n'],
    ["a lone null", [{ v: null }], typed({ v: t.int().nullable() }), "v\n\n"],
    [
      "the first cell that is not null",
      [{ a: null, b: "" }],
      typed({ a: t.int().nullable(), b: t.string() }),
      'a,b\n,""\n',
    ],
    ["a formula as a name", [{ "=A1": "-" }], {}, `"'=A1"\n-\n`],
    ["escapes inside quotes", [['a"\\', "b\\"]], arrays({ escape: "\\" }), '"a\\"\\\\",b\\\\\n'],
    ["escapes without quotes", [["#a,b\r", "n"]], { ...dump, comment: "#" }, "\\#a\\,b\\r,n\n"],
    ["a rest in place", [{ more: { b: "1", a: "" }, id: 2 }], typed({ more: t.rest(), id: t.int() }), "b,a,id\n1,,2\n"],
    ["a rest under given names", [{ id: 2, more: { a: "x" } }], { ...withRest, header: ["a", "id"] }, "x,2\n"],
    ["no rows, and a rest", [], withRest, "id\n"],
    ["no rows, and no schema", [], {}, ""],
  ])("writes and reads back %s", (_, rows, options, text) => {
    expect(encode(rows, { ...options, codegen })).toBe(text);
    for (const engine of ENGINES) expect(decode(text, { ...options, engine })).toEqual(rows);
  });

  test.each<[string, unknown[], object, object]>([
    ["a number out of range", [{ k: 1, v: 256 }], one(t.uint8()), { field: "v", says: "at most 255" }],
    ["NaN", [{ k: 1, v: Number.NaN }], one(t.float()), { says: "finite" }],
    ["a number as text", [{ k: 1, v: 5 }], one(t.string()), { says: "expected a string" }],
    ["a nested value", [{ k: 1, v: { x: 0.5, y: null } }], one(point), { field: "v.x" }],
    ["a list's item", [{ k: 1, v: [1, "2"] }], one(t.list(t.int())), { says: "item 2" }],
    ["a failed check", [{ k: 1, v: 3 }], one(t.int().check(() => "odd")), { says: "odd" }],
    ["what JSON cannot hold", [{ k: 1, v: [new Map()] }], one(t.json()), { field: "v" }],
    ["a number that spells null", [{ k: 1, v: -1 }], one(t.int().nullable(), { nulls: ["-1"] }), { says: "nulls" }],
    ["a null that reads as the default", [{ k: 1, v: null }], one(t.int().nullable().default(3)), { field: "v" }],
    ["an object that reads as null", [{ k: 1, v: { x: null, y: null } }], one(point.nullable()), { field: "v" }],
    ["a formula with no quotes", [["=1"]], dump, { says: "formulas" }],
    ["a row that is none", [null], withRest, { says: "an object" }],
    ["an object with no schema", [{ a: {} }], {}, { field: "a", says: "schema" }],
    [
      "a new key of a rest",
      [
        { id: 1, more: {} },
        { id: 2, more: { a: "" } },
      ],
      withRest,
      { code: "extra-column" },
    ],
    ["a rest's key that is a field's", [{ id: 1, more: { id: "x" } }], withRest, { code: "duplicate-column" }],
    ["names that lack a field", [], { ...withRest, header: ["a"] }, { code: "missing-column" }],
    ["a null spelling that needs quotes", [], { nulls: ["a,b"] }, { code: "options" }],
  ])("refuses %s", (_, rows, options, error) =>
    expectFailure(() => encode(rows, { ...options, codegen }), { code: "invalid-value", ...error }),
  );
});

test("onError leaves a bad row out whole, also the first", () => {
  const seen = [];
  const rows = [{ a: "x", z: {} }, { a: "é", b: 1 }, { a: "y", b: [] }, { b: 2 }];
  expect(encode(rows, { onError: ({ row, field }) => seen.push([row, field]) })).toBe("a,b\né,1\n,2\n");
  expect(seen).toEqual([
    [0, "z"],
    [2, "b"],
  ]);
});

test("an omitted key is an empty cell, even one that every object inherits", () => {
  expect(encode([{}], typed({ a: t.int().default(1), constructor: t.string().optional() }))).toBe("a,constructor\n,\n");
});

test("hooks run once a row, even if the row is written twice", () => {
  let calls = 0;
  const v = t.string().convert({ decode: String, encode: () => `#${++calls}` });
  expect(encode([{ v: "" }], typed({ v }, { comment: "#" }))).toBe('v\n"#1"\n');
});

test("many chunks join up, and the bytes own their buffer", () => {
  const rows = times(20_000, (at) => [String(at), "é🌲".repeat(at % 70)]);
  const bytes = encodeBytes(rows.values());
  expect(Buffer.compare(new Uint8Array(bytes.buffer), utf8(rows.map((cells) => `${cells}\n`).join("")))).toBe(0);
});

test("toCells is lazy, sync or async, and neither quotes nor guards", async () => {
  const options = typed({ s: t.string().nullable() }, { nulls: ["NA"] });
  const [header, first] = toCells([{ s: '=1,"' }, { s: 5 }], options);
  expect([header, first]).toEqual([["s"], ['=1,"']]);
  expect(await collect(toCells(Readable.from([{ s: null }]), options))).toEqual([["s"], ["NA"]]);
  await expectFailure(() => [...toCells([{ s: "NA" }], options)], { code: "invalid-value", field: "s" });
});
