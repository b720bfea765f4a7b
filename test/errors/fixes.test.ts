// Every fix that an error offers gets past it, and the first gives the rows.
import { expect, test } from "vitest";
import { CodecError, decode, decodeJson, encode, t } from "../../js/index.js";
import { packThrow, unpackThrow } from "../../js/threads/thrown.js";
import { onEachEngine, typed } from "../support/cases.js";

function attempt(input, options) {
  try {
    return decode(input, options);
  } catch (error) {
    return error;
  }
}

const ab = (options?) => typed({ a: t.string(), b: t.float() }, options);
const x1 = [{ a: "x", b: 1 }];

onEachEngine("fixes", (engine) => {
  test.each([
    ["a decimal comma", "a;b\nx;1,5\n", ab(), [{ a: "x", b: 1.5 }]],
    ["both marks", "a;b\nx;1.200,5\n", ab(), [{ a: "x", b: 1200.5 }]],
    ["two readings", "a;b\nx;2.000\n", typed({ b: t.int() }), [{ b: 2 }]],
    ["a null", "a,b\nx,NA\n", typed({ b: t.int().nullable() }), [{ b: null }]],
    [
      "NA, but for Namibia",
      "a,b\nNA,NA\n",
      typed({ a: t.string().nullable(), b: t.int().nullable() }),
      [{ a: "NA", b: null }],
    ],
    ["a null among items", "a;b\nx;1,NA\n", typed({ b: t.list(t.int().nullable()) }), [{ b: [1, null] }]],
    ["marks that are the field's own", "a;b\nx;1,5\n", ab({ fields: { b: { decimal: null } } }), [{ a: "x", b: 1.5 }]],
    [
      "marks that another field needs",
      "a;b\n1,5;2.5\n",
      typed({ a: t.float(), b: t.float() }, { decimal: "," }),
      [{ a: 1.5, b: 2.5 }],
    ],
    ["a comma that makes no integer", "a;b\nx;1,234\n", typed({ b: t.int() }), [{ b: 1234 }]],
    ["a unit, and marks", "a;b\nx;$1.234\n", typed({ b: t.int() }), [{ b: 1234 }]],
    [
      "a format, beside other entries",
      "A,n\n23/11/2024,$1\n",
      typed({ d: t.date(), n: t.int() }, { fields: { d: { column: "A" }, n: { unit: "$" } } }),
      [{ d: new Date("2024-11-23"), n: 1 }],
    ],
    [
      "two formats",
      "d\n3/4/2024\n",
      typed({ d: t.date({ format: ["D/M/YYYY", "M/D/YYYY"] }) }),
      [{ d: new Date("2024-04-03") }],
    ],
    ["a zone's name", "d\n2024-07-01 12:00 IST\n", typed({ d: t.datetime() }), [{ d: new Date("2024-07-01T06:30Z") }]],
    [
      "a repeated hour",
      "d\n2024-10-27 02:30\n",
      typed({ d: t.datetime({ zone: "Europe/Berlin", repeatedHour: "error" }) }),
      [{ d: new Date("2024-10-27T00:30Z") }],
    ],
    ["a duration", "d\n1:30\n", typed({ d: t.duration() }), [{ d: 90_000 }]],
    [
      "one more word",
      "v\nx\n__proto__\n",
      typed({ v: t.enum(["a"]) }, { fields: { v: { values: { x: "a" } } } }),
      [{ v: "a" }, { v: "a" }],
    ],
    ["a word that is also a null", "v\nNone\n", typed({ v: t.enum(["all", "none"]) }), [{ v: "none" }]],
    ["full-width letters", "v\nｂ\n", typed({ v: t.enum(["a", "b"]) }), [{ v: "b" }]],
    ["a boolean", "v\nnein\n", typed({ v: t.boolean() }), [{ v: false }]],
    ["a misspelt name", "a,id,emial\nx,1,y\n", typed({ a: t.string(), email: t.string() }), [{ a: "x", email: "y" }]],
    ["a column with no name", "a,,\nx,1,2\n", ab(), x1],
    ["a column that fields gave, and is gone", "a,b\nx,1\n", ab({ fields: { b: { column: "c" } } }), x1],
    ["a comment", "a,b\n# note\nx,1\n", ab(), x1],
    ["units", "a,b\n,(kg)\nx,1\n", ab(), x1],
    ["a repeated header", "a,b\nx,1\na,b\n", ab(), x1],
    ["a wider total", "a,b\n,1,Grand total\nx,1\n", ab(), x1],
    ["a filter line", "a,Equals:x\na,b\nx,1\n", ab(), x1],
    ["a title", "Stock,May\na,b,c,d\nx,1,2,3\n", {}, [{ a: "x", b: "1", c: "2", d: "3" }]],
    ["row names", "sep=;\na; b\nr; x; 1\n", ab(), x1],
    ["surplus cells", "a,b\nx,1\nx,1,2\n", ab(), [...x1, ...x1]],
    ["no header", "x,1\n", ab(), x1],
    ["a rare delimiter", "a:b\nx:1\n", ab(), x1],
    ["an escaped quote", 'a,b\n"x\\"y",1\n', ab(), [{ a: 'x"y', b: 1 }]],
    ["a stray quote", 'a,b\n"x"y",1\n', ab(), [{ a: 'x"y', b: 1 }]],
    ["a repeated column", "a,b,b\nx,1,2\n", ab(), x1],
    ["an extra column", "a,b,c\nx,1,2\n", ab({ extraColumns: "error" }), x1],
    ["too many cells", "a,b\nx,1\n", ab({ maxColumns: 1 }), x1],
    ["a long record", "a,b\nx,1.0000\n", ab({ maxRecordBytes: 5 }), x1],
    ["a code page", Buffer.from("a,b\n\xf6,1\n", "latin1"), ab(), [{ a: "ö", b: 1 }]],
    ["bad bytes after a mark", Buffer.from("\xef\xbb\xbfa,b\n\xf6,1\n", "latin1"), ab(), [{ a: "\ufffd", b: 1 }]],
    ["a total", "a,b\nx,1\nTotal,all\nas of,May\n", ab(), x1],
    ["UTF-16", Buffer.from("a,b\nx,1\n", "utf16le"), ab(), x1],
  ])("%s", (_, input, given, rows) => {
    const error = attempt(input, { ...given, engine });
    expect(error).toBeInstanceOf(CodecError);
    const fixes = JSON.parse(JSON.stringify(error.fixes));
    const results = fixes.map((fix) => attempt(input, { ...given, engine, ...fix }));
    expect(results[0]).toEqual(rows);
    for (const { code, message } of results) {
      expect(code).not.toBe("options");
      expect(message).not.toBe(error.message);
    }
  });

  test.each([
    ["a field that may not be empty", "a,b\nx,NA\n", "nullable()"],
    ["rows that are quoted whole", 'a,b\n"""x,y"",1"\n', "outer quotes"],
    ["a header that is quoted whole", '"a;b"\n"x;1"\n', "outer quotes"],
  ])("none for %s", (_, input, words) => {
    expect(attempt(input, { ...ab(), engine })).toMatchObject({ fixes: [], cure: expect.stringContaining(words) });
  });
});

const berlin = (format) => t.datetime({ format, zone: "Europe/Berlin" });

test.each([
  ["a value that spells null", t.int().nullable(), -999, { nulls: ["-999"] }],
  ["a list of one null", t.list(t.int().nullable()), [null], {}],
  ["a year that the format lacks", t.date({ format: "DD.MM.YY" }), new Date("1900-01-01"), {}],
  ["a local time marked as UTC", berlin("YYYY-MM-DDTHH:mmZ"), new Date("2024-01-01"), {}],
  ["an hour's second pass", berlin("YYYY-MM-DD HH:mm"), new Date("2024-10-27T01:30Z"), {}],
  ["a time that two formats read", t.duration({ format: ["H:mm", "m:ss"] }), 5_400_000, {}],
])("writing: %s", (_, v, value, more) => {
  const [rows, options] = [[{ v: value }], typed({ v }, more)];
  let fixes = [];
  encode(rows, { ...options, onError: (error) => (fixes = error.fixes) });
  const texts = fixes.map((fix) => encode(rows, { ...options, ...fix }));
  expect(decode(texts[0], { ...options, ...fixes[0] })).toEqual(rows);
});

test("a header in other words is offered, and not the title above it", () => {
  const { fixes } = attempt("Konto 1\nName;Betrag\nx;1\n", ab());
  expect(fixes).toEqual(["Name", "Betrag"].map((column) => ({ fields: { a: { column } } })));
});

test("a format comes with the zone that it needs, and not at all for a time that the zone lacks", () => {
  const options = typed({ d: t.datetime({ zone: "America/New_York" }) });
  const input = "d\n25/01/2024 10:00 IST\n";
  const hours = attempt(input, options).fixes.map((fix) => decode(input, { ...options, ...fix })[0].d.getUTCHours());
  expect(hours).toEqual([4, 8]);
  expect(attempt("d\n03/10/2024 02:30\n", options).fixes).toEqual([{ fields: { d: { format: "DD/MM/YYYY HH:mm" } } }]);
});

test("JSON has no fixes, since no setting spells it", () => {
  const errors = [];
  decodeJson('{"v":"1,5"}', { ...typed({ v: t.decimal() }), onError: (error) => errors.push(error) });
  expect(errors).toMatchObject([{ fixes: [] }]);
});

test("the fixes of an error that onError hears are those of a thrown one, also as JSON and across threads", () => {
  const [input, options] = ["v\ngold\n", typed({ v: t.enum(["free", "golden"]) })];
  const fixes = ["golden", "free"].map((gold) => ({ fields: { v: { values: { gold } } } }));
  const heard = [];
  decode(input, { ...options, onError: (error) => heard.push(error) });
  const copies = [JSON.parse(JSON.stringify(heard[0])), unpackThrow(structuredClone(packThrow(heard[0])))];
  for (const error of [attempt(input, options), ...heard, ...copies]) expect(error.fixes).toEqual(fixes);
  expect(heard[0].fixes).toBe(heard[0].fixes);
});

test("fixes cross threads", () => {
  const error = attempt("a;b\nx;1,5\n", ab());
  expect(unpackThrow(structuredClone(packThrow(error)))).toMatchObject({ cure: error.cure, fixes: [{ decimal: "," }] });
});
