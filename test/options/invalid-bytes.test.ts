// test/browser/encodings.test.ts compares the faults of every encoding with Chromium's.
import { expect, test } from "vitest";
import { decode, detect } from "../../js/index.js";
import { Random } from "../fuzz/random.js";
import { arrays, cases, expectFailure, onEachEngine } from "../support/cases.js";
import { bytesOf, chunksOf, times } from "../support/inputs.js";
import { byStream } from "../support/outcome.js";

const replacing = (encoding?: string) => arrays({ invalidBytes: "replace", encoding });
const inEncoding = (encoding: string, bytes: number[], text: string) => ({
  input: bytesOf("one,", ...bytes),
  options: replacing(encoding),
  rows: [["one", text]],
});

cases('invalidBytes: "replace"', {
  "a character that is cut short is one": inEncoding("utf-8", [0xf0, 0x9f, 0x98, 0x41, 0xe3, 0x81], "\ufffdA\ufffd"),
  "a surrogate is three": inEncoding("utf-8", [0xed, 0xa0, 0x80], "\ufffd\ufffd\ufffd"),
  "a byte with no character": inEncoding("windows-1253", [0xaa, 0xe1], "\ufffdα"),
  "ASCII after a first byte stays": inEncoding("shift_jis", [0x82, 0x31, 0x82, 0xa0, 0x82], "\ufffd1あ\ufffd"),
  "EUC-JP's bytes that start nothing": inEncoding("euc-jp", [0x81, 0xa4, 0xa2], "\ufffdあ"),
  "four bytes that break off": inEncoding("gb18030", [0x81, 0x30, 0xb0, 0xa1, 0x81, 0x31, 0x41], "\ufffd0啊\ufffd1A"),
  "an unknown escape": inEncoding("iso-2022-jp", [0x1b, 0x24, 0x41, 0x1b, 0x28], "\ufffd$A\ufffd("),
  "lone surrogates in text": {
    input: `a\ud800${"x".repeat(20)},é\udc00😀\nb,\ud83d`,
    options: replacing(),
    rows: [
      [`a\ufffd${"x".repeat(20)}`, "é\ufffd😀"],
      ["b", "\ufffd"],
    ],
  },
  "one far down a text": {
    input: times(9000, (at) => `${at},é${at === 7000 ? "\ud800" : ""}\n`).join(""),
    options: replacing(),
    rows: times(9000, (at) => [`${at}`, at === 7000 ? "é\ufffd" : "é"]),
  },
});

onEachEngine("random bytes", (engine) => {
  test.each([
    ["utf-8", [0x41, 0x80, 0x8f, 0x90, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xe3, 0xed, 0xf0, 0xf4, 0xf5, 0xff]],
    ["utf-16le", [0x41, 0xd8, 0xdc]],
    ["utf-16be", [0x41, 0xd8, 0xdc]],
  ])("in %s give what TextDecoder gives", async (encoding, alphabet) => {
    const random = new Random(3);
    for (let round = 0; round < 150; round++) {
      const bytes = Uint8Array.of(0x41, 0x41, ...times(random.below(40), () => random.pick(alphabet)));
      const { rows } = await byStream(chunksOf(bytes, 1 + random.below(9)), { ...replacing(encoding), engine });
      expect(rows).toEqual([[new TextDecoder(encoding).decode(bytes)]]);
    }
  });
});

test("it is the first fix beside good UTF-8, and else the last", async () => {
  const fixesOf = async (input) => (await expectFailure(() => decode(input), { code: "encoding" })).fixes;
  const [replace, latin] = [{ invalidBytes: "replace" }, { encoding: "windows-1252" }];
  expect(await fixesOf(bytesOf("a\nKöln", 0xe9))).toEqual([replace, latin]);
  expect(await fixesOf(bytesOf("a\nK", 0xf6, "ln"))).toEqual([latin, replace]);
});

test("detect keeps it, and still finds a code page", () => {
  const read = (input) => decode(input, detect(input, { invalidBytes: "replace" }));
  expect(read(bytesOf("a,n\nKöln", 0xe9, ",1\nb,2\n"))).toEqual([
    { a: "Köln\ufffd", n: 1 },
    { a: "b", n: 2 },
  ]);
  expect(read(bytesOf("a,n\nK", 0xf6, "ln,1\n"))).toEqual([{ a: "Köln", n: 1 }]);
});
