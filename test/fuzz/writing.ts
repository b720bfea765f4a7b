// Random schemas, values and options, written by the rules alone, a record at a time, in batches and from tables.
import { isDeepStrictEqual } from "node:util";
import { decodeColumns, encode, t } from "../../js/index.js";
import { respelled } from "../../js/schema/respelling.js";
import { Schema } from "../../js/schema/schema.js";
import { ByteWriter } from "../../js/write/byte-writer.js";
import { Random } from "./random.js";

const PIECES = [..."ab1 ,;\t|\"'\n\r\0=+-@(\\#é表＝\u3000\ufeff😀", ", ", "NA", "plain words", "just sixteen long", ""];
const WORDS = ["sun", "a,b", "=1", 'say "x"', "é", "x;=1", "NA", " "];
const BAD = [null, undefined, "x", "\ud83d", "\ude00", 1.5, -0, Number.NaN, 1e300, true, 5n, {}, new Date(Number.NaN)];

function text(random: Random): string {
  const short = Array.from({ length: random.below(5) }, () => random.pick(PIECES)).join("");
  if (random.oneIn(300)) return short.repeat(random.below(9000));
  return random.oneIn(3) ? short : `w${short}`;
}

const signed = (random: Random, value: number) => (random.oneIn(3) ? -value : value);
const integer = (random: Random) => signed(random, Number(random.digits(16)));

/** Short decimals, their neighbours, powers of two, ties, and any bits at all. */
export function double(random: Random): number {
  const bits = random.below(2 ** 26) * 2 ** 26 + random.below(2 ** 26);
  const short = Number(`${random.digits(15)}e-${random.below(22)}`);
  const choices = [
    short,
    short * (1 + signed(random, 2 ** -52)),
    2 ** (random.below(80) - 25),
    (1 + random.below(2 ** 20)) / 2 ** random.below(40),
    (1 + bits / 2 ** 52) * 2 ** (random.below(80) - 25),
  ];
  return signed(random, random.pick(choices));
}

const day = (random: Random) => new Date((random.below(3_660_000) - 720_000) * 86_400_000);
const instant = (random: Random) => new Date(day(random).getTime() + random.below(86_400_000));

const ZONES = ["UTC", "Europe/Berlin", "America/St_Johns", "Australia/Lord_Howe", "America/Sao_Paulo", "Pacific/Apia"];
const FORMATS = [
  "DD.MM.YYYY HH:mm",
  "M/D/YY h:mm:ss A",
  "EEEE, MMMM D, YYYY hh:mm a zzz",
  "EEE DD-MMM-YYYY H:mm:ss,SSSSSS XXX",
  "YYYYMMDDHHmmss.S",
  "YYYY年M月D日",
  "YYYY-MM-DDTHH:mm:ssZ",
  "YYYYMD",
  "DD.MM. HH:mm",
  ["DD/MM/YYYY", "MM/DD/YYYY"],
];
/** Clocks change in these months, in one zone or another. */
function nearChange(random: Random): Date {
  if (random.oneIn(8)) return instant(random);
  const [month, day] = random.pick([
    [2, 25],
    [3, 1],
    [9, 15],
    [9, 25],
    [10, 1],
    [11, 25],
  ]);
  return new Date(Date.UTC(random.pick([1890, 1968, 2011, 2017, 2069]), month, day) + random.below(7 * 86_400_000));
}
const thousandths = (random: Random) =>
  random.oneIn(2) ? double(random) : signed(random, Number(random.digits(7)) / 1000);
const decimal = (random: Random) =>
  random.pick(["", "", "-"]) +
  random.pick([`${random.below(1000)}`, "0", random.digits(20)]) +
  random.pick(["", ".", `.${random.digits(3)}`, ".5", ".0"]);

/** A type in a random spelling, as in `TYPES`. */
function spelled(random: Random) {
  const places = random.pick([0, 1, 2, 2, 2, 4, 9, 10, 15, 18]);
  const bounds = random.oneIn(4) ? { min: -500, max: 1e9 } : {};
  const whole = { ...bounds, scale: random.oneIn(2) ? places : 0, excelText: random.oneIn(3) };
  const dated = { format: random.pick<string | string[]>(FORMATS), firstYear: random.pick([1969, 2000]) };
  const zoned = {
    ...dated,
    zone: random.pick(ZONES),
    repeatedHour: random.pick([undefined, "allow", "error"] as const),
  };
  const marks = { decimal: random.pick([",", ".", "٫", null]), places: random.pick([undefined, places]) };
  return random.pick([
    () => [t.float({ ...bounds, places }), thousandths, t.float()],
    () => [t.float32({ ...bounds, places }), thousandths],
    () => [new Schema(respelled(t.float().type, marks)), thousandths, t.float()],
    () => [t.int(whole), integer, t.int()],
    () => [t.int64(whole), (random) => BigInt(signed(random, 1)) * BigInt(random.digits(19)), t.int64()],
    () => [t.decimal({ ...bounds, scale: random.pick([undefined, places]) }), decimal, t.string()],
    () => [t.datetime(zoned), nearChange, t.datetime()],
    () => [t.datetime(zoned), nearChange, t.datetime()],
    () => [t.date(dated), (random) => (random.oneIn(9) ? instant(random) : day(random)), t.datetime()],
  ])();
}

/** A type, its values, and the wider type in which a table holds them. */
const TYPES = [
  [t.string(), text],
  [t.string(), text],
  [t.string({ max: 20 }), text, t.string()],
  [t.string({ excelText: true }), (random) => (random.oneIn(2) ? random.digits(5) : text(random))],
  [t.int(), integer],
  [t.uint8(), (random) => random.below(260), t.int16()],
  [t.int({ scale: 2 }), integer],
  [t.int64(), (random) => BigInt(random.digits(19))],
  [t.float(), double],
  [t.float({ finite: false, min: -1e9 }), double],
  [t.float32(), double],
  [t.decimal(), (random) => `${random.below(1000)}.${random.digits(3)}`],
  [t.boolean(), (random) => random.oneIn(2)],
  [t.enum(WORDS), (random) => random.pick(random.oneIn(20) ? PIECES : WORDS), t.string()],
  [t.date(), day],
  [t.date({ format: "MMM D, YYYY" }), day],
  [t.datetime(), instant],
  [t.list(t.string()), (random) => [text(random), "b"]],
  [t.json(), (random) => ({ a: text(random) })],
  [t.object({ x: t.int(), y: t.string() }), (random) => ({ x: integer(random), y: text(random) })],
] as const;

const OPTIONS = {
  delimiter: [";", "\t", "|", " ", ".", "-", "::"],
  quote: ["'", "e"],
  decimal: [","],
  newline: ["\r\n", "\r"],
  nulls: [["NA"], ["", "NA"], ["0"]],
  formulas: ["keep", "guard-all"],
  quoteAll: [true],
  header: [false],
  bom: [true],
};
const RARE_OPTIONS = [{ trim: true }, { comment: "#" }, { escape: "\\" }, { quote: null }, { repeatedHeaders: "skip" }];

export function writingCase(seed: number) {
  const random = new Random(seed);
  const options: Record<string, unknown> = random.oneIn(8) ? { ...random.pick(RARE_OPTIONS) } : {};
  for (const [name, values] of Object.entries(OPTIONS))
    if (random.oneIn(5)) options[name] ??= random.pick<unknown>(values);
  const hasSchema = !random.oneIn(4);
  const fields = Array.from({ length: 1 + random.below(6) }, (_, at) => {
    const [type, value, stored = type] =
      hasSchema && random.oneIn(3) ? spelled(random) : random.pick(hasSchema ? TYPES : TYPES.slice(0, -3));
    const isNullable = random.oneIn(2);
    const field = random.oneIn(8) && type !== TYPES.at(-1)[0] ? type.quoted() : type;
    const inTable = random.oneIn(30) ? random.pick(TYPES)[0] : stored;
    const schema = isNullable ? field.nullable() : field;
    return {
      key: `f${at}`,
      schema,
      inTable: isNullable || random.oneIn(4) ? inTable.nullable() : inTable,
      value,
      isNullable,
    };
  });
  if (hasSchema) options.schema = t.object(Object.fromEntries(fields.map(({ key, schema }) => [key, schema])));
  else if (random.oneIn(4)) options.columns = ["f1", "f0", "f9"];
  const tableSchema = t.object(Object.fromEntries(fields.map(({ key, inTable }) => [key, inTable])));
  const asArrays = !hasSchema && random.oneIn(2);
  const rows = Array.from({ length: random.oneIn(8) ? 700 : 30 }, () => {
    const cells = fields.map(({ value, isNullable }) => {
      if (random.oneIn(40)) return random.pick(BAD);
      return isNullable && random.oneIn(3) ? null : value(random);
    });
    return asArrays ? cells : Object.fromEntries(fields.map(({ key }, at) => [key, cells[at]]));
  });
  return { rows, options, tableSchema };
}

/** Nothing if the options contradict each other, or the names. */
function written(rows, options: object, rowsBeforeBatch: number) {
  const errors = [];
  const onError = (error) => errors.push({ ...error, message: error.message, issues: error.issues });
  let writer: ByteWriter;
  try {
    writer = new ByteWriter({ ...options, onError }, rowsBeforeBatch);
  } catch (error) {
    if (error.code === "options" || error.detail?.startsWith("in the header")) return undefined;
    throw error;
  }
  if (Array.isArray(rows)) for (const row of rows) writer.add(row);
  else Array.from(writer.addTable(rows));
  writer.flush();
  const bytes = writer.output.drain();
  return { bytes: Buffer.from(bytes).toString("latin1"), text: writer.textOf(bytes), errors };
}

/** The same schema, with no type opting in to a short cut. */
function byRules(schema) {
  const { type } = schema;
  const bare =
    type.kind === "object"
      ? { ...type, fields: type.fields.map(([key, field]) => [key, byRules(field)]) }
      : { ...type, isPlain: false, printing: undefined };
  return new Schema(bare, schema);
}

export function writingRound(seed: number): string | undefined {
  const { rows, options, tableSchema } = writingCase(seed);
  const ruled = { ...options, schema: options.schema && byRules(options.schema), codegen: false };
  const stored = { schema: tableSchema, onError() {} };
  const table = decodeColumns(encode(rows, stored), stored);
  for (const [name, source] of Object.entries({ rows, table })) {
    const expected = written([...source], ruled, Infinity);
    if (!isDeepStrictEqual(written(source, options, Infinity), expected)) return `single records of ${name} differ`;
    for (const engine of ["wasm", "js"]) {
      const codegen = (engine === "wasm") === (seed % 2 === 0);
      const batched = written(source, { ...options, engine, codegen }, 1);
      if (!isDeepStrictEqual(batched, expected)) return `batches of ${name} differ on ${engine}, codegen ${codegen}`;
    }
  }
  return undefined;
}
