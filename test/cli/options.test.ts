import { expect, test } from "vitest";
import { ok, rowcodec } from "./run.js";

test.each([
  ["--last-line 2", "a,b\n1,x\n\nc,d,e\n2,3,4\n", "x"],
  ["--trim all", 'a,b\n"1"\t,x\u00a0\n', "x"],
  ["--trim", "a,b\n1 ,x \n", "x"],
  ["--merge-delimiters", "  a   b\n  1   x \n", "x"],
  ["--invalid-bytes replace", Buffer.from("a,b\n1,\xc3\xb6\xe9\n", "latin1"), "ö\ufffd"],
])("%s", (flags, content, b) => {
  const { status, stdout } = rowcodec(`json --lines ${flags} in.csv`, { "in.csv": content });
  expect({ status, row: JSON.parse(stdout) }).toEqual({ status: 0, row: { a: 1, b } });
});

test("--unique", () => {
  const files = { "in.csv": "a,b\n1,x\n1,y\n1,x\n" };
  expect(rowcodec("csv --unique a,b --max-rows 2 in.csv", files)).toEqual(ok("a,b\n1,x\n1,y\n"));
  const { stdout, stderr } = rowcodec("json --lines --unique a,b --skip-bad-rows in.csv", files);
  expect(stdout).toBe('{"a":1,"b":"x"}\n{"a":1,"b":"y"}\n');
  expect(stderr).toContain("line 4, column 1 (a): line 2 has the same a and b");
});

test("--unique finds a repeat in another part of a file that threads would share", () => {
  const filler = "x".repeat(1 << 20);
  const rows = Array.from({ length: 18 }, (_, at) => `${at % 17},${filler}\n`);
  const { status, stdout } = rowcodec("check --threads 2 --unique a in.csv", { "in.csv": `a,b\n${rows.join("")}` });
  expect([status, stdout]).toEqual([1, expect.stringContaining("line 2 has the same a")]);
});
