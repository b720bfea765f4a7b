// Pages and pictures that come in place of CSV.
import { expect, test } from "vitest";
import { decode, detect, encode, t } from "../../../js/index.js";
import { cases, expectFailure, typed } from "../../support/cases.js";

const bytes = (text: string) => new Uint8Array(Buffer.from(text, "latin1"));
const PAGE = '\n<!DOCTYPE html>\n<html lang="en">\na,b\n1,2\n3,4\n';

test.each([
  ["HTML", PAGE],
  ["HTML", "  <HTML><body>Sorry, sign in</body></HTML>"],
  ["XML", '<?xml version="1.0"?>\n<svg/>'],
  ["SVG", '<svg viewBox="0,0,1,1"></svg>'],
  ["PDF", "%PDF-1.7\r%\xe2\xe3\xcf\xd3\r\n"],
  ["PNG", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR"],
  ["JPEG", "\xff\xd8\xff\xe0\0\x10JFIF\0"],
  ["GIF", "GIF89a,\x01\xc8\0\xf7\0\0"],
  ["WebP", "RIFF\xa4\x12\0\0WEBPVP8 "],
  ["TIFF", "II*\0\b\0\0\0"],
  ["BMP", "BM6\x10\x0e\0\0\0\0\x006\0\0\0"],
  ["HEIC", "\0\0\0\x18ftypheic\0\0\0\0"],
])("%s is refused", async (name, text) => {
  const expected = { code: "encoding", says: name } as const;
  for (const options of [{}, { encoding: "windows-1252" }, typed({ id: t.int() })]) {
    await expectFailure(() => decode(bytes(text), options), expected);
  }
  await expectFailure(() => detect(bytes(text)), expected);
});

cases("a page", {
  "in chunks": { input: PAGE, error: { code: "encoding", line: 2 } },
  "with half of the schema's names": {
    input: PAGE,
    options: typed({ a: t.int(), c: t.int() }),
    error: { code: "encoding", says: "HTML" },
  },
  "above the schema's header": { input: PAGE, options: typed({ a: t.int() }), rows: [{ a: 1 }, { a: 3 }] },
  "as data": { input: "<html></html>,1\n", options: { header: false }, rows: [["<html></html>", "1"]] },
  "as a quoted name": { input: '"<html>"\nx\n', rows: [{ "<html>": "x" }] },
  "as a bare name, which earlier releases wrote": { input: "<html>,b\nx,y\n", rows: [{ "<html>": "x", b: "y" }] },
  "names that only start alike": { input: "BMI,GIF89a\n1,2\n", rows: [{ BMI: "1", GIF89a: "2" }] },
});

test.each(["<html>", "<!doctype html>", "%PDF-1.4", "GIF89a"])("a column called %s is written in quotes", (name) => {
  const text = encode([{ [name]: "x" }], { delimiter: "," });
  expect(text).toBe(`"${name}"\nx\n`);
  expect(decode(text)).toEqual([{ [name]: "x" }]);
});

test.each(['[{"a":1,"b":2}]', '{"a":1}\n{"a":2}\n'])("detect notes JSON: %j", (input) => {
  const notes = [];
  detect(input, { onNote: ({ message }) => notes.push(message) });
  expect(notes[0]).toContain("JSON");
});

test("gzip names the browser's cure", () =>
  expectFailure(() => decode(bytes("\x1f\x8b\b\0")), { code: "encoding", says: "DecompressionStream" }));
