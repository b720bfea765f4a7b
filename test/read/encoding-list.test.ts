import { expect, test } from "vitest";
import { Transcoder } from "../../js/read/input/transcoder.js";
import { expectFailure, onEachEngine } from "../support/cases.js";
import { bytesOf, chunksOf, cutAt, PIECE, times, utf16le } from "../support/inputs.js";

const WESTERN = ["utf-8", "latin1"];
const FILLER = "a,b\n".repeat(PIECE / 4 - 1);

onEachEngine("a list of encodings", (engine) => {
  /** The pieces that each chunk gives, as text. A chunk's buffer is wiped once it is read, as a source may do. */
  function transcode(labels, chunks, maxRecordBytes = Infinity) {
    const transcoder = new Transcoder(labels, { engine, maxRecordBytes });
    const given = chunks.map((chunk, at) => {
      const pieces = [];
      transcoder.feed(chunk, at === chunks.length - 1);
      for (let piece = transcoder.next(); piece; piece = transcoder.next()) pieces.push(piece.slice());
      chunk.fill?.(0);
      return Buffer.concat(pieces).toString();
    });
    return { given, encoding: transcoder.encoding };
  }

  test.each([
    ["all ASCII", WESTERN, bytesOf("a\nb\n"), "a\nb\n", "utf-8"],
    ["UTF-8", WESTERN, bytesOf("a\nForlì 🙂\nb"), "a\nForlì 🙂\nb", "utf-8"],
    ["a code page", WESTERN, bytesOf("a\nForl", 0xec, "\né\n"), "a\nForlì\nÃ©\n", "windows-1252"],
    ["the whole line counts", WESTERN, bytesOf("a\né,", 0xec, "\n"), "a\nÃ©,ì\n", "windows-1252"],
    ["a later line does not", WESTERN, bytesOf("a\né\n", 0xec, "\n"), "a\né\n\ufffd\n", "utf-8"],
    ["a CR ends a line", WESTERN, bytesOf("a\ré\r", 0xec), "a\ré\r\ufffd", "utf-8"],
    ["a last line with no end", WESTERN, bytesOf("a\ncaf", 0xe9), "a\ncafé", "windows-1252"],
    ["the order counts", ["latin1", "utf-8"], bytesOf("é\n"), "Ã©\n", "windows-1252"],
    ["the second of three", ["utf-8", "sjis", "latin1"], bytesOf("a\n", 0x95, 0x5c, "\n"), "a\n表\n", "shift_jis"],
    ["the third", ["utf-8", "sjis", "latin1"], bytesOf("a\n", 0xe9, "\n"), "a\né\n", "windows-1252"],
    ["valid in none", ["utf-8", "sjis"], bytesOf("a\n", 0xe9, "\nb"), "a\n\ufffd\nb", "utf-8"],
    ["a mark of UTF-8", WESTERN, bytesOf("\ufeffa\n", 0xe9, "\n"), "a\n\ufffd\n", "utf-8"],
    ["a mark of UTF-16", WESTERN, utf16le("\ufeffa\né\n"), "a\né\n", "utf-16le"],
    ["across pieces", WESTERN, bytesOf(FILLER, "é,éé", 0xec, "\n"), `${FILLER}Ã©,Ã©Ã©ì\n`, "windows-1252"],
  ])("%s, however it is cut", (_, labels, input, text, encoding) => {
    const everyCut = times(Math.min(input.length, 20) + 1, (back) => cutAt(input, [input.length - back]));
    for (const chunks of [[input.slice()], chunksOf(input, input.length > 99 ? 4093 : 1), ...everyCut]) {
      const result = transcode(labels, chunks);
      expect([result.given.join(""), result.encoding]).toEqual([text, encoding]);
    }
  });

  test("holds back only the line that settles it", () => {
    const { given } = transcode(WESTERN, [bytesOf("a\nb", 0xe9), bytesOf("c"), bytesOf("\nd", 0xe9), bytesOf()]);
    expect(given).toEqual(["a\nb", "", "éc\ndé", ""]);
  });

  test("holds back no more than a record may have", () => {
    const { given, encoding } = transcode(WESTERN, chunksOf(bytesOf("a\n", "é".repeat(9)), 7), 8);
    expect([given[1].length > 0, encoding]).toEqual([true, "utf-8"]);
  });

  test("is not settled by text", () => {
    const { given } = transcode(WESTERN, ["é\n", bytesOf(0xe9), "é\n", bytesOf("é")]);
    expect(given.join("")).toBe("é\néé\nÃ©");
  });
});

test.each([
  [[], "empty"],
  [["utf-8", "utf-16"], "utf-16le"],
  [["csISO2022JP", "utf-8"], "iso-2022-jp"],
  [["utf-8", "ansi"], '"ansi"'],
])("the list %j is refused", (labels, says) => expectFailure(() => new Transcoder(labels), { code: "options", says }));
