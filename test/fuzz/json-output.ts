// Compares the JSON that the command prints from cells with that of `decode` and `encodeJson`.

import { printableLines } from "../../js/base/errors/show.js";
import { isFlat } from "../../js/cli/json/members.js";
import { inBrackets, jsonBody } from "../../js/cli/json/output.js";
import { Tally } from "../../js/cli/tally.js";
import { CodecError, encodeJson, scan, t } from "../../js/index.js";
import { cutAt, quoted, times, utf8 } from "../support/inputs.js";
import { mutated } from "./files.js";
import { Random } from "./random.js";
import { spelledDate, spelledNumber } from "./spellings.js";

/** Each that needs an escape, with its neighbours. */
const CHARACTERS = [
  ...'aZ ,"\\/\n\r\t\b\f\0\x1f~\x7f\x80\x9f\xa0£é€–雪🌲\u2027\u2028\u202e\u202f\u2065\u2066\u2069\u206a\ufeff',
  ...["NA", "'=1", "plain text of some length"],
];
const text = (random: Random) => times(random.below(5), () => random.pick(CHARACTERS)).join("");
const sign = (random: Random) => random.pick(["", "-"]);

/** The double that is so many steps from `value`. */
function stepped(value: number, steps: number): number {
  const doubles = Float64Array.of(value);
  new BigInt64Array(doubles.buffer)[0] += BigInt(steps);
  return doubles[0];
}

export function anyDouble(random: Random): number {
  const exponent = random.oneIn(4) ? random.below(600) - 300 : random.below(50) - 26;
  return random.pick([
    () => (random.below(2 ** 26) * 2 ** 27 + random.below(2 ** 27)) * 10 ** (exponent - 15),
    () => Number(`${random.digits(17)}e${exponent - 9}`),
    // Those with few bits lie just between two decimals.
    () => (1 + random.below(2 ** random.below(32))) * 2 ** (exponent - 10),
    () => stepped(Number(`${1 + random.below(random.pick([1, 999]))}e${exponent}`), random.below(7) - 3),
    () => stepped(2 ** (exponent * 3), random.below(5) - 2),
  ])();
}

function spelledDouble(random: Random): string {
  const value = anyDouble(random);
  return sign(random) + random.pick([String(value), value.toPrecision(17), value.toFixed(6), value.toExponential(4)]);
}

function instant(random: Random): string {
  const days = random.oneIn(9) ? random.pick([-719_529, -719_528, 2_932_896, 2_932_897]) : random.below(3.7e6) - 7.3e5;
  return new Date(days * 86_400_000 + random.pick([0, 86_399_999, random.below(86_400_000)])).toISOString();
}

function columnOf(random: Random, marks: object) {
  const plain = (field, cell: (random: Random) => string) => () => ({ field, cell: () => cell(random) });
  const withMark = (cell: string) => cell.replace(".", marks.decimal ?? ".");
  const words = ["a", "NA", `w${text(random)}.`];
  return random.pick([
    plain(t.string(), text),
    plain(t.string(), text),
    plain(t.string({ max: 9 }), text),
    plain(t.int(), () => sign(random) + random.digits(16)),
    plain(t.int64(), () => sign(random) + random.pick([random.digits(19), "9223372036854775808"])),
    plain(t.uint64(), () => random.digits(20)),
    plain(t.float(), () => withMark(spelledDouble(random))),
    plain(t.float({ finite: false }), () => withMark(random.pick([spelledDouble(random), "NaN", "-inf", "-0.0"]))),
    plain(t.boolean(), () => random.pick(["true", "N", "1", " no"])),
    plain(t.enum(words), () => random.pick(words)),
    plain(t.date(), () => instant(random).split("T")[0]),
    plain(t.datetime(), instant),
    () => spelledNumber(random, marks),
    () => spelledDate(random, marks),
  ])();
}

function caseOf(random: Random) {
  const marks = random.pick([{}, {}, { decimal: "," }, { thousands: "," }]);
  const columns = times(1 + random.below(random.oneIn(30) ? 40 : 4), () => columnOf(random, marks));
  const fields = columns.map(({ field }, at) => {
    const name = at + (random.oneIn(60) ? "k".repeat(random.pick([900, 90_000])) : text(random));
    return [`c${at}`, (random.oneIn(3) ? field : field.nullable()).asJson({ name })];
  });
  const options = {
    ...marks,
    schema: t.object(Object.fromEntries(fields)),
    delimiter: "|",
    nulls: random.pick([[""], ["NA", "\\N"], ["", "0", "-"]]),
    escape: random.oneIn(10) ? "\\" : undefined,
    raggedRows: random.pick(["error", "allow"]),
    maxRows: random.oneIn(9) ? random.below(9) : undefined,
    skipFooter: random.oneIn(9) ? 1 : 0,
  };
  const spell = (cell: string) => (/["\r\n]/.test(cell) || random.oneIn(9) ? quoted(cell) : cell);
  const record = () =>
    columns.map(({ cell }) => spell(random.oneIn(9) ? random.pick(["", " ", "NA", "\\N"]) : cell())).join("|");
  const records = times(random.below(30), record);
  const body = `${records.join("\n")}\n`.repeat(
    random.oneIn(60) && !/k{999}/.test(fields.map(nameOf).join()) ? 200 : 1,
  );
  const bytes = utf8(`${fields.map(([key]) => key).join("|")}\n${body}`);
  return { input: random.oneIn(4) ? mutated(bytes, random) : bytes, options };
}

const nameOf = ([, field]) => field.steps.at(-1).name;

/** The output, with each error where it came. */
async function transcriptOf(listens: boolean, run: (print, onError) => unknown): Promise<string> {
  let transcript = "";
  const print = (part: string) => (transcript += part);
  const note = (error) =>
    print(`\n! ${JSON.stringify([error.message, error.code, error.raw, error.issues], digits)}\n`);
  try {
    await run(print, listens ? note : undefined);
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    print("\nthrown");
    note(error);
  }
  return transcript;
}

const digits = (_: string, value: unknown) => (typeof value === "bigint" ? `${value}` : value);

/** Says how an engine's JSON of the seed's file differs, if it does. */
export async function jsonOutputRound(seed: number): Promise<string | undefined> {
  const random = new Random(seed);
  const { input, options } = caseOf(random);
  const { schema } = options;
  if (!isFlat(schema)) return "the schema would be printed through rows";
  const asLines = random.oneIn(2);
  const listens = !random.oneIn(4);
  const expected = await transcriptOf(listens, (print, onError) => {
    let count = 0;
    for (const row of scan(input, { ...options, onError })) {
      const record = printableLines(encodeJson(row, { schema }));
      print(asLines ? `${record}\n` : `${count++ ? "," : "["}\n${record}`);
    }
    if (!asLines) print(count ? "\n]\n" : "[]\n");
  });
  for (const engine of ["wasm", "js"]) {
    const cuts = times(random.below(4), () => random.below(input.length + 1)).sort((a, b) => a - b);
    const actual = await transcriptOf(listens, async (print, onError) => {
      const typing = { schema, reading: { ...options, engine, onError } };
      const body = jsonBody(cutAt(input, cuts), typing, asLines, new Tally());
      for await (const bytes of asLines ? body : inBrackets(body)) print(Buffer.from(bytes).toString());
    });
    if (actual === expected) continue;
    let at = 0;
    while (actual[at] === expected[at]) at++;
    const around = (transcript: string) => JSON.stringify(transcript.slice(Math.max(0, at - 60), at + 60));
    return `${engine} prints ${around(actual)}, not ${around(expected)}`;
  }
  return undefined;
}
