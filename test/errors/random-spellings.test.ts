// Rows are spelled in random ways and read with no settings. Every fix gets past its error, and some give the rows.
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { CodecError, decode, t } from "../../js/index.js";
import { Random } from "../fuzz/random.js";
import { onEachEngine } from "../support/cases.js";
import { times } from "../support/inputs.js";
import { rounds } from "../support/rounds.js";

const two = (number) => String(number).padStart(2, "0");
const amount = (cents, decimal, thousands) =>
  (Math.abs(cents) / 100)
    .toFixed(2)
    .replace(".", "|")
    .replace(/\B(?=(\d{3})+\|)/g, thousands)
    .replace("|", decimal);

/** Each field gives its type, a random value, and a random way to spell its values. */
const FIELDS = {
  day: ({ int, pick }) => ({
    type: t.date(),
    value: () => new Date(Date.UTC(2000 + int(30), int(12), 1 + int(28))),
    spell: pick([
      (date) => date.toISOString().slice(0, 10),
      (date) => `${two(date.getUTCDate())}.${two(date.getUTCMonth() + 1)}.${date.getUTCFullYear()}`,
      (date) => `${two(date.getUTCMonth() + 1)}/${two(date.getUTCDate())}/${two(date.getUTCFullYear() % 100)}`,
      (date) => `${date.getUTCDate()}/${date.getUTCMonth() + 1}/${date.getUTCFullYear()}`,
      (date) => date.toISOString().slice(0, 10).replaceAll("-", ""),
    ]),
  }),
  amount: (random) => money(random, t.decimal({ scale: 2 }), (cents) => (cents / 100).toFixed(2)),
  fee: (random) => money(random, t.float(), (cents) => cents / 100),
  pieces({ int, pick }) {
    const [none, thousands] = [pick(["", "NA", "-", "null"]), pick(["", ",", ".", " "])];
    const spell = (count) => (count === null ? none : String(count).replace(/\B(?=(\d{3})+$)/g, thousands));
    return { type: t.int().nullable(), value: () => (int(3) ? 1 + int(9_999_999) : null), spell };
  },
  state({ pick }) {
    const words = pick([{}, { booked: "Booked", open: "OPEN" }, { booked: "gebucht", open: "offen" }]);
    return {
      type: t.enum(["booked", "open"]),
      value: () => pick(["booked", "open"]),
      spell: (word) => words[word] ?? word,
    };
  },
  paid({ int, pick }) {
    const words = pick(["false true", "nein ja", "non oui"]).split(" ");
    return { type: t.boolean(), value: () => int(2) === 1, spell: (value) => words[+value] };
  },
  land: ({ pick }) => ({ type: t.string().nullable(), value: () => pick(["NA", "DE", "null"]), spell: String }),
};

function money({ int, pick }, type, fromCents) {
  const [decimal, thousands] = pick([".", ".,", ".'", ",", ",.", ", "]);
  const withUnit = pick([String, (text) => `$${text}`, (text) => `${text} €`]);
  const negated = pick([(text) => `-${text}`, (text) => `(${text})`]);
  const spell = (value) => {
    const text = withUnit(amount(Math.round(value * 100), decimal, thousands ?? ""));
    return value < 0 ? negated(text) : text;
  };
  return { type, value: () => fromCents(int(2_000_000) - 500_000 || 1), spell };
}

function fileOf(seed) {
  const source = new Random(seed);
  const int = (count) => source.below(count);
  const random = { int, pick: (items) => items[int(items.length)] };
  const keys = Object.keys(FIELDS).filter((key) => key === "land" || int(3));
  const fields = keys.map((key) => ({ key, ...FIELDS[key](random) }));
  const rows = times(1 + int(4), () => Object.fromEntries(fields.map(({ key, value }) => [key, value()])));
  const renamed = int(keys.length * 2);
  const header = [...keys.map((key, at) => (at === renamed ? `Spalte ${at}` : key)), "other"];
  const records = rows.map((row) => [...fields.map(({ key, spell }) => spell(row[key])), "x"]);
  const delimiter = random.pick([";", "\t", "|"]);
  const lines = [header, ...records].map((cells) => `${cells.join(delimiter)}\n`);
  if (!int(4)) lines.splice(2, 0, "# a remark\n");
  const schema = t.object(Object.fromEntries(fields.map(({ key, type }) => [key, type])));
  return { text: lines.join(""), schema, rows };
}

onEachEngine("random spellings", (engine) => {
  test("are mended by their fixes", () => {
    let fixCount = 0;
    for (let seed = 1; seed <= rounds(330); seed++) {
      const { text, schema, rows } = fileOf(seed);
      const attempt = (settings) => {
        try {
          return decode(text, { ...settings, schema, engine });
        } catch (error) {
          if (error instanceof CodecError) return error;
          throw error;
        }
      };
      const seen = new Set();
      const leadsToRows = (settings, result) => {
        if (Array.isArray(result)) return isDeepStrictEqual(result, rows);
        if (seen.size === seen.add(JSON.stringify(settings)).size) return false;
        const outcomes = JSON.parse(JSON.stringify(result.fixes)).map((fix) => {
          const fixed = { ...settings, ...fix };
          const after = attempt(fixed);
          const isSameCell = result.column && after.line === result.line && after.column === result.column;
          if (after.code === "options" || after.message === result.message || isSameCell)
            expect.fail(`seed ${seed}: ${JSON.stringify(fix)} does not cure ${result.message}: ${after.message}`);
          fixCount++;
          return [fixed, after];
        });
        return outcomes.some(([fixed, after]) => leadsToRows(fixed, after));
      };
      expect(leadsToRows({}, attempt({})), `seed ${seed}:\n${text}`).toBe(true);
    }
    expect(fixCount).toBeGreaterThan(rounds(330));
  });
});
