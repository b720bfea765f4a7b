// Random number, date and time types, with cells that are right for them or nearly so.
import { isDeepStrictEqual } from "node:util";
import { Problem } from "../../js/base/errors/problem.js";
import { decode, decodeColumns, t } from "../../js/index.js";
import { cellReader } from "../../js/types/empty.js";
import { quoted, times } from "../support/inputs.js";
import { Random } from "./random.js";

const MARKS = [
  {},
  {},
  { decimal: "." },
  { decimal: "," },
  { thousands: "," },
  { decimal: ",", thousands: "." },
  { decimal: ",", thousands: " " },
  { decimal: ",", thousands: "\u202f" },
  { thousands: "’" },
  { decimal: "·", thousands: "'" },
];
const UNITS = ["$", "€", "%", "kg", "USD", "R$", "m", "m2", "Fr.", "Rs", "Rs.", "kWh/100km", "E"];
const SPACES = ["", "", " ", "\u00a0", "\u202f", "  "];

export function spelledNumber(random: Random, marks = random.pick(MARKS)) {
  const unit = random.oneIn(2) ? undefined : times(1 + random.below(3), () => random.pick(UNITS));
  const spelling = { unit, accounting: random.oneIn(2) };
  const bounds = random.oneIn(3) ? { min: -random.below(2000), max: random.below(100_000) } : {};
  const scale = random.pick([undefined, 0, 2, 2, 3, 8, 17]);
  const name = random.pick(["float", "float32", "int", "uint8", "int64", "uint64", "decimal", "decimal"]);
  const options = { ...spelling, ...bounds, ...(name.startsWith("float") ? {} : { scale }) };

  const cell = () => {
    let whole = random.oneIn(20) ? "" : random.digits(random.pick([3, 7, 18]));
    const groups = random.oneIn(8) ? /\B(?=(\d\d)*\d{3}$)/g : /\B(?=(\d{3})+$)/g;
    const mark = marks.thousands?.trim() === "" ? random.pick(SPACES.slice(2, 5)) : marks.thousands;
    if (mark && !random.oneIn(4)) whole = whole.replace(groups, mark);
    const fraction = random.pick([
      undefined,
      "",
      "-",
      "--",
      "–",
      "0",
      "000",
      random.digits(2),
      random.digits(2),
      random.digits(9),
    ]);
    let text = whole + (fraction === undefined ? "" : (marks.decimal ?? ".") + fraction);
    if (random.oneIn(20)) text += `e${random.pick(["", "-", "+"])}${random.below(20)}`;
    if (random.oneIn(20)) text = "-";
    const withUnit = (inner: string) => {
      const [each, space] = [random.pick(unit ?? UNITS), random.pick(SPACES)];
      return random.oneIn(2) ? each + space + inner : inner + space + each;
    };
    const signed = (inner: string) => random.pick([inner, inner, `-${inner}`, `+${inner}`, `(${inner})`, `${inner}-`]);
    if (random.oneIn(unit ? 4 : 1) && !random.oneIn(30)) return signed(text);
    return random.oneIn(2) ? withUnit(signed(text)) : signed(withUnit(text));
  };
  return { field: t[name](options), marks, cell, description: { name, options, marks } };
}

const DAYS = [
  "DD/MM/YYYY",
  "MM/DD/YYYY",
  "M/D/YY",
  "D.M.YYYY",
  "YYYYMMDD",
  "YYYY-MM-DD",
  "DD-MMM-YY",
  "MMMM D, YYYY",
  "MDYYYY",
  "YYYY年M月D日",
  "MMM YYYY",
  "EEE DD/MM/YYYY",
  "EEEE, MMMM D, YYYY",
  '"Day" D.M.YYYY',
];
const TIMES = [
  " HH:mm",
  " H:mm:ss",
  "THH:mm:ss.SSS",
  " h:mm A",
  " hh:mm:ssa",
  " at HHhmm",
  " HH:mm:ss,SSSSSSXXX",
  " Hmm",
  " HH:mm XXX",
  " HH:mm:ss zzz",
  " HH:mm:ss.S",
];
const ZONES = [undefined, undefined, "Europe/Berlin", "America/Santiago", "Australia/Lord_Howe", "Asia/Kathmandu"];
const UNFORMATTED = [
  "YYYY-MM-DD",
  "YYYY/M/D",
  "D MMM YYYY",
  "DD-MMM-YYYY",
  "MMMM D, YYYY",
  "EEE, DD MMM YYYY",
  "EEE MMM DD YYYY",
];
const UNFORMATTED_TIMES = [
  "",
  " H:mm",
  "THH:mm:ss",
  "THH:mm:ss.SSSXXX",
  " HH:mm:ss.SSSSSSXXX",
  " h:mm A",
  " HH:mm:ss zzz",
  " HH:mm:ss zzz",
  " HH:mm:ss.SSS zzz",
  " HH:mm:ss XXX",
];
const ZONE_NAMES = [
  "GMT",
  "CEST",
  "CST",
  "CDT",
  "PST",
  "IST",
  "NST",
  "ACST",
  "UTC+2",
  "GMT-0330",
  "GMT+0100 (CET)",
  "XYZ",
];

export function spelledDate(random: Random, marks = random.pick(MARKS)) {
  const isDay = random.oneIn(3);
  const one = () => {
    if (random.oneIn(10)) return random.pick(["unix", "unix-ms", "excel"]);
    return random.pick(DAYS) + (random.oneIn(isDay ? 8 : 1) ? random.pick(TIMES) : "");
  };
  const format = random.oneIn(4) ? undefined : times(random.pick([1, 1, 1, 2, 3]), one);
  const options = {
    format,
    firstYear: random.pick([undefined, 1926, 2000]),
    ...(isDay ? {} : { zone: random.pick(ZONES), repeatedHour: random.pick([undefined, "error"]) }),
  };

  const cell = () => {
    const source = format ? random.pick(format) : random.pick(UNFORMATTED) + random.pick(UNFORMATTED_TIMES);
    // Near the days on which clocks change, and on any other.
    const day = random.oneIn(3)
      ? Date.parse(random.pick(["2024-03-31", "2024-10-27", "2024-09-08", "2024-10-06", "2024-02-29"]))
      : (random.below(30_000) - 300) * 86_400_000;
    const time = day + (isDay && !random.oneIn(8) ? 0 : random.below(86_400_000 / random.pick([1, 4])));
    const { type } = t.datetime({ format: source, zone: /XXX|zzz/.test(source) ? random.pick(ZONES) : undefined });
    const text = type.writer(marks)(new Date(time));
    if (typeof text !== "string") return "1";
    return random.pick([
      text,
      text,
      text,
      text.toUpperCase(),
      text.replace(/UTC|GMT.*/, random.pick(ZONE_NAMES)),
      text.replace(/\d\d?:\d\d(:\d\d)?/, (_, seconds) => (seconds ? "24:00:00" : "24:00")),
      text.replace(/([-+]\d\d):(\d\d)$/, random.pick(["$1", "$1$2"])),
    ]);
  };
  return { field: (isDay ? t.date : t.datetime)(options), marks, cell, description: { isDay, options, marks } };
}

const CLOCKS = ["H:mm", "HH:mm:ss", "H:mm:ss.S", "HH:mm:ss,SSSSSS", "HHmm", "m:ss", "mm:ss.SS", 'H"h" m"m"', "ss.SSS"];
const HALF_DAYS = ["h:mm A", "hh:mm:ssa"];

export function spelledTime(random: Random, marks = random.pick(MARKS)) {
  const name = random.pick(["time", "duration"]);
  const one = () => random.pick(name === "time" ? [...CLOCKS, ...HALF_DAYS] : CLOCKS);
  const format = random.oneIn(2) ? undefined : times(random.pick([1, 1, 2, 3]), one);
  const cell = () => {
    const size =
      random.below(random.pick([60_000, 3_600_000, 86_400_000])) *
      random.pick(name === "time" ? [1] : [1, -1, 50, 1e8]);
    const text = t[name]({ format: format ? random.pick(format) : one() }).type.writer(marks)(size);
    return typeof text === "string" ? text : "24:00";
  };
  return { field: t[name]({ format }), marks, cell, description: { name, format } };
}

const SLIPS = [..."0129-+.,:/() eTZ$", "\u00a0", "\t", "−", "５", "00", "Sept", "PM"];

function withSlip(cell: string, random: Random): string {
  const at = random.below(cell.length + 1);
  return cell.slice(0, at) + (random.oneIn(4) ? "" : random.pick(SLIPS)) + cell.slice(at + random.below(2));
}

/** Says how an engine differs from the type's own rule on the seed's cells, if one does. */
export function spellingRound(seed: number): string | undefined {
  const random = new Random(seed);
  const { field, marks, cell, description } = random.pick([
    spelledNumber,
    spelledDate,
    spelledDate,
    spelledTime,
    spelledNumber,
  ])(random);
  const padded = (text: string) => (random.oneIn(10) ? random.pick(SPACES) + text + random.pick(SPACES) : text);
  const cells = times(40, () => padded(random.oneIn(3) ? withSlip(cell(), random) : cell()));
  const nulls = random.oneIn(5) ? ["-"] : [""];
  const read = cellReader(field.type, { ...marks, nulls });
  const expected = cells
    .map((text) => read(text))
    .map((value) => (value instanceof Problem ? { refused: value.detail } : value));

  // A digit as the delimiter shows a parser that reads past its cell's end.
  const delimiter = random.pick(["|", "|", "0"]);
  const spell = (text: string) => (text.includes(delimiter) || random.oneIn(9) ? quoted(text) : text);
  const input = cells.map((text) => `${spell(text)}${delimiter}1\n`).join("");
  const schema = t.object({ v: field, next: t.string() });
  for (const engine of ["wasm", "js"]) {
    for (const [way, valuesOf] of Object.entries(WAYS)) {
      const refused = new Map();
      const onError = ({ line, issues }) => refused.set(line - 1, { refused: issues[0].message });
      const values = valuesOf(input, { ...marks, nulls, schema, header: false, delimiter, engine, onError });
      for (const [at, text] of cells.entries()) {
        const actual = refused.get(at) ?? values.shift();
        if (isDeepStrictEqual(actual, expected[at])) continue;
        const show = (value: unknown) =>
          JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}n` : part));
        return `${engine} ${way}: ${show(text)} gives ${show(actual)}, not ${show(expected[at])}, in ${show(description)}`;
      }
    }
  }
  return undefined;
}

const WAYS = {
  rows: (input, options) => decode(input, options).map(({ v }) => v),
  columns: (input, options) => decodeColumns(input, options).columns.v.toArray(),
};
