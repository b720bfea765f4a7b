// Where cells and records end.
import { arrays, type Case, cases } from "../support/cases.js";

/** Records may have any width here, so that each case can hold several. */
const splits = (input: string, rows: string[][], options?): Case => ({
  input,
  options: arrays({ raggedRows: "allow", ...options }),
  rows,
});
const fails = (input: string, error: Case["error"], options?): Case => ({
  ...splits(input, undefined, options),
  error,
});

cases("records", {
  "no input": splits("", []),
  "only line ends": splits("\n\r\n\r", []),
  "no final line end": splits("a,b", [["a", "b"]]),
  "empty cells at each place": splits(",a,,b,", [["", "a", "", "b", ""]]),
  "each line end, mixed": {
    ...splits(
      "a\nb\r\nc\rd\n\re\r\r\nf\r",
      [..."abcdef"].map((cell) => [cell]),
    ),
    lines: [1, 2, 3, 4, 6, 8],
  },
  "blank and spaces-only lines": { ...splits("\n  \na\n \r\n\nb\n   ", [["a"], ["b"]]), lines: [3, 6] },
  "a tab is no blank": splits("a\n\t\n", [["a"], ["\t"]]),
  "a quoted empty cell is no blank": splits('a\n""\n" "\n', [["a"], [""], [" "]]),
  "other separators of Unicode are text": splits("a\u2028b\u0085c\vd\fe\0f", [["a\u2028b\u0085c\vd\fe\0f"]]),
  "bytes that differ from marks by the top bit": splits("¬¢Ċč,¬", [["¬¢Ċč", "¬"]]),
});

cases("quotes", {
  "hold delimiters and line ends as they are": {
    ...splits('"a,b","c\nd","e\r\nf","g\rh"\nz', [["a,b", "c\nd", "e\r\nf", "g\rh"], ["z"]]),
    lines: [1, 5],
  },
  "are doubled at the start, middle and end": splits('"""a","b""c","d""",""""""', [['"a', 'b"c', 'd"', '""']]),
  "close before each line end and the end": splits('"a"\n"b"\r\n"c"\r"d"', [["a"], ["b"], ["c"], ["d"]]),
  "hold a CR that an LF follows outside": { ...splits('"a\r"\nb', [["a\r"], ["b"]]), lines: [1, 3] },
  "may be another character": splits(`'a,b','c''d',"e"`, [["a,b", "c'd", '"e"']], { quote: "'" }),
  "may be off": splits(
    '"a,b"\n"",c"',
    [
      ['"a', 'b"'],
      ['""', 'c"'],
    ],
    { quote: null },
  ),
  "unclosed at the end": fails('a\nb,"c\nd', { code: "unclosed-quote", line: 2, column: 2 }),
  "unclosed after a doubled one": fails('"a""', { code: "unclosed-quote", line: 1, column: 1 }),
  "unclosed and alone": fails('a,"', { code: "unclosed-quote", line: 1, column: 2 }),
  "unclosed on a later line than its record": fails('"a\nb","c', { code: "unclosed-quote", line: 2, column: 2 }),
});

const strict = { strayQuotes: "error" };
const lazy = { strayQuotes: "lazy" };

cases("stray quotes", {
  "are text in an unquoted cell": splits('5",a""b,c"d"\n"e,f",6"', [
    ['5"', 'a""b', 'c"d"'],
    ["e,f", '6"'],
  ]),
  "do not pair up across cells or lines": splits('a"b,c\nd,e"f\n', [
    ['a"b', "c"],
    ["d", 'e"f'],
  ]),
  "after a space do not open a cell": splits('a, "b,c"', [["a", ' "b', 'c"']]),
  "text after a closing quote": fails('a\nb,"c"d\n', {
    code: "stray-quote",
    line: 2,
    column: 2,
    raw: 'b,"c"d',
    says: "lazy",
  }),
  "a space after a closing quote": fails('"a" ,b', { code: "stray-quote", line: 1, column: 1 }),
  "error: in an unquoted cell": fails('a,b"', { code: "stray-quote", line: 1, column: 2 }, strict),
  "error: doubled in an unquoted cell": fails('a""b', { code: "stray-quote", line: 1, column: 1 }, strict),
  "error: good quoting passes": splits('"a""b",""', [['a"b', ""]], strict),
  "lazy: single ones are text": splits('"say "hi" now","a"b"\n"c"', [['say "hi" now', 'a"b'], ["c"]], lazy),
  "lazy: doubled ones are still one": splits('"a""b","c""",""', [['a"b', 'c"', ""]], lazy),
  "lazy: the cell goes on over delimiters and lines": splits('"a"b,c\nd",e', [['a"b,c\nd', "e"]], lazy),
  "lazy: a cell must still close": fails('"a"b\n', { code: "unclosed-quote", line: 1 }, lazy),
});

cases("delimiters", {
  "a space": splits('a "b c"  d', [["a", "b c", "", "d"]], { delimiter: " " }),
  "a control character": splits("a\x1fb,c", [["a", "b,c"]], { delimiter: "\x1f" }),
  NUL: splits(
    "a\0b\nc\0",
    [
      ["a", "b"],
      ["c", ""],
    ],
    { delimiter: "\0" },
  ),
  "a digit": splits("21312", [["2", "3", "2"]], { delimiter: "1" }),
  "several characters": splits('a<>b<c>d<>"e<>f"<><', [["a", "b<c>d", "e<>f", "<"]], { delimiter: "<>" }),
  "one that overlaps itself": splits("a|||b||||c|", [["a", "|b", "", "c|"]], { delimiter: "||" }),
  "one whose start repeats": splits("xaaabyaab", [["xa", "y", ""]], { delimiter: "aab" }),
  "three bytes, beside characters that share two": splits("あ、。、い", [["あ", "。", "い"]], { delimiter: "、" }),
  "four bytes": splits("a🙂🙃🙂b", [["a", "🙃", "b"]], { delimiter: "🙂" }),
  "half of one after a closing quote": fails('"a"<b', { code: "stray-quote" }, { delimiter: "<>" }),
  "half of one closes no lazy quote": splits('"a"<b"<>c', [['a"<b', "c"]], { delimiter: "<>", ...lazy }),
});

const backslash = { escape: "\\" };

cases("escapes", {
  "are off by default": splits('a\\,"b\\"', [["a\\", "b\\"]]),
  "outside quotes": splits('a\\,b,\\"c,d\\\\,e', [["a,b", '"c', "d\\", "e"]], backslash),
  "inside quotes": splits('"a\\"b","c\\\\","\\\\\\""', [['a"b', "c\\", '\\"']], backslash),
  "leave doubled quotes working": splits('"a""b"', [['a"b']], backslash),
  "of a line end": { ...splits("a\\\nb\nc", [["a\nb"], ["c"]], backslash), lines: [1, 3] },
  "of a character of several bytes": splits("\\é\\🙂", [["é🙂"]], backslash),
  "of letters are the letters": splits("\\n\\r\\t", [["nrt"]], backslash),
  "of letters without quoting": splits("\\n\\r\\t\\q,\\\\n", [["\n\r\tq", "\\n"]], { ...backslash, quote: null }),
  "of a quote is not stray": splits('a\\"b', [['a"b']], { ...backslash, ...strict }),
  "of a comment mark": splits("\\#a\n#b\\\nc", [["#a"], ["c"]], { ...backslash, comment: "#" }),
  "of a space keep it from trim": splits(" \\ a\\  ,b", [[" a ", "b"]], { ...backslash, trim: true }),
  "of the closing quote": fails('"a\\"', { code: "unclosed-quote" }, backslash),
});

const hash = { comment: "#" };

cases("comments", {
  "are off by default": splits("#a", [["#a"]]),
  "first, between and last": { ...splits("#x\na\n#\r\n#y\rb\n#z", [["a"], ["b"]], hash), lines: [2, 5] },
  "may hold an open quote": splits('#,"\na\n"b"\n', [["a"], ["b"]], hash),
  "only at a record's start": splits('a,#b\n #c\n"#d"\n"e\n#f"', [["a", "#b"], [" #c"], ["#d"], ["e\n#f"]], hash),
  "of several characters": splits("//a\n/b\n/", [["/b"], ["/"]], { comment: "//" }),
  "of several bytes": splits("§a\n©b", [["©b"]], { comment: "§" }),
  "that start with the delimiter": splits(",,a\n,b", [["", "b"]], { comment: ",," }),
});

const trim = { trim: true };

cases("trim", {
  "is off without a header": splits("a, b\nc, d", [
    ["a", " b"],
    ["c", " d"],
  ]),
  "drops spaces around cells": splits("  a b  ,   ,c \r\n d", [["a b", "", "c"], ["d"]], trim),
  "keeps those in quotes": splits('  " a,b "  ,  "" \n"c" ', [[" a,b ", ""], ["c"]], trim),
  "keeps tabs and no-break spaces": splits("\ta\u00a0", [["\ta\u00a0"]], trim),
  "does not excuse text after a quote": fails('"a" b', { code: "stray-quote" }, trim),
  "lets a lazy quote close before spaces": splits('"a" b" ,c', [['a" b', "c"]], { ...trim, ...lazy }),
  "does not eat a delimiter that starts with a space": splits('"a" | b  |  | c', [["a", "b", "", "c"]], {
    ...trim,
    delimiter: " | ",
  }),
  "is on if each delimiter of the header has a space": { input: 'a, b\n 1 , "x,y"\n', rows: [{ a: "1", b: "x,y" }] },
  "is off if one lacks it": { input: "a, b,c\n1, 2, 3\n", rows: [{ a: "1", " b": " 2", c: " 3" }] },
  "is off in one column": { input: "a\n 1 \n", rows: [{ a: " 1 " }] },
  "is not turned on by a quoted name": { input: '"a, b",c\n1, 2\n', rows: [{ "a, b": "1", c: " 2" }] },
  "is on for quoted names": { input: '"a", "b,c"\n"1", "2"\n', rows: [{ a: "1", "b,c": "2" }] },
  "is not turned on by a delimiter's own space": {
    input: "a,  b, c\n1,  2, 3\n",
    options: { delimiter: ", " },
    rows: [{ a: "1", " b": " 2", c: "3" }],
  },
  "can be turned off": { input: "a, b\n1, 2\n", options: { trim: false }, rows: [{ a: "1", " b": " 2" }] },
});

cases("skipLines", {
  "counts physical lines, whatever they hold": {
    ...splits('"\r\n\n\\\ra', [["a"]], { skipLines: 3, ...backslash }),
    lines: [4],
  },
  "may pass the end": splits("a\nb", [], { skipLines: 5 }),
  "comes before the delimiter is found": {
    input: "x;y;z\na,b\n1,2\n",
    options: { skipLines: 1 },
    rows: [{ a: "1", b: "2" }],
  },
});
