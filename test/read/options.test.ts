import { expect, test } from "vitest";
import { decode, decodeColumns, decodeStream, fromCells, scan, t } from "../../js/index.js";
import { cases, expectFailure } from "../support/cases.js";
import { collect, utf8 } from "../support/inputs.js";

const schema = t.object({ a: t.int() });

test.each([
  { seperator: ";" },
  { header: "yes" },
  { header: [1] },
  { delimiter: "" },
  { delimiter: "\n" },
  { delimiter: '"' },
  { delimiter: 44 },
  { quote: "" },
  { quote: "«" },
  { quote: "''" },
  { escape: "/" },
  { strayQuotes: true },
  { comment: "" },
  { trim: "both" },
  { skipLines: -1 },
  { skipLines: 1.5 },
  { maxRows: Number.NaN },
  { encoding: "utf-9" },
  { nulls: "NA" },
  { decimal: "1" },
  { thousands: "." },
  { normalizeHeader: "lower" },
  { extraColumns: "keep" },
  { duplicateColumns: "rename" },
  { raggedRows: true },
  { emptyRows: false },
  { onError: "skip" },
  { formulas: false },
  { maxRecordBytes: 0 },
  { maxColumns: "9" },
  { signal: {} },
  { onProgress: true },
  { engine: "native" },
  { codegen: 0 },
])("%o is an options error that names the key", (options) =>
  expectFailure(() => decode(utf8("a\n1\n"), options), { code: "options", says: Object.keys(options) }),
);

test.each(
  Object.entries({
    scan: (options) => scan("a\n1\n", options),
    decodeStream: (options) => collect(decodeStream("a\n1\n", options)),
    decodeColumns: (options) => decodeColumns("a\n1\n", options),
    fromCells: (options) => collect(fromCells([["a"], ["1"]], options)),
  }),
)("%s checks its options too", (_, read) => expectFailure(() => read({ schema, typo: 1 }), { code: "options" }));

test("options are left as they are", () => {
  const options = Object.freeze({ header: Object.freeze(["a", "a"]), nulls: Object.freeze(["-"]) });
  expect(decode("1,2\n", options)).toEqual([{ a: "1", a_2: "2" }]);
});

cases("options", {
  "those for writing are ignored": {
    input: "a\n1\n",
    options: { schema, newline: "\r\n", bom: true, quoteAll: true, lines: true },
    rows: [{ a: 1 }],
  },
  "undefined is the default": {
    input: 'a\n"1"\n',
    options: { schema: undefined, header: undefined, quote: undefined, maxRows: undefined },
    rows: [{ a: "1" }],
  },
  "those about values guess nothing without a schema": {
    input: "a;b\nNA;1,5\n",
    options: { nulls: ["NA"], decimal: "," },
    rows: [{ a: "NA", b: "1,5" }],
  },
});
