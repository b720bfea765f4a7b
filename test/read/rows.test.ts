// Which records are rows, and how wide they must be.
import { t } from "../../js/index.js";
import { arrays, cases, typed } from "../support/cases.js";

const pair = (options?) => typed({ a: t.int(), b: t.int() }, options);
const loose = (options?) => typed({ a: t.int().nullable(), b: t.string().nullable() }, options);
const one = { a: 1, b: 2 };
const nothing = { a: null, b: null };

cases("empty rows", {
  "a schema skips rows of bare empty cells, of any width": {
    input: "a,b\n,\n,,,,\n1,2\n,",
    options: pair(),
    rows: [one],
    lines: [4],
  },
  "also above the header": { input: ",\na,b\n1,2\n", options: pair(), rows: [one] },
  "also where every field is text": { input: "a,b\n,\n", options: typed({ a: t.string(), b: t.string() }), rows: [] },
  "also once trimmed": { input: "a, b\n , \n1, 2\n", options: pair(), rows: [one] },
  "but not one with a quoted cell": { input: 'a,b\n"",\n', options: pair(), error: { code: "invalid-value", line: 2 } },
  "nor one with text in an ignored column": {
    input: "a,b,c\n,,x\n",
    options: pair(),
    error: { code: "invalid-value", line: 2 },
  },
  "they are rows if every field may be empty": { input: "a,b\n,\n\n", options: loose(), rows: [nothing] },
  "and without a schema": { input: "a,b\n,\n\n", rows: [{ a: "", b: "" }] },
  "a blank line is a row in one column that may be empty": {
    input: "a\r\n\r\n1\r\n\r\n",
    options: typed({ a: t.int().default(0) }),
    rows: [{ a: 0 }, { a: 1 }, { a: 0 }],
    lines: [2, 3, 4],
  },
  "also its first line, by position": {
    input: "\n1\n",
    options: typed({ a: t.int().nullable() }, { header: false }),
    rows: [{ a: null }, { a: 1 }],
  },
  "but not above its header": { input: "\na\n1\n", options: typed({ a: t.int().nullable() }), rows: [{ a: 1 }] },
  "nor in one that may not": { input: "a\n\nx\n \n", options: typed({ a: t.string() }), rows: [{ a: "x" }] },
  "nor for one field of a wider file": {
    input: "a,x\n\n1,\n",
    options: typed({ a: t.int().nullable() }),
    rows: [{ a: 1 }],
  },
  "skip, where they would be kept": { input: "a,b\n,\n\n", options: loose({ emptyRows: "skip" }), rows: [] },
  "skip, without a schema": { input: ',\n"",\n', options: arrays({ emptyRows: "skip" }), rows: [["", ""]] },
  "keep makes a blank line a row": {
    input: "a,b\n\n,\n",
    options: loose({ emptyRows: "keep" }),
    rows: [nothing, nothing],
  },
  "keep, without a schema": { input: "a,b\n\n", options: { emptyRows: "keep" }, rows: [{ a: "", b: "" }] },
  "keep, where it cannot be": {
    input: "a,b\n,\n",
    options: pair({ emptyRows: "keep" }),
    error: { code: "invalid-value", line: 2 },
  },
});

cases("a row's width", {
  "too short": {
    input: "a,b\n1,2\n3\n",
    options: pair(),
    rows: [one],
    error: { code: "field-count", line: 3, raw: "3", says: ["1", "2"] },
  },
  "too long": {
    input: "a,b\n1,2\n3,4,5",
    options: pair(),
    rows: [one],
    error: { code: "field-count", line: 3, raw: "3,4,5" },
  },
  "short by an ignored column": { input: "a,b,c\n1,2\n", options: pair(), error: { code: "field-count", line: 2 } },
  "short by a nullable column": { input: "a,b\n1\n", options: loose(), error: { code: "field-count", line: 2 } },
  "two short rows that add up to one": {
    input: "a,b\n1\n2\n",
    options: pair(),
    rows: [],
    error: { code: "field-count", line: 2 },
  },
  "a row twice as long": {
    input: "a,b\n1,2\n1,2,1,2\n",
    options: pair(),
    rows: [one],
    error: { code: "field-count", line: 3 },
  },
  "a first row wider than the header": {
    input: "Stock\na,b\n",
    error: { code: "field-count", line: 2, says: "skipLines" },
  },
  "unnamed columns at the end may be left out": {
    input: "a,b,,\n1,2\n1,2,\n1,2,,\n",
    options: pair(),
    rows: [one, one, one],
  },
  "without a schema they are kept": {
    input: "a,\n1,x\n2\n",
    rows: [
      { a: "1", "": "x" },
      { a: "2", "": "" },
    ],
  },
  "an unnamed first column may not": { input: ",a,b\n1,2\n", options: pair(), error: { code: "field-count", line: 2 } },
  "surplus empty cells pass up to the first row's count": {
    input: "a,b\n1,2,,\n1,2,\n1,2\n1,2,,,\n",
    options: pair(),
    rows: [one, one, one],
    error: { code: "field-count", line: 5 },
  },
  "not if the first row has none": {
    input: "a,b\n1,2\n1,2,\n",
    options: pair(),
    rows: [one],
    error: { code: "field-count", line: 3 },
  },
  "not if they hold text": {
    input: "a,b\n1,2,\n1,2,x\n",
    options: pair(),
    rows: [one],
    error: { code: "field-count", line: 3 },
  },
  "also by position": { input: "1,2,\n1,2,\n", options: pair({ header: false }), rows: [one, one] },
});

const ragged = { raggedRows: "allow" };

cases("raggedRows: allow", {
  "missing cells are empty, surplus ones dropped": {
    input: "a,b\n1\n2,x,y\n",
    options: loose(ragged),
    rows: [
      { a: 1, b: null },
      { a: 2, b: "x" },
    ],
  },
  "a missing cell that may not be empty": {
    input: "a,b\n1\n",
    options: pair(ragged),
    error: { code: "invalid-value", line: 2, column: 2, field: "b", value: "" },
  },
  "without a schema": {
    input: "a,b\n1\n2,3,4\n",
    options: ragged,
    rows: [
      { a: "1", b: "" },
      { a: "2", b: "3" },
    ],
  },
  "arrays keep their length": {
    input: "a,b\nc\nd,e,f\n",
    options: arrays(ragged),
    rows: [["a", "b"], ["c"], ["d", "e", "f"]],
  },
});

const stopsBefore = (rest: string) => ({ input: `a,b\n1,2\n${rest}`, options: pair({ maxRows: 1 }), rows: [one] });

cases("maxRows", {
  "zero reads only the header": { input: "a,b\nx\n", options: pair({ maxRows: 0 }), rows: [] },
  "more than there are": { input: "a,b\n1,2\n", options: pair({ maxRows: 9 }), rows: [one] },
  "a short row past it": stopsBefore("3\n"),
  "a stray quote past it": stopsBefore('"3"x,4\n'),
  "an unclosed quote past it": stopsBefore('"3'),
  "a lone surrogate past it": stopsBefore("\ud800,4\n"),
  "a limit past it": {
    ...stopsBefore(`${",".repeat(40)}\n`),
    options: pair({ maxRows: 1, maxColumns: 4, maxRecordBytes: 20 }),
  },
  "counts good rows only, and onError hears of none past them": {
    input: "a,b\nx,2\n\n1,2\n1,2\ny,2\n",
    options: pair({ maxRows: 2 }),
    rows: [one, one],
    reported: [{ line: 2 }],
  },
});
