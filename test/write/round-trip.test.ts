// Law 3, over random schemas, dialects and awkward text.
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  CodecError,
  decode,
  decodeJson,
  encode,
  encodeBytes,
  encodeJson,
  fromCells,
  t,
  toCells,
} from "../../js/index.js";
import { ENGINES } from "../support/cases.js";
import { rounds } from "../support/rounds.js";

const RUNS = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? rounds(2500)) };

const PIECES = [
  ...`"',;|\t\n\r \\#=+-@(:anN0é雪🌲\ufeff\u00a0＝`,
  "\r\n",
  "sep=;",
  "NA",
  "\\N",
  "PK\x03\x04",
  "::",
  "//",
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(""));
const instant = fc.date({ noInvalidDate: true });
const usualInstant = fc.date({ noInvalidDate: true, min: new Date("0000-01-01"), max: new Date("9999-12-31") });
const floored = (unit: number) => (date: Date) => new Date(Math.floor(+date / unit) * unit);
const decimals = fc.tuple(fc.integer(), fc.nat(12)).map(([digits, places]) => digits / 10 ** places);
const plainJson = fc
  .jsonValue({ maxDepth: 2 })
  .filter((value) => value !== null)
  .map((value) => structuredClone(value));

const SCALARS = [
  [t.string(), text],
  [t.string(), text],
  [t.string(), text],
  [t.int(), fc.oneof(fc.maxSafeInteger(), fc.integer())],
  [t.int8(), fc.integer({ min: -128, max: 127 })],
  [t.int64(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  [t.float({ finite: false }), fc.oneof(fc.double(), decimals)],
  [t.float32(), fc.float({ noNaN: true, noDefaultInfinity: true })],
  [t.boolean(), fc.boolean()],
  [t.date(), fc.oneof(instant, usualInstant).map(floored(86_400_000))],
  [t.date({ format: "MMM D, YYYY" }), usualInstant.map(floored(86_400_000))],
  [t.datetime(), fc.oneof(instant, usualInstant)],
  [t.enum(["", " a", "=b", "NA"]), fc.constantFrom("", " a", "=b", "NA")],
  [t.json(), plainJson],
];

const orEmpty = ([schema, values]) =>
  fc.constantFrom(
    [schema, values],
    [schema.nullable(), fc.option(values, { freq: 3 })],
    [schema.optional(), fc.option(values, { freq: 3, nil: undefined })],
  );
const scalar = fc.constantFrom(...SCALARS);
const list = fc
  .tuple(scalar, fc.constantFrom(",", "|", " ", "::"))
  .map(([[item, values], separator]) => [t.list(item, { separator }), fc.array(values, { maxLength: 3 })]);
const objectOf = (member, keys) =>
  fc
    .uniqueArray(fc.tuple(keys, member), { minLength: 1, maxLength: 4, selector: ([key]) => key })
    .map((members) => [
      t.object(Object.fromEntries(members.map(([key, [schema]]) => [key, schema]))),
      fc
        .tuple(...members.map(([, [, values]]) => values))
        .map((values) => Object.fromEntries(members.map(([key], at) => [key, values[at]]))),
    ]);
const cell = fc.oneof(scalar, scalar, scalar, list).chain(orEmpty);
const nested = objectOf(cell, fc.constantFrom("x", "y", "__proto__")).chain(orEmpty);
const record = objectOf(
  fc.oneof({ weight: 6, arbitrary: cell }, nested),
  fc.oneof(text, fc.constantFrom("a", "b", "constructor")),
);
const typedRows = record.chain(([schema, rows]) => fc.tuple(fc.constant(schema), fc.array(rows, { maxLength: 4 })));

const optionsOf = (choices) =>
  fc.record(
    Object.fromEntries(
      Object.entries(choices).map(([name, values]) => [
        name,
        fc.option(fc.constantFrom(...values), { freq: 2, nil: undefined }),
      ]),
    ),
  );
const DIALECT = {
  delimiter: [",", ";", "\t", " ", "::", "é", "-", ", "],
  quote: ['"', '"', "'", null],
  escape: [undefined, "\\"],
  strayQuotes: ["error", "lazy"],
  comment: ["#", "//", "-"],
  trim: [true, false],
  formulas: ["guard-all", "keep"],
  newline: ["\r\n", "\r"],
  bom: [true, false],
  quoteAll: [undefined, true, false],
  header: [true, false],
  codegen: [false],
};

/** Where a refusal is right: there are no quotes, or a value has no spelling of its own. */
function mayRefuse(error: unknown, { quote }): boolean {
  if (!(error instanceof CodecError)) return false;
  return (
    error.code === "options" ||
    quote === null ||
    /would (not )?read back as (an empty|this object)|would be skipped/.test(error.message)
  );
}

function expectRoundTrip(rows: unknown[], options): void {
  let written: string;
  try {
    written = encode(rows, options);
  } catch (error) {
    fc.pre(!mayRefuse(error, options));
    throw error;
  }
  for (const engine of ENGINES) {
    const input = engine === "js" ? written : encodeBytes(rows, options);
    expect(decode(input, { ...options, engine }), JSON.stringify(written)).toEqual(rows);
  }
}

test("typed rows read back", () => {
  const options = optionsOf({
    ...DIALECT,
    nulls: [["NA"], ["\\N"], ["", "0"]],
    decimal: [",", "."],
    emptyRows: ["keep"],
  });
  fc.assert(
    fc.property(typedRows, options, ([schema, rows], given) => expectRoundTrip(rows, { ...given, schema })),
    RUNS,
  );
});

const table = fc
  .integer({ min: 1, max: 3 })
  .chain((width) => fc.array(fc.array(text, { minLength: width, maxLength: width })));
const asObjects = ([names, ...rows]: string[][]) =>
  rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));

test("strings read back, as arrays, as objects and in a t.rest()", () => {
  fc.assert(
    fc.property(table, optionsOf(DIALECT), (rows, given) => {
      const options = { ...given, delimiter: given.delimiter ?? "," };
      if (given.header === false) return expectRoundTrip(rows, options);
      fc.pre(rows.length > 1);
      expectRoundTrip(asObjects(rows), options);
      expectRoundTrip(
        asObjects(rows).map((all) => ({ all })),
        { ...given, schema: t.object({ all: t.rest() }) },
      );
    }),
    RUNS,
  );
});

test("csv-parse reads our output to the same cells", () => {
  const dialects = optionsOf({ delimiter: [";", "\t", "::"], newline: ["\r\n"], quoteAll: [true] });
  fc.assert(
    fc.property(table, dialects, (rows, options) => {
      const written = encode(rows, { ...options, header: false, formulas: "keep" });
      expect(
        parse(written, { delimiter: options.delimiter ?? ",", record_delimiter: options.newline ?? "\n" }),
      ).toEqual(rows);
    }),
    RUNS,
  );
});

test("typed rows read back from JSON", () => {
  fc.assert(
    fc.property(typedRows, fc.boolean(), ([schema, rows], lines) => {
      expect(decodeJson(encodeJson(rows, { schema, lines }), { schema })).toEqual(rows);
    }),
    RUNS,
  );
});

test("strings read back from cells", () => {
  fc.assert(
    fc.property(table, (rows) => {
      fc.pre(rows[0]?.[0][0] !== "\ufeff" && rows[0]?.length > 1);
      expect([...fromCells(toCells(rows), { header: false })]).toEqual(rows);
    }),
    RUNS,
  );
});
