// Dialects, the lines that are no rows, and the notes on them.
import { expect, test } from "vitest";
import { decode, detect, encode } from "../../js/index.js";
import { expectFailure, onEachEngine } from "../support/cases.js";
import { bytesOf, lines, times } from "../support/inputs.js";

const ab = [
  { a: 1, b: "x" },
  { a: 2, b: "y" },
];
const withB = (...cells: unknown[]) => cells.map((b, at) => ({ a: at + 1, b }));
/** More than the sample holds. */
const longStart = (delimiter = ",") => `a${delimiter}b\n${`1${delimiter}x\n`.repeat(80_000)}`;

onEachEngine("detect", (engine) => {
  function detecting(input, options?) {
    const notes = [];
    const found = detect(input, { engine, ...options, onNote: (note) => notes.push(note) });
    const codes = [...new Set(notes.map(({ code }) => code))];
    return { found, codes, said: notes.map(({ message }) => message).join("\n"), read: () => decode(input, found) };
  }

  test.each<[string, string, unknown[], string[]]>([
    ["a clean file", "a,b\n1,x\n2,y\n", ab, []],
    ["lists between pipes", "a,b\n1,x|y|z\n2,y|z|x\n", withB("x|y|z", "y|z|x"), []],
    ["lists between commas", "a;b\n1;x,y,z,w\n2;w,x,y,z\n", withB("x,y,z,w", "w,x,y,z"), []],
    ["quotes that settle a tie", 'a,"b;c"\n1,"x;y"\n', [{ a: 1, "b;c": "x;y" }], []],
    ["spaces after dates", "a b\n13/01/2024 x1\n", [{ a: new Date("2024-01-13"), b: "x1" }], ["delimiter"]],
    ["a caret", "a^b\n1^x\n2^y\n", ab, ["delimiter"]],
    [
      "sentences in one column",
      "b\nso, it is\nyes\nno, no, no\n",
      [{ b: "so, it is" }, { b: "yes" }, { b: "no, no, no" }],
      ["delimiter"],
    ],
    ["times in one column", "hh:mm\n09:30\n10:45\n", [{ "hh:mm": "09:30" }, { "hh:mm": "10:45" }], ["type"]],
    ["apostrophes that are text", "a,b\n1,'90s\n2,rockin'\n", withB("'90s", "rockin'"), []],
    ["apostrophes where cells need them", "a,b\n1,'x,y'\n2,z\n", withB("x,y", "z"), ["quote"]],
    ["quotes that are text", 'a\tb\n1\t"Blue" Monday\n2\t"End\n', withB('"Blue" Monday', '"End'), ["quote"]],
    ["quotes that are not doubled", '"a","b"\n"1","a "b" c"x"\n', withB('a "b" c"x'), ["quote"]],
    ["escapes beside paths", 'a,b\n1,"\\"x\\""\n2,C:\\temp\n', withB('"x"', "C:\\temp"), ["escape"]],
    ["a dump", "a\tb\n1\tx\\fy\n2\t\\N\n3\t\n4\tN\n", withB("x\fy", null, "", "N"), ["escape"]],
    ["a dump's null beside paths", "a\tb\n1\tC:\\data\n2\t\\N\n", withB("C:\\data", null), []],
    ["what may be a dump", "a\tb\n1\tx\\ny\n", withB("x\\ny"), ["escape"]],
    ["R's nulls", '"a","b"\n1,NA\n2,"NA"\n', withB(null, "NA"), []],
    ["NA in bare text", "a,b\n1,NA\n2,ZA\n", withB("NA", "ZA"), []],
    ["a space before a quote", 'a,b\n1, "x, y"\n', withB("x, y"), ["delimiter"]],
    ["comments", "# by Ana, Bo\na,b\n1,x\n# and, so, on\n2,y\n# end\n", ab, ["comment"]],
    ["comments of another kind", "a,b\n1,x\n// note\n2,y\n", ab, ["comment"]],
    ["a space after a quote", 'a,b\n1,"x" \n2,"y" \n', ab, ["delimiter"]],
    ["rows that start with #", "# colours\nb,a\n#fff,1\n", [{ b: "#fff", a: 1 }], ["comment"]],
    [
      "a header that starts with #",
      `${"##c=<a,b,c>\n".repeat(25_000)}#a\tb\n1\tx\n`,
      [{ "#a": 1, b: "x" }],
      ["comment"],
    ],
    ["a log's names", "#Version: 1.0\n#Fields: a b\n#Date: now\n1 x\n2 y\n", ab, ["delimiter", "comment", "header"]],
    ["a type line above one column", '#TYPE Demo\n"b"\n"x"\n', [{ b: "x" }], ["comment"]],
    ["a long preamble", `${"A remark\n".repeat(40)}a,b\n1,x\n2,y\n`, ab, ["title"]],
    ["a sentence as a title", "Sales by month, in euros\na,b\n1,x\n2,y\n", ab, ["title"]],
    ["padded labels", "Bank:,Ours,\n,,\na,b,c\n1,x,y\n", [{ a: 1, b: "x", c: "y" }], ["title"]],
    ["row names", "a\tb\nr\t1\tx\ns\t2\ty\n", ab.map((row, at) => ({ column1: "rs"[at], ...row })), ["header"]],
    ["row names between spaces", '"a" "b"\n"r" 1 "x"\n', [{ column1: "r", ...ab[0] }], ["delimiter", "header"]],
    [
      "a name that starts with #",
      "# of,b\nfew,x\nmany,z\n",
      [
        { "# of": "few", b: "x" },
        { "# of": "many", b: "z" },
      ],
      [],
    ],
    ["a log's last comment", "#fields\ta\tb\n1\tx\n2\ty\n#close\tnow\n", ab, ["comment", "header"]],
    ["joined files", "a,b\n1,x\na,b\n2,y\n", ab, ["header"]],
    [
      "joined files with marks",
      "\ufeffa,b\nx,y\n\ufeffa,b\nz,w\n",
      [
        { a: "x", b: "y" },
        { a: "z", b: "w" },
      ],
      ["header"],
    ],
    [
      "a row of text that equals the header",
      "a,b\nx,y\na,b\n",
      [
        { a: "x", b: "y" },
        { a: "a", b: "b" },
      ],
      ["header"],
    ],
    ["closing lines", "a,b\n1,x\n2,y\n\nRounded, as ever, down\n(2 rows)\n", ab, ["footer"]],
    ["a closing line above empty cells", "a,b\n1,x\n2,y\n(2 rows)\n,\n", ab, ["footer"]],
    ["words below a fence", "```csv\na,b\n1,x\n2,y\n```\n\nAsk for more.\n", ab, ["title", "footer"]],
    ["a dump's last line", "a\tb\n1\tx\\ty\n2\t\\N\n\\.\n", withB("x\ty", null), ["footer", "escape"]],
    ["names in one column", "b\nLee, Ann\nEk, Bo\n", [{ b: "Lee, Ann" }, { b: "Ek, Bo" }], ["delimiter"]],
    ["addresses with a number's groups", "a,b\n1,10.100.200.123\n", withB("10.100.200.123"), []],
    ["unnamed columns", "a,,\n1,x,\n", [{ a: 1, "": "x", _2: "" }], []],
  ])("reads %s", (_, input, rows, codes) => {
    const found = detecting(input);
    expect(found.read()).toEqual(rows);
    expect(found.codes).toEqual(codes);
  });

  test.each([
    ["a second table", "a,b\n1,5\n2,6\n\nx,y,z\n1,2,3\n4,5,6\n7,8,9\n", 5],
    ["a row that is cut off", "day,n\n2024-01-01,5\n2024-01-0", 3],
    ["a date that is cut off", "day,n\n5 March 2024,5\n6 March", 3],
    ["a last row of text that is short", "name,n\nAnn Lee,5\nBo Ek\n", 3],
    ["a cell that is cut off", 'a,b\n1,x\n2,"y', 3],
    ["a stray quote in the header", 'a,"b" x,c\n1,"2,5",3\n', 1],
    ["a comment among rows that start with #", "a,b\n#1,x\n# note\n#2,y\n", 3],
    ["rows that are wider than the header", "a,b\n1,2,3\n1,5,6\n", 2],
    ["a bad row where spaces would fit", "Posted on,Sum\n2024-01-01 10:00,3.5\n2024-01-02 11:00,1,200.00\n", 3],
  ])("leaves %s for decode to report", (_, input, line) => expectFailure(detecting(input).read, { line }));

  test.each([
    ["Total,9", "footer", "skipFooter: 1"],
    ["Rounded down,", "footer", "skipFooter: 1"],
  ])("keeps the last row %s, with a note", (row, code, cure) => {
    const { read, codes, said } = detecting(`a,b\n1,2\n2,3\n3,4\n${row}\n`);
    expect([read().length, codes.includes(code), said]).toEqual([4, true, expect.stringContaining(cure)]);
  });

  test.each([
    ["a total with no label", ",,9\n"],
    ["a total in another language", "合計,,9\n"],
    ["a closing balance", "\nClosing balance,,9\n"],
    ["a total above empty cells", "Total,,9\n,,\n,,\n"],
    ["a total above a padded closing line", "Total,,9\n,,\n\nRounded down,,\n(4 rows)\n"],
  ])("names the skipFooter that drops %s", (_, end) => {
    const table = "a,b,c\n1,w,1\n2,x,2\n3,y,3\n4,z,3\n";
    const skipFooter = Number(/skipFooter: (\d+) if it is/.exec(detecting(table + end).said)?.[1]);
    expect(detecting(table + end, { skipFooter }).read()).toEqual(detecting(table).read());
  });

  test.each([
    ["a,b\n--,--\nx,y\n\n(1 row affected)\n", "skipAfterHeader: 1"],
    ["a,b\n,kg\nx,2\ny,3\n(2 rows)\n", "skipAfterHeader: 1"],
    ["a,b\n1,13/01/2024\n2,01/13/2024\n", '"01/13/2024" on line 3'],
    ["Report:,Sales\nDate:,2024-03-05\na,b\nx,1\n", "skipLines: 2"],
    ["Account,123\nPeriod,March\n\na,b\nx,1\n", "skipLines: 3"],
    ["a,Created\n1,45366.375\n", 't.datetime({ format: "excel" })'],
    ["a,dueDate\n1,45366\n", 't.date({ format: "excel" })'],
    ["a,b\n,kg\n1,2\n2,3\n", "skipAfterHeader: 1"],
    ["1,Ann\n2,Bo\n", "header: false"],
    ["a,b\nx,2.155\ny,870\n", "thousands"],
    [bytesOf("a,b\nx,", 0xcc, 0xe8, 0xf0, "\n"), "windows-1251"],
    [bytesOf("a,b\nx,Kov", 0xe1, "r\n"), "windows-1250"],
  ])("has a doubt about %j", (input, cure) => expect(detecting(input).said).toContain(cure));

  test.each([
    [["$0.50", "-$2.00"], 't.decimal({ unit: "$" })'],
    [["12 kg", "7 kg"], 't.float({ unit: "kg" })'],
    [["4.5%", "0%"], 't.float({ unit: "%" })'],
    [["(7.25)", "3.20"], "t.decimal({ accounting: true })"],
    [["−5", "3"], "t.float()"],
    [["１２"], "t.float()"],
    [['="007"'], "excelText"],
    [["1,35,000", "12,00,000"], 'thousands: ","'],
    [["13/04/24", "01/05/24"], 't.date({ format: "D/M/YY" })'],
    [["Mar 5, 2024 2:41 PM"], "t.datetime()"],
    [["3/15/2024 2:41 PM"], 't.datetime({ format: "M/D/YYYY h:mm A" })'],
    [["1/25/24 14:41", "2/3/24 9:05"], 't.datetime({ format: "M/D/YY H:mm" })'],
    [["25/Mar/24 2:41 PM"], 't.datetime({ format: "D/MMM/YY h:mm A" })'],
    [["1/25/2024 2:41 PM", "2/3/2024"], 't.datetime({ format: ["M/D/YYYY h:mm A", "M/D/YYYY"] })'],
    [["24-03-25"], 't.date({ format: "D-M-YY" }) or t.date({ format: "YY-MM-DD" })'],
    [["01/02/2024"], 't.date({ format: "DD/MM/YYYY" }) or t.date({ format: "MM/DD/YYYY" })'],
    [["2024-03-05 14:41:07.123456"], "past milliseconds; use t.datetime()"],
    [["$5", "€6"], 'if those mean the same, use t.decimal({ unit: ["$", "€"] })'],
    [["12kg", "7kg"], 't.float({ unit: "kg" })'],
    [["$1,234.50", "($5.00)", "$-"], 'thousands: ",", and use t.decimal({ unit: "$", accounting: true })'],
    [["1.200,50 €"], 'set decimal: "," and thousands: ".", and use t.decimal({ unit: "€" })'],
    [["1.200 €", "870 €"], 'set decimal: ".", or decimal: "," and thousands: "."'],
    [["1.23457E+15", "1.2E+15", "12"], "rounded"],
  ])("leaves %j as text, and names the type", (cells, cure) => {
    const { read, said } = detecting(
      lines(
        "a\tb",
        cells.map((cell, at) => `${at + 1}\t${cell}`),
      ),
    );
    expect(read()).toEqual(withB(...cells));
    expect(said).toContain(cure);
  });

  test.each(["INV001", "Room 4", "12A", "4th", "(555) 123-4567", "45366"])("has no note on %s", (cell) =>
    expect(detecting(`a,b\n1,${cell}\n`).said).toBe(""),
  );

  test("takes six digits and an exponent for a number among fractions", () =>
    expect(detecting("a,b\n1,1.23457E+15\n2,0.5\n").read()).toEqual(withB(1.23457e15, 0.5)));

  test("trims a file with no header that has a space after each comma", () =>
    expect(detecting("1, x\n", { header: false }).read()).toEqual([{ column1: 1, column2: "x" }]));

  test("reads past a sample that ends inside quotes", () => {
    const rows = times(400, (row) => ({ text: times(30, (line) => `It's line ${line} of review ${row}`).join("\n") }));
    expect(detecting(encode(rows)).read()).toEqual(rows);
  });

  test.each([
    ["a comment", `${longStart()}# note\n2,y\n`, "y"],
    ["a repeated header", `${longStart()}a,b\n2,y\n`, "y"],
    ["a closing line", `${longStart()}2,y\nEnd\n`, "y"],
    ["a null", `${longStart()}2,\\N\n`, null],
    ["a quote that is text", `${longStart("\t")}2\t"y" z\n`, '"y" z'],
    ["a path after an escaped quote", `${longStart()}1,"\\""\n2,C:\\temp\n`, "C:\\temp"],
  ])("finds %s past the sample", (_, input, b) => expect(detecting(input).read().at(-1)).toEqual({ a: 2, b }));
});
