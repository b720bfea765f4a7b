import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, t } from "../../js/index.js";
import { onEachEngine } from "../support/cases.js";
import { bytesOf, quoted, times } from "../support/inputs.js";
import { byScan, difference } from "../support/outcome.js";
import { rounds } from "../support/rounds.js";

const RUNS = { seed: 11, numRuns: rounds(500) };
const digits = (most: number) =>
  fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength: most, size: "max" });
const sign = fc.constantFrom("", "-", "+");
const many = (cell) => fc.array(cell, { minLength: 1, maxLength: 150, size: "max" });

test("the engines agree on any bytes", async () => {
  const part = fc.oneof({ weight: 30, arbitrary: fc.constantFrom(...'ab1,,,""\n\n\r; é') }, fc.nat(255));
  await fc.assert(
    fc.asyncProperty(many(part), fc.boolean(), async (parts, header) => {
      const read = (engine) => byScan(bytesOf(...parts), { header, engine, onError() {} });
      expect(difference(await read("wasm"), await read("js"))).toBeUndefined();
    }),
    RUNS,
  );
});

onEachEngine("agreement with others", (engine) => {
  const valuesOf = (type, cells: string[]) =>
    decode(`${cells.join("\n")}\n`, { schema: t.object({ v: type }), header: false, engine }).map(({ v }) => v);

  test("csv-parse, on valid files", () => {
    const cell = fc.tuple(fc.string({ unit: fc.constantFrom(...'abc,"\n\r é🌲'), maxLength: 40 }), fc.boolean());
    const records = fc.integer({ min: 2, max: 9 }).chain((width) => fc.array(fc.tuple(...times(width, () => cell))));
    fc.assert(
      fc.property(records, fc.constantFrom("\n", "\r\n", "\r"), (rows, newline) => {
        const spell = ([text, anyway]) => (anyway || /[",\r\n]/.test(text) ? quoted(text) : text);
        const file = rows.map((cells) => cells.map(spell).join() + newline).join("");
        expect(decode(file, { header: false, delimiter: ",", engine })).toEqual(
          parse(file, { record_delimiter: newline }),
        );
      }),
      RUNS,
    );
  });

  test("Number, on floats", () => {
    const exponent = fc.oneof(
      fc.constant(""),
      fc.integer({ min: -330, max: 310 }).map((power) => `e${power}`),
    );
    const spelled = fc
      .tuple(sign, digits(21), fc.nat(21), exponent)
      .map(([minus, all, point, power]) => `${minus}${all.slice(0, point)}.${all.slice(point)}${power}`);
    // Halfway between two doubles, and next to it.
    const nearTie = fc
      .tuple(fc.bigInt(2n ** 52n, 2n ** 53n), fc.bigInt(0n, 9n), fc.bigInt(-1n, 1n))
      .map(([low, shift, off]) => String(((2n * low + 1n) << shift) + off));
    fc.assert(
      fc.property(many(fc.oneof(spelled, nearTie, fc.double().map(String))), (cells) => {
        expect(valuesOf(t.float({ finite: false }), cells)).toEqual(cells.map(Number));
      }),
      RUNS,
    );
  });

  test("BigInt, on integers", () => {
    fc.assert(
      fc.property(many(fc.tuple(sign, digits(20)).map((parts) => parts.join(""))), (cells) => {
        const within = (min: bigint, max: bigint, as) =>
          cells.map(BigInt).map((value) => (value >= min && value <= max ? as(value) : null));
        expect(valuesOf(t.int().catch(null), cells)).toEqual(within(1n - 2n ** 53n, 2n ** 53n - 1n, Number));
        expect(valuesOf(t.int64().catch(null), cells)).toEqual(within(-(2n ** 63n), 2n ** 63n - 1n, BigInt));
        expect(valuesOf(t.uint64().catch(null), cells)).toEqual(within(0n, 2n ** 64n - 1n, BigInt));
      }),
      RUNS,
    );
  });

  test("Date, on instants", () => {
    const instant = fc.date({ noInvalidDate: true, min: new Date("0000-01-01"), max: new Date("9999-12-31") });
    fc.assert(
      fc.property(many(instant), (dates) => {
        expect(
          valuesOf(
            t.datetime(),
            dates.map((date) => date.toISOString()),
          ),
        ).toEqual(dates);
      }),
      RUNS,
    );
  });
});
