// Random files with all that reaches across records: titles, units, repeated headers, footers, fences and encodings.
import { t } from "../../js/index.js";
import type { Random } from "../fuzz/random.js";
import { bytesOf, times } from "../support/inputs.js";

const OPTIONS = {
  quote: ["'", null],
  escape: ["\\", "in-quotes", "sql"],
  strayQuotes: ["error", "lazy"],
  comment: ["#", "//", "§"],
  trim: [true, false, "all"],
  mergeDelimiters: [true],
  lastLine: [1, 2, 5, 9, 20, 2500],
  invalidBytes: ["replace"],
  skipLines: [1, 2],
  skipAfterHeader: [1, 2],
  skipFooter: [1, 3],
  repeatedHeaders: ["skip"],
  raggedRows: ["allow"],
  emptyRows: ["skip", "keep"],
};

/** The option, and the bytes of the only two characters beyond ASCII that cells and marks have. */
const ENCODINGS = [
  ["windows-1252", { é: [0xe9], "§": [0xa7] }],
  [["utf-8", "windows-1252"], { é: [0xe9], "§": [0xa7] }],
  [["utf-8", "windows-1252"], { é: [0xc3, 0xa9], "§": [0xc2, 0xa7] }],
  ["shift_jis", { é: [0x83, 0x5c], "§": [0x81, 0x98] }],
  ["gb18030", { é: [0x81, 0x30, 0x81, 0x30], "§": [0xa1, 0xec] }],
] as const;

export function tableFile(random: Random) {
  const options: Record<string, unknown> = { onError: random.oneIn(8) ? undefined : () => {} };
  for (const [name, values] of Object.entries(OPTIONS)) if (random.oneIn(4)) options[name] = random.pick(values);
  const delimiter = random.pick([",", ",", ";", "\t", "|", " ", "::", "§"]);
  if (!",;\t|".includes(delimiter) || random.oneIn(2)) options.delimiter = delimiter;
  const names = times(random.pick([1, 2, 2, 3, 3, 50]), (at) => `c${at}`);
  if (names.length === 50) options.maxColumns = 60;
  options.header = random.pick([true, true, true, true, false, names, (found) => found.map((name) => `${name} `)]);
  const type = () => random.pick([t.string(), t.string(), t.int(), t.int().nullable(), t.string().optional()]);
  if (random.oneIn(2)) options.schema = t.object(Object.fromEntries(names.map((name) => [name, type()])));

  const quote = (options.quote as string) ?? '"';
  const newline = () => random.pick(["\n", "\r\n", "\r"]);
  const usual = newline();
  const inner = () =>
    random.pick(["a", "é", delimiter, newline(), quote + quote, "#", " ", "x".repeat(random.below(90))]);
  const odd = () =>
    random.pick([quote, `\\${quote}`, "\\\\", `\\${newline()}`, `\\${delimiter}`, "\\N", " ", "\t", "a"]);
  const quotedCell = () => quote + times(random.below(4), inner).join("") + quote;
  const cell = () => {
    if (random.oneIn(12)) return random.pick([odd() + quotedCell(), quotedCell() + odd(), `3${odd()}`, odd()]);
    return random.pick([quotedCell(), random.digits(4), random.digits(4), random.oneIn(9) ? "é" : ""]);
  };
  const gap = random.oneIn(5) ? delimiter + random.pick([" ", " ", "\t", delimiter]) : delimiter;
  const header = names.join(gap);
  const units = names.map(() => "kg").join(gap);
  const isSparse = names.length === 50 && random.oneIn(2);
  const row = () => times(isSparse ? 1 : names.length, cell).join(gap);
  const comment = () => `${options.comment ?? "#"} a${delimiter}${quote}open`;
  const rare = () =>
    random.pick([
      ["", "  ", delimiter],
      [header, units],
      [`\ufeff${header}`, "", units, units],
      [comment()],
      [`\ufeff${comment()}`],
      [`\ufeff${row()}`],
      [row() + delimiter],
      [cell()],
      ["```", ""],
      ["sep=;"],
    ]);
  const top = random.pick([[], [], ["Stock", ""], ["```csv"], [comment()], [`sep=${delimiter}`]]);
  const body = times(random.below(random.oneIn(60) ? 3000 : 30), () => (random.oneIn(5) ? rare() : [row()]));
  const bottom = random.pick([[], [], ["Total"], ["Total", "", "```", ""], ["```"], ["\x1a"]]);
  const above = options.header === true || typeof options.header === "function" ? [header] : [];
  const records = [top, above, random.oneIn(3) ? [units] : [], ...body, bottom].flat();
  let text = records.map((record) => record + (random.oneIn(9) ? newline() : usual)).join("");
  if (random.oneIn(3)) text = text.replace(/[\r\n]+$/, "");
  if (!random.oneIn(4)) return { bytes: bytesOf(random.oneIn(6) ? "\ufeff" : "", text), options };

  const [encoding, spelling] = random.pick(ENCODINGS);
  const encoded = text.replaceAll("\ufeff", "").replace(/[é§]/g, (mark) => String.fromCharCode(...spelling[mark]));
  return { bytes: new Uint8Array(Buffer.from(encoded, "latin1")), options: { ...options, encoding } };
}
