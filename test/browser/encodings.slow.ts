// Every encoding against Chromium's `TextDecoder`, which follows the WHATWG standard where Node's does not.
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { decoderOf } from "../../js/read/input/decoders.js";
import { encodingOf } from "../../js/read/input/encodings.js";
import { outputEncoderOf } from "../../js/write/output-encoding.js";
import { times, utf8 } from "../support/inputs.js";
import { STRIDE } from "../support/rounds.js";
import { describeInBrowser } from "./browser.js";

const ENCODINGS = [
  ...[2, 3, 4, 5, 6, 7, 8, "8-i", 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
  ..."ibm866 koi8-r koi8-u macintosh x-mac-cyrillic x-user-defined utf-16le utf-16be".split(" "),
  ..."gbk gb18030 big5 euc-jp iso-2022-jp shift_jis euc-kr".split(" "),
];

/** Runs in both runtimes. All sequences of one and two bytes, and longer ones where the encoding has them. */
function sequencesOf(encoding) {
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
  const product = (...sets) => sets.reduce((all, set) => all.flatMap((head) => set.map((x) => head.concat(x))), [[]]);
  const any = range(0, 255);
  if (!/utf|gb|big5|euc|jis|jp/.test(encoding)) return [...product(any), ...product(any, [0x0a, 0x41, 0xcc, 0xec])];
  const short = [...product(any), ...product(any, any)];
  if (encoding === "euc-jp") return short.concat(product([0x8f], range(0xa0, 0xff), any));
  if (encoding.startsWith("utf")) return short.concat(product(...Array(4).fill([0, 0x41, 0xd8, 0xdb, 0xdc, 0xdf])));
  if (encoding === "gb18030") {
    const leads = [0x81, 0x82, 0x83, 0x84, 0x85, 0x90, 0xe3, 0xfe];
    const broken = product(leads, [0x30], any, [[], 0x0a, 0x2f, 0x3a, 0x81]);
    return short.concat(broken, product(leads, range(0x30, 0x39), range(0x81, 0xfe), range(0x30, 0x39)));
  }
  if (encoding !== "iso-2022-jp") return short;
  const escapes = ["(B", "(J", "(I", "$@", "$B"].map((name) => [0x1b, name.charCodeAt(0), name.charCodeAt(1)]);
  return short.concat(
    product([0x1b], range(0x20, 0x2f), any, [[], 0x41]),
    product(escapes, any, [[], 0x0a, 0x21, 0xa1, ...escapes]),
    product(escapes, escapes, [[], 0x41]),
    product([escapes[4]], range(0x21, 0x7e), range(0, 0x80)),
  );
}

/** Runs in both runtimes. Every single byte, and one in `stride` of the longer sequences. */
const sampleOf = (sequences, stride) => sequences.filter((sequence, at) => sequence.length === 1 || at % stride === 0);

/** Runs in both runtimes. Each sequence's text, in a list if it has faults, fed whole to one engine and byte by byte to the other. */
function readAll(decoderOf, encoding, sequences) {
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  return sequences.map((sequence) => {
    const decode = decoderOf(encoding, "js");
    const cut = sequence.flatMap((byte, at) => [...decode(Uint8Array.of(byte), at === sequence.length - 1)]);
    // Second, so that it takes the short cut for pairs that have been met.
    const whole = decoderOf(encoding, "wasm")(Uint8Array.from(sequence), true);
    if (String(whole) !== String(cut)) return "depends on the chunks or the engine";
    return whole.includes(0xff) ? [utf8.decode(whole)] : utf8.decode(whole);
  });
}

function readByChromium(encoding, sequences) {
  return sequences.map((sequence) => {
    const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(Uint8Array.from(sequence));
    const spellsReplacement = { gb18030: "132,49,164,55", "utf-16le": "253,255", "utf-16be": "255,253" }[encoding];
    return text.isWellFormed() && (!text.includes("\ufffd") || String(sequence) === spellsReplacement) ? text : [text];
  });
}

/** Node has no index for the Hong Kong and ETEN rows of Big5. */
const isBig5Supplement = ([lead, trail]) => lead < 0xa1 || lead > 0xf9 || (lead * 256 + trail > 0xc6a0 && lead < 0xc9);

describeInBrowser("encodings", (open) => {
  const bundle = { entryPoints: ["js/read/input/decoders.ts"], bundle: true, write: false, globalName: "own" };
  const [{ text: decoders }] = buildSync(bundle).outputFiles;

  test.each(ENCODINGS)(
    "%s is read as the standard says, in Node and in Chromium",
    async (encoding) => {
      const page = await open("about:blank");
      const [expected, inChromium] = JSON.parse(
        await page.evaluate(`${decoders}
          const sequences = (${sampleOf})((${sequencesOf})("${encoding}"), ${STRIDE});
          JSON.stringify([
            (${readByChromium})("${encoding}", sequences),
            (${readAll})(own.decoderOf, "${encoding}", sequences),
          ]);`),
      );
      const sequences = sampleOf(sequencesOf(encoding), STRIDE);
      const inNode = readAll(decoderOf, encodingOf(encoding), sequences);
      // Chromium loses a fault in the bytes that it reads again after a broken escape sequence.
      const formOf = (found) => JSON.stringify(found).replaceAll("\ufffd", encoding === "iso-2022-jp" ? "" : "?!");
      const wrong = sequences.flatMap((sequence, at) => {
        const isExcused = encoding === "big5" && Array.isArray(inNode[at]) && isBig5Supplement(sequence);
        // Chromium gives lone surrogates for the four pairs of Big5 that are two characters, so any refusal will do.
        const isGarbled = !String(expected[at]).isWellFormed();
        const isRight = (found) => (isGarbled ? Array.isArray(found) : formOf(found) === formOf(expected[at]));
        if (isRight(inChromium[at]) && (isRight(inNode[at]) || isExcused)) return [];
        return [[Buffer.from(sequence).toString("hex"), expected[at], inNode[at], inChromium[at]]];
      });
      expect(expected.filter((text) => typeof text === "string").length).toBeGreaterThan(127);
      expect(wrong.slice(0, 10)).toEqual([]);
    },
    120_000,
  );

  test("Shift JIS is written as Chromium writes it, but for look-alikes and the user's own characters", async () => {
    const page = await open("data:text/html;charset=shift_jis,");
    const characters = times(0xff80, (at) => String.fromCharCode(0x80 + at).toWellFormed());
    // The query of a link is the one place where a page shows its own encoding of a text.
    const queries = await page.evaluate((text) => {
      const link = document.createElement("a");
      return [...text].map((character) => Object.assign(link, { href: `file:///?${character}` }).search.slice(1));
    }, characters.join(""));
    const encoder = outputEncoderOf("shift_jis", { bom: false, nulls: [] });
    const differing = characters.filter((character, at) => {
      const bytes = utf8(character);
      const own = encoder.check(bytes, 0, bytes.length) ? "" : String.fromCharCode(...encoder.encode(bytes));
      return own !== unescape(queries[at]).replace(/^&#\d+;$/, "");
    });
    expect(differing).toEqual(["¥", "‾", "−", ...times(1880, (at) => String.fromCharCode(0xe000 + at))]);
  });
});
