// One round on text: long files in many scripts, with the awkward characters at the edges of windows and chunks.
import { t } from "../../js/index.js";
import { bytesOf, cutAt, type Input, PIECE, times, utf8, WINDOW } from "../support/inputs.js";
import { byBatches, byColumns, byDecode, byScan, byStream, difference, type Outcome } from "../support/outcome.js";
import { Random } from "./random.js";

/** The first code point of each, and how many it has. The last four lie where UTF-8 changes its size. */
const SCRIPTS = [
  [0x61, 26],
  [0xe0, 31],
  [0x430, 32],
  [0x627, 20],
  [0x905, 50],
  [0x3041, 80],
  [0x4e00, 20_000],
  [0xac00, 11_000],
  [0x1f600, 64],
  [0x20000, 40_000],
  [0x7e, 4],
  [0x7fe, 4],
  [0xfffc, 8],
  [0x10fffc, 4],
];
const MARKS = ['"', '""', ",", "\n", "\r\n", "\r", "\\", " ", "’", "\ufeff", "\ud7ff\ue000", "\t"];
const AWKWARD = ["😀", "😀😀", '"', '"😀"', "\r\n", "\\", "雪", 'é"'];
/** Stray, cut short, overlong, a surrogate, too high. */
const INVALID = [
  [0x80],
  [0xff],
  [0xe3, 0x81],
  [0xf0, 0x9f, 0x98],
  [0xc1, 0xbf],
  [0xe0, 0x9f, 0xbf],
  [0xf0, 0x8f, 0xbf, 0xbf],
  [0xed, 0xa0, 0x80],
  [0xf4, 0x90, 0x80, 0x80],
  [0xf5, 0x80, 0x80, 0x80],
];

const DIALECTS: [options: object, spell: (text: string) => string][] = [
  [{}, (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)],
  [{}, (text) => `"${text.replaceAll('"', '""')}"`],
  [{ escape: "in-quotes" }, (text) => `"${text.replace(/["\\]/g, "\\$&")}"`],
  [{ escape: "sql" }, (text) => text.replace(/[\\,]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")],
];

function cellMaker(random: Random): () => string {
  const scripts = times(random.below(3), () => random.pick(SCRIPTS)).concat(random.oneIn(2) ? [SCRIPTS[0]] : []);
  const [markOdds, longest] = [random.pick([3, 40, 2000]), random.pick([6, 40, 40, 700])];
  const character = () => {
    if (random.oneIn(markOdds)) return random.pick(MARKS);
    const [first, count] = scripts.length ? random.pick(scripts) : SCRIPTS[0];
    return String.fromCodePoint(first + random.below(count));
  };
  const usual = times(60, () => times(random.below(longest), character).join(""));
  return () => (random.oneIn(3) ? random.pick(usual) : random.pick(usual) + character());
}

function textFile(random: Random) {
  const [dialect, spell] = random.pick(DIALECTS);
  const newline = random.pick(["\n", "\r\n"]);
  const names = times(random.pick([2, 3, 3, 7, 7, 140, 1100]), (at) => `c${at}`);
  const cell = cellMaker(random);
  const sizeOf = random.pick([(text: string) => text.length, Buffer.byteLength]);
  const header = names.join() + newline;
  const edges = [PIECE, WINDOW + (random.oneIn(2) ? header.length : 0), 2 * PIECE];
  const [records, lines, texts]: [string[][], number[], string[]] = [[], [], [header]];
  for (let size = header.length, line = 2; edges.length; ) {
    // Each starts with a letter, so that none is empty or starts with a byte-order mark.
    const cells = names.map((_, at) => (at ? cell() : `r${cell()}`));
    if (size + sizeOf(cells.map(spell).join()) + 9 >= edges[0]) {
      const padding = Math.max(1, (edges.shift() as number) - size - random.below(6));
      cells[0] = "r".repeat(padding) + random.pick(AWKWARD);
      if (!edges.length && random.oneIn(6))
        cells[0] += cell().repeat(random.below(4000)).slice(0, 700_000).toWellFormed();
    }
    const text = cells.map(spell).join() + newline;
    records.push(cells);
    lines.push(line);
    texts.push(text);
    size += sizeOf(text);
    line += text.match(/\r\n?|\n/g).length;
  }
  const form = random.pick(["schema", "objects", "arrays"]);
  const kept = form === "schema" ? names.filter((_, at) => !at || !random.oneIn(4)) : names;
  const options = {
    ...dialect,
    delimiter: ",",
    ...(form === "schema" && { schema: t.object(Object.fromEntries(kept.map((name) => [name, t.string()]))) }),
    ...(form === "arrays" && { header: false, skipLines: 1 }),
  };
  const rowOf = (cells: string[]) => Object.fromEntries(kept.map((name) => [name, cells[Number(name.slice(1))]]));
  return { texts, options, lines, rows: form === "arrays" ? records : records.map(rowOf) };
}

/** Says how a way to read the seed's text departs from the cells that it was made of, if one does. */
export async function textRound(seed: number): Promise<string | undefined> {
  const random = new Random(seed);
  const { texts, options, rows, lines } = textFile(random);
  let text = texts.join("");
  let bytes = utf8(text);
  let errorLine: number | undefined;
  if (random.oneIn(3)) {
    const row = random.below(rows.length);
    const characters = [...texts[row + 1].slice(0, 200).toWellFormed()];
    // After one of the record's first letters.
    const last = characters.findLastIndex((character, at) => /\p{L}/u.test(character) && random.oneIn(at && 4));
    const start = characters.slice(0, Math.max(last, characters.indexOf("r")) + 1).join("");
    const before = texts.slice(0, row + 1).join("") + start;
    const after = text.slice(before.length);
    text = before + random.pick(["\ud83d", "\ude00", "\ude00\ud83d"]) + after;
    bytes = bytesOf(before, ...random.pick(INVALID), after);
    errorLine = lines[row] + (start.match(/\r\n?|\n/g)?.length ?? 0);
    rows.length = lines.length = row;
  }

  const chunks = (input: Input) => {
    const cut = () =>
      random.oneIn(2) ? random.below(input.length) : random.pick([PIECE, WINDOW]) - 4 + random.below(9);
    const cuts = times(random.pick([2, 6, 60]), cut).filter((at) => at < input.length);
    return cutAt(
      input,
      cuts.sort((a, b) => a - b),
    );
  };
  const mixed = () => texts.map((each) => (random.oneIn(2) ? each : utf8(each)));
  for (const engine of ["wasm", "js"]) {
    const any = () => ({ ...options, engine, codegen: !random.oneIn(4) });
    const ways: Record<string, false | (() => Promise<Outcome>)> = {
      string: () => byScan(text, any()),
      bytes: () => byScan(bytes, any()),
      "string chunks": () => byStream(chunks(text), any()),
      "byte chunks": () => byBatches(chunks(bytes), any()),
      "mixed chunks": !errorLine && (() => byBatches(mixed(), any())),
      whole: () => (options.schema ? byColumns : byDecode)(random.pick([text, bytes]), any()),
    };
    for (const [way, read] of Object.entries(ways)) {
      if (!read) continue;
      const outcome = await read();
      const { error } = outcome;
      if (error?.line !== errorLine || (error && error.code !== "encoding"))
        return `${way} (${engine}): ${error?.message ?? "no error"}, where line ${errorLine} is invalid`;
      const found = difference({ rows, lines, reported: [], error }, outcome);
      if (found) return `${way} (${engine}): ${found}`;
    }
  }
  return undefined;
}
