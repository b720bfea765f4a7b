// Strings, booleans, enums, lists and JSON.
import { t } from "../../js/index.js";
import { cases } from "../support/cases.js";
import { reads, refuses } from "../support/cells.js";
import { quoted } from "../support/inputs.js";

const unchanged = (texts: string[]) => texts.map((text) => [text, text]);
const all = (value: unknown, texts: string[]) => texts.map((text) => [text, value]);

cases("t.string", {
  "the cell as it is": reads(t.string(), unchanged(["", " a ", "\u00a0", "007", "NA", "null", "a\\nb", "\0", "\t"])),
  "any character": reads(
    t.string(),
    unchanged(["ß", "ไทย", "👩‍🔬", "\ufeffa", "\ufffd", "\u2028", "\u0085", "e\u0301"]),
  ),
});

cases("t.boolean", {
  true: reads(t.boolean(), all(true, ["true", "t", "yes", "y", "1", "tRuE", "T", "YES", "Y", " true ", '"true"'])),
  false: reads(t.boolean(), all(false, ["false", "f", "no", "n", "0", "FALSE", "F", "No", "N", "\u00a00"])),
  "near misses": refuses(t.boolean(), [
    "",
    "tru",
    "truee",
    "fals",
    "ye",
    "on",
    "off",
    "01",
    "1.0",
    "-1",
    "\u0011",
    "\u0010",
  ]),
  "given words": reads(t.boolean({ true: ["sí", "x"], false: ["–"] }), [...all(true, ["sí", "x"]), ["–", false]]),
  "given words replace the usual ones": refuses(t.boolean({ true: ["on"], false: ["off"] }), ["true", "1", "no"]),
  "given words may swap the usual ones": reads(t.boolean({ true: ["0"], false: ["1"] }), [
    ["0", true],
    ["1", false],
  ]),
  "an empty cell as a word": reads(t.boolean({ true: ["x"], false: [""] }), [["", false]]),
});

const size = t.enum(["S", "M", "XL", "größer", 'a"b']);

cases("t.enum", {
  "its strings": reads(size, [...unchanged(["S", "XL", "größer", "S"]), ['"a""b"', 'a"b']]),
  "spaces around them": reads(size, all("M", [" M", "M\u00a0", '" M "'])),
  "anything else": refuses(size, ["", "s", "X", "XLL", "constructor", "__proto__"], '"XL"'),
});

const words = t.list(t.string());

cases("t.list", {
  "split at commas": reads(words, [
    ["a,b", ["a", "b"]],
    ["a", ["a"]],
    [",a,", ["", "a", ""]],
  ]),
  "empty is no items": reads(words, all([], ["", '""'])),
  "the usual quoting": reads(words, [
    [quoted('"a,b","c""d",e'), ["a,b", 'c"d', "e"]],
    [quoted('""'), [""]],
  ]),
  "a long separator": reads(t.list(t.float(), { separator: " / " }), [["1.5 / -2", [1.5, -2]]]),
  "items with modifiers": reads(t.list(t.int().nullable(), { separator: ";" }), [["1;;3", [1, null, 3]]]),
  "a list of lists": reads(t.list(t.list(t.int()), { separator: ";" }), [["1,2;3", [[1, 2], [3]]]]),
  "dates as items": reads(t.list(t.date()), [["2020-01-02", [new Date("2020-01-02")]]]),
  "number marks reach the items": reads(t.list(t.float(), { separator: "|" }), [["1,5|2", [1.5, 2]]], { decimal: "," }),
  "a bad item": refuses(t.list(t.int()), ["1,x", "1,,2"], "item 2"),
  "an unclosed item": refuses(words, ['a,"b']),
});

cases("t.json", {
  "any JSON value": reads(
    t.json(),
    [{ a: [1, null], "b,c": "é" }, "text", 1.5, false, null].map((value) => [quoted(JSON.stringify(value)), value]),
  ),
  "what is not JSON": refuses(t.json(), ["", "{a:1}", "[1,]", "undefined"]),
});

cases("the formula guard", {
  "comes off a quoted cell": reads(t.string(), [
    [`"'=1+1"`, "=1+1"],
    [`"' =A1"`, " =A1"],
    [`"'@SUM(A1)"`, "@SUM(A1)"],
    [`"'-cmd|x"`, "-cmd|x"],
    [`"'＝1"`, "＝1"],
    [`"'''=1"`, "''=1"],
  ]),
  "stays on a bare cell": reads(t.string(), unchanged(["'=1+1", "=1+1"])),
  "stays on text that needs none": reads(
    t.string(),
    ["'tis", "'", "'+44 20", "'@name", "'- item"].map((text) => [quoted(text), text]),
  ),
  "one cell does not decide for its twin": reads(t.string(), [
    ["'=1", "'=1"],
    [`"'=1"`, "=1"],
    ["'=1", "'=1"],
  ]),
  "guard-all takes it off more": reads(t.string(), [[`"'+44 20"`, "+44 20"]], { formulas: "guard-all" }),
  "keep leaves it": reads(t.string(), [[`"'=1"`, "'=1"]], { formulas: "keep" }),
  "enums are text": reads(t.enum(["=", "<"]), [[`"'="`, "="]]),
  "lists of text are text": reads(words, [[`"'=a,b"`, ["=a", "b"]]]),
  "header names and rows without a schema are text": { input: `"'=a",b\n1,"'=2"\n`, rows: [{ "=a": "1", b: "=2" }] },
  "numbers are not": {
    ...reads(t.int(), [[`"'-5"`, undefined]], { formulas: "guard-all" }),
    rows: [],
    error: { code: "invalid-value", value: "'-5" },
  },
});
