import { expected, outOfBounds, Problem } from "../base/errors/problem.js";
import { stripSpaces } from "../base/text/spaces.js";
import { AS_FLOAT, IS_SINGLE } from "../engine/boundary/column.js";
import { type CellOptions, type CellType, type NumberMarks, PLAIN } from "../schema/cell-type.js";
import { type Bounds, bounded, demand, demandWhole, known } from "../schema/demand.js";
import { numberCure } from "./numbers/cures.js";
import { plainNumber, type Spelling, type SpellingOptions, spellingOf, withDecimalMark } from "./numbers/notation.js";
import { numberRespelling } from "./numbers/respelling.js";
import { numberRoutine } from "./numbers/routine.js";

export interface FloatOptions extends Bounds, SpellingOptions {
  /** `false` also allows `NaN`, `Infinity`, `inf` and numbers that overflow. */
  finite?: boolean;
  /** Writes just so many decimal places, rounded as `toFixed` does. Reading takes any number of them. */
  places?: number;
}

/** As for `toFixed`. */
const MOST_PLACES = 100;

export function floatType(name: string, array: "Float32" | "Float64", options?: FloatOptions): CellType {
  const given = known(options, "min", "max", "finite", "places", "unit", "accounting");
  const { finite = true, places } = given;
  demandWhole(places, "places", 0, MOST_PLACES);
  demand(typeof finite === "boolean", "finite must be a boolean", finite);
  const spelling = spellingOf(given);
  const isSingle = array === "Float32";
  const round = isSingle ? Math.fround : Number;
  const bounds = bounded(given, -Infinity, Infinity);
  // A float32's bounds are rounded as its values are, so that `0.1` passes `max: 0.1`.
  const [min, max] = [round(bounds.min), round(bounds.max)];
  const finiteBounds = { min: Math.max(min, -Number.MAX_VALUE), max: Math.min(max, Number.MAX_VALUE) };

  const checked = (number: number, found: unknown) => {
    const value = round(number);
    if (finite && !Number.isFinite(value)) return expected("a finite number", found, "set finite: false");
    if ((value >= min && value <= max) || (min === -Infinity && max === Infinity)) return value;
    return outOfBounds(bounds, value > max ? Infinity : value < min ? -Infinity : value, found) as Problem;
  };
  const write = (value: unknown, marks: NumberMarks, places?: number) => {
    const number = typeof value === "number" ? checked(value, value) : expected("a number", value);
    if (number instanceof Problem) return number;
    if (places !== undefined && Number.isFinite(number)) return withDecimalMark(withPlaces(number, places), marks);
    return Object.is(number, -0) ? "-0" : withDecimalMark(String(isSingle ? shortestSingle(number) : number), marks);
  };
  return {
    kind: "cell",
    name,
    representation: { kind: "number", array, isWhole: false, ...finiteBounds },
    arrow: array,
    jsonForm: isSingle ? undefined : "float",
    respelling: numberRespelling(given, (other) => floatType(name, array, other), ["places"]),
    isPlain: !isSingle && places === undefined,
    printing: ({ decimal }) =>
      isSingle && places === undefined
        ? undefined
        : { kind: isSingle ? "float32" : "float", places, decimal, ...finiteBounds },
    reader: (cellOptions) => (text) => {
      const cell = stripSpaces(text);
      const number = readNumber(cell, spelling, cellOptions);
      return number instanceof Problem ? number : checked(number, cell);
    },
    writer: (marks) => (value) => write(value, marks, places),
    // What JSON has no number for is a string.
    json: () => ({
      read(json) {
        const isNumber = typeof json === "number" || (typeof json === "string" && /^(NaN|-?Infinity)$/.test(json));
        return isNumber ? checked(Number(json), json) : expected("a number", json);
      },
      write(value) {
        const text = write(value, PLAIN);
        return text instanceof Problem || Number.isFinite(round(value as number)) ? text : `"${text}"`;
      },
    }),
    routine(cellOptions) {
      const isBare = !spelling.units.length && !spelling.accounting && cellOptions.thousands === undefined;
      const flags = AS_FLOAT | (isSingle ? IS_SINGLE : 0);
      return numberRoutine(
        { ...finiteBounds, flags, plainParser: isBare ? "parseFloats" : undefined },
        spelling,
        cellOptions,
      );
    },
  };
}

function readNumber(cell: string, spelling: Spelling, options: CellOptions): number | Problem {
  const plain = plainNumber(cell, spelling, options);
  if (plain !== undefined) return Number(plain);
  if (/^[+-]?nan$/i.test(cell)) return Number.NaN;
  if (/^[+-]?inf(inity)?$/i.test(cell)) return cell[0] === "-" ? -Infinity : Infinity;
  return expected("a number", cell, numberCure(cell, spelling, options));
}

function withPlaces(number: number, places: number): string {
  // From there on `toFixed` gives an exponent, and every number is whole.
  if (Math.abs(number) >= 1e21) return BigInt(number) + (0).toFixed(places).slice(1);
  return number.toFixed(places).replace(/^-(?=[0.]*$)/, "");
}

/** The number with the fewest digits that rounds to the same float32. */
function shortestSingle(value: number): number {
  if (!value || !Number.isFinite(value)) return value;
  for (let digits = 1; digits < 9; digits++) {
    const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
    // Above a power of two the gap is twice as wide, so the next decimal up can fit where the nearest does not.
    for (const step of [0, Math.sign(value)]) {
      const candidate = Number(`${Number(mantissa.replace(".", "")) + step}e${Number(exponent) - digits + 1}`);
      if (Math.fround(candidate) === value) return candidate;
    }
  }
  return Number(value.toPrecision(9));
}
