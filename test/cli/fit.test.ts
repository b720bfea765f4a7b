import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderWith, ok, rowcodec, rowcodecIn } from "./run.js";

const REPORT = `Sales report

name;2024;sold at;net sum
Oslo;1;14:05;1.200,50 €
Köln;n/a;9:30;-3,00 €
Bern;3;23:59;4,10 €
Total;4;;1.201,60 €
`;
const LINES = `{"name":"Oslo","2024":1,"sold at":"14:05:00","net sum":"1200.50"}
{"name":"Köln","2024":null,"sold at":"09:30:00","net sum":"-3.00"}
{"name":"Bern","2024":3,"sold at":"23:59:00","net sum":"4.10"}
`;

test("reads a file, gzip and a pipe alike, and tells what it left out", () => {
  const folder = folderWith({ "a.csv": REPORT, "a.gz": gzipSync(REPORT) });
  const plain = rowcodecIn(folder, "json a.csv --lines --fit");
  expect(plain).toEqual({ status: 0, stdout: LINES, stderr: expect.stringMatching(/Total.*--\w/) });
  expect(rowcodecIn(folder, "json a.gz --lines --fit")).toEqual(plain);
  expect(rowcodecIn(folder, "json --lines --fit", gzipSync(REPORT))).toEqual(plain);
});

test.each([
  ["csv", "name,2024,sold at,net sum\nOslo,1,14:05:00,1200.50\n"],
  ["csv --strings", 'Köln,n/a,9:30,"'],
  ["view", "decimal"],
  ["json --max-rows 1", '"1200.50"}\n]'],
  ["check", "0 bad rows, 3 read"],
])("%s", (command, says) => {
  expect(rowcodec(`${command} --fit`, {}, REPORT)).toMatchObject({ status: 0, stdout: expect.stringContaining(says) });
});

test("the printed module reads the file the same", () => {
  const odd = REPORT.replace("net sum", "__proto__").replace("sold at", 'a"}\x1b.b');
  const folder = folderWith({ "a.csv": odd });
  expect(rowcodecIn(folder, "schema a.csv --fit -o a.mjs").status).toBe(0);
  const { stdout } = rowcodecIn(folder, "json a.csv --fit");
  expect(stdout).toContain('"__proto__":"1200.50"');
  expect(rowcodecIn(folder, "json a.csv --schema a.mjs")).toEqual(ok(stdout));
});

test("check holds cells to the types in --settings", () => {
  const result = rowcodec('check --fit --settings {"fields":{"a":{"type":"int"}}}', {}, "a,b\n1,x\nq,y\n2,z\n");
  expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining("1 bad row, 2 read") });
});

/** The flags of each choice, as a shell hands them over. */
function choicesIn(stderr: string): string[][] {
  const wordsOf = (flags: string) => execFileSync("sh", ["-c", `printf '%s\\n' ${flags}`], { encoding: "utf8" });
  return (stderr.match(/^ {4}.*/gm) ?? []).map((flags) => wordsOf(flags).trimEnd().split("\n"));
}

test("a doubt's flags answer it, and a name in them stays text", () => {
  const name = "it's$(exit)`x`!\\\u202e";
  const input = `${name},n\n03/04/2024,1\n`;
  const { status, stdout, stderr } = rowcodec("json --lines --fit", {}, input);
  expect([status, Object.values(JSON.parse(stdout))]).toEqual([0, ["03/04/2024", 1]]);
  const answered = choicesIn(stderr).map((flags) => rowcodec(`json --lines --fit ${flags.join(" ")}`, {}, input));
  expect(answered.map((each) => JSON.parse(each.stdout)[name]).sort()).toEqual(["2024-03-04", "2024-04-03"]);
  expect(answered.flatMap((each) => choicesIn(each.stderr))).toEqual([]);
});

test("each table can be picked", () => {
  const input = "a,b\n1,2\n3,4\n5,6\n\nx,y,z\n7,8,9\n1,1,1\n";
  const choices = choicesIn(rowcodec("csv --fit", {}, input).stderr);
  const tables = choices.map((flags) => rowcodec(`csv --fit ${flags.join(" ")}`, {}, input).stdout);
  expect(tables).toEqual(["a,b\n1,2\n3,4\n5,6\n", "x,y,z\n7,8,9\n1,1,1\n"]);
});

test("with a schema, answers add up", () => {
  const input = "Staff\n\nNr;Wer\n1;Ana\n2;Bo\n";
  const command = "json --lines --fit --schema s.mjs";
  const asked = rowcodec(command, {}, input);
  expect(asked.status).toBe(1);
  const first = `${command} ${choicesIn(asked.stderr)[0].join(" ")}`;
  const [second] = choicesIn(rowcodec(first, {}, input).stderr);
  expect(second.join()).not.toContain('"id"');
  expect(rowcodec(`${first} ${second.join(" ")}`, {}, input).stdout).toBe(
    '{"id":1,"name":"Ana"}\n{"id":2,"name":"Bo"}\n',
  );
});

test("an empty input is no rows", () => {
  expect(rowcodec("json --fit")).toEqual(ok("[]\n"));
});
