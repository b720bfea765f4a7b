import { expect, test } from "vitest";
import { printable, printableLines } from "../../js/base/errors/show.js";
import { withFlags } from "../../js/cli/cures.js";

test.each([
  ['double the quote, or set strayQuotes: "lazy"', "double the quote, or pass --stray-quotes lazy"],
  [
    'set decimal: "." if so, or decimal: "," and thousands: "."',
    'pass --decimal "." if so, or --decimal "," and --thousands "."',
  ],
  ["set decimal and thousands if not", "set --decimal and --thousands if not"],
  ['set duplicateColumns: "first" or "last"', "pass --duplicate-columns first or last"],
  ['set header: false, quote: null or escape: "\\\\"', "pass --no-header, --no-quote or --escape"],
  ['set header: ["a", "b"]', "pass --header a,b"],
  ['set nulls: ["#DIV/0!", "-", "$(it\'s)"]', "pass --nulls '#DIV/0!' --nulls=- --nulls '$(it'\\''s)'"],
  ['set delimiter: "\\t"', "pass --delimiter tab"],
  ["raise maxColumns if that is right", "raise --max-columns if that is right"],
  ['set format: "DD" on the field', 'set format: "DD" on the field'],
  ['the header has "set skipLines: 1"', 'the header has "set skipLines: 1"'],
])("a cure shows its flags: %s", (cure, shown) => {
  const start = 'line 2 (maxRows): found "a; set trim: true"; ';
  expect(withFlags(start + cure)).toBe(start + shown);
});

test("a message shows what cannot be seen, and output keeps it", () => {
  const text = "\u200b2\u200d\t👩‍💻\x9b\r\r\n";
  expect(printable(text)).toBe("\\u200b2\\u200d\\u0009👩‍💻\\u009b\\u000d\\u000d\\u000a");
  expect(printableLines(text)).toBe("\u200b2\u200d\t👩‍💻\\u009b\\u000d\r\n");
});
