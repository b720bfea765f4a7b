import { describe, expect, test } from "vitest";
import { jsonBody } from "../../js/cli/json/output.js";
import { Tally } from "../../js/cli/tally.js";
import { t } from "../../js/index.js";
import { anyDouble, jsonOutputRound } from "../fuzz/json-output.js";
import { Random } from "../fuzz/random.js";
import { times, utf8 } from "../support/inputs.js";
import { rounds } from "../support/rounds.js";
import { rowcodec } from "./run.js";

test("JSON from cells is that of decode and encodeJson, errors and all", async () => {
  for (let seed = 1; seed <= rounds(400); seed++) expect(await jsonOutputRound(seed), `seed ${seed}`).toBeUndefined();
}, 60_000);

describe.each(["wasm", "js"])("on %s", (engine) => {
  async function linesOf(fields: object, csv: string): Promise<string[]> {
    const schema = t.object(fields);
    let text = "";
    for await (const bytes of jsonBody([utf8(csv)], { schema, reading: { schema, engine } }, true, new Tally())) {
      text += Buffer.from(bytes);
    }
    return text.split("\n").slice(0, -1);
  }
  const firstDifference = (actual: string[], expected: string[]) => {
    expect(actual.length).toBe(expected.length);
    const at = actual.findIndex((line, index) => line !== expected[index]);
    expect(actual[at]).toBe(expected[at]);
  };

  test("a double gets its shortest digits, however many the cell has", async () => {
    const random = new Random(1);
    const values = times(100_000, () => anyDouble(random));
    const lines = await linesOf({ a: t.float() }, `a\n${values.map((value) => value.toPrecision(17)).join("\n")}`);
    firstDifference(
      lines,
      values.map((value) => `{"a":${value}}`),
    );
  });

  test("every day of 400 years", async () => {
    const days = times(146_097, (at) => new Date((at - 50_000) * 86_400_000).toISOString().slice(0, 10));
    firstDifference(
      await linesOf({ a: t.date() }, `a\n${days.join("\n")}`),
      days.map((day) => `{"a":"${day}"}`),
    );
  });

  test("a cell whose escapes outgrow the heap", async () => {
    const a = "\\".repeat(900_000);
    firstDifference(
      await linesOf({ a: t.string() }, `a\nx\n${a}\ny`),
      ["x", a, "y"].map((a) => JSON.stringify({ a })),
    );
  });

  test("more columns than the heap has room to describe", async () => {
    const row = Object.fromEntries(times(9000, (at) => [`a long name for column ${at}`, at]));
    const fields = Object.fromEntries(Object.keys(row).map((key) => [key, t.int()]));
    firstDifference(await linesOf(fields, `${Object.keys(row)}\n${Object.values(row)}`), [JSON.stringify(row)]);
  });
});

test("text in the last row of a large file makes its column text", () => {
  const a = `n,m\n${"1.50,2\n".repeat(400_000)}see the note,3\n`;
  const { status, stdout } = rowcodec("json a --lines", { a });
  expect(status).toBe(0);
  expect(stdout === `${'{"n":"1.50","m":2}\n'.repeat(400_000)}{"n":"see the note","m":3}\n`).toBe(true);
});

test.each(["0", "1.5", "two", "-1"])("--threads %s is refused", (count) => {
  const { status, stderr } = rowcodec(`json --threads ${count}`, {}, "a\n1\n");
  expect(status).toBe(2);
  expect(stderr).toContain("--threads takes a whole number from 1");
});
