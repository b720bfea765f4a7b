import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { onEachEngine } from "../support/cases.js";
import { lines } from "../support/inputs.js";
import { ok, rowcodec } from "./run.js";

const german = Buffer.from(
  "Umsatz\n\nid;Stadt;Preis;Tag;2024\n1;Köln;1.234,5;23.11.2024;007\n2;=1+1;NA;01.02.2024;8\n",
  "latin1",
);
const germanRows = [
  { id: 1, Stadt: "Köln", Preis: 1234.5, Tag: "2024-11-23", 2024: "007" },
  { id: 2, Stadt: "=1+1", Preis: null, Tag: "2024-02-01", 2024: "8" },
];

onEachEngine("json", (engine) => {
  test("detects, and says what it guessed", () => {
    const { stdout, stderr } = rowcodec(`json a.csv.gz --engine ${engine}`, { "a.csv.gz": gzipSync(german) });
    expect(JSON.parse(stdout)).toEqual(germanRows);
    for (const flag of ["--encoding", "--skip-lines", "--decimal"]) expect(stderr).toContain(flag);
  });

  test("takes a schema", () => {
    expect(rowcodec(`json --lines --schema s.mjs --engine ${engine}`, {}, "name;ID\n7;007\n")).toEqual(
      ok('{"id":7,"name":"7"}\n'),
    );
  });
});

describe("json", () => {
  test.each([
    ["--strings", "a\n1\n", '[\n{"a":"1"}\n]\n'],
    ["- --lines --no-header --delimiter tab", "1,5\tx\n".replace(",", "."), '{"column1":1.5,"column2":"x"}\n'],
    ["--lines --header a,b --comment # --escape", "#\n1,x\\,y\n", '{"a":1,"b":"x,y"}\n'],
    ["--lines", "a\n\x1b[2J\x9b\u202e\n", '{"a":"\\u001b[2J\\u009b\\u202e"}\n'],
    ["--lines --escape \\ --nulls -999", "a,b\n-999,x\\,y\n1,z\n", '{"a":null,"b":"x,y"}\n{"a":1,"b":"z"}\n'],
    ["--lines", "land,2024,2023\nNO,1,2\n", '{"land":"NO","2024":1,"2023":2}\n'],
    ["--lines --skip-after-header 1 --skip-footer 1", "a,b\n,kg\n1,2\nTotal,2\n", '{"a":1,"b":2}\n'],
    ["--lines --repeated-headers skip", "a,b\n1,2\na,b\n3,4\n", '{"a":1,"b":2}\n{"a":3,"b":4}\n'],
    ["--lines --escape sql", "a\tb\n1\tx\\fy\n", '{"a":1,"b":"x\\fy"}\n'],
    ["--lines --escape in-quotes", 'a,b\n"\\"",C:\\new\n', '{"a":"\\"","b":"C:\\\\new"}\n'],
    ["--lines --encoding utf-8,windows-1251", Uint8Array.of(0x61, 0x0a, 0xcc, 0x0a), '{"a":"М"}\n'],
    ["--max-rows 0", "a\n1\n", "[]\n"],
    ["-", "", "[]\n"],
  ])("%s", (flags, input, output) => expect(rowcodec(`json ${flags}`, {}, input)).toEqual(ok(output)));

  test("says which cell keeps a column from being numbers", () => {
    expect(rowcodec("json", {}, "seat\n1\n2\n3\n4A\n")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('"4A" on line 5'),
    });
  });

  test.each([
    ["a,b\n1,2\n3,4\nTotal,6\n", /line 4 .* a total row/],
    ["a,b\n,kg\n1,2\n3,4\n", /line 2 .* a units row/],
    ["a,b\n1,2\n3,12 kg\n5,6\n", /line 3 .* a number with a unit/],
  ])("refuses what is no data among numbers: %j", (input, says) => {
    expect(rowcodec("json", {}, input)).toMatchObject({ status: 1, stderr: expect.stringMatching(says) });
    expect(rowcodec("json --strings", {}, input).status).toBe(0);
  });
});

describe("csv", () => {
  test("cleans a messy file", () => {
    expect(rowcodec("csv a.csv", { "a.csv": german }).stdout).toBe(
      `id,Stadt,Preis,Tag,2024\n1,Köln,1234.5,2024-11-23,007\n2,"'=1+1",,2024-02-01,8\n`,
    );
  });

  test.each([
    [
      "an array",
      "-",
      '[\n {"a": 1, "b": {"c": "}"}},\n {"d": [1], "a": 12345678901234567890}\n]',
      "a,b.c,d\n1,},\n12345678901234567890,,[1]\n",
    ],
    ["lines", "--crlf --out-delimiter ;", '{"a":null,"b":true}\n{"a":"x;y"}\n', 'a;b\r\n;true\r\n"x;y";\r\n'],
    ["arrays", "-", '[["a","b"],[1,2]]', "a,b\n1,2\n"],
    ["lines of arrays", "-", '["a","b"]\n[1,2]\n', "a,b\n1,2\n"],
    ["records by a schema", "--schema s.mjs", '{"name":"x","id":1,"other":2}', "id,name\n1,x\n"],
    ["lines of arrays that hold arrays", "-", '["a","b"]\n[[1],{"c":2}]\n', 'a,b\n[1],"{""c"":2}"\n'],
    ["pages of records", "-", '[{"a":1}]\n[]\n[{"a":2}]', "a\n1\n2\n"],
    ["a row that starts with an exponent", "-", "[1e+21,2]\n", "1e+21,2\n"],
    [
      "numbers in arrays",
      "-",
      '{"v":[0.50, 1e-07, 12345678901234567890, 1e999, -0, "1", {"2":"\\u00e9","1":null}]}',
      'v\n"[0.5,1e-07,12345678901234567890,1e999,-0,""1"",{""2"":""é"",""1"":null}]"\n',
    ],
    [
      "keys that are years",
      "-",
      '{"land":"NO","2024":1,"2023":{"2":2,"1":{ }}}',
      "land,2024,2023.2,2023.1\nNO,1,2,{}\n",
    ],
    [
      "long numbers with a decimal comma",
      "--decimal , -d ;",
      '{"a":0.5,"b":0.12345678901234567891}',
      "a;b\n0,5;0,12345678901234567891\n",
    ],
    ["the first records", "--max-rows 1", '{"a":1}\n{"a":2}\n{"a"', "a\n1\n"],
    ["no records", "-", "[]", ""],
    ["a CSV that starts with a bracket", "-", "[id],b\n1,2\n", "[id],b\n1,2\n"],
  ])("takes %s", (_, flags, input, output) => expect(rowcodec(`csv ${flags}`, {}, input)).toEqual(ok(output)));

  test.each([
    '{"a":1}\n{"a":1,"a":2}',
    "[1]\n[2",
    '{"a":1}\n{"a":}',
    '[{"a":1},\n{"a":2}',
    '[{"a":1},\n5]',
    '[{"a":1}\n{"a":2}]',
  ])("refuses %j", (input) => {
    expect(rowcodec("csv", {}, input)).toMatchObject({ status: 1, stderr: expect.stringContaining("line 2") });
  });
});

test.each([german, '"a""*/`\\",__proto__,\x1b,a,a\n1,2,3,4,5\n'])(
  "schema prints a module that reads the file: %#",
  (file) => {
    const { stdout } = rowcodec("schema a.csv", { "a.csv": file });
    expect(stdout).not.toContain("\x1b");
    const rowsBy = (flags: string) =>
      JSON.parse(rowcodec(`json a.csv${flags}`, { "a.csv": file, "m.js": stdout }).stdout);
    expect(rowsBy(" --schema m.js")).toEqual(rowsBy(""));
  },
);

test("check marks each bad cell, and counts", () => {
  expect(rowcodec("check --schema s.mjs", {}, "id,name\n1,a\n")).toEqual(ok("0 bad rows, 1 read\n"));
  expect(rowcodec("check --schema s.mjs", {}, 'name,id\n雪,"x\x1b"\na,1\nb\n"')).toEqual({
    status: 1,
    stderr: "",
    stdout: lines(
      'line 2, column 2 (id): expected an integer, found "x\\u001b"',
      '  雪,"x\\u001b"',
      "     ^^^^^^^^^",
      "line 4: expected 2 cells, found 1; if it is a total or a closing line, pass --skip-footer 1; if rows differ in length, pass --ragged-rows allow; if the table ends above it, pass --last-line 3",
      "  b",
      "  ^",
      "line 5, column 1: the quote that opens this cell is never closed",
      "3 bad rows, 1 read; nothing past line 5 could be read",
    ),
  });
});

test("check marks every bad cell of a row, each at its own line", () => {
  const module = 'import { t } from "rowcodec"; export default t.object({ a: t.int(), c: t.int() });';
  expect(rowcodec("check --schema m.mjs", { "m.mjs": module }, 'a,b,c\nx,"1\n2",x\n').stdout).toBe(
    lines(
      'line 2, column 1 (a): expected an integer, found "x"; if this record belongs to the header, pass --skip-after-header 1',
      '  x,"1↵2",x',
      "  ^",
      'line 3, column 3 (c): expected an integer, found "x"',
      '  x,"1↵2",x',
      "          ^",
      "1 bad row, 0 read",
    ),
  );
});

test("check with no schema lists what is broken as CSV, whatever the cells hold", () => {
  expect(rowcodec("check", {}, "a,b\n1,2\n3,4\nTotal,6\n")).toMatchObject({
    status: 0,
    stdout: "0 bad rows, 3 read\n",
  });
  const { status, stdout } = rowcodec('check -d , --quote "', {}, 'a,b\n1,2\n3\n👩‍💻,"4"x\n5,6\n');
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^line 3.*\n {2}3\n {2}\^\nline 4.*--no-quote.*\n {2}👩‍💻,"4"x\n {5}\^+\n2 bad rows, 2 read\n$/,
  );
});

describe("--skip-bad-rows", () => {
  const csv = "id,name\n1,a\nx,b,c\n3,c\n";

  test.each([
    ["json --lines", csv, '{"id":1,"name":"a"}\n{"id":3,"name":"c"}\n'],
    ["csv --schema s.mjs", "id,name\n1,a\nx,b\n3,c\n", "id,name\n1,a\n3,c\n"],
    ["csv", '{"a":1}\n\n{"b":}\n{"a":3}\n', "a\n1\n3\n"],
    ["csv --schema s.mjs", '{"id":1,"name":"a"}\n\n{"id":"x"}\n', "id,name\n1,a\n"],
  ])("%s goes on, and lists and counts them: %j", (command, input, stdout) => {
    const stderr = expect.stringMatching(/^rowcodec: line 3.*\nrowcodec: skipped 1 bad row\n$/);
    expect(rowcodec(`${command} --skip-bad-rows`, {}, input)).toEqual({ status: 0, stdout, stderr });
  });

  test.each(["json", "check", "view"])("%s still fails if the rest cannot be read", (command) => {
    expect(rowcodec(`${command} --skip-bad-rows --schema s.mjs`, {}, csv).status).toBe(0);
    expect(rowcodec(`${command} --skip-bad-rows --schema s.mjs`, {}, `${csv}4,"d\n5,e\n`).status).toBe(1);
  });
});

test.each([
  ["--help", 0, "Usage"],
  ["", 0, "Usage"],
  ["json a.csv", 1, "--skip-bad-rows"],
  ["json a.csv -o none/a.json", 1, "cannot write none/a.json"],
  ["json a.csv", 1, "line 3"],
  ["json a.xlsx", 1, "xlsx"],
  ["json a.csv --schema s.mjs", 1, "missing"],
  ["yaml", 2, "unknown command"],
  ["json --colour", 2, "--colour"],
  ["json none.csv", 2, "none.csv"],
  ["json a.csv --skip-lines x", 2, "--skip-lines"],
  ["json a.csv --encoding utf-9", 2, "utf-9"],
  ["json a.csv --schema none.js", 2, "none.js"],
  ["json a.csv --stray-quotes some", 2, "--stray-quotes must be"],
  ["csv a.csv --out-delimiter=", 2, "--out-delimiter must be"],
  ["a.csv", 2, "view, json, csv"],
])("%s exits with %i", (command, code, says) => {
  const { status, stdout, stderr } = rowcodec(command, { "a.csv": "a,b\n1,2\n3\n", "a.xlsx": "PK\x03\x04" });
  expect([status, code ? stderr : stdout]).toEqual([code, expect.stringContaining(says)]);
});
