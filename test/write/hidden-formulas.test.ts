// Formulas that do not stand at a cell's start, and still run.
import { expect, test } from "vitest";
import { decode, decodeColumns, encode, t } from "../../js/index.js";
import { arrays, ENGINES, expectFailure, typed } from "../support/cases.js";

const refused = { code: "invalid-value", says: "formulas" };

test.each(["\0=1", "\0 \0=1", "\0+cmd|a"])("%j is refused, as spreadsheets drop NULs", async (text) => {
  await expectFailure(() => encode([[text]]), refused);
  await expectFailure(() => encode([{ [text]: "1" }]), refused);
  await expectFailure(() => encode([{ v: [text] }], typed({ v: t.list(t.string()) })), refused);
  expect(encode([["a", text]], { formulas: "keep" })).toBe(`a,${text}\n`);
});

test.each(["x;=1", "x\t=1", "x; \0＝1", "x\t+1;A(1)", `${"x".repeat(200)};@A(1)`])("%j is quoted", async (text) => {
  expect(encode([[text, "b"]])).toBe(`"${text}",b\n`);
  expect(decode(encode([[text, "b"]]), arrays())).toEqual([[text, "b"]]);
  expect(encode([{ [text]: "1" }])).toBe(`"${text}"\n1\n`);
  expect(encode([[text, "b"]], { formulas: "keep" })).toBe(`${text},b\n`);
  await expectFailure(() => encode([[text]], { quote: null }), refused);
});

test.each([
  "x,=1+1",
  "x, =1",
  "x,  \u00a0＝1",
  "é,\0=1",
  "x,@A(1)",
  `${"x".repeat(15)},=1`,
  `${"é".repeat(200)},+A(1)`,
])("%j is quoted on every path, whatever the delimiter", (text) => {
  const rows = Array.from({ length: 200 }, () => ({ [text]: text, b: "x, y" }));
  const schema = t.object({ [text]: t.string(), b: t.string() });
  const table = decodeColumns(encode(rows), { schema });
  for (const delimiter of [";", "\t", "|", "::"]) {
    const expected = `"${text}"${delimiter}b\n${`"${text}"${delimiter}x, y\n`.repeat(200)}`;
    for (const more of [{}, { schema }, { schema, codegen: false }, { escape: "\\" }] as const) {
      for (const engine of ENGINES) {
        expect(encode(rows, { delimiter, engine, ...more })).toBe(expected);
        expect(encode(table, { delimiter, engine, ...more })).toBe(expected);
      }
    }
  }
  expect(encode([[text]], { delimiter: ";", quote: null })).toBe(`${text}\n`);
  expect(encode([[text]], { delimiter: ";", formulas: "keep" })).toBe(`${text}\n`);
});

test("a list is quoted if a formula follows its separator", () => {
  const options = typed({ v: t.list(t.string(), { separator: ";" }) }, { header: false });
  expect(encode([{ v: ["a", "=1"] }], options)).toBe('"a;=1"\n');
});

test("other text behind a NUL or a separator stays bare", () => {
  expect(encode([["a", "\0x", "a\0=1", "x;-5", "x;y=1", "x;'=1"]])).toBe("a,\0x,a\0=1,x;-5,x;y=1,x;'=1\n");
  expect(encode([["x;-5"]], { formulas: "guard-all" })).toBe('"x;-5"\n');
  expect(encode([["x\t=1"]], { delimiter: "\t", escape: "sql" })).toBe("x\\t=1\n");
});
