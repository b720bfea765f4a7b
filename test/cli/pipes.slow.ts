import { readdirSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { jsonRecords } from "../../js/cli/json/records.js";
import { resolveOptions } from "../../js/options/resolve.js";
import { scratchFolder } from "../support/folder.js";
import { lines, times } from "../support/inputs.js";
import { folderWith, ok, rowcodec, started } from "./run.js";

/** More than the command holds in memory. */
const long = lines(
  "id,name",
  times(50_000, (id) => `${id},${"ab".repeat(50)}`),
);

describe("a pipe reads as the same file does", () => {
  test.each([
    ["json --lines", `${long}007,ab\n`, '{"id":"007","name":"ab"}'],
    ["json --lines", `${long.replaceAll("\n", ",\n")}1,ab,late\n`, '{"id":1,"name":"ab","":"late"}'],
    ["json --lines --escape", `${long}\\N,\\N\n`, '{"id":null,"name":null}'],
    ["csv", Buffer.from(`${long}1,Köln\n`, "latin1"), "1,Köln"],
    ["csv", `${`{"a":"${"x".repeat(100)}"}\n`.repeat(50_000)}{"b":1}\n`, ",1"],
  ])("%s %#", (command, input, lastLine) => {
    const piped = rowcodec(command, {}, input);
    expect([piped.status, piped.stdout.split("\n").at(-2)]).toEqual([0, lastLine]);
    expect(piped).toEqual(rowcodec(`${command} a`, { a: input }));
  });

  test("also when it pauses, if the output is of no use before its end", async () => {
    const { child, ended } = started("json");
    const output = child.stdout.toArray();
    child.stdin.write("id\n1\n");
    await setTimeout(1500);
    child.stdin.end("007\n");
    expect([JSON.parse((await output).join("")), (await ended).status]).toEqual([[{ id: "1" }, { id: "007" }], 0]);
  });

  test("and its copy is gone even if the command is killed", async () => {
    const TMPDIR = scratchFolder();
    const { child, ended } = started("json", folderWith(), { TMPDIR });
    await new Promise((done) => child.stdin.write(long, done));
    child.kill("SIGKILL");
    expect([(await ended).status, readdirSync(TMPDIR)]).toEqual(["SIGKILL", []]);
  });

  test("or says that it cannot be copied", () => {
    const env = { TMPDIR: `${scratchFolder()}/none` };
    expect(rowcodec("json", {}, long, env)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("TMPDIR"),
    });
    expect(rowcodec("check --schema s.mjs", {}, long, env)).toEqual(ok("0 bad rows, 50000 read\n"));
  });
});

describe("a live pipe", () => {
  test.each(["json --lines", "json --lines --schema s.mjs"])(
    "is answered by %s, until its reader leaves",
    async (command) => {
      const { child, ended, next } = started(command);
      child.stdin.write("id,name\n1,a\n");
      expect(await next()).toBe('{"id":1,"name":"a"}\n');
      child.stdout.destroy();
      child.stdin.write("2,b\n");
      expect(await ended).toEqual({ status: 0, stderr: "" });
    },
  );

  test("has no later cell changed to fit its types", async () => {
    const { child, ended, next } = started("json --lines");
    child.stdin.write("id,name\n1,a\n");
    await next();
    child.stdin.write("007,b\n");
    expect(await ended).toEqual({ status: 1, stderr: expect.stringMatching(/line 3.*--schema/) });
  });

  test("is not read to its end under --max-rows", async () => {
    const { child, ended } = started("json --max-rows 1");
    const output = child.stdout.toArray();
    child.stdin.write(long);
    expect([JSON.parse((await output).join("")).length, (await ended).status]).toEqual([1, 0]);
  });
});

describe("a reader that leaves early", () => {
  const bad = `id,name\n${"x,a\n".repeat(50_000)}`;

  test.each([
    ["check a --schema s.mjs", bad, 1],
    ["check a", `${bad}${"x\n".repeat(50_000)}`, 1],
    ["json a", long, 0],
    ["csv a", long, 0],
  ])("%s", async (command, a, status) => {
    const { child, ended, next } = started(`${command} -d ,`, folderWith({ a }));
    await next();
    child.stdout.destroy();
    expect((await ended).status).toBe(status);
  });

  test("of the notes does not stop the work", async () => {
    const { child, ended } = started("json a --lines --schema s.mjs --skip-bad-rows", folderWith({ a: `${bad}1,a\n` }));
    child.stderr.destroy();
    expect([(await child.stdout.toArray()).join(""), (await ended).status]).toEqual(['{"id":1,"name":"a"}\n', 0]);
  });
});

describe("gzip", () => {
  const packed = gzipSync("a,b\n1,x\n");

  test.each(["", "upload.tmp"])("is known by its first bytes: %j", (name) => {
    expect(rowcodec(`json --lines ${name}`, { "upload.tmp": packed }, packed)).toEqual(ok('{"a":1,"b":"x"}\n'));
  });

  test("that is cut off is an error", () => {
    expect(rowcodec("json", {}, packed.subarray(0, -4))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("cannot read standard input"),
    });
  });
});

test.each([
  ['[1,"]"]\r\n[\r\n 2]\r\n[[3],4]', ['[1,"]"]', "[2]", "[[3],4]"], [1, 2, 4]],
  ['[ [1],\n{"a":"\\"é"} ]\n[]', ["[1]", '{"a":"\\"é"}'], [1, 2]],
])("JSON has the same records wherever a chunk ends: %j", async (text, texts, lineNumbers) => {
  const bytes = new TextEncoder().encode(text);
  for (let cut = 0; cut <= bytes.length; cut++) {
    const records = [];
    for await (const record of jsonRecords([bytes.slice(0, cut), bytes.slice(cut)], resolveOptions()))
      records.push(record);
    expect(records).toEqual(texts.map((each, at) => ({ text: each, line: lineNumbers[at] })));
  }
});
