import { readFileSync } from "node:fs";
import { csvParseRows } from "d3-dsv";
import { inRepository } from "../paths.js";
import { type Field, formatDay, type Kind } from "./fields.js";
import { english, japanese, review } from "./text.js";

/** Gives a whole number from 0 up to, but not including, `limit`. */
export type Random = (limit: number) => number;

export interface Workload {
  fields: Field[];
  /** The cells of the record at `index`. There is no last one. */
  record(index: number, random: Random): string[];
  /** The file of vega-datasets that the records repeat, if any. */
  original?: { bytes: Buffer; records: number };
}

/** Xorshift from a fixed seed: every machine measures the same bytes. */
export function seededRandom(): Random {
  let state = 0x2545f491;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
}

const fieldsOf = (kinds: Record<string, Kind>): Field[] =>
  Object.entries(kinds).map(([name, kind]) => ({ name, kind }));

const price = (random: Random) => ((1 + random(99_999)) / 100).toFixed(2);

function eightColumns(kind: Kind, cell: (random: Random) => string): Workload {
  const fields = [..."abcdefgh"].map((name) => ({ name, kind }));
  return { fields, record: (_, random) => fields.map(() => cell(random)) };
}

function integer(random: Random): string {
  const lowest = 10 ** random(9);
  return `${random(5) ? "" : "-"}${lowest + random(9 * lowest)}`;
}

function double(random: Random): string {
  const text = String((1 + (9 * (random(2 ** 26) * 2 ** 27 + random(2 ** 27))) / 2 ** 53) * 10 ** random(4));
  const digits = text.length - 1;
  return digits < 16 ? double(random) : text;
}

/** `kinds` lists the columns that are not text. */
function repeated(file: string, kinds: Record<string, Kind>): Workload {
  const bytes = readFileSync(inRepository(`node_modules/vega-datasets/data/${file}`));
  const [names, ...records] = csvParseRows(bytes.toString());
  return {
    fields: names.map((name, index) => ({
      name,
      kind: kinds[name] ?? "text",
      nullable: records.some((cells) => cells[index] === ""),
      words: kinds[name] === "enum" ? [...new Set(records.map((cells) => cells[index]))] : undefined,
    })),
    record: (index) => records[index % records.length],
    original: { bytes, records: records.length },
  };
}

const SYLLABLES = "al an ar bel ber ca dor el fen gar ha in jo ka lin ma mi nor ol pe ri sa son ta ul ver win".split(
  " ",
);
const ACCENTED = ["é", "ñ", "ü", "ø", "ł", "š"];

function customer(index: number, random: Random): string[] {
  const pick = (choices: string[]) => choices[random(choices.length)];
  const word = (syllables: number) => Array.from({ length: syllables }, () => pick(SYLLABLES)).join("");
  const name = () =>
    word(1).replace(/./, (first) => first.toUpperCase()) + word(2) + (random(50) ? "" : pick(ACCENTED));
  const digits = (count: number) => String(random(10 ** count)).padStart(count, "0");
  const quoted = index % 3 === 0 ? random(10) : -1;
  return [
    String(index + 1),
    random(2 ** 32).toString(16) + random(2 ** 28).toString(16),
    name(),
    name(),
    quoted === 0 ? `${name()} "${name()}" Ltd` : quoted > 1 ? `${name()}, ${name()} and ${name()}` : `${name()} Group`,
    `${1 + random(999)} ${name()} Street${quoted === 1 ? `\nFlat ${1 + random(40)}` : ""}`,
    name(),
    `${digits(3)}-${digits(3)}-${digits(4)}`,
    `${word(3)}${digits(2)}@${word(2)}.example`,
    formatDay(new Date(Date.UTC(2020, 0, 1 + random(2000)))),
    `https://www.${word(4)}.example/`,
  ];
}

/** The file has no empty cell, so one measurement in ten is taken out. */
function weather(): Workload {
  const measured = { precipitation: "float", temp_max: "float", temp_min: "float", wind: "float" } as const;
  const { fields, record } = repeated("weather.csv", { location: "enum", date: "date", ...measured, weather: "enum" });
  return {
    fields: fields.map((field) => ({ ...field, nullable: field.name in measured })),
    record: (index, random) =>
      record(index, random).map((cell, at) => (fields[at].name in measured && !random(10) ? "" : cell)),
  };
}

const STATEMENT_KINDS = {
  id: "int",
  booked: "date",
  at: "datetime",
  amount: "float",
  balance: "float",
  quantity: "int",
  payee: "text",
} as const;

/** Ten years of bookings, in no order, made in the daytime. */
function booking(index: number, random: Random): string[] {
  const at = new Date(Date.UTC(2015, 0, 1 + random(3650), 6 + random(15), random(60)));
  const money = (digits: number) => `${random(3) ? "" : "-"}${((1 + random(10 ** digits)) / 100).toFixed(2)}`;
  const word = () => SYLLABLES[random(SYLLABLES.length)];
  const payee = word().toUpperCase() + word() + (random(10) ? word() : ACCENTED[random(4)]);
  return [
    String(index + 1),
    formatDay(at),
    at.toISOString().replace(".000", ""),
    money(3 + random(5)),
    money(8),
    String(random(200)),
    payee,
  ];
}

const CUSTOMER_COLUMNS = "index id first_name last_name company address city phone email since website".split(" ");

/** Small integers, half of them empty, and prices by turns. */
function wide(): Workload {
  const fields = Array.from({ length: 500 }, (_, at): Field => {
    return at % 2 ? { name: `price${at}`, kind: "float" } : { name: `count${at}`, kind: "int", nullable: true };
  });
  const count = (random: Random) => (random(2) ? "" : String(random(100)));
  return { fields, record: (_, random) => fields.map(({ kind }) => (kind === "int" ? count(random) : price(random))) };
}

export const workloads = {
  integers: () => eightColumns("int", integer),
  doubles: () => eightColumns("float", double),
  prices: () =>
    repeated("sp500-2000.csv", {
      date: "date",
      open: "float",
      high: "float",
      low: "float",
      close: "float",
      adjclose: "float",
      volume: "int",
    }),
  zipcodes: () => repeated("zipcodes.csv", { latitude: "float", longitude: "float" }),
  birdstrikes: () =>
    repeated("birdstrikes.csv", {
      "Flight Date": "date",
      "Cost Other": "int",
      "Cost Repair": "int",
      "Cost Total $": "int",
      "Speed IAS in knots": "int",
    }),
  customers: () => ({
    fields: CUSTOMER_COLUMNS.map((name) => ({
      name,
      kind: name === "index" ? "int" : name === "since" ? "date" : "text",
    })),
    record: customer,
  }),
  weather,
  japanese: () => ({
    fields: fieldsOf({ id: "int", price: "float", name: "text", maker: "text", place: "text", remark: "text" }),
    record: (index, random) => [String(index + 1), price(random), ...Array.from({ length: 4 }, () => japanese(random))],
  }),
  reviews: () => ({
    fields: fieldsOf({ id: "int", stars: "int", title: "text", text: "text" }),
    record: (index, random) => [String(index + 1), String(1 + random(5)), english(random, 25), review(random)],
  }),
  wide,
  statement: () => ({
    fields: fieldsOf(STATEMENT_KINDS),
    record: booking,
  }),
} satisfies Record<string, () => Workload>;

export type WorkloadName = keyof typeof workloads;

export const workloadNames = Object.keys(workloads) as WorkloadName[];
