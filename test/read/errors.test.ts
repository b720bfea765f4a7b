import { expect, test } from "vitest";
import { CodecError, decode, decodeStream, scan, t } from "../../js/index.js";
import { cases, expectFailure, onEachEngine, typed } from "../support/cases.js";
import { bytesOf, collect, lines } from "../support/inputs.js";

const Pet = { name: t.string(), age: t.int() };
const pet = (options?) => typed(Pet, options);
const rex = { name: "Rex", age: 4 };

cases("an error's properties", {
  "all of them": {
    input: "name,age\nRex,4\nTom,abc\n",
    options: pet(),
    rows: [rex],
    error: {
      code: "invalid-value",
      line: 3,
      column: 2,
      field: "age",
      value: "abc",
      raw: "Tom,abc",
      message: 'line 3, column 2 (age): expected an integer, found "abc"',
    },
  },
  "value is unquoted and raw is not": {
    input: 'name,age\r\n"Zoë","4""🙂"\r\n',
    options: pet(),
    error: { value: '4"🙂', raw: '"Zoë","4""🙂"' },
  },
  "raw keeps what trim drops": {
    input: "name, age\n Rex , x \n",
    options: pet(),
    error: { value: "x", raw: " Rex , x " },
  },
  "raw keeps a leading U+FEFF": {
    input: "name,age\n\ufeffRex,\ufeff4",
    options: pet(),
    error: { value: "\ufeff4", raw: "\ufeffRex,\ufeff4" },
  },
  "field is the schema's path, column the file's": {
    input: "x,Home.ZIP\n,none\n",
    options: typed({ address: t.object({ zip: t.int() }).column("home") }),
    error: { column: 2, field: "address.zip" },
  },
  "line is the cell's": { input: 'name,age\n"a\r\nb\rc\nd","x\ny"\n', options: pet(), error: { line: 5, column: 2 } },
  "or else the record's": {
    input: 'name,age\n"a\nb",1,2\n',
    options: pet(),
    error: { code: "field-count", line: 2, field: undefined },
  },
  "lines count from the file's first": {
    input: "sep=;\nPets\n\nname;age\n#\nRex;x\n",
    options: pet({ comment: "#" }),
    error: { line: 6 },
  },
});

cases("the first error in file order", {
  "within a row, whatever the schema's order": {
    input: "b,a\nx,y\n",
    options: typed({ a: t.int(), b: t.int() }),
    error: { column: 1, field: "b" },
  },
  "a check before a type": {
    input: "a,b\n0,y\n",
    options: typed({ b: t.int(), a: t.int().check(Boolean) }),
    error: { column: 1, field: "a" },
  },
  "a value before a short row": { input: "name,age\nRex,x\nTom\n", options: pet(), error: { code: "invalid-value" } },
  "a short row before a value": { input: "name,age\nTom\nRex,x\n", options: pet(), error: { code: "field-count" } },
  "a value before an unclosed quote": { input: 'name,age\nRex,x\n"', options: pet(), error: { code: "invalid-value" } },
  "a value before a bad byte": {
    input: bytesOf("name,age\nRex,x\n", 0xff),
    options: pet(),
    error: { code: "invalid-value" },
  },
  "a header before a bad byte": { input: bytesOf("name,x\n", 0xff), options: pet(), error: { code: "missing-column" } },
  "a value before a limit": {
    input: "name,age\nRex,x\n,,,,,\n",
    options: pet({ maxColumns: 3 }),
    error: { code: "invalid-value" },
  },
});

cases("onError", {
  "hears once of each bad row, in order": {
    input: lines("a,b", "x,y", "1,2", "3", '"4"?,5', "6,7,8", '"9\n",z', "1,2", "Total,4"),
    options: typed({ a: t.int(), b: t.string().check((text) => text !== "z") }),
    rows: [
      { a: 1, b: "2" },
      { a: 1, b: "2" },
    ],
    lines: [3, 9],
    reported: [
      { code: "invalid-value", line: 2, column: 1 },
      { code: "field-count", line: 4 },
      { code: "stray-quote", line: 5, column: 1 },
      { code: "field-count", line: 6 },
      { code: "invalid-value", line: 7, column: 1 },
      { code: "invalid-value", line: 10, value: "Total" },
    ],
  },
  "a stray quote costs its row alone, also with a quoted line end after it": {
    input: 'name,age\n"a"b,"1\n2"\nRex,4\n',
    options: pet(),
    rows: [rex],
    reported: [{ code: "stray-quote", raw: '"a"b,"1\n2"' }],
  },
  "without a schema": {
    input: "a,b\n1\n2,3\n",
    rows: [{ a: "2", b: "3" }],
    reported: [{ code: "field-count", line: 2 }],
  },
  "a missing column still throws": { input: "name\n", options: pet(), reported: [], error: { code: "missing-column" } },
  "a stray quote in the header still throws": {
    input: '"a"x,b\n1,2\n',
    reported: [],
    error: { code: "stray-quote", line: 1 },
  },
  "an unclosed quote still throws": {
    input: 'name,age\nTom\nRex,4\n"',
    options: pet(),
    rows: [rex],
    reported: [{ line: 2 }],
    error: { code: "unclosed-quote", line: 4 },
  },
  "a bad byte still throws": {
    input: bytesOf("name,age\nRex,4\n", 0xc0, ",1\n"),
    options: pet(),
    rows: [rex],
    reported: [],
    error: { code: "encoding" },
  },
  "a limit still throws": {
    input: "name,age\na,b,c,d\n",
    options: pet({ maxColumns: 3 }),
    reported: [],
    error: { code: "limit" },
  },
});

onEachEngine("errors", (engine) => {
  const read = (age: string) => () => decode(`name,age\nRex,${age}\n`, pet({ engine }));

  test("are Errors with a name", async () => {
    const error = await expectFailure(read("x"), { code: "invalid-value" });
    expect([error instanceof Error, error instanceof CodecError, error.name]).toEqual([true, true, "CodecError"]);
    expect(error.stack).toContain("line 2");
  });

  test("cut a long value short in the message only", async () => {
    const value = "x".repeat(5000);
    expect((await expectFailure(read(value), { value })).message.length).toBeLessThan(200);
  });

  test("escape control characters, from a cell or a header", async () => {
    const hostile = "\x1b[2J\x07\x9b\u202e";
    const errors = [
      await expectFailure(read(hostile), { value: hostile }),
      await expectFailure(() => decode(`name,${hostile}\n`, pet({ engine })), { code: "missing-column" }),
    ];
    for (const { message } of errors) expect(message).toMatch(/^[^\p{Cc}\p{Cf}]*2J[^\p{Cc}\p{Cf}]*$/u);
  });

  test("what onError throws comes out as it is, after the rows before it", async () => {
    const stop = new Error("enough");
    const options = pet({
      engine,
      onError() {
        throw stop;
      },
    });
    const input = "name,age\nRex,4\nTom,x\nRex,4\n";
    expect(() => decode(input, options)).toThrow(stop);
    for (const reader of [scan, decodeStream]) {
      const rows = [];
      await expect(async () => {
        for await (const row of reader(input, options)) rows.push(row);
      }).rejects.toBe(stop);
      expect(rows).toEqual([rex]);
    }
  });

  test("onError and rows come in file order", async () => {
    for (const reader of [scan, decodeStream]) {
      const seen = [];
      const rows = reader("name,age\na,1\nb,x\nc,3\nd,y\n", pet({ engine, onError: ({ line }) => seen.push(line) }));
      for await (const { name } of rows) seen.push(name);
      expect(seen).toEqual(["a", 3, "c", 5]);
    }
  });

  test("a reader that has thrown gives no more rows", async () => {
    const scanner = scan("name,age\na,x\nRex,4\n", pet({ engine }));
    expect(() => scanner.next()).toThrow(CodecError);
    expect(await collect(scanner).catch(() => [])).toEqual([]);
  });
});
