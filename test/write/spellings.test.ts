// How numbers, ids and dates are spelled for people, and that those spellings need no rule for each value.
import { describe, expect, test, vi } from "vitest";
import { decode, decodeJson, encode, encodeJson, t } from "../../js/index.js";
import { Column } from "../../js/write/cells/column.js";
import { ENGINES } from "../support/cases.js";
import { lines, times } from "../support/inputs.js";
import { expectUnwritable, expectWrites } from "../support/writes.js";

describe("places", () => {
  test("rounds as toFixed does, with no exponent and no minus on zero", () => {
    expectWrites(t.float({ places: 2, finite: false }), [
      [12.5, "12.50"],
      [1.005, "1.00", 1],
      [0.125, "0.13", 0.13],
      [-0.375, "-0.38", -0.38],
      [9.999, "10.00", 10],
      [-0.001, "0.00", 0],
      [-0, "0.00", 0],
      [3.5e-7, "0.00", 0],
      [-1e21, "-1000000000000000000000.00"],
      [Number.NaN, "NaN"],
    ]);
    expectWrites(t.float({ places: 0 }), [
      [2.5, "3", 3],
      [-0.4, "0", 0],
      [1e21, "1000000000000000000000"],
    ]);
    expectWrites(t.float32({ places: 9 }), [[0.1, "0,100000001", Math.fround(0.1)]], { decimal: "," });
  });

  test("binds neither reading nor JSON, and keeps the checks", async () => {
    const options = { schema: t.object({ v: t.float({ places: 1 }) }) };
    expect(decode("v\n1.25\n", options)).toEqual([{ v: 1.25 }]);
    expect(encodeJson({ v: 1.25 }, options)).toBe('{"v":1.25}');
    await expectUnwritable(t.float({ places: 1, max: 1 }), [1.01, Number.NaN, "1"]);
    for (const places of [-1, 1.5, 101]) expect(() => t.float({ places })).toThrow("places");
  });
});

describe("excelText", () => {
  test("wraps integers", () => {
    expectWrites(t.int({ excelText: true }).nullable(), [
      [7, '"=""7"""'],
      [-7, '"=""-7"""'],
      [null, ""],
    ]);
    expectWrites(t.uint64({ excelText: true }), [[2n ** 64n - 1n, '"=""18446744073709551615"""']]);
    expectWrites(t.int64({ excelText: true, scale: 2 }), [[-5n, '"=""-0,05"""']], { decimal: "," });
    const options = { schema: t.object({ v: t.int({ excelText: true }) }) };
    expect(decodeJson(encodeJson({ v: 7 }, options), options)).toEqual([{ v: 7 }]);
  });

  test("wraps text that looks like a number or a date, and no other", () => {
    const wrapped = ["12E3", "1-2", "+49 30 123", " 1", "3/4", "10:30", "-.5"];
    for (const formulas of ["guard", "guard-all", "keep"] as const) {
      expectWrites(
        t.string({ excelText: true }),
        wrapped.map((text) => [text, `"=""${text}"""`]),
        { formulas },
      );
    }
    expectWrites(t.string({ excelText: true }), [
      ["E", "E"],
      ["1a", "1a"],
      ["1\n", '"1\n"'],
      ["=1+1", `"'=1+1"`],
      ['1"&A1&"', '"1""&A1&"""'],
    ]);
  });
});

test.each(ENGINES)("on %s, formats, zones, decimal commas, places and scale take short cuts", (engine) => {
  const schema = t.object({
    at: t.datetime({ format: "DD.MM.YYYY HH:mm", zone: "Europe/Berlin" }),
    day: t.date({ format: "EEE MMM D, YY" }),
    kg: t.float(),
    price: t.float({ places: 2 }),
    cents: t.int({ scale: 2 }),
    big: t.int64({ scale: 1 }),
    exact: t.decimal({ scale: 2 }),
  });
  const row = {
    at: new Date("2024-07-01T22:30Z"),
    day: new Date("2024-03-05"),
    kg: 0.5,
    price: 12.5,
    cents: -5,
    big: 15n,
    exact: "7.1",
  };
  const cells = ["02.07.2024 00:30", "Tue Mar 5, 24", "0,5", "12,50", "-0,05", "1,5", "7,10"];
  const rows = times(300, () => row);
  const spell = vi.spyOn(Column.prototype, "spell");
  const options = { schema, header: false, decimal: ",", engine } as const;
  const expected = lines(times(300, () => cells.join(";")));
  expect(encode(rows, { ...options, delimiter: ";" })).toBe(expected);
  expect(encode(rows, { ...options, delimiter: ";", escape: "\\" })).toBe(expected);
  expect(spell).not.toHaveBeenCalled();
  spell.mockRestore();
  const quoted = cells.map((cell) => (cell.includes(",") ? `"${cell}"` : cell));
  expect(encode(rows, options)).toBe(lines(times(300, () => quoted.join(","))));
});
