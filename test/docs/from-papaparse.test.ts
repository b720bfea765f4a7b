// Each row on PapaParse and csv-parse in docs/migrating.md, by its first cell: they run beside rowcodec.
import { readFileSync } from "node:fs";
import { parse as parseStream } from "csv-parse";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import Papa from "papaparse";
import { expect, test } from "vitest";
import * as rowcodec from "../../js/index.js";
import { onEachEngine } from "../support/cases.js";

const { t, fromCells, toCells } = rowcodec;
const AB = "a,b\n1,2";
const CELLS = [
  ["a", "b"],
  ["1", "2"],
];
const OBJECTS = [{ a: "1", b: "2" }];
const PAIR = t.object({ a: t.string(), b: t.string() });

const papaResult = (text, options?) => Papa.parse(text, { delimiter: ",", ...options });
const papa = (text, options?) => papaResult(text, options).data;
const papaErrors = (text, options?) => papaResult(text, options).errors.map(({ code }) => code);
const upper = (text) => text.toUpperCase();

function allEqual(expected, ...results) {
  expect(results).toEqual(results.map(() => expected));
}

async function collected(iterable) {
  const all = [];
  for await (const item of iterable) all.push(item);
  return all;
}

function rowsOn(engine) {
  const decode = (input, options?) => rowcodec.decode(input, { engine, ...options });
  const arrays = (input, options?) => decode(input, { header: false, ...options });
  const encode = (rows, options?) => rowcodec.encode(rows, { engine, ...options });

  return {
    "The first record"() {
      allEqual(CELLS, papa(AB), parse(AB), arrays(AB));
      allEqual(OBJECTS, decode(AB));
    },
    "No delimiter given"() {
      for (const mark of ",;\t|")
        allEqual(CELLS, Papa.parse(AB.replaceAll(",", mark)).data, arrays(AB.replaceAll(",", mark)));
      allEqual([["a;b"]], parse("a;b"));
    },
    "Mixed line ends"() {
      const text = "a\r\nb\nc\r\nd";
      allEqual([["a"], ["b\nc"], ["d"]], papa(text), parse(text));
      allEqual([["a"], ["b"], ["c"], ["d"], ["e"]], arrays(`${text}\re`));
    },
    "A blank line"() {
      const text = "a,b\n\n1,2";
      allEqual([CELLS[0], [""], CELLS[1]], papa(text));
      expect(() => parse(text)).toThrow("Invalid Record Length");
      allEqual(CELLS, arrays(text));
    },
    "A row of another width"() {
      allEqual([{ a: "1" }], papa("a,b\n1", { header: true }));
      allEqual(["TooFewFields"], papaErrors("a,b\n1", { header: true }));
      expect(() => parse("a,b\n1")).toThrow("Invalid Record Length");
      expect(() => decode("a,b\n1")).toThrow(expect.objectContaining({ code: "field-count" }));
    },
    "A repeated name"() {
      allEqual([{ a: "1", a_1: "2" }], papa("a,a\n1,2", { header: true }));
      allEqual([{ a: "2" }], parse("a,a\n1,2", { columns: true }));
      allEqual([{ a: "1", a_2: "2" }], decode("a,a\n1,2"));
    },
    "A quote in an unquoted cell"() {
      allEqual([['3" pipe']], papa('3" pipe'), arrays('3" pipe'), parse('3" pipe', { relax_quotes: true }));
      expect(() => parse('3" pipe')).toThrow("Invalid Opening Quote");
    },
    "A header such as `a, b`"() {
      const text = "a, b\n1, 2";
      allEqual([{ a: "1", " b": " 2" }], papa(text, { header: true }), parse(text, { columns: true }));
      allEqual(OBJECTS, decode(text));
    },
    "A byte-order mark"() {
      allEqual([["a"]], papa("\ufeffa"), parse("\ufeffa", { bom: true }), arrays("\ufeffa"));
      allEqual([["\ufeffa"]], parse("\ufeffa"));
    },
    "Bytes that are not UTF-8"() {
      allEqual([["\ufffd", "b"]], parse(Buffer.from("é,b", "latin1")));
      expect(() => arrays(Buffer.from("é,b", "latin1"))).toThrow("encoding");
    },
    "Written line ends"() {
      allEqual("a,b\r\n1,2", Papa.unparse(CELLS));
      allEqual(`${AB}\n`, stringify(CELLS), encode(CELLS));
    },
    "A written header"() {
      allEqual(
        `${AB}\n`,
        `${Papa.unparse(OBJECTS, { newline: "\n" })}\n`,
        stringify(OBJECTS, { header: true }),
        encode(OBJECTS),
      );
      allEqual("1,2\n", stringify(OBJECTS));
    },
    "Written booleans and dates"() {
      const rows = [[true, false, new Date(5)]];
      allEqual("true,false,1970-01-01T00:00:00.005Z\n", `${Papa.unparse(rows)}\n`, encode(rows));
      allEqual("1,,5\n", stringify(rows));
    },
    "A key that the first row lacks"() {
      const rows = [{ a: 1 }, { a: 2, b: 3 }];
      allEqual("a\r\n1\r\n2", Papa.unparse(rows));
      allEqual("1\n2\n", stringify(rows));
      expect(() => encode(rows)).toThrow(expect.objectContaining({ code: "extra-column" }));
    },
    "Text such as `=1+1`"() {
      const rows = [["=1+1"]];
      allEqual("=1+1\n", `${Papa.unparse(rows)}\n`, stringify(rows), encode(rows, { formulas: "keep" }));
      const guarded = `"'=1+1"\n`;
      allEqual(guarded, encode(rows));
      allEqual(rows, arrays(guarded));
      allEqual([["'=1+1"]], parse(guarded), arrays(guarded, { formulas: "keep" }));
    },

    "All at once"() {
      const text = '"a,""b""","c\nd"';
      allEqual([['a,"b"', "c\nd"]], papa(text), parse(text), arrays(text));
    },
    async "Row by row"() {
      const [steps, chunks] = [[], []];
      Papa.parse(AB, { step: ({ data }) => steps.push(data) });
      Papa.parse(AB, { chunk: ({ data }) => chunks.push(...data), complete() {} });
      const stream = () => rowcodec.decodeStream(AB, { engine, header: false });
      const batches = await collected(stream().batches());
      allEqual(CELLS, steps, chunks, await collected(parseStream(AB)), await collected(stream()), batches.flat());
    },
    Objects() {
      allEqual(OBJECTS, papa(AB, { header: true }), parse(AB, { columns: true }), decode(AB));
    },
    "Names of your own"() {
      allEqual(OBJECTS, parse("1,2", { columns: ["a", "b"] }), decode("1,2", { header: ["a", "b"] }));
    },
    Renaming() {
      const all = (names) => names.map(upper);
      const theirs = [papa(AB, { header: true, transformHeader: upper }), parse(AB, { columns: all })];
      allEqual([{ A: "1", B: "2" }], ...theirs, decode(AB, { header: all }));
    },
    Types() {
      const text = "zip,n,at\n00501,2,2024-03-05T10:00:00Z";
      const row = { zip: "00501", n: 2, at: new Date("2024-03-05T10:00:00Z") };
      const schema = t.object({ zip: t.string(), n: t.int(), at: t.datetime() });
      const cast = parse(text, { columns: true, cast: true, cast_date: true });
      allEqual([{ ...row, zip: 501 }], papa(text, { header: true, dynamicTyping: true }), cast);
      allEqual([row], decode(text, { schema }), decode(text, rowcodec.detect(text)));
    },
    "Changing a cell"() {
      const schema = t.object({ A: t.string().convert({ decode: upper }) });
      const theirs = [papa("A\nx", { header: true, transform: upper }), parse("A\nx", { columns: true, cast: upper })];
      allEqual([{ A: "X" }], ...theirs, decode("A\nx", { schema }));
    },
    "Changing a row"() {
      const ours = (change) => decode(AB, { schema: PAIR.convert({ decode: change }) });
      const theirs = (change) => parse(AB, { columns: true, on_record: change });
      const [join, drop] = [({ a, b }) => ({ ab: a + b }), () => null];
      allEqual([{ ab: "12" }], theirs(join), ours(join));
      expect([theirs(drop), ours(drop)]).toEqual([[], [null]]);
    },
    "Delimiter and quote"() {
      const [text, options] = ["'a::b'::c", { delimiter: "::", quote: "'" }];
      allEqual(
        [["a::b", "c"]],
        papa(text, { delimiter: "::", quoteChar: "'" }),
        parse(text, options),
        arrays(text, options),
      );
    },
    Backslashes() {
      const text = String.raw`"a\"b","C:\dir",C:\dir`;
      allEqual(
        [['a"b', "C:\\dir", "C:\\dir"]],
        papa(text, { escapeChar: "\\" }),
        arrays(text, { escape: "in-quotes" }),
      );
      allEqual([['a"b', "C:dir", "C:\\dir"]], parse(text, { escape: "\\" }));
      allEqual([['a"b', "C:dir", "C:dir"]], arrays(text, { escape: "\\" }));
      allEqual([["a\\\\b"]], papa('"a\\\\b"', { escapeChar: "\\" }));
      allEqual([["a\\b"]], arrays('"a\\\\b"', { escape: "in-quotes" }));
      expect(() => arrays(text, { escape: "^" })).toThrow(expect.objectContaining({ code: "options" }));
    },
    Comments() {
      const text = "# note\na,b#c";
      const theirs = [papa(text, { comments: "#" }), parse(text, { comment: "#", comment_no_infix: true })];
      allEqual([["a", "b#c"]], ...theirs, arrays(text, { comment: "#" }));
    },
    "Blank lines"() {
      const text = "a\n\n \nb";
      allEqual([["a"], [" "], ["b"]], papa(text, { skipEmptyLines: true }), parse(text, { skip_empty_lines: true }));
      allEqual([["a"], ["b"]], arrays(text));
    },
    "Rows such as `,,`"() {
      const text = "a,b\n,\n1,2";
      const theirs = [papa(text, { skipEmptyLines: "greedy" }), parse(text, { skip_records_with_empty_values: true })];
      allEqual(CELLS, ...theirs, arrays(text, { emptyRows: "skip" }));
      allEqual(
        [],
        papa('"",""', { skipEmptyLines: "greedy" }),
        parse('"",""', { skip_records_with_empty_values: true }),
      );
      allEqual([["", ""]], arrays('"",""', { emptyRows: "skip" }));
    },
    "Lines above the header"() {
      const text = `one\ntwo\n${AB}`;
      allEqual(
        CELLS,
        papa(text, { skipFirstNLines: 2 }),
        parse(text, { from_line: 3 }),
        arrays(text, { skipLines: 2 }),
      );
    },
    "The first rows"() {
      const text = `${AB}\n3,4`;
      const theirs = [papa(text, { header: true, preview: 1 }), parse(text, { columns: true, to: 1 })];
      allEqual(OBJECTS, ...theirs, decode(text, { maxRows: 1 }));
      allEqual(OBJECTS, parse(text, { columns: true, to_line: 2 }), decode(text, { lastLine: 2 }));
    },
    "Ragged rows"() {
      const text = "a,b\n1\n1,2,3";
      allEqual([{ a: "1" }, { a: "1", b: "2", __parsed_extra: ["3"] }], papa(text, { header: true }));
      allEqual([{ a: "1" }, ...OBJECTS], parse(text, { columns: true, relax_column_count: true }));
      allEqual([{ a: "1", b: "" }, ...OBJECTS], decode(text, { raggedRows: "allow" }));
    },
    "Broken quotes"() {
      allEqual([["a", "b"]], papa('"a" ,b'), arrays('"a" ,b', { trim: true }));
      allEqual([], papaErrors('"a" ,b'));
      expect(() => arrays('"a" ,b')).toThrow("after a closing quote");
      expect(papaErrors('"a "b" c"')).toContain("InvalidQuotes");
      allEqual([['"a "b" c"'], ['"a"b']], parse('"a "b" c"\n"a"b', { relax_quotes: true }));
      allEqual([['a "b" c']], arrays('"a "b" c"', { strayQuotes: "lazy" }));
      expect(() => arrays('"a"b', { strayQuotes: "lazy" })).toThrow("never closed");
    },
    Trimming() {
      allEqual([["a", "b"]], parse(" a ,\tb", { trim: true }), arrays(" a ,\tb", { trim: "all", delimiter: "," }));
      allEqual([["a", "\tb"]], arrays(" a ,\tb", { trim: true, delimiter: "," }));
    },
    "Long records"() {
      expect(() => parse("x".repeat(50), { max_record_size: 20 })).toThrow("Max Record Size");
      expect(() => arrays("x".repeat(50), { maxRecordBytes: 20 })).toThrow("maxRecordBytes");
    },
    Encodings() {
      const wide = Buffer.from(AB, "utf16le");
      allEqual(CELLS, parse(wide, { encoding: "utf16le" }), arrays(wide, { encoding: "utf-16le" }));
      allEqual([["\x80"]], parse(Buffer.of(0x80), { encoding: "latin1" }));
      allEqual([["€"]], arrays(Buffer.of(0x80), { encoding: "latin1" }));
    },
    "UTF-16 with a byte-order mark"() {
      const wide = Buffer.from(`\ufeff${AB}`, "utf16le");
      allEqual(CELLS, parse(wide, { bom: true }), arrays(wide));
    },
    "Going on past bad rows"() {
      const [text, lines] = ["a,b\nx\n1,2", []];
      expect(papaResult(text, { header: true })).toMatchObject({
        data: [{ a: "x" }, ...OBJECTS],
        errors: [{ row: 0 }],
      });
      const theirs = parse(text, {
        columns: true,
        skip_records_with_error: true,
        on_skip: (error) => void lines.push(error.lines),
      });
      allEqual(OBJECTS, theirs, decode(text, { onError: ({ line }) => lines.push(line) }));
      allEqual([2, 2], lines);
    },
    "Names and lines"() {
      const rows = rowcodec.scan(AB, { engine });
      rows.next();
      allEqual(["a", "b"], papaResult(AB, { header: true }).meta.fields, rows.header);
      allEqual(2, parse(AB, { columns: true, info: true })[0].info.lines, rows.line);
    },

    "To text"() {
      const rows = [['a,"b"', "c\nd"]];
      allEqual('"a,""b""","c\nd"\n', `${Papa.unparse(rows)}\n`, stringify(rows), encode(rows));
    },
    "Choosing columns"() {
      const theirs = [
        `${Papa.unparse(OBJECTS, { columns: ["b"], newline: "\n" })}\n`,
        stringify(OBJECTS, { columns: ["b"], header: true }),
      ];
      allEqual("b\n2\n", ...theirs, encode(OBJECTS, { schema: t.object({ b: t.string() }) }));
      allEqual("b\n2\n", encode(OBJECTS, { columns: ["b"] }));
      allEqual("2,1\n", encode(OBJECTS, { header: ["b", "a"] }));
      expect(() => encode(OBJECTS, { header: ["b"] })).toThrow(expect.objectContaining({ code: "extra-column" }));
    },
    "No header"() {
      allEqual(
        "1,2\n",
        `${Papa.unparse(OBJECTS, { header: false })}\n`,
        stringify(OBJECTS),
        encode(OBJECTS, { header: false }),
      );
    },
    "Line ends"() {
      for (const newline of ["\n", "\r\n", "\r"]) {
        const theirs = [Papa.unparse(CELLS, { newline }) + newline, stringify(CELLS, { record_delimiter: newline })];
        allEqual(`a,b${newline}1,2${newline}`, ...theirs, encode(CELLS, { newline }));
      }
    },
    "Quoting all cells"() {
      const rows = [["a", 1, null]];
      const theirs = [`${Papa.unparse(rows, { quotes: true })}\n`, stringify(rows, { quoted: true })];
      allEqual('"a","1",\n', ...theirs, encode(rows, { quoteAll: true }));
    },
    "Quoting one column"() {
      const cast = { string: (value, { index }) => ({ value, quoted: index === 0 }) };
      const byPapa = `${Papa.unparse(OBJECTS, { quotes: [true, false], header: false })}\n`;
      const schema = PAIR.extend({ a: t.string().quoted() });
      allEqual('"1",2\n', byPapa, stringify(OBJECTS, { cast }), encode(OBJECTS, { schema, header: false }));
    },
    Formulas() {
      const rows = [["=1", "+49 30", "@ana", -1]];
      const guarded = `"'=1","'+49 30","'@ana",-1\n`;
      allEqual(guarded, `${Papa.unparse(rows, { escapeFormulae: true })}\n`, encode(rows, { formulas: "guard-all" }));
      allEqual(parse(guarded), parse(stringify(rows, { escape_formulas: true })));
      allEqual(`"'=1",+49 30,@ana,-1\n`, encode(rows));
    },
    "A byte-order mark for Excel"() {
      allEqual(`\ufeff${AB}\n`, stringify(CELLS, { bom: true }), encode(CELLS, { bom: true }));
    },
    "Formatting values"() {
      const rows = [{ day: new Date("2024-03-05") }];
      const theirs = stringify(rows, {
        header: true,
        cast: { date: (day) => day.toLocaleDateString("en-GB", { timeZone: "UTC" }) },
      });
      allEqual(
        "day\n05/03/2024\n",
        theirs,
        encode(rows, { schema: t.object({ day: t.date({ format: "DD/MM/YYYY" }) }) }),
      );
    },
  };
}

const [mapped, unmapped] = readFileSync("docs/migrating.md", "utf8").split(/## No counterpart|## From csv-parser/);
const tableRows = (text) =>
  [...text.matchAll(/^\| (?!about |library )(.+?) \| (.+?) \|/gm)].map((match) => match.slice(1));

onEachEngine("beside the peers", (engine) => {
  for (const [about, check] of Object.entries(rowsOn(engine))) test(about, check);
});

test("the page and the tests have the same rows", () => {
  expect(tableRows(mapped).map(([about]) => about)).toEqual(Object.keys(rowsOn("js")));
});

const SOURCES = {
  PapaParse: "papaparse/papaparse.js",
  "csv-parse": "csv-parse/lib/api/normalize_options.js",
  "csv-stringify": "csv-stringify/lib/api/normalize_options.js",
};

test.each(tableRows(unmapped))("%s has the options %s", (library, options) => {
  const source = readFileSync(`node_modules/${SOURCES[library]}`, "utf8");
  for (const [, name] of options.matchAll(/`(\w+)`/g))
    expect(source).toMatch(new RegExp(`(config|options)\\.${name}\\b`));
});

test("a peer can stay for the syntax, with a schema for the values", () => {
  const options = { schema: PAIR };
  allEqual(OBJECTS, [...fromCells(parse("a,b~1,2", { record_delimiter: "~" }), options)]);
  allEqual("a,b~1,2", stringify([...toCells(OBJECTS, options)], { record_delimiter: "~", eof: false }));
});
