import { expect, test } from "vitest";
import { mayStartFormula, mayStartFormulaByte, needsGuard, runsWithoutNuls } from "../../js/base/text/formula.js";
import { CELLS } from "../../js/engine/boundary/heap.js";
import { DELIMITER_MARK } from "../../js/engine/boundary/writing.js";
import { writingKernel } from "../../js/engine/writing.js";
import { decode, encode, encodeBytes, encodeStream, t } from "../../js/index.js";
import { Random } from "../fuzz/random.js";
import { double, writingRound } from "../fuzz/writing.js";
import { ENGINES } from "../support/cases.js";
import { lines, times } from "../support/inputs.js";

test("every path of the writer gives the bytes and the errors of the rules", () => {
  for (let seed = 1; seed <= 200; seed++) expect(writingRound(seed), `seed ${seed}`).toBeUndefined();
}, 60_000);

test("the kernel's heap has room for the tables that it shares with the reader's", () => {
  expect(DELIMITER_MARK).toBeGreaterThanOrEqual(CELLS);
});

test("the two engines are two", () => {
  expect(writingKernel("wasm")).not.toBe(writingKernel("js"));
});

test.each(ENGINES)("%s prints doubles as String does", (engine) => {
  const random = new Random(1);
  const values = times(60_000, () => double(random) + 0);
  const printed = encode(
    values.map((value) => [value]),
    { engine },
  ).split("\n");
  expect(values.filter((value, at) => printed[at] !== String(value))).toEqual([]);
});

test("no formula starts with a unit that is passed over", () => {
  const starts = times(0x10000, (code) => String.fromCharCode(code)).filter((_, code) => !mayStartFormula(code));
  const texts = starts.map((start) => `${start}=a(\0`);
  expect(texts.filter((text) => needsGuard(text, "guard-all") || runsWithoutNuls(text, "guard-all"))).toEqual([]);
});

test("nor with a first byte that is", () => {
  const starts = times(0x10000, (code) => code).filter(mayStartFormula);
  const missed = starts.filter((code) => !mayStartFormulaByte(Buffer.from(String.fromCharCode(code))[0]));
  expect(missed).toEqual([]);
});

test("a source may reuse its row, and hears of a bad one before the next is taken", () => {
  const row = { id: 0, at: new Date(0), name: "" };
  function* reused() {
    for (row.id = 0; row.id < 2000; row.id++) {
      row.at.setTime(row.id);
      row.name = row.id === 700 ? "\ud800" : `n${row.id}`;
      yield row;
    }
  }
  const heard = [];
  const schema = t.object({ id: t.int(), at: t.datetime(), name: t.string() });
  const text = encode(reused(), { schema, onError: (error) => heard.push([error.row, row.id]) });
  expect(heard).toEqual([[700, 700]]);
  const good = times(2000, (id) => ({ id, at: new Date(id), name: `n${id}` })).filter(({ id }) => id !== 700);
  expect(decode(text, { schema })).toEqual(good);
});

test.each([true, false])("getters and hooks run once for a row, and may write too (codegen %j)", (codegen) => {
  let calls = 0;
  const inner = times(200, (at) => [at]);
  const item = t.int().convert({
    decode: Number,
    encode(value) {
      calls++;
      return value % 100 ? value : encode(inner).length;
    },
  });
  const rows = times(300, (id) => ({
    get id() {
      calls++;
      return id;
    },
    list: [id],
  }));
  const text = encode(rows, { schema: t.object({ id: t.int().nullable(), list: t.list(item) }), codegen });
  expect(calls).toBe(600);
  expect(text).toBe(
    lines(
      "id,list",
      times(300, (id) => `${id},${id % 100 ? id : 690}`),
    ),
  );
});

test("a stream sends the rows of a batch when its source stalls, and before an error", async () => {
  let fail: (error: Error) => void;
  const stall = new Promise((_, reject) => (fail = reject));
  async function* source() {
    yield* times(200, (at) => [at]);
    await stall.catch(() => {});
    yield [200];
    await stall;
  }
  const reader = encodeStream(source()).getReader();
  const next = async () => Buffer.from((await reader.read()).value).toString();
  expect(await next()).toBe(lines(times(200, String)));
  fail(new Error("lost"));
  expect(await next()).toBe("200\n");
  await expect(next()).rejects.toThrow("lost");
});

test("a first record that would pass for UTF-16 with its line end reads back", () => {
  const starts = times(4 ** 3, (at) => [0, 2, 4].map((shift) => ["", "\0", "a", "\x01"][(at >> shift) & 3]).join(""));
  for (const newline of ["\n", "\r\n", "\r"] as const) {
    for (const first of starts) {
      for (const rows of [[[first]], [[`${first}\0`], ["\0b"]]]) {
        const bytes = encodeBytes(rows, { formulas: "keep", newline });
        expect(decode(bytes, { formulas: "keep", header: false, delimiter: "," })).toEqual(rows);
      }
    }
  }
});
