import { expect, test } from "vitest";
import { CodecError } from "../../js/base/errors/codec-error.js";
import { cure, raise, set, setOneOf, setOnField, setOption } from "../../js/base/errors/cure.js";
import { printable, printableLines } from "../../js/base/errors/show.js";
import { noteWithFlags, withFlags } from "../../js/cli/cures.js";
import { detectIn } from "../../js/detect/detection.js";
import { packThrow, unpackThrow } from "../../js/threads/thrown.js";

test.each([
  ["double the quote, or pass --stray-quotes lazy", cure`double the quote, or ${set({ strayQuotes: "lazy" })}`],
  ['pass --decimal ".", or --decimal "," and --thousands "."', set({ decimal: "." }, { decimal: ",", thousands: "." })],
  ["set --skip-lines if not", cure`${setOption("skipLines", 0)} if not`],
  ["pass --duplicate-columns first or last", setOneOf("duplicateColumns", "first", "last")],
  ["pass --no-header, or --no-quote, or --escape", set({ header: false }, { quote: null }, { escape: "\\" })],
  ["pass --header a,b", set({ header: ["a", "b"] })],
  ["pass --nulls '#DIV/0!' --nulls=- --nulls '$(it'\\''s)'", set({ nulls: ["#DIV/0!", "-", "$(it's)"] })],
  ["pass --delimiter tab", set({ delimiter: "\t" })],
  [`pass --settings '{"comment":"\\u001b"}'`, set({ comment: "\x1b" })],
  [`pass --settings '{"lastLine":null}'`, set({ lastLine: null })],
  [`pass --settings '{"header":["a,b","c"]}'`, set({ header: ["a,b", "c"] })],
  ["raise --max-columns", raise("maxColumns")],
  ['set format: "DD" on the field', setOnField("format", "DD")],
  ["set skipLines: 1, says the header", "set skipLines: 1, says the header"],
])("a cure shows its flags, also from another thread: %s", (shown, advice) => {
  const error = new CodecError("invalid-value", 'found "a; set trim: true"', {
    line: 2,
    field: "maxRows",
    cure: advice,
  });
  for (const each of [error, unpackThrow(structuredClone(packThrow(error)))]) {
    expect(withFlags(each)).toBe(`line 2 (maxRows): found "a; set trim: true"; ${shown}`);
  }
});

test("a note that gives a type says where it goes", async () => {
  const { typeNotes } = await detectIn(() => [Buffer.from("k,a\nx,$5\n")], {});
  expect(noteWithFlags(typeNotes[0])).toMatch(/use t\.decimal\(\{ unit: "\$" \}\) in a module for --schema$/);
});

test("a message shows what cannot be seen, and output keeps it", () => {
  const text = "\u200b2\u200d\t👩‍💻\x9b\r\r\n";
  expect(printable(text)).toBe("\\u200b2\\u200d\\u0009👩‍💻\\u009b\\u000d\\u000d\\u000a");
  expect(printableLines(text)).toBe("\u200b2\u200d\t👩‍💻\\u009b\\u000d\r\n");
});
