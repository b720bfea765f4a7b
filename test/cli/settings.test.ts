import { expect, test } from "vitest";
import { ok, rowcodec } from "./run.js";

const module = (options = "") => `import { t } from "rowcodec";
export const options = { schema: t.object({ day: t.date(), n: t.int().nullable() }), ${options} };`;
const ROW = '{"day":"2024-11-23","n":null}\n';

test("settings come from a file or from the flag, and other flags overrule them", () => {
  const files = { "a.json": '\ufeff{"delimiter":",","skipLines":1,"newline":"\\r\\n"}' };
  expect(rowcodec('csv --settings a.json --settings {"comment":"%"} -d ;', files, "x\na;b\n%\n1;2\n")).toEqual(
    ok("a,b\r\n1,2\r\n"),
  );
});

test("the printed settings mend one field each, and add to the module's", () => {
  const files = { "m.mjs": module('fields: { day: { column: "Tag" } }') };
  let command = "json --lines --schema m.mjs";
  const run = () => rowcodec(command, files, "Tag,n\n23/11/2024,NA\n");
  for (const _ of ["day", "n"]) command += ` --settings ${/--settings '(.*?)'/.exec(run().stderr)[1]}`;
  expect(run()).toEqual(ok(ROW));
});

test("a field's nulls stand in for the call's", () => {
  const files = {
    "m.mjs":
      'import { t } from "rowcodec"; export default t.object({ s: t.string().nullable(), n: t.int().nullable() });',
  };
  const command =
    'json --lines --schema m.mjs --nulls 7 --settings {"fields":{"s":{"nulls":["-"]},"n":{"nulls":["-"]}}}';
  expect(rowcodec(command, files, "s,n\n7,7\n-,-\n,\n")).toEqual(
    ok(`{"s":"7","n":7}\n${'{"s":null,"n":null}\n'.repeat(2)}`),
  );
});

test.each([
  ["{", "cannot read --settings"],
  ["gone.json", "gone.json"],
  ["list.json", "an object"],
  ['{"skipLines":-1}', "skipLines must"],
  ['{"__proto__":1}', "unknown option"],
  ['{"fields":{"a":{}}}', "needs a schema"],
])("bad settings: %s", (settings, words) => {
  const { status, stderr } = rowcodec(`json --settings ${settings}`, { "list.json": "[]" }, "a\n1\n");
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
});
