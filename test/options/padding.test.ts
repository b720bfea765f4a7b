// `trim: "all"` and `mergeDelimiters`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decode, detect, encode, fromCells, t } from "../../js/index.js";
import { encodeFile } from "../../js/node.js";
import { Random } from "../fuzz/random.js";
import { arrays, cases, ENGINES, expectFailure, typed } from "../support/cases.js";
import { scratchFolder } from "../support/folder.js";
import { times } from "../support/inputs.js";

const ALIGNED = '  id   name      t\n   1   "Ann B"   2.5  \n   \n  22   ""          3\n';
const aligned = { delimiter: " ", mergeDelimiters: true } as const;
const Log = { id: t.int(), name: t.string(), t: t.float() };
const LOG = [
  { id: 1, name: "Ann B", t: 2.5 },
  { id: 22, name: "", t: 3 },
];

cases('trim: "all"', {
  "tabs and no-break spaces, outside quotes": {
    input: '\t"\ta "\u202f\t,\u00a0 b\u00a0c\u2007\t\n\t\u00a0\n©,à\n',
    options: arrays({ trim: "all" }),
    rows: [
      ["\ta ", "b\u00a0c"],
      ["©", "à"],
    ],
  },
  "a tab that is the delimiter": {
    input: 'a\tb\tc\n\u00a0\t"x"\t\n',
    options: { trim: "all" },
    rows: [{ a: "", b: "x", c: "" }],
  },
  "a tab before each comma is no delimiter": {
    input: 'a\t,b\n"1"\t,2\n',
    options: { trim: "all" },
    rows: [{ a: "1", b: "2" }],
  },
  "an escaped one stays": {
    input: "a\\\u00a0\u00a0,\\t\t\n",
    options: arrays({ trim: "all", escape: "\\", quote: null }),
    rows: [["a\u00a0", "\t"]],
  },
  "true leaves them": { input: "\ta ,b\u00a0\n", options: arrays({ trim: true }), rows: [["\ta", "b\u00a0"]] },
});

cases("mergeDelimiters", {
  "aligned columns": { input: ALIGNED, options: typed(Log, aligned), rows: LOG, lines: [2, 4] },
  "a longer delimiter, and no line end": {
    input: '::a::::"b::::c"::::',
    options: arrays({ delimiter: "::", mergeDelimiters: true }),
    rows: [["a", "b::::c"]],
  },
  "padding within a run": {
    input: "a \t b\t\tc \t\n",
    options: arrays({ ...aligned, trim: "all" }),
    rows: [["a", "b\t\tc"]],
  },
  "a missing cell": {
    input: "a b c\n1   3\n",
    options: aligned,
    error: { code: "field-count", says: "expected 3 cells, found 2" },
  },
  "only cells count against maxColumns": {
    input: " a  b \n1 2 3\n",
    options: arrays({ ...aligned, maxColumns: 2 }),
    rows: [["a", "b"]],
    error: { code: "limit", line: 2 },
  },
});

test.each([
  ["a tab after a closing quote", 'id,name,t\n"1"\t,Ann B,2.5\n22,,3\n', {}, { trim: "all" }],
  ["aligned columns", ALIGNED, {}, aligned],
  ["aligned columns, split at each space", ALIGNED, { delimiter: " " }, { mergeDelimiters: true }],
])("the first fix for %s reads it", async (_, text, given, fix) => {
  const { fixes } = await expectFailure(() => decode(text, typed(Log, given)), {});
  expect(fixes[0]).toEqual(fix);
  expect(decode(text, typed(Log, { ...given, ...fixes[0] }))).toEqual(LOG);
});

test("detect keeps them, and types the cells that they give", () => {
  expect(decode(ALIGNED, detect(ALIGNED, { mergeDelimiters: true }))).toMatchObject([LOG[0], { id: 22, t: 3 }]);
  const tabbed = 'a,b\n"1"\t,x\t\n';
  expect(decode(tabbed, detect(tabbed, { trim: "all" }))).toEqual([{ a: 1, b: "x" }]);
});

test("fromCells keeps its cells", () => {
  expect([...fromCells([["", "\ta"]], { header: false, mergeDelimiters: true, trim: "all" })]).toEqual([["", "\ta"]]);
});

test("a null needs a spelling under mergeDelimiters, in a long output too", async () => {
  const options = typed({ a: t.int().nullable(), b: t.string() }, aligned);
  const rows = [...times(200, (a) => ({ a, b: "" })), { a: null, b: "x" }];
  const { fixes } = await expectFailure(() => encode(rows, options), { code: "invalid-value", field: "a" });
  expect(encode(rows, { ...options, ...fixes[0] })).toMatch(/\n199 ""\nNA x\n$/);
});

test("rows that are added to aligned columns read back", async () => {
  const path = join(scratchFolder({ "log.txt": `${ALIGNED}  ` }), "log.txt");
  const options = typed(Log, { ...aligned, trim: "all", invalidBytes: "replace", append: true });
  const added = { id: 3, name: "\t", t: 0 };
  await encodeFile(path, [added], options);
  expect(decode(readFileSync(path), options)).toEqual([...LOG, added]);
});

test("what is written reads back", () => {
  const random = new Random(1);
  const text = () => times(random.below(4), () => random.pick([..." \t\u00a0\u202f,a\\à", '"'])).join("");
  let written = 0;
  for (let round = 0; round < 600; round++) {
    const fields = [t.string(), t.string().nullable(), t.string().optional()].slice(0, 1 + random.below(3));
    const options = typed(Object.fromEntries(fields.map((field, at) => [`c${at}`, field])), {
      delimiter: random.pick([" ", "\t", ",", "\u00a0", ", "]),
      ...random.pick([{ trim: "all" }, { mergeDelimiters: true }, { trim: "all", mergeDelimiters: true }]),
      ...random.pick([{}, {}, { escape: "\\", quote: null }, { escape: "sql" }]),
      formulas: "keep",
      engine: random.pick(ENGINES),
      onError() {},
    });
    const row = Object.fromEntries(fields.map((_, at) => [`c${at}`, text()]));
    let isRefused = false;
    const output = encode([row], { ...options, onError: () => (isRefused = true) });
    expect(decode(output, options), JSON.stringify([output, options])).toEqual(isRefused ? [] : [row]);
    expect(isRefused && !options.escape).toBe(false);
    if (!isRefused) written++;
  }
  expect(written).toBeGreaterThan(400);
});
