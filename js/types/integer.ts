// The integer types: numbers up to 2^53, and bigints of 64 bits. Either may count minor units.

import { expected, outOfBounds, Problem } from "../base/errors/problem.js";
import { stripSpaces } from "../base/text/spaces.js";
import { AS_BIGINT, AS_INTEGER } from "../engine/boundary/column.js";
import {
  type CellOptions,
  type CellType,
  type CellWriter,
  type NumberArray,
  type NumberMarks,
  PLAIN,
} from "../schema/cell-type.js";
import { type Bounds, bounded, demand, demandWhole, ifObject, known } from "../schema/demand.js";
import { asDigits } from "./json-forms.js";
import { minorUnits, readExact, withPoint } from "./numbers/exact.js";
import { BARE, type Spelling, type SpellingOptions, spellingOf, withDecimalMark } from "./numbers/notation.js";
import { numberRespelling } from "./numbers/respelling.js";
import { inward, type NumberColumn, numberRoutine } from "./numbers/routine.js";
import { formulaOf } from "./text.js";

export interface IntegerOptions<Bound = number> extends Bounds<Bound>, SpellingOptions {
  /** The value counts minor units: with 2, `19.99` is 1999. So do `min` and `max`. */
  scale?: number;
}

/** Of the types that are wide enough for an id that a spreadsheet would round. */
export interface WideIntegerOptions<Bound = number> extends IntegerOptions<Bound> {
  /** Writes the formula `="123"`, so that a spreadsheet keeps all the digits, as text. */
  excelText?: boolean;
}

/** What the two kinds of value differ in. */
interface Whole<Value> {
  readonly what: string;
  readonly is: (value: unknown) => boolean;
  readonly from: (digits: string) => Value;
  /** `spell` is how the message shows a bound. */
  check(value: Value, found: unknown, spell?: (bound: Value) => string): Problem | undefined;
}

const KEYS = ["min", "max", "scale", "unit", "accounting"];
const WIDE_KEYS = ["excelText"];
/** With more, 64 bits could not hold 1. */
const MOST_PLACES = 18;

export function integerType(
  name: string,
  array: NumberArray,
  lowest: number,
  highest: number,
  options?: WideIntegerOptions,
): CellType {
  const more = array === "Float64" ? WIDE_KEYS : [];
  const given = known(options, ...KEYS, ...more);
  const bounds = bounded(given, lowest, highest);
  const whole: Whole<number> = {
    what: "an integer",
    is: Number.isInteger,
    from: Number,
    check(value, found, spell) {
      if (array !== "Float64" || Number.isSafeInteger(value)) return outOfBounds(bounds, value, found, spell);
      const facts =
        value < 0 ? ({ reason: "min", limit: bounds.min } as const) : ({ reason: "max", limit: bounds.max } as const);
      return expected("an integer within ±(2^53 - 1)", found, "use t.int64() or t.string()", facts);
    },
  };
  const write = wholeWriter(whole, 0, PLAIN);
  return {
    ...wholeRules(whole, given, { ...bounds, flags: AS_INTEGER, plainParser: "parseIntegers" }),
    name,
    representation: { kind: "number", array, isWhole: true, ...bounds },
    arrow: array,
    jsonForm: "integer",
    respelling: numberRespelling(given, (other) => integerType(name, array, lowest, highest, other), more),
    isPlain: !given.scale && !given.excelText,
    json: () => ({
      read(json) {
        const text = write(json);
        // Adding zero turns -0 into 0.
        return text instanceof Problem ? text : (json as number) + 0;
      },
      write,
    }),
  };
}

export function bigIntType(
  name: string,
  array: "Int64" | "Uint64",
  options?: WideIntegerOptions<number | bigint>,
): CellType {
  const given = known(ifObject(options), ...KEYS, ...WIDE_KEYS);
  const lowest = array === "Int64" ? -(2n ** 63n) : 0n;
  const highest = lowest + 2n ** 64n - 1n;
  const { min = lowest, max = highest } = given;
  const isWhole = (bound: unknown) => typeof bound === "bigint" || Number.isInteger(bound);
  demand(isWhole(min) && isWhole(max) && min <= max, "min must be a whole number up to max", min);
  const bounds = { min: min > lowest ? BigInt(min) : lowest, max: max < highest ? BigInt(max) : highest };
  const whole: Whole<bigint> = {
    what: "a bigint",
    is: (value) => typeof value === "bigint",
    from: BigInt,
    check: (value, found, spell) => outOfBounds(bounds, value, found, spell),
  };
  const near = { min: inward(bounds.min, 1), max: inward(bounds.max, -1) };
  return {
    ...wholeRules(whole, given, { ...near, flags: AS_BIGINT, plainParser: "parseBigInts" }),
    name,
    representation: { kind: "bigint", array },
    arrow: array,
    jsonForm: "bigint",
    respelling: numberRespelling(given, (other) => bigIntType(name, array, other), WIDE_KEYS),
    json: () => asDigits(wholeReader(whole, 0, BARE, PLAIN), wholeWriter(whole, 0, PLAIN), "an integer"),
  };
}

function wholeRules<Value>(
  whole: Whole<Value>,
  given: WideIntegerOptions<unknown>,
  column: NumberColumn,
): Pick<CellType, "kind" | "reader" | "writer" | "printing" | "routine"> {
  const { scale = 0, excelText = false } = given;
  demand(typeof excelText === "boolean", "excelText must be a boolean", excelText);
  const kind = column.flags === AS_BIGINT ? "bigint" : "integer";
  demandWhole(scale, "scale", 0, MOST_PLACES);
  const spelling = spellingOf(given);
  const plainParser = scale || spelling.units.length ? undefined : column.plainParser;
  return {
    kind: "cell",
    reader: (options) => wholeReader(whole, scale, spelling, options),
    writer: (options) => wholeWriter(whole, scale, options, excelText),
    printing: ({ decimal }) => ({
      kind,
      places: scale,
      decimal,
      min: column.min,
      max: column.max,
      isFormula: excelText,
    }),
    routine: (options) => numberRoutine({ ...column, scale, plainParser }, spelling, options),
  };
}

function wholeReader<Value>(
  whole: Whole<Value>,
  scale: number,
  spelling: Spelling,
  options: CellOptions,
): (text: string) => Value | Problem {
  const spell = (bound: Value) =>
    whole.is(bound) ? withPoint(String(bound), scale) : String(Number(bound) / 10 ** scale);
  return (text) => {
    const cell = stripSpaces(text);
    const exact = readExact(cell, scale ? "a number" : "an integer", scale, spelling, options);
    if (exact instanceof Problem) return exact;
    // One digit more than any 64-bit integer has is enough to be out of bounds.
    const value = whole.from(minorUnits(exact, scale).slice(0, 22));
    return whole.check(value, cell, spell) ?? value;
  };
}

function wholeWriter<Value>(whole: Whole<Value>, scale: number, marks: NumberMarks, isFormula = false): CellWriter {
  return (value) => {
    if (!whole.is(value)) return expected(whole.what, value);
    const text = whole.check(value as Value, value) ?? withDecimalMark(withPoint(String(value), scale), marks);
    return isFormula && typeof text === "string" ? formulaOf(text) : text;
  };
}
