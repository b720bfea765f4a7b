import { expect, test } from "vitest";
import { detect, t } from "../../js/index.js";
import { onEachEngine } from "../support/cases.js";

const often = (cell: string) => new Array(200).fill(cell);
const COMMA = { decimal: ",", thousands: "." };

onEachEngine("the number marks for a schema", (engine) => {
  test.each([
    ["a word among them", t.decimal({ scale: 2 }), ["2.500", "7,25", "tbd"], COMMA],
    ["one bad cell", t.float(), [...often("1.234,5"), "1,234.5"], COMMA],
    ["one bad cell among points", t.float(), ["7,25", ...often("12.5")], { decimal: "." }],
    ["a unit", t.decimal({ unit: "€" }), ["2.500 €", "7,25 €"], COMMA],
    ["bounds", t.float({ min: 5 }), ["7,5"], { decimal: "," }],
    ["whole numbers in groups", t.int(), ["2.500", "1.250"], COMMA],
    ["one that may be bad", t.int(), ["2.500", ...often("7")], {}],
    ["no evidence", t.int(), ["2.000", "870"], {}],
    ["two readings", t.float(), often("1,234"), {}],
    ["an even split", t.float(), ["1,5", "1.5"], {}],
  ])("%s", (_, amount, cells, marks) => {
    // The column that the schema does not take has no say.
    const input = `Report\n\nother;amount\n${cells.map((cell) => `0.5;${cell}\n`).join("")}`;
    const { decimal, thousands } = detect(input, { schema: t.object({ amount }), delimiter: ";", engine });
    expect({ decimal, thousands }).toEqual(marks);
  });

  test("those that are passed in stay", () => {
    const schema = t.object({ a: t.float() });
    expect(detect("k;a\nx;1,5\n", { schema, decimal: ".", engine }).decimal).toBe(".");
  });
});
