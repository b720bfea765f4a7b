// Every member of `t`, through every path, against its own rule.
import { expect, test } from "vitest";
import { decode, decodeColumns, decodeJson, encode, encodeJson, t } from "../../js/index.js";
import { PLAIN } from "../../js/schema/cell-type.js";
import { rowcodec } from "../cli/run.js";
import { arrowRows } from "../support/arrow.js";
import { onEachEngine } from "../support/cases.js";

const SIGNED = ["0", "-128", "127", "+7"];
const UNSIGNED = ["0", "255", "007", "12.0"];
/** For each type of one cell: the source of its arguments, and four cells. */
const CELLS = {
  string: ["", ["a", "é😀", "x y", "\\"]],
  int: ["", ["0", "-9007199254740991", "1e3", "42"]],
  int8: ["", SIGNED],
  int16: ["", SIGNED],
  int32: ["", SIGNED],
  uint8: ["", UNSIGNED],
  uint16: ["", UNSIGNED],
  uint32: ["", UNSIGNED],
  int64: ["", ["0", "-9223372036854775808", "9007199254740993", "5"]],
  uint64: ["", ["0", "18446744073709551615", "9007199254740993", "5"]],
  float: ["", ["0.1", "-0", "1e-300", "123456.789"]],
  float32: ["", ["0.1", "-2.5", "1e30", "16777217"]],
  decimal: ["", ["1.50", "-0.001", "12345678901234567890.5", "+7"]],
  boolean: ["", ["true", "NO", "1", "f"]],
  date: ["", ["2024-02-29", "5 Mar 2024", "0001-01-01", "1969-12-31"]],
  datetime: ["", ["2024-03-05T14:41:00.250Z", "2024-07-05 12:00:00 CEST", "1969-12-31 23:59", "2024-03-05"]],
  time: ["", ["14:41", "0:00", "23:59:59.999", "2:05 PM"]],
  duration: ["", ["26:10:00", "-1:30:00", "0:00:01.5", "100000:00:00"]],
  enum: ['["a", "b"]', ["a", "b", " a", "b"]],
  list: ["t.duration()", ["1:00:00", "-0:00:01,30:00:00", "0:00:00", "2:00:00"]],
  json: ["", ["[1]", "true", "1.5", "{}"]],
};
/** These hold other types, or take columns by name, and have no rule of their own. */
const CONTAINERS = ["object", "repeated", "rest"];
/** Enough for the short cuts of long outputs. */
const COPIES = 300;

test("no member of t is left out", () => {
  expect([...Object.keys(CELLS), ...CONTAINERS].sort()).toEqual(Object.keys(t).sort());
});

const sourceOf = (names) => `t.object({ ${names.map((name) => `${name}: t.${name}(${CELLS[name][0]})`)} })`;
const linesOf = (names, spell) =>
  [0, 1, 2, 3]
    .map((row) => `${spell(names.map((name) => [name, CELLS[name][1][row]]))}\n`)
    .join("")
    .repeat(COPIES);
const tableOf = (names, spell = (_, cell) => cell) =>
  `${names.join("|")}\n${linesOf(names, (cells) => cells.map(([name, cell]) => spell(name, cell)).join("|"))}`;

const typeOf = (name) => new Function("t", `return t.${name}(${CELLS[name][0]}).type`)(t);
const byRule = (name, cell) => typeOf(name).reader(PLAIN)(cell);

function jsonOf(type, value) {
  return type.json ? type.json().write(value) : `[${value.map((item) => jsonOf(type.representation.item.type, item))}]`;
}

const jsonLinesOf = (names) =>
  linesOf(
    names,
    (cells) => `{${cells.map(([name, cell]) => `"${name}":${jsonOf(typeOf(name), byRule(name, cell))}`)}}`,
  );

onEachEngine("every type agrees with its rule", (engine) => {
  test.each(Object.keys(CELLS))("%s", (name) => {
    const type = typeOf(name);
    const options = { schema: new Function("t", `return ${sourceOf([name])}`)(t), engine, delimiter: "|" };
    const four = CELLS[name][1].map((cell) => byRule(name, cell));
    const values = Array(COPIES).fill(four).flat();
    const rows = values.map((value) => ({ [name]: value }));
    const input = tableOf([name]);
    const table = decodeColumns(input, options);
    expect(table.columns[name].toArray()).toEqual(values);
    const inArrow = name === "json" ? four.map((value) => jsonOf(type, value)) : four;
    expect(
      arrowRows(table)
        .slice(0, 4)
        .map((row) => row[name]),
    ).toEqual(inArrow);
    for (const codegen of [true, false]) {
      const all = { ...options, codegen };
      expect(decode(input, all)).toEqual(rows);
      expect(encode(rows, all)).toBe(tableOf([name], (_, cell) => type.writer(PLAIN)(byRule(name, cell))));
      expect(encodeJson(rows, { ...all, lines: true })).toBe(jsonLinesOf([name]));
      expect(decodeJson(jsonLinesOf([name]), { ...all, lines: true })).toEqual(rows);
    }
  });
});

// Only a record with no list and no JSON goes through the command's kernel.
test.each([
  ["flat", Object.keys(CELLS).filter((name) => name !== "list" && name !== "json")],
  ["nested", ["list", "json", "time"]],
])("the command agrees with the rules of a %s record", (_, names) => {
  const files = { "all.mjs": `import { t } from "rowcodec"; export default ${sourceOf(names)};` };
  const json = rowcodec("json --lines --schema all.mjs --delimiter |", files, tableOf(names));
  expect(json).toEqual({ status: 0, stdout: jsonLinesOf(names), stderr: "" });
});
