// Rounds for `fit`: rows under random settings must come back, and damaged files must get options that hold.
import { inspect, isDeepStrictEqual } from "node:util";
import { CodecError, decode, encode, fit, t } from "../../js/index.js";
import { caseOf } from "./compare.js";
import { Random } from "./random.js";

const DAY = 86_400_000;
const WORDS = [
  "Tea",
  "Jam & bread",
  "Müller, Jörg",
  'a 3" pipe',
  "Total",
  "Oslo",
  "two\nlines",
  "A-17",
  "n/a",
  "so; what",
];
const DAY_FORMATS = [
  "YYYY-MM-DD",
  "DD/MM/YYYY",
  "M/D/YYYY",
  "DD.MM.YYYY",
  "DD.MM.YY",
  "MM/DD/YY",
  "D MMM YYYY",
  "DD-MMM-YY",
];

interface Marks {
  decimal: string;
  thousands: string;
}

/** A column: its schema, a row's value, and how the file spells that. */
interface Column {
  type;
  value(): unknown;
  spell(value): string;
  unit?: string;
}

function columnOf(random: Random, marks: Marks, dayFormat: string): Column {
  const grouped = (plain: string) =>
    plain.replace(/(\d+)\.?(\d*)/, (_, whole, fraction) => {
      return whole.replace(/\B(?=(\d{3})+$)/g, marks.thousands) + (fraction && marks.decimal + fraction);
    });
  const written = (type) => (value) =>
    encode([{ value }], { schema: t.object({ value: type }), delimiter: "|" }).split("\n")[1];
  const day = () => Date.UTC(2023, 0, 1) + random.below(random.pick([12, 700])) * DAY;
  const signed = (most: number) => (random.below(random.pick([10, 2000, most])) + 1) * (random.oneIn(4) ? -1 : 1);
  const money = random.pick([
    (text) => text,
    (text) => `${text} €`,
    (text) => text.replace(/^-(.*)/, "($1)").replace(/\d/, "$$$&"),
  ]);
  const clock = random.pick(["HH:mm", "H:mm:ss", "h:mm A"]);
  const places = random.pick([1, 3, 4]);
  const change = random.pick([(text) => text, (text) => text.toUpperCase()]);
  return random.pick<Column>([
    { type: t.string(), value: () => random.pick(WORDS), spell: String },
    { type: t.int(), value: () => signed(1e7), spell: (value) => grouped(String(value)), unit: "pcs" },
    {
      type: t.float(),
      value: () => signed(1e7) / 10 ** places,
      spell: (value) => grouped(value.toFixed(places)),
      unit: "kg",
    },
    {
      type: t.decimal({ scale: 2 }),
      value: () => (signed(1e7) / 100).toFixed(2),
      spell: (value) => money(grouped(value)),
      unit: "EUR",
    },
    { type: t.date(), value: () => new Date(day()), spell: written(t.date({ format: dayFormat })) },
    {
      type: t.datetime(),
      value: () => new Date(day() + random.below(1440) * 60_000),
      spell: written(t.datetime({ format: `${dayFormat} ${clock}` })),
    },
    { type: t.time(), value: () => random.below(1440) * 60_000, spell: written(t.time({ format: clock })) },
    { type: t.enum(["free", "pro"]), value: () => random.pick(["free", "pro"]), spell: change },
    { type: t.boolean(), value: () => random.oneIn(2), spell: (value) => change(value ? "yes" : "no") },
  ]);
}

function exportOf(seed: number) {
  const random = new Random(seed);
  const delimiter = random.pick([",", ";", "\t", "|"]);
  const decimal = random.pick([".", ","]);
  const marks = { decimal, thousands: random.pick(["", decimal === "." ? "," : ".", " "]) };
  const dayFormat = random.pick(DAY_FORMATS);
  const columns = Array.from({ length: 1 + random.below(5) }, () => {
    const column = columnOf(random, marks, dayFormat);
    const blank = column.type.type.name !== "string" && random.oneIn(3) ? random.pick(["", "-", "n/a"]) : undefined;
    return { ...column, blank, type: blank === undefined ? column.type : column.type.nullable() };
  });
  const schema = t.object({
    item: t.string(),
    count: t.int(),
    ...Object.fromEntries(columns.map(({ type }, at) => [`c${"abcde"[at]}`, type])),
  });
  const length = random.oneIn(30) ? 600 + random.below(600) : 1 + random.below(12);
  const rows = Array.from({ length }, () => ({
    item: random.pick(WORDS),
    count: 1 + random.below(9),
    ...Object.fromEntries(
      columns.map(({ value, blank }, at) => [
        `c${"abcde"[at]}`,
        blank !== undefined && random.oneIn(4) ? null : value(),
      ]),
    ),
  }));

  const names = Object.keys(rows[0]);
  const pads = random.oneIn(2);
  const alone = (...cells: string[]) => (pads ? names.map((_, at) => cells[at] ?? "") : cells);
  const some = (records: string[][]) => (random.oneIn(2) ? records : []);
  const total = rows.reduce((sum, { count }) => sum + count, 0);
  const records = [
    ...some([
      alone("Stock report"),
      ...some([alone("Account:", "4711"), alone("From:", "2023-01-01")]),
      ...some([alone("")]),
    ]),
    names,
    ...some([["", "pcs", ...columns.map(({ unit }) => unit ?? "")]]),
    ...rows.map((row) =>
      Object.values(row).map((value, at) =>
        at < 2 ? String(value) : value === null ? columns[at - 2].blank : columns[at - 2].spell(value),
      ),
    ),
    ...some([...some([alone("")]), names.map((_, at) => ["Total", String(total)][at] ?? "")]),
    ...some([alone(""), alone("Printed on Monday by the night shift")]),
  ];
  const quotesAll = random.oneIn(4);
  const cellOf = (text: string) =>
    (quotesAll && text) || /["\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  const lineEnd = random.pick(["\n", "\r\n"]);
  const text = records.map((cells) => cells.map(cellOf).join(delimiter) + lineEnd).join("");
  const input = random.pick([text, Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")]);
  // Nothing tells 1.200 from 1200 in one that a comma or a bar splits.
  const isMisleading = marks.thousands === "." && !quotesAll && ",|".includes(delimiter);
  return { text, input, schema, rows, isMisleading, engine: random.pick(["wasm", "js"] as const) };
}

/** Whether the answers to its doubts, in some way, give the rows. */
async function givesRows(input, options, rows, depth = 0): Promise<boolean> {
  const fitted = await fit(input, options);
  const [doubt] = fitted.doubts;
  if (!doubt) return isDeepStrictEqual(decode(input, { ...fitted.options, onError() {} }), rows);
  for (const { fix } of depth < 5 ? doubt.choices : []) {
    if (await givesRows(input, { ...options, ...fix }, rows, depth + 1)) return true;
  }
  return false;
}

export async function fittingRound(seed: number): Promise<string | undefined> {
  const { text, input, schema, rows, isMisleading, engine } = exportOf(seed);
  if (isMisleading) return undefined;
  const shown = inspect(text.length > 900 ? `${text.slice(0, 500)}…${text.slice(-300)}` : text);
  if (!(await givesRows(input, { schema, engine }, rows))) return `no answer gives the rows of ${shown}`;

  // Until a doubt is answered, its cells are errors, and the other rows are right.
  const { options, doubts } = await fit(input, { schema, engine });
  const early = decode(input, { ...options, onError() {} }) as unknown[];
  const wrong = early.slice(0, 50).find((row) => !rows.some((right) => isDeepStrictEqual(row, right)));
  if (wrong && !doubts.some(({ code }) => code === "footer"))
    return `${inspect(wrong)} was not asked about in ${shown}`;

  const alone = await fit(input, { engine });
  const count = decode(input, alone.options).length;
  const isOpen = alone.doubts.some(({ code }) => ["footer", "header", "table"].includes(code));
  return count === rows.length || isOpen
    ? undefined
    : `with no schema, ${count} rows and not ${rows.length} in ${shown}`;
}

/** Both engines give one answer, and its types refuse no cell. */
export async function fitDamagedRound(seed: number): Promise<string | undefined> {
  const { input } = caseOf(seed);
  const outcomes = [];
  for (const engine of ["wasm", "js"] as const) {
    const fitted = await fit(engine === "js" ? new Blob([input as Uint8Array<ArrayBuffer>]) : input, { engine }).catch(
      (error) => error,
    );
    if (fitted instanceof Error) {
      if (!(fitted instanceof CodecError) || fitted.code === "options") return fitted.stack;
      outcomes.push(fitted.code);
      continue;
    }
    const { options, ...told } = fitted;
    outcomes.push(told);
    const errors = [];
    try {
      decode(input, { ...options, onError: (error) => errors.push(error) });
    } catch (error) {
      errors.push(error);
    }
    const refusal = errors.find(({ code }) => !/field-count|quote|encoding|limit/.test(code));
    if (refusal) return `its own options give: ${refusal.message}`;
  }
  return isDeepStrictEqual(outcomes[0], outcomes[1])
    ? undefined
    : `the engines differ: ${inspect(outcomes, { depth: 4 })}`;
}
