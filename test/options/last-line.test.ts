import { join } from "node:path";
import { expect, test } from "vitest";
import { decode, decodeStream, detect, fromCells, split, t } from "../../js/index.js";
import { encodeFile } from "../../js/node.js";
import { byParts } from "../parts/round.js";
import { arrays, cases, expectFailure, typed } from "../support/cases.js";
import { scratchFolder } from "../support/folder.js";
import { bytesOf, collect, times, utf8 } from "../support/inputs.js";

const TWO = 'a,b\n1,2\n\nc,d,e\n3,"4\n4",5\n\n"open';
const numbered = `n,text\r\n${times(9000, (at) => `${at},"x\r\ny"\r\n`).join("")}`;

cases("lastLine", {
  "the first table": { input: TWO, options: { lastLine: 3 }, rows: [{ a: "1", b: "2" }] },
  "a record that starts on it is read whole": {
    input: TWO,
    options: { skipLines: 3, lastLine: 5 },
    rows: [{ c: "3", d: "4\n4", e: "5" }],
  },
  "null is none": { input: "a\n1\n", options: { lastLine: null }, rows: [{ a: "1" }] },
  "invalid bytes below it": { input: bytesOf("a\n1\n", 0xff), options: { lastLine: 2 }, rows: [{ a: "1" }] },
  "invalid bytes below it, and no header": { input: bytesOf("\n\n", 0xff), options: { lastLine: 2 }, rows: [] },
  "the header is not sought below it": {
    input: "title\nn\n1\n",
    options: typed({ n: t.int() }, { lastLine: 1 }),
    error: { code: "missing-column" },
  },
  "records below it have no vote on the delimiter": {
    input: "a;b,c\n1,2\nx;y\nx;y\n",
    options: { lastLine: 2 },
    rows: [{ "a;b": "1", c: "2" }],
  },
  "the footer is that of the table": {
    input: "1,1\r\n2,2\r\nTotal\r\n\r\n3,3\r\n4,4\r\n",
    options: arrays({ lastLine: 4, skipFooter: 1 }),
    rows: [
      ["1", "1"],
      ["2", "2"],
    ],
  },
  "far down a file": {
    input: numbered,
    options: typed({ n: t.int() }, { lastLine: 16_002, skipFooter: 1 }),
    rows: times(8000, (n) => ({ n })),
  },
});

test("a stream pulls nothing past it", async () => {
  function* source() {
    yield "a\n1\n";
    throw new Error("pulled");
  }
  expect(await collect(decodeStream(source(), { lastLine: 2 }))).toEqual([{ a: "1" }]);
});

test("in fromCells it is the record's number", () => {
  expect([...fromCells([["a"], ["1\n1"], ["2"], ["3"]], { lastLine: 3 })]).toEqual([{ a: "1\n1" }, { a: "2" }]);
});

test.each([
  ["of another width", "item,n\nnut,2\n\nfrom,to,km\nA,B,3\n"],
  ["of the same width", "item,n\nnut,2\n\ncity,(km)\nA,3\n"],
  ["under a title", "item,n\nnut,2\n\nTrips\nA,3\n"],
])("the error for a second table %s has it as its last fix", async (_, text) => {
  const options = typed({ item: t.string(), n: t.int() });
  const { fixes } = await expectFailure(() => decode(text, options), { line: 4, says: "lastLine: 3" });
  expect(decode(text, { ...options, ...fixes.at(-1) })).toEqual([{ item: "nut", n: 2 }]);
});

test("detect looks only at the table", () => {
  const text = `n;m\n1;2\n3;4\n${"a,b,c\n".repeat(9)}`;
  expect(decode(text, detect(text, { lastLine: 3 }))).toEqual([
    { n: 1, m: 2 },
    { n: 3, m: 4 },
  ]);
});

test("parts give the rows of the whole, and only under the same lastLine", async () => {
  const input = utf8(numbered);
  const options = typed({ n: t.int() }, { lastLine: 4002, skipFooter: 1, partSize: 5000 });
  const parts = await collect(split(input, options));
  expect(parts.length).toBeGreaterThan(3);
  expect((await byParts(input, parts, options)).rows).toEqual(times(2000, (n) => ({ n })));
  expect((await byParts(input, parts, { ...options, lastLine: null })).error.code).toBe("options");
});

test("appending is refused", async () => {
  const path = join(scratchFolder({ "old.csv": "a\n1\n" }), "old.csv");
  await expectFailure(() => encodeFile(path, [{ a: "2" }], { append: true, lastLine: 3 }), { says: "lastLine" });
});
