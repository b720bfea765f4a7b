import { expect, test, vi } from "vitest";
import { decodeStream, scan, t } from "../../js/index.js";
import { cases, onEachEngine, typed } from "../support/cases.js";
import { chunksOf, collect, lines, times } from "../support/inputs.js";

const Part = { code: t.string(), qty: t.int() };
const part = (options?) => typed(Part, options);
const bolt = [{ code: "B7", qty: 3 }];
const four = typed({ a: t.int(), b: t.int(), c: t.int(), d: t.int() });

cases("names match", {
  "in any order, among others": { input: "x,qty,y,code\n,3,,B7\n", options: part(), rows: bolt },
  "without regard to case, spaces, _ and -": { input: "C_O-DE,Q T Y \nB7,3\n", options: part(), rows: bolt },
  "in any normal form": { input: "cafe\u0301\n1\n", options: typed({ CAFÉ: t.int() }), rows: [{ CAFÉ: 1 }] },
  "exactly before loosely": {
    input: "user_id,userId\n1,2\n",
    options: typed({ userId: t.int(), UserID: t.int() }),
    rows: [{ userId: 2, UserID: 1 }],
  },
  "by an alias": {
    input: "code,Anzahl\nB7,3\n",
    options: typed({ ...Part, qty: t.int().column("n", "anzahl") }),
    rows: bolt,
  },
  "not by the key once column is given": {
    input: "code,qty\n",
    options: typed({ ...Part, qty: t.int().column("count") }),
    error: { code: "missing-column", says: "count" },
  },
  "after normalizeHeader, on both sides": {
    input: "1:code,2:qty\nB7,3\n",
    options: typed({ ...Part, qty: t.int().column("9:qty") }, { normalizeHeader: (name) => name.replace(/^\d:/, "") }),
    rows: bolt,
  },
  "with a line end in them": {
    input: '"a\r\nb"\n1\n',
    options: typed({ "a\r\nb": t.int() }),
    rows: [{ "a\r\nb": 1 }],
    lines: [3],
  },
});

cases("the header is found", {
  "below titles, blanks and comments": {
    input: lines("Stock", "", "# code,qty", "as of,today,", "code,qty", "B7,3"),
    options: part({ comment: "#" }),
    rows: bolt,
    lines: [6],
  },
  "below a title with stray quotes": { input: '"Stock" list\ncode,qty\nB7,3\n', options: part(), rows: bolt },
  "as the 20th record": { input: lines(times(19, String), "code,qty", "B7,3"), options: part(), rows: bolt },
  "but not the 21st": {
    input: lines(times(20, String), "code,qty", "B7,3"),
    options: part(),
    error: { code: "missing-column", says: ["code", "qty"] },
  },
  "past a record with under half of the required names": {
    input: "a,x\na,b,c,d\n1,2,3,4\n",
    options: four,
    rows: [{ a: 1, b: 2, c: 3, d: 4 }],
  },
  "at a record with half of them": {
    input: "title\na,b,other\na,b,c,d\n",
    options: four,
    error: { code: "missing-column", line: 2, says: ['"c"', '"d"', "other"] },
  },
  "by one name, if none is required": {
    input: "title\nb\n1\n",
    options: typed({ a: t.int().optional(), b: t.int().optional() }),
    rows: [{ a: undefined, b: 1 }],
  },
  "or not at all": { input: "x\n1\n", options: typed({ a: t.int().optional() }), error: { code: "missing-column" } },
  "with auto-trim decided by it, not by the title": {
    input: "Stock, north\ncode,qty\n B7,3\n",
    options: part(),
    rows: [{ code: " B7", qty: 3 }],
  },
  "a nullable column is still required": {
    input: "code\nB7\n",
    options: typed({ ...Part, qty: t.int().nullable() }),
    error: { code: "missing-column", says: "qty" },
  },
});

cases("no header in the input", {
  "nothing but blanks and comments": {
    input: "\ufeff\n#\n",
    options: part({ comment: "#" }),
    error: { code: "empty-input" },
  },
  "nothing after skipLines": { input: "code,qty\n", options: part({ skipLines: 1 }), error: { code: "empty-input" } },
  "is fine by position": { input: "", options: part({ header: false }), rows: [] },
  "is fine with names given": { input: "", options: part({ header: ["code", "qty"] }), rows: [] },
  "a header alone, with no line end": { input: "code,qty", options: part(), rows: [] },
});

const tail = typed({ a: t.int(), b: t.int().optional() }, { header: false });

cases("the header option", {
  "false: by position": { input: "B7,3\n", options: part({ header: false }), rows: bolt, lines: [1] },
  "false: a header line is a bad row": {
    input: "code,qty\nB7,3\n",
    options: part({ header: false }),
    error: { code: "invalid-value", line: 1, column: 2 },
  },
  "false: too few cells": { input: "B7\n", options: part({ header: false }), error: { code: "field-count", line: 1 } },
  "false: too many": { input: "B7,3,x\n", options: part({ header: false }), error: { code: "field-count", line: 1 } },
  "false: the first row settles whether optional fields are there": {
    input: "1\n2,3\n",
    options: tail,
    rows: [{ a: 1, b: undefined }],
    error: { code: "field-count", line: 2 },
  },
  "false: arrays are as wide as the first": {
    input: "a,b\nc\n",
    options: { header: false },
    rows: [["a", "b"]],
    error: { code: "field-count", line: 2 },
  },
  "names: with a schema": { input: "3,-,B7\n", options: part({ header: ["QTY", "x", "code"] }), rows: bolt },
  "names: without": { input: "1,2\n", options: { header: ["a", "b"] }, rows: [{ a: "1", b: "2" }] },
  "names: too few for the schema": {
    input: "B7\n",
    options: part({ header: ["code"] }),
    error: { code: "missing-column" },
  },
  "names: too few for the row": {
    input: "1,2\n",
    options: { header: ["a"], delimiter: "," },
    error: { code: "field-count", line: 1 },
  },
  "function: without a schema": {
    input: "a,b\n1,2\n",
    options: { header: (names) => names.map((name) => name.toUpperCase()) },
    rows: [{ A: "1", B: "2" }],
  },
  "function: it must give names": { input: "a\n1\n", options: { header: () => "a" }, error: { code: "options" } },
});

const repeated = "qty,code,qty\n3,B7,4\n";

cases("extra and repeated columns", {
  "an extra one, refused": {
    input: "title\ncode,note,qty\n",
    options: part({ extraColumns: "error" }),
    error: { code: "extra-column", line: 2, column: 2, says: "note" },
  },
  "an unnamed last one is not extra": {
    input: "code,qty,\nB7,3,\n",
    options: part({ extraColumns: "error" }),
    rows: bolt,
  },
  "a quoted empty name is": {
    input: 'code,qty,""\n',
    options: part({ extraColumns: "error" }),
    error: { code: "extra-column", column: 3 },
  },
  "a repeat that the schema uses": {
    input: repeated,
    options: part(),
    error: { code: "duplicate-column", line: 1, column: 3, says: "qty" },
  },
  "a loose repeat": { input: "Qty,code,QTY\n", options: part(), error: { code: "duplicate-column", column: 3 } },
  "two aliases of one field": {
    input: "n,count\n",
    options: typed({ qty: t.int().column("n", "count") }),
    error: { code: "duplicate-column", column: 2 },
  },
  "a repeat that it does not use": { input: "x,code,x,qty\n,B7,,3\n", options: part(), rows: bolt },
  "error: any repeat": {
    input: "x,code,x,qty\n",
    options: part({ duplicateColumns: "error" }),
    error: { code: "duplicate-column", column: 3 },
  },
  first: { input: repeated, options: part({ duplicateColumns: "first" }), rows: bolt },
  last: { input: repeated, options: part({ duplicateColumns: "last" }), rows: [{ code: "B7", qty: 4 }] },
  "several fields take the repeats in order": {
    input: repeated,
    options: typed({ old: t.int().column("qty"), new: t.int().column("qty") }),
    rows: [{ old: 3, new: 4 }],
  },
  "but no more than there are fields": {
    input: "n,n,n\n",
    options: typed({ a: t.int().column("n"), b: t.int().column("n") }),
    error: { code: "duplicate-column", column: 3 },
  },
  "no schema: renamed, never to a name that the file has": {
    input: "a,a,a_3,a,a_2\n1,2,3,4,5\n",
    rows: [{ a: "1", a_4: "2", a_3: "3", a_5: "4", a_2: "5" }],
  },
  "no schema: case matters": { input: "a,A\n1,2\n", rows: [{ a: "1", A: "2" }] },
  "no schema: error": {
    input: repeated,
    options: { duplicateColumns: "error" },
    error: { code: "duplicate-column", column: 3 },
  },
  "no schema: first": { input: repeated, options: { duplicateColumns: "first" }, rows: [{ qty: "3", code: "B7" }] },
  "no schema: last": { input: repeated, options: { duplicateColumns: "last" }, rows: [{ qty: "4", code: "B7" }] },
});

const AWKWARD = ["__proto__", "hasOwnProperty", "1", "a b", "*/", "`", "\\", "\u2028", "');throw 1;//", "then"];

cases("names that mean something in JavaScript", {
  "are own keys": {
    input: lines(AWKWARD.join(), AWKWARD.join()),
    options: { delimiter: "," },
    rows: [Object.fromEntries(AWKWARD.map((name) => [name, name]))],
  },
});

onEachEngine("what a reader tells of the header", (engine) => {
  const options = typed({ ...Part, note: t.string().column("remark").optional() }, { engine });
  const input = "Stock\nbin,CODE,qty,\n\n1,B7,3,\n";
  const told = { extraColumns: ["bin"], missingColumns: ["remark"] };

  test("scan, before any row", () => {
    const scanner = scan(input, options);
    expect(scanner.header.slice(0, 3)).toEqual(["bin", "CODE", "qty"]);
    expect([scanner.extraColumns, scanner.missingColumns]).toEqual(Object.values(told));
  });

  test("scan throws a header's error at once", () => {
    expect(() => scan("code\n", options)).toThrow("qty");
  });

  test("a stream, by its first row", async () => {
    const stream = decodeStream(chunksOf(input, 2), options);
    await stream[Symbol.asyncIterator]().next();
    expect([stream.extraColumns, stream.missingColumns, stream.line]).toEqual([...Object.values(told), 4]);
  });

  test("readHeader may be called twice, and costs no row", async () => {
    const stream = decodeStream(chunksOf(input, 2), options);
    await Promise.all([stream.readHeader(), stream.readHeader()]);
    expect(stream.extraColumns).toEqual(told.extraColumns);
    expect(await collect(stream)).toEqual(bolt);
  });

  test("a header function is called once, with the first record", async () => {
    const header = vi.fn(() => ["code", "qty"]);
    const stream = decodeStream(chunksOf("x;y,z\nB7;3\n", 1), { ...options, header });
    expect(await collect(stream)).toEqual(bolt);
    expect([header.mock.calls, stream.header]).toEqual([[[["x", "y,z"]]], ["code", "qty"]]);
  });
});
