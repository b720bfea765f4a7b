import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { decode, detect, schemaFrom, split, t } from "../../js/index.js";
import { encodeFile } from "../../js/node.js";
import { SeenKeys } from "../../js/read/batch/seen-keys.js";
import { cases, expectFailure, onEachEngine, typed } from "../support/cases.js";
import { scratchFolder } from "../support/folder.js";
import { collect, times, utf8 } from "../support/inputs.js";

cases("unique", {
  "a bad row has no key, and nor has a null": {
    input: 'email,n\na,x\na,1\n,2\n,3\n"a",4\n',
    options: typed({ email: t.string().nullable(), n: t.int() }, { unique: ["email"] }),
    rows: [
      { email: "a", n: 1 },
      { email: null, n: 2 },
      { email: null, n: 3 },
    ],
    reported: [
      { field: "n" },
      { code: "invalid-value", line: 6, column: 1, field: "email", value: "a", says: "line 3 has the same email" },
    ],
  },
  "a key of several": {
    input: 'a,b\nx,yz\nxy,z\n"x,y",z\nx,"y,z"\nx,\nx,\nx,yz\n',
    options: typed({ a: t.string(), b: t.string().optional() }, { unique: [["a", "b"]] }),
    rows: [
      { a: "x", b: "yz" },
      { a: "xy", b: "z" },
      { a: "x,y", b: "z" },
      { a: "x", b: "y,z" },
      { a: "x", b: undefined },
      { a: "x", b: undefined },
    ],
    error: { line: 8, says: "line 2 has the same a and b" },
  },
  "a row that repeats one key does not take another": {
    input: "a,b\n1,1\n1,2\n3,2\n3,1\n",
    options: typed({ a: t.int(), b: t.int() }, { unique: ["a", "b"] }),
    rows: [
      { a: 1, b: 1 },
      { a: 3, b: 2 },
    ],
    reported: [
      { line: 3 },
      {
        issues: [
          { reason: "unique", field: "a", message: "line 4 has the same a" },
          { reason: "unique", field: "b", message: "line 2 has the same b" },
        ],
      },
    ],
  },
  "a nested field, in an object that may be empty": {
    input: "k,to.zip\na,1\nb,\nc,\nd,1\n",
    options: typed({ k: t.string(), to: t.object({ zip: t.int() }).nullable() }, { unique: ["to.zip"] }),
    error: { line: 5, field: "to.zip" },
  },
  "with no schema, a column's text": {
    input: "a,b\n1,x\n01,y\n2,x\n",
    options: { unique: ["a", "b"] },
    rows: [
      { a: "1", b: "x" },
      { a: "01", b: "y" },
    ],
    error: { line: 4, column: 2, field: "b" },
  },
  "an empty input": { input: "", options: { unique: ["a"] }, rows: [] },
  "across batches": {
    input: `id\n${times(20_000, (at) => `customer-number-${at % 19_999}\n`).join("")}`,
    options: typed({ id: t.string() }, { unique: ["id"] }),
    error: { line: 20_001, says: "line 2 has" },
  },
});

class Code {
  #text: string;
  constructor(text: string) {
    this.#text = text.toLowerCase();
  }
  toString() {
    return this.#text;
  }
}

onEachEngine("keys are compared by value", (engine) => {
  test.each([
    ["integers", t.int(), "7", "8", "+007"],
    ["zeros", t.float(), "0", "1", "-0.0"],
    ["bigints", t.int64(), "9007199254740993", "9007199254740992", "09007199254740993"],
    ["decimals", t.decimal(), "10.50", "105", "10.5"],
    ["whole decimals", t.decimal(), "100", "10", "100.00"],
    ["decimal zeros", t.decimal(), "0", "0.01", "-0.00"],
    ["instants", t.datetime(), "2024-03-05T10:00Z", "2024-03-05T10:00:00.001Z", "2024-03-05T11:00+01:00"],
    ["lists", t.list(t.int(), { separator: "|" }), "1|23", "12|3", "01|23"],
    ["JSON", t.json(), '{"a":1,"b":2}', '{"a":"1","b":2}', '{"b":2,"a":1}'],
    ["converted text", t.string().convert({ decode: (text) => text.toLowerCase() }), "Ann", "Bo", "ANN"],
    ["sets", t.string().convert({ decode: (text) => new Set(text) }), "ab", "ac", "aab"],
    ["a class", t.string().convert({ decode: (text) => new Code(text) }), "A", "B", "a"],
  ])("%s", async (_, key, ...cells) => {
    const options = typed({ key }, { unique: ["key"], delimiter: "^", engine });
    await expectFailure(() => decode(`key\n${cells.join("\n")}`, options), { line: 4, says: "line 2 has the same" });
  });

  test("hooks run once, and one on the whole row does not hide the key", () => {
    let calls = 0;
    const schema = t.object({ id: t.int().check(() => ++calls > 0) }).convert({ decode: ({ id }) => `#${id}` });
    expect(decode("id\n1\n1\n2\n", { schema, unique: ["id"], engine, onError() {} })).toEqual(["#1", "#2"]);
    expect(calls).toBe(3);
  });
});

test("a validator's output is the key", () => {
  const schema = schemaFrom(z.object({ email: z.string().toLowerCase() }));
  expect(decode("email\nAnn\nANN\n", { schema, unique: ["email"], onError() {} })).toEqual([{ email: "ann" }]);
});

test("each call has its own keys, and sees a list that was changed", () => {
  const key = ["a"];
  const options = { unique: [key], onError() {} };
  const count = () => decode("a,b\n1,1\n1,2\n", options).length;
  expect([count(), count(), key.push("b") && count()]).toEqual([1, 1, 2]);
});

test("keys go on in another map when one is full", () => {
  const seen = new SeenKeys(2);
  for (let line = 1; line <= 5; line++) seen.add(`${line}`, line);
  expect(times(6, (at) => seen.lineOf(`${at + 1}`))).toEqual([1, 2, 3, 4, 5, undefined]);
});

test.each([
  [{ unique: "a" }, "unique must be"],
  [{ unique: [[]] }, "unique must be"],
  [{ unique: ["c"] }, '"c" is no column'],
  [typed({ a: t.int() }, { unique: ["b"] }), '"b" is no field'],
  [typed({ a: t.repeated(t.int()) }, { unique: ["a"] }), "of one cell"],
])("%j is refused", (options, says) => expectFailure(() => decode("a,b\n1,2\n", options), { code: "options", says }));

test("it goes neither with split nor with a part", async () => {
  const input = utf8("a\n1\n");
  await expectFailure(() => split(input, { unique: ["a"] }), { code: "options", says: "unique" });
  const [part] = await collect(split(input));
  await expectFailure(() => decode(input, { part, unique: ["a"] }), { code: "options", says: "unique" });
});

test("detect keeps it, and types the repeated rows too", () => {
  const text = "id,n\n1,1\n1,x\n2,2\n";
  expect(decode(text, { ...detect(text, { unique: ["id"] }), onError() {} })).toEqual([
    { id: 1, n: "1" },
    { id: 2, n: "2" },
  ]);
});

test("writing ignores it", async () => {
  const path = join(scratchFolder({ "old.csv": "id\n0\n0\n" }), "old.csv");
  await encodeFile(path, [{ id: 0 }], typed({ id: t.int() }, { unique: ["id"], append: true }));
  expect(readFileSync(path, "utf8")).toBe("id\n0\n0\n0\n");
});
