// How the delimiter is found when it is not given.
import { t } from "../../js/index.js";
import { cases, typed } from "../support/cases.js";
import { times } from "../support/inputs.js";

const bare = { header: false };
const pair = { a: t.string(), b: t.string() };
const ab = [{ a: "1", b: "2" }];
/** The records of `text` are its lines, split at `delimiter`. */
const found = (delimiter: string, text: string, options?) => ({
  input: text,
  options: { ...bare, raggedRows: "allow", ...options },
  rows: text.split("\n").map((line) => line.split(delimiter)),
});

cases("a sep= line", {
  "sets it": { input: "sep=:\na:b\n1:2\n", rows: ab, lines: [3] },
  "in any case, after a byte-order mark": { input: "\ufeffSEP=;\r\na;b\r\n1;2", rows: ab },
  "wins over what the header suggests": { input: "sep=;\na,b\n1,2\n", rows: [{ "a,b": "1,2" }] },
  "may name a tab": { input: "sep=\t\na\tb\n1\t2", options: typed(pair), rows: ab },
  "may name a character of several bytes": { input: "sep=§\na§b\n1§2", rows: ab },
  "is skipped but loses to the option": { input: "sep=;\na|b\n1|2\n", options: { delimiter: "|" }, rows: ab },
  "may be all there is": { input: "sep=;", rows: [] },
  "counts only as the first line": { input: "a\nsep=:\n", rows: [{ a: "sep=:" }] },
  "is not a longer line": { input: "sep=a,b\n1,2\n", rows: [{ "sep=a": "1", b: "2" }] },
  "is not a quoted cell": { input: '"sep=;"\n1\n', rows: [{ "sep=;": "1" }] },
});

cases("without a schema", {
  "a first record with just a semicolon": found(";", "a;b\n1,2,3\n4,5,6"),
  "with just a tab": found("\t", "a\tb\n1,2\t3"),
  "with just a bar": found("|", "a|b\n1|2"),
  "what is quoted does not count": { input: '"a,x";b\n1;2\n', rows: [{ "a,x": "1", b: "2" }] },
  "nor do comments and blank lines": { input: "#x,y\n\na;b\n1;2\n", options: { comment: "#" }, rows: ab },
  "the most records of one width": found(",", "a,b;c\n1,2\n3,4;5;6"),
  "however wide another makes one": found("|", "a,b,c,d|e\n1|2\n3|4"),
  "a tie goes to tab": found("\t", "a|b,c;d\te"),
  "then to semicolon": found(";", "a|b,c;d"),
  "then to comma": found(",", "a|b,c"),
  "a first record with none": found(";", "title\na;b\n1;2"),
  "only 20 records vote": found(";", [...times(20, () => "a;b,c"), ...times(25, () => "d,e")].join("\n")),
  "the 20th does": found(",", [...times(19, () => "a;b,c"), "d,e"].join("\n")),
  "none in 20 records is a comma": found(",", [...times(20, () => "a"), "b;c,d"].join("\n")),
  "spaces and colons are no candidates": found(",", "a b:c\n1 2:3"),
  "quoted cells with line ends": { input: '"a\n,";"b"\n"1";"2"\n', rows: [{ "a\n,": "1", b: "2" }] },
});

cases("with a schema", {
  "the one that yields its columns": { input: "x,y,z;a;b\n0,0,0;1;2\n", options: typed(pair), rows: ab },
  "also where a name holds another": {
    input: "kg, net|b\n1|2\n",
    options: typed({ ...pair, a: t.string().column("kg, net") }),
    rows: ab,
  },
  "also with quoted names": { input: '"a"\t"b"\n"1"\t"2"\n', options: typed(pair), rows: ab },
  "also below a title with another": { input: "Sales, north, 2021\na;b\n1;2\n", options: typed(pair), rows: ab },
  "a lone field in a wider file": { input: "x;a\n0;1\n", options: typed({ a: t.int() }), rows: [{ a: 1 }] },
  "a lone column is split at commas": { input: "a\nx;y\n", options: typed({ a: t.string() }), rows: [{ a: "x;y" }] },
  "by position, the one that yields their number": {
    input: "1,5,0;2\n",
    options: typed(pair, bare),
    rows: [{ a: "1,5,0", b: "2" }],
  },
  "by position, a tie goes to comma": { input: "1;x,2\n", options: typed(pair, bare), rows: [{ a: "1;x", b: "2" }] },
  "by position, a lone field": { input: "x;y\n", options: typed({ a: t.string() }, bare), rows: [{ a: "x;y" }] },
  "with names given": { input: "2|1\n", options: typed(pair, { header: ["b", "a"] }), rows: ab },
  "with a rewritten header, as without a schema": {
    input: "x;y\n1;2\n",
    options: typed(pair, { header: () => ["a", "b"] }),
    rows: ab,
  },
  "a given one is not second-guessed": {
    input: "a;b\n1;2\n",
    options: typed(pair, { delimiter: "," }),
    error: { code: "missing-column", says: "a;b" },
  },
});
