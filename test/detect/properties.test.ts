import fc from "fast-check";
import { expect, test } from "vitest";
import { ColumnSurvey } from "../../js/detect/columns/column.js";
import { marksToTry, numberTypesOf } from "../../js/detect/columns/numbers.js";
import { Survey } from "../../js/detect/columns/survey.js";
import { CELL_SIZE, CELLS } from "../../js/engine/boundary/heap.js";
import { EMPTY, UNCLASSED } from "../../js/engine/number-classes.js";
import { leaseEngine, releaseEngine, reserve } from "../../js/engine/pool.js";
import { surveyKernel } from "../../js/engine/survey.js";
import { wasmEngine } from "../../js/engine/wasm.js";
import { decode, detect } from "../../js/index.js";
import { onEachEngine } from "../support/cases.js";
import { utf8 } from "../support/inputs.js";
import { rounds } from "../support/rounds.js";

const MARKS = marksToTry({});
const of = (characters: string, most: number) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength: 1, maxLength: most, size: "max" });
const digits = (most: number) => of("01234567890", most);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const sign = fc.constantFrom("", "", "-");
const double = fc
  .tuple(fc.nat(2 ** 30), fc.nat(2 ** 30), fc.integer({ min: -9, max: 17 }))
  .map(([high, low, power]) => (1 + (high + low / 2 ** 30) / 2 ** 27) * 10 ** power);
const precision = fc.integer({ min: 14, max: 20 });
const numbers = [
  joined(sign, digits(20)),
  joined(sign, digits(4), fc.constantFrom(".", ".", ","), digits(4)),
  joined(sign, digits(3), fc.constant("."), digits(20)),
  joined(fc.constant("0.0000"), digits(6)),
  joined(sign, digits(1), fc.constant("."), digits(6), fc.constantFrom("e-", "E+", "e"), digits(3)),
  joined(sign, double),
  fc.tuple(double, precision).map(([value, count]) => value.toPrecision(count)),
  fc.tuple(double, precision).map(([value, count]) => value.toExponential(count)),
  joined(
    sign,
    fc.constantFrom("900719925474099", "922337203685477580", "0.9999999999999999", "2.000000000000000"),
    digits(1),
  ),
  of("0159.,-+e ", 6),
];
const day = joined(fc.constantFrom("2024-02-", "2023-02-", "2024/2/"), fc.integer({ min: 10, max: 29 }));
const others = [
  day,
  joined(day, fc.constantFrom("T10:00", " 00:00:00", "T10:00:00.123Z", "T10:00:00.1230", "T10:00:00.1234+01:00")),
  joined(fc.integer({ min: 10, max: 13 }), fc.constant("/"), fc.integer({ min: 9, max: 12 }), fc.constant("/2024")),
  fc.constantFrom("5 Mar 2024", "Mar 5, 2024 2:41 PM", "2024-03-05 02:41 PM"),
  fc.constantFrom("true", "FALSE"),
  fc.constantFrom("", " ", "NA", "null", "\\N"),
];

test("the survey kernel's constants have room of their own", () => {
  const engine = wasmEngine();
  const before = engine.heap.bytes.slice();
  surveyKernel(engine);
  const changed = [...before.keys()].filter((at) => engine.heap.bytes[at] !== before[at]);
  const lastOfMain = before.findLastIndex(Boolean);
  expect([changed[0] - lastOfMain > 256, changed.at(-1) < 4096]).toEqual([true, true]);
});

onEachEngine("the survey kernel", (name) => {
  function classesOf(cells: string[], mark: string): number[] {
    const engine = leaseEngine(name);
    const classes = CELLS + cells.length * CELL_SIZE;
    let at = classes + cells.length + 64;
    reserve(engine, at + cells.length * 40 + 64);
    const { bytes, words } = engine.heap;
    for (const [row, cell] of cells.entries()) {
      bytes.set(utf8(cell), at);
      words.set([at, at + cell.length], (CELLS + row * CELL_SIZE) >> 2);
      at += cell.length;
    }
    surveyKernel(engine).classifyNumbers(CELLS, cells.length, mark.charCodeAt(0), classes);
    const found = [...bytes.subarray(classes, classes + cells.length)];
    releaseEngine(engine);
    return found;
  }

  test.each([".", ","])("puts in one class only cells that fit the same types, with %j as the mark", (mark) => {
    const cells = fc.sample(fc.oneof(...numbers), { seed: 5, numRuns: 30_000 }).map((cell) => cell.replace(".", mark));
    const typesByClass = new Map<number, string>();
    const wrong = classesOf(cells, mark).flatMap((found, at) => {
      if (found === UNCLASSED || found === EMPTY) return [];
      const types = MARKS.map((marks) => numberTypesOf(cells[at], marks));
      if (!typesByClass.has(found)) typesByClass.set(found, types.join());
      return types.some(Boolean) && types.join() === typesByClass.get(found) ? [] : cells[at];
    });
    expect(wrong).toEqual([]);
    expect(typesByClass.size).toBeGreaterThanOrEqual(name === "wasm" ? 10 : 6);
  });

  test("leaves a column as if it had seen every cell", () => {
    const factsOf = (column: ColumnSurvey) => {
      const { nulls, hasEmpty, filled, first, misfit, numberTypes, isNearlyTyped } = column;
      const types = MARKS.map((_, at) => [column.typeUnder(at).type, column.typeUnder(at).format]);
      return { nulls, hasEmpty, filled, first, misfit, numberTypes, isNearlyTyped, types };
    };
    const kinds = fc.subarray([...numbers, ...others], { minLength: 1, maxLength: 2 });
    const column = kinds.chain((some) => fc.array(fc.oneof(...some), { minLength: 1, maxLength: 40, size: "max" }));
    fc.assert(
      fc.property(column, (cells) => {
        const plain = new ColumnSurvey(MARKS, undefined);
        for (const [at, cell] of cells.entries()) plain.add(cell, at + 1);
        const survey = new Survey({ engine: name, delimiter: "|", header: false });
        survey.feed(cells.map((cell) => `${cell}|x\n`).join(""), true);
        expect(factsOf(survey.column(0).values)).toEqual(factsOf(plain));
      }),
      { seed: 5, numRuns: rounds(1500) },
    );
  });
});

onEachEngine("detect", (engine) => {
  test("throws nothing, and gives a schema that refuses no cell and lacks no column", () => {
    const parts = [
      ...",,,,;\t |\n\n\n\n\"'#\\",
      "\\N",
      "NA",
      "a",
      "b",
      "A",
      "1",
      "2",
      "0.5",
      "2024-01-02",
      "true",
      "\r\n",
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 24, size: "max" }), (some) => {
        const input = some.join("");
        const found = detect(input, { engine });
        const codes: string[] = [];
        try {
          decode(input, { ...found, onError: ({ code }) => codes.push(code) });
        } catch (error) {
          codes.push(error.code);
        }
        expect(codes.filter((code) => !/^field-count$|-quote$/.test(code))).toEqual([]);
      }),
      { seed: 5, numRuns: rounds(3000) },
    );
  });
});
