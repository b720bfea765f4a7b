// Exact decimals, as strings.

import { expected, Problem, pastBound } from "../base/errors/problem.js";
import { stripSpaces } from "../base/text/spaces.js";
import { AS_TEXT } from "../engine/boundary/column.js";
import { type CellOptions, type CellType, type NumberMarks, PLAIN } from "../schema/cell-type.js";
import { type Bounds, demand, demandWhole, known } from "../schema/demand.js";
import { asDigits } from "./json-forms.js";
import { cutTo, type Exact, exactOf, minorUnits, readExact, tooManyPlaces, withPoint } from "./numbers/exact.js";
import { BARE, plainNotation, type SpellingOptions, spellingOf, withDecimalMark } from "./numbers/notation.js";
import { numberRespelling } from "./numbers/respelling.js";
import { inward, numberRoutine } from "./numbers/routine.js";

export interface DecimalOptions extends Bounds<number | string>, SpellingOptions {
  /** The number of places that every value has. A further digit that is not 0 is an error. */
  scale?: number;
}

/** As many as PostgreSQL lets a column declare. An exponent cannot ask for more zeros than this, either. */
const MOST_PLACES = 1000;
const OWN_FORM = /^(?!-[0.]*$)-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

export function decimalType(options?: DecimalOptions): CellType {
  const given = known(options, "scale", "min", "max", "unit", "accounting");
  const { scale } = given;
  demandWhole(scale, "scale", 0, MOST_PLACES);
  const spelling = spellingOf(given);
  const min = boundOf(given.min, -Infinity);
  const max = boundOf(given.max, Infinity);
  demand(!min || !max || compare(min.exact, max.exact) <= 0, "min must be up to max", given.min);

  const checked = (exact: Exact, found: unknown) => {
    if (min && compare(exact, min.exact) < 0) return pastBound("min", min.text, found, min.text);
    if (max && compare(exact, max.exact) > 0) return pastBound("max", max.text, found, max.text);
    return spelled(exact, scale);
  };
  const reader =
    (cellOptions: CellOptions, own = spelling) =>
    (text: string) => {
      const cell = stripSpaces(text);
      const exact = readExact(cell, "a number", scale, own, cellOptions);
      if (exact instanceof Problem) return exact;
      return exact.places > MOST_PLACES + cell.length ? tooManyPlaces(MOST_PLACES, cell) : checked(exact, cell);
    };
  const writer = (marks: NumberMarks) => (value: unknown) => {
    if (typeof value !== "string" || !OWN_FORM.test(value))
      return expected('a decimal as a string such as "-1234.50"', value);
    const exact = cutTo(exactOf(value), scale ?? Infinity);
    const text = exact ? checked(exact, value) : tooManyPlaces(scale as number, value);
    return text instanceof Problem ? text : withDecimalMark(text, marks);
  };
  const near = {
    min: min ? inward(spelled(min.exact), 1) : -Infinity,
    max: max ? inward(spelled(max.exact), -1) : Infinity,
  };
  return {
    kind: "cell",
    name: "decimal",
    representation: { kind: "text" },
    arrow: "Utf8",
    jsonForm: "decimal",
    respelling: numberRespelling(given, decimalType),
    reader,
    writer,
    printing: ({ decimal }) => ({ kind: "decimal", places: scale, decimal, ...near }),
    json: () => asDigits(reader({ ...PLAIN, decimal: "." }, BARE), writer(PLAIN), "a decimal"),
    routine: (cellOptions) => numberRoutine({ ...near, flags: AS_TEXT, scale }, spelling, cellOptions),
  };
}

function spelled(exact: Exact, scale = Math.max(0, exact.places)): string {
  return withPoint(minorUnits(exact, scale), scale);
}

function boundOf(bound: number | string | undefined, open: number): { text: string; exact: Exact } | undefined {
  if (bound === undefined || bound === open) return undefined;
  const plain = typeof bound === "number" || typeof bound === "string" ? plainNotation(String(bound), {}) : undefined;
  const exact = plain && exactOf(plain);
  demand(
    exact && Math.abs(exact.places) <= MOST_PLACES,
    "a decimal's bound must be a number, or a string of one",
    bound,
  );
  return { text: String(bound), exact };
}

function compare(a: Exact, b: Exact): number {
  const signOf = ({ isNegative, digits }: Exact) => (isNegative ? -1 : digits ? 1 : 0);
  const sign = signOf(a);
  if (sign !== signOf(b) || !sign) return sign - signOf(b);
  const length = Math.max(a.digits.length, b.digits.length);
  const [first, second] = [a.digits.padEnd(length, "0"), b.digits.padEnd(length, "0")];
  const longer = a.digits.length - a.places - (b.digits.length - b.places);
  return sign * (longer || Number(first > second) - Number(first < second));
}
