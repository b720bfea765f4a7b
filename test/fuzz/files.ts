// Random valid files, and the damage done to them.
import { t } from "../../js/index.js";
import { bytesOf, times, utf8, utf16le } from "../support/inputs.js";
import type { Random } from "./random.js";

const WORDS = [
  "a",
  "Oslo",
  "é",
  "雪",
  "🌲",
  " ",
  ",",
  ";",
  '"',
  "\n",
  "\r\n",
  "\\",
  "#",
  "'=1",
  "NA",
  "x".repeat(29),
  "|",
];
const two = (number: number) => String(number).padStart(2, "0");
const sign = (random: Random) => random.pick(["", "", "-", "+"]);
const day = (random: Random) =>
  `${1000 + random.below(1500)}-${two(1 + random.below(12))}-${two(1 + random.below(29))}`;
const clock = (random: Random) => `${two(random.below(24))}:${two(random.below(60))}`;
const text = (random: Random) => times(random.below(4), () => random.pick(WORDS)).join("");

const TYPES: [schema: () => unknown, cell: (random: Random) => string][] = [
  [t.string, text],
  [t.string, (random) => random.digits(70)],
  [t.int, (random) => sign(random) + random.digits(16)],
  [t.uint8, (random) => String(random.below(256))],
  [t.int64, (random) => sign(random) + random.digits(19)],
  [t.uint64, (random) => random.digits(20)],
  [t.float, (random) => `${sign(random)}${random.digits(9)}.${random.digits(14)}`],
  [t.float32, (random) => `${sign(random)}${random.digits(4)}.${random.digits(4)}`],
  [() => t.float({ finite: false }), (random) => `${random.digits(19)}e${sign(random)}${random.digits(3)}`],
  [t.boolean, (random) => random.pick(["true", "N", "1", "no"])],
  [t.date, day],
  [
    t.datetime,
    (random) =>
      `${day(random)}T${clock(random)}${random.pick(["", ":07", `:59.${random.digits(7)}`])}${random.pick(["", "Z", `-${clock(random)}`])}`,
  ],
  [
    () => t.decimal({ scale: 2, unit: "$", accounting: true }),
    (random) => random.pick([`$${random.digits(14)}.5`, `(${random.digits(3)})`, "-"]),
  ],
  [() => t.int({ scale: 2 }), (random) => `${sign(random)}${random.digits(6)}.${random.digits(2)}`],
  [() => t.date({ format: "DD/MM/YYYY" }), (random) => day(random).split("-").reverse().join("/")],
  [() => t.datetime({ zone: "America/Santiago" }), (random) => `2024-09-0${7 + random.below(2)} ${clock(random)}`],
  [() => t.string({ max: 4, excelText: true }), (random) => random.pick([text(random), `="${random.digits(5)}"`])],
  [() => t.repeated(t.int(), { count: 1 }), (random) => random.digits(3)],
  [() => t.enum(["a", "é"]), (random) => random.pick(["a", "é"])],
  [() => t.list(t.int()), (random) => times(random.below(3), () => random.digits(3)).join()],
];

const OPTIONS = {
  quote: ["'", null],
  escape: ["\\", "in-quotes", "sql"],
  skipAfterHeader: [1, 2],
  skipFooter: [1, 3],
  repeatedHeaders: ["skip"],
  thousands: [" ", "'"],
  strayQuotes: ["error", "lazy"],
  comment: ["#", "//"],
  trim: [true, false, "all"],
  mergeDelimiters: [true],
  lastLine: [1, 2, 5, 9, 20, 2500],
  invalidBytes: ["replace"],
  skipLines: [1, 3],
  maxRows: [0, 1, 7],
  nulls: [["NA"], ["\\N", "0"]],
  decimal: [","],
  raggedRows: ["allow"],
  emptyRows: ["skip", "keep"],
  formulas: ["keep", "guard-all"],
  maxRecordBytes: [20, 64, 300],
  maxColumns: [3, 9],
  encoding: ["windows-1252", "shift_jis", "utf-8", "gb18030", ["utf-8", "windows-1252"]],
};

export function validFile(random: Random) {
  const types = times(1 + random.below(random.oneIn(20) ? 60 : 6), () => random.pick(TYPES));
  const delimiter = random.pick([",", ",", ",", ";", "\t", "|", " ", "::", "§", "-", "0"]);
  const options: Record<string, unknown> = {
    header: !random.oneIn(4),
    onError: random.oneIn(4) ? undefined : () => {},
  };
  if (!",;\t|".includes(delimiter) || random.oneIn(2)) options.delimiter = delimiter;
  for (const [name, values] of Object.entries(OPTIONS)) if (random.oneIn(10)) options[name] = random.pick(values);
  const modified = (schema) =>
    random.pick([schema, schema, schema.nullable(), schema.optional(), schema.nullable().catch(null)]);
  if (!random.oneIn(4))
    options.schema = t.object(Object.fromEntries(types.map(([type], at) => [`c${at}`, modified(type())])));

  const quote = options.quote ?? '"';
  const quotesAll = random.oneIn(6);
  const spell = (cell: string) =>
    quotesAll || /["\r\n]/.test(cell) || cell.includes(delimiter)
      ? quote + cell.replaceAll(quote, quote + quote) + quote
      : cell;
  const count = random.oneIn(150) ? 2000 + random.below(4000) : random.below(12);
  const records = times(count, () => types.map(([, cell]) => (random.oneIn(12) ? "" : cell(random))));
  const header = types.map((_, at) => `c${at}`);
  if (options.header) records.unshift(header);
  if (random.oneIn(6)) records.splice(random.below(records.length + 1), 0, header);
  if (random.oneIn(6)) records.push(random.pick([["Total"], ["```"], ["\x1a"]]));
  const between = delimiter + (random.oneIn(8) ? random.pick([" ", " ", "\t", "\u00a0", delimiter]) : "");
  const after = random.oneIn(8) ? delimiter : "";
  const newline = random.pick(["\n", "\n", "\r\n", "\r"]);
  const file =
    records.map((cells) => cells.map(spell).join(between) + after).join(newline) + random.pick([newline, ""]);
  return { bytes: random.oneIn(30) ? utf16le(`\ufeff${file}`) : utf8(file), options };
}

const INSERTS = [
  ...'"""\n\r,;\\ #-.e09\0\t',
  '""',
  "\r\n",
  "\ufeff",
  "sep=;\n",
  ",,,\n",
  "é",
  "\u00a0",
  "\u202f",
  "\"'",
  "\n\ufeff",
  "\\N",
  "```\n",
];

export function mutated(given: Uint8Array, random: Random): Uint8Array {
  let bytes = given;
  for (let left = random.below(5) * (bytes.length > 9999 ? 9 : 1); left > 0; left--) {
    const at = random.below(bytes.length + 1);
    const from = random.below(bytes.length + 1);
    const kind = random.below(12);
    const insert =
      kind < 8 ? random.pick(INSERTS) : kind < 9 ? random.below(256) : kind < 10 ? bytes.slice(from, from + 80) : "";
    bytes = bytesOf(bytes.slice(0, at), insert, random.oneIn(40) ? "" : bytes.slice(at + random.pick([0, 0, 1, 1, 5])));
  }
  return bytes;
}
