import * as valibot from "valibot";
import { expect, test } from "vitest";
import * as zod from "zod";
import { decode, t } from "../../js/index.js";
import { cases, expectFailure, onEachEngine, typed } from "../support/cases.js";
import { reads, refuses } from "../support/cells.js";

const all = (value: unknown, texts: string[]) => texts.map((text) => [text, value]);
const tagged = { decode: (value: unknown) => `<${value}>` };
const NA = { nulls: ["NA", "-1"] };

const NOT_TEXT = {
  int: t.int(),
  uint8: t.uint8(),
  int64: t.int64(),
  float: t.float(),
  boolean: t.boolean(),
  date: t.date(),
  datetime: t.datetime(),
  enum: t.enum(["a"]),
  json: t.json(),
};

cases("empty cells", {
  ...Object.fromEntries(
    Object.entries(NOT_TEXT).map(([name, type]) => [
      `in a nullable ${name}`,
      reads(type.nullable(), all(null, ["", '""', "  ", "NA", '"NA"', " NA", "-1"]), NA),
    ]),
  ),
  "in text only a bare cell is empty": reads(
    t.string().nullable(),
    [
      ...all(null, ["", "NA", "-1"]),
      ['""', ""],
      [" ", " "],
      ['"NA"', "NA"],
      ["na", "na"],
      ["NAN", "NAN"],
      ["NA", null],
    ],
    NA,
  ),
  "in a list too": reads(t.list(t.int()).nullable(), [
    ["", null],
    ['""', []],
  ]),
  "null spellings are text where the field cannot be empty": reads(t.string(), [["NA", "NA"]], NA),
  "and numbers": reads(t.int(), [["-1", -1]], NA),
  "a null spelling that is a date": reads(t.date().nullable(), [["1900-01-01", null]], { nulls: ["1900-01-01"] }),
  "a null spelling that is a boolean": reads(t.boolean().nullable(), [["n", null]], { nulls: ["n"] }),
  "a null spelling that is a float": reads(t.float().nullable(), [["-99.9", null]], { nulls: ["-99.9"] }),
  "a null spelling matches before unescaping": reads(
    t.string().nullable(),
    [
      ["\\N", null],
      ["\\\\N", "\\N"],
      ["N", "N"],
    ],
    { escape: "\\", nulls: ["\\N"] },
  ),
  "also in a number": reads(t.int().nullable(), [["\\N", null]], { escape: "\\", quote: null, nulls: ["\\N"] }),
  "trimmed spaces leave an empty cell": reads(t.string().nullable(), all(null, ["  ", " NA "]), { trim: true, ...NA }),
  optional: reads(t.float().optional(), [...all(undefined, ["", "NA"]), ["0", 0]], NA),
  default: reads(t.string().default("none"), [...all("none", ["", "NA"]), ['""', ""]], NA),
  "of several the last counts": reads(t.int().default(4).optional().nullable(), [["", null]]),
  "whichever it is": reads(t.int().nullable().default(4), [["", 4]]),
  "a bad cell is not an empty one": refuses(t.int().default(4), ["x"]),
  "the cure for a null spelling": refuses(t.float().nullable(), ["NA", "N/A", "NULL"], "nulls"),
});

cases("catch", {
  "keeps the row": reads(t.uint8().catch(9), [...all(9, ["x", "256", ""]), ["1", 1]]),
  "onError hears of each cell": {
    input: "a,b\nx,y\n1,z\n",
    options: typed({ a: t.int().catch(0), b: t.int().catch(-1) }),
    rows: [
      { a: 0, b: -1 },
      { a: 1, b: -1 },
    ],
    reported: [
      { line: 2, field: "a", value: "x" },
      { line: 2, field: "b", value: "y" },
      { line: 3, field: "b", value: "z" },
    ],
  },
  "does not cover another field": {
    input: "a,b\nx,y\n",
    options: typed({ a: t.int().catch(0), b: t.int() }),
    error: { code: "invalid-value", column: 2 },
  },
  "does not cover a short row": {
    input: "a,b\n1\n",
    options: typed({ a: t.int(), b: t.int().catch(0) }),
    error: { code: "field-count" },
  },
  "covers the check before it": reads(t.int().check(Boolean).catch(5), [["0", 5]]),
  "but not the one after": refuses(t.int().catch(5).check(Boolean), ["0"]),
  "on an object": {
    input: "p.x,p.y\n1,?\n",
    options: typed({ p: t.object({ x: t.int(), y: t.int() }).catch({ x: 0, y: 0 }) }),
    rows: [{ p: { x: 0, y: 0 } }],
  },
});

class Span {
  constructor(
    readonly from: number,
    readonly to: number,
  ) {}
}
const range = t.object({ from: t.int(), to: t.int() });
const span = range.convert({ decode: ({ from, to }) => new Span(from, to) });

cases("convert", {
  "inside nullable it never sees null": reads(t.int().convert(tagged).nullable(), [
    ["1", "<1>"],
    ["", null],
  ]),
  "outside it does": reads(t.int().nullable().convert(tagged), [["", "<null>"]]),
  "twice, in the order written": reads(t.int().convert({ decode: Math.abs }).convert(tagged), [["-2", "<2>"]]),
  "it is not given a bad cell": refuses(t.int().convert(tagged), ["x"]),
  "it is given the type's value": reads(t.date().convert({ decode: (day) => day.getUTCFullYear() }), [
    ["1999-01-01", 1999],
  ]),
  "its context has the file's name for the column, and the cell's line": {
    input: 'note,QTY\n"a\nb",1\n\nc,2\n',
    options: typed({ qty: t.int().convert({ decode: (_, { columnName, line }) => [columnName, line] }) }),
    rows: [{ qty: ["QTY", 3] }, { qty: ["QTY", 5] }],
  },
  "on the record": { input: "from,to\n1,2\n", options: { schema: span }, rows: [new Span(1, 2)] },
  "on a nested object": {
    input: "id,s.from,s.to\n7,1,2\n8,,\n",
    options: typed({ s: span.nullable() }),
    rows: [{ s: new Span(1, 2) }, { s: null }],
  },
  "a record may become undefined": {
    input: "from,to\n1,2\n3,4\n",
    options: { schema: range.convert({ decode: () => undefined }) },
    rows: [undefined, undefined],
  },
  "what it throws is an invalid value": refuses(t.string().convert({ decode: BigInt }), ["1.5"], "BigInt"),
});

const even = (number: number) => number % 2 === 0;

cases("check", {
  "true passes": reads(t.int().check(even), [["2", 2]]),
  "false fails": refuses(t.int().check(even), ["3"]),
  "a string is the message": refuses(
    t.int().check(() => "too odd"),
    ["3"],
    "too odd",
  ),
  "inside nullable it never sees null": reads(t.int().check(Boolean).nullable(), [["", null]]),
  zod: refuses(t.string().check(zod.string().min(3, "too short")), ["ab"], "too short"),
  valibot: refuses(t.int().check(valibot.pipe(valibot.number(), valibot.maxValue(5, "too many"))), ["6"], "too many"),
  "it never changes the value": reads(t.string().check(zod.string().trim().toUpperCase()), [[" a ", " a "]]),
  "on a nested object": {
    input: "id,r.from,r.to\n1,1,2\n2,5,3\n",
    options: typed({ r: range.check(({ from, to }) => from <= to) }),
    rows: [{ r: { from: 1, to: 2 } }],
    error: { code: "invalid-value", line: 3, field: "r", raw: "2,5,3" },
  },
  "asJson leaves CSV alone": reads(t.int().asJson({ name: "other", decode: () => 0 }), [["3", 3]]),
});

onEachEngine("modifiers", (engine) => {
  test.each([true, false])("rows share no mutable value (codegen %s)", (codegen) => {
    const fields = {
      absent: t.list(t.int()).default([1]),
      empty: t.date().default(new Date(5)),
      caught: t.json().catch({ inner: [] }),
      day: t.date(),
      json: t.json(),
      list: t.list(t.int()),
      rest: t.rest(),
    };
    const input = `empty,caught,day,json,list\n${",?,2020-01-01,[],\n".repeat(2)}`;
    const [first, second] = decode(input, typed(fields, { engine, codegen }));
    expect(first).toEqual(second);
    for (const key in fields) expect(first[key], key).not.toBe(second[key]);
    expect(first.caught.inner).not.toBe(second.caught.inner);
  });

  test("what convert throws is the cause", async () => {
    const cause = new RangeError("no such part");
    const part = t.string().convert({
      decode() {
        throw cause;
      },
    });
    const error = await expectFailure(() => decode("part\nx\n", typed({ part }, { engine })), {
      code: "invalid-value",
    });
    expect(error.cause).toBe(cause);
  });

  test("an asynchronous check is refused", async () => {
    const a = t.int().check(zod.number().refine(async () => true));
    await expectFailure(() => decode("a\n1\n", typed({ a }, { engine })), { code: "schema", says: "synchronous" });
  });

  test("a modifier leaves its schema as it was", async () => {
    const a = t.int();
    a.nullable().column("b");
    await expectFailure(() => decode("a,b\n,1\n", typed({ a }, { engine })), { code: "invalid-value", column: 1 });
  });
});
