// The option `fields`: one schema, and each file's own spelling of it.
import { expect, test } from "vitest";
import { z } from "zod";
import { decode, detect, encode, fromCells, schemaFrom, split, t, toCells } from "../../js/index.js";
import { cases, expectFailure, onEachEngine, typed } from "../support/cases.js";
import { times, utf8 } from "../support/inputs.js";

const Booking = t.object({ day: t.date(), amount: t.decimal({ scale: 2 }), state: t.enum(["booked", "open"]) });
const german = {
  schema: Booking,
  delimiter: ";",
  fields: {
    day: { column: "Tag", format: "DD.MM.YY" },
    amount: { column: "Betrag", unit: "€", decimal: ",", thousands: "." },
    state: { column: "Status", values: { gebucht: "booked", offen: "open" } },
  },
};
const booking = { day: new Date("2024-03-05"), amount: "-1200.50", state: "booked" as const };
const [int, text] = [t.int(), t.string()];
const refused = (fields, says, schema = { a: int }) => ({
  input: "a\n1\n",
  options: typed(schema, { fields }),
  error: { code: "options" as const, says },
});

cases("spellings", {
  "a bank's": { input: "Tag;Betrag;Status\n05.03.24;-1.200,50 €;gebucht\n", options: german, rows: [booking] },
  "words in their own and other spellings, and empty": {
    input: "k,v\n1,x\n2,é\n3,\n4,NA\n5, y\n6,?\n7,y\n",
    options: typed(
      { k: int, v: t.enum(["é", "b"]).nullable() },
      { nulls: ["NA"], fields: { v: { values: { x: "é", y: "b" } } } },
    ),
    rows: Object.entries({ 1: "é", 2: "é", 3: null, 4: null, 5: "b", 7: "b" }).map(([k, v]) => ({ k: +k, v })),
    reported: [{ line: 7 }],
  },
  "a field's nulls stand in for the call's": {
    input: "land,temp,wind\nNA,-999,-999\n-,NA,-\n",
    options: typed(
      { land: text.nullable(), temp: t.float().nullable(), wind: int.nullable() },
      { nulls: ["-"], fields: { temp: { nulls: ["-999", "NA"] } } },
    ),
    rows: [
      { land: "NA", temp: null, wind: -999 },
      { land: null, temp: null, wind: null },
    ],
  },
  "a field's null counts before its escapes are undone": {
    input: "a\tb\n\\0\t\\0\n",
    options: typed({ a: text.nullable(), b: text.nullable() }, { escape: "sql", fields: { a: { nulls: ["\\0"] } } }),
    rows: [{ a: null, b: "\0" }],
  },
  "null takes away the type's format, and the call's options": {
    input: "day,n\n2024-03-05,#1\n",
    options: typed(
      { day: t.date({ format: "D/M/YYYY" }), n: text },
      { comment: null, escape: null, thousands: null, fields: { day: { format: null } } },
    ),
    rows: [{ day: booking.day, n: "#1" }],
  },
  "those of a list and of t.repeated are for the items": {
    input: "l,Preis,Preis\n$1|$2,3 €,-\n",
    options: typed(
      { l: t.list(int, { separator: "|" }), p: t.repeated(int.nullable(), { name: (at) => `p${at}` }) },
      { fields: { l: { unit: "$" }, p: { column: "Preis", unit: "€", nulls: ["-"] } } },
    ),
    rows: [{ l: [1, 2], p: [3] }],
  },
  "a path may be __proto__": {
    input: "k,x\n1,$2\n",
    options: typed({ ["__proto__"]: int }, { fields: JSON.parse('{"__proto__":{"column":"x","unit":"$"}}') }),
    rows: [{ ["__proto__"]: 2 }],
  },
  "text that looks like code is text": {
    input: "k,`+a+`\\');\nx,*/'\\\n",
    options: typed({ v: t.enum(["a"]) }, { fields: { v: { column: "`+a+`\\');", values: { "*/'\\": "a" } } } }),
    rows: [{ v: "a" }],
  },
});

cases("columns", {
  "a name has no prefix, and is taken before another field's own": {
    input: "A,b\n1,2\n",
    options: typed({ A: int.optional(), p: t.object({ q: int }) }, { fields: { "p.q": { column: "a" } } }),
    rows: [{ A: undefined, p: { q: 1 } }],
  },
  "a number picks among repeated names, under a title": {
    input: "Report\nid;n;n\n1;2;3\n",
    options: typed({ id: int, n: int, again: int }, { fields: { n: { column: 3 }, again: { column: 3 } } }),
    rows: [{ id: 1, n: 3, again: 3 }],
  },
  "numbers alone leave the delimiter to the file": {
    input: "x;y\n1;2\n",
    options: typed({ n: int }, { fields: { n: { column: 1 } } }),
    rows: [{ n: 1 }],
  },
  "a number past the header": {
    input: "a,b\n1,2\n",
    options: typed({ a: int, b: int }, { fields: { b: { column: 3 } } }),
    error: { code: "missing-column" },
  },
  "null leaves the column to t.rest": {
    input: "a,b\n1,x\n",
    options: typed({ a: int, b: int.default(7), more: t.rest() }, { fields: { b: { column: null } } }),
    rows: [{ a: 1, b: 7, more: { b: "x" } }],
  },
  "t.repeated starts at its number": {
    input: "a,b,c,d\n1,2,3,4\n",
    options: typed({ r: t.repeated(int, { count: 2 }) }, { fields: { r: { column: 2 } } }),
    rows: [{ r: [2, 3] }],
  },
  "with no header the first record sets the width, and other fields keep their places": {
    input: "x;2;3;y\nx;5;6\n",
    options: typed({ a: int, b: int }, { header: false, fields: { a: { column: 3 } } }),
    rows: [{ a: 3, b: 2 }],
    reported: [{ code: "field-count", line: 2 }],
  },
  "with no header a field whose place is taken has none": {
    input: "1,2\n",
    options: typed({ a: int, b: int }, { header: false, fields: { a: { column: 2 } } }),
    error: { code: "missing-column", says: '"b"' },
  },
});

cases("bad settings", {
  "no object": refused([], "fields must be an object"),
  "a Map": refused(new Map(), "fields must be an object"),
  "no entry": refused({ a: "x" }, '"a": expected an object'),
  "an unknown path": refused({ constructor: {} }, '"constructor" is none of "a"'),
  "an object's path": refused({ p: {} }, '"p" is none of "p.a"', { p: t.object({ a: int }) } as never),
  "a path of two": refused({ "p.a": {} }, "two fields", { "p.a": int, p: t.object({ a: int }) } as never),
  "another type's key": refused({ a: { format: "YYYY" } }, ['"a"', '"format"']),
  "a check": refused({ a: { min: 1 } }, '"min"'),
  "a key of every object": refused(JSON.parse('{"a":{"__proto__":{"unit":"$"}}}'), '"__proto__"'),
  "column 0": refused({ a: { column: 0 } }, "column must"),
  "a column that no record may have": refused({ a: { column: 2 ** 40 } }, "maxColumns"),
  "one null": refused({ a: { nulls: "NA" } }, "nulls must"),
  "an unknown type": refused({ a: { type: "money" } }, "type must"),
  "no schema": { input: "a\n1\n", options: { fields: { a: {} } }, error: { code: "options", says: "needs a schema" } },
});

test("settings that change between calls count as they are now", () => {
  const fields = { day: { format: ["D/M/YYYY"] } };
  const options = typed({ day: t.date() }, { fields });
  for (const more of [{}, { onError() {} }]) {
    for (const [format, day] of Object.entries({ "D/M/YYYY": "2024-04-03", "M/D/YYYY": "2024-03-04" })) {
      fields.day.format[0] = format;
      expect(decode("day\n3/4/2024\n", { ...options, ...more })).toEqual([{ day: new Date(day) }]);
    }
  }
});

onEachEngine("writing", (engine) => {
  test("spells as reading does, in short and long outputs", () => {
    const fields = { ...german.fields, note: { nulls: ["k.A."] }, state: { ...german.fields.state, column: 3 } };
    const options = { ...german, schema: Booking.extend({ note: text.nullable() }), fields, nulls: ["-"], engine };
    for (const count of [3, 3000]) {
      const rows = times(count, (at) => ({ ...booking, note: [null, "k.A.", "-"][at % 3] }));
      const csv = encode(rows, options);
      const lines = ["k.A.", '"k.A."', "-"].map((note) => `05.03.24;-1200,50;gebucht;${note}`);
      expect(new Set(csv.split("\n"))).toEqual(new Set(["Tag;Betrag;state;note", ...lines, ""]));
      expect(decode(csv, options)).toEqual(rows);
    }
  });

  test("refuses a field's null that cannot stand bare", () =>
    expectFailure(() => encode([], { ...typed({ a: int.nullable() }), fields: { a: { nulls: [","] } }, engine }), {
      code: "options",
    }));
});

test("cells", () => {
  const cells = [...toCells([booking], german)];
  expect(cells).toEqual([
    ["Tag", "Betrag", "Status"],
    ["05.03.24", "-1200,50", "gebucht"],
  ]);
  expect([...fromCells(cells, german)]).toEqual([booking]);
});

test("a validator's schema", () => {
  const schema = schemaFrom(z.object({ pay: z.object({ net: z.number().min(1) }), ok: z.boolean() }));
  const options = { schema, fields: { "pay.net": { column: "Netto", decimal: "," }, ok: { values: { ja: true } } } };
  expect(decode("Netto;ok\n1,5;ja\n", options)).toEqual([{ pay: { net: 1.5 }, ok: true }]);
  expect(encode([{ pay: { net: 1.5 }, ok: true }], options)).toBe('Netto,ok\n"1,5",ja\n');
  expect(() => decode("Netto;ok\n0,5;ja\n", options)).toThrow("pay.net");
});

test("detect keeps them", () => {
  const input = "Konto 1\nTag;Betrag;Status\n05.03.24;-1.200,50 €;gebucht\n";
  const found = detect(input, { schema: Booking, fields: german.fields });
  expect(found.schema).toBe(Booking);
  expect(found.fields).toBe(german.fields);
  expect(decode(input, found)).toEqual([booking]);
});

test("parts give the rows of the whole, and are refused if they were cut with no numbers", async () => {
  const bytes = utf8(times(40, (at) => `x,y,$${at},z\n`).join(""));
  const plain = { ...typed({ n: int }), header: false, partSize: 50 };
  const options = { ...plain, fields: { n: { column: 3, unit: "$" } } };
  const rowsOf = (part) => decode(bytes.subarray(part.start, part.end), { ...options, part });
  const partsOf = async (given) => {
    const parts = [];
    for await (const part of split(bytes, given)) parts.push(part);
    return parts;
  };
  const parts = await partsOf(options);
  expect(parts.length).toBeGreaterThan(3);
  expect(parts.flatMap(rowsOf)).toEqual(decode(bytes, options));
  const [other] = await partsOf(plain);
  expect(() => rowsOf(other)).toThrow("other options");
});
