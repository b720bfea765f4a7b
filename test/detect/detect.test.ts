import { expect, test } from "vitest";
import { decode, decodeStream, detect, t } from "../../js/index.js";
import { expectFailure, onEachEngine } from "../support/cases.js";
import { bytesOf, collect, lines, times, utf8, utf16be } from "../support/inputs.js";

const day = (iso: string) => new Date(iso);
const ab = [
  { a: 1, b: "x" },
  { a: 2, b: "y" },
];

onEachEngine("detect", (engine) => {
  const read = (input, options?) => decode(input, detect(input, { engine, ...options }));
  const valuesOf = (cells: string[]) =>
    read(
      lines(
        "k|v",
        cells.map((cell) => `k|${cell}`),
      ),
    ).map(({ v }) => v);

  test.each<[string[], unknown[]]>([
    [
      ["1", "-2", " 3 "],
      [1, -2, 3],
    ],
    [
      ["1", "", "N/A"],
      [1, null, null],
    ],
    [
      ["1", "2.50", "1e-7", "-0"],
      [1, 2.5, 1e-7, -0],
    ],
    [
      ["1", "9007199254740993"],
      [1n, 9007199254740993n],
    ],
    [["18446744073709551615"], [2n ** 64n - 1n]],
    [
      ["1.5", "NaN"],
      [1.5, Number.NaN],
    ],
    [
      ["1,5", "1.234,5"],
      [1.5, 1234.5],
    ],
    [
      ["1,234", "1,234,567"],
      [1234, 1234567],
    ],
    [["1 234,5"], [1234.5]],
    [
      ["TRUE", "false"],
      [true, false],
    ],
    [
      ["Y", "n"],
      [true, false],
    ],
    [
      ["2024-03-05", "5 Mar 2024"],
      [day("2024-03-05"), day("2024-03-05")],
    ],
    [
      ["2024-03-05", "2024-03-05 10:00"],
      [day("2024-03-05"), day("2024-03-05T10:00Z")],
    ],
    [
      ["03/04/2024", "13/04/2024"],
      [day("2024-04-03"), day("2024-04-13")],
    ],
    [
      ["3/4/2024 9:05", "3/14/2024 10:00"],
      [day("2024-03-04T09:05Z"), day("2024-03-14T10:00Z")],
    ],
  ])("types %j", (cells, values) => expect(valuesOf(cells)).toEqual(values));

  test.each([
    [["00501", "10001"]],
    [["4821e3", "12"]],
    [["+4930123456"]],
    [["123456789012345678901234"]],
    [["9007199254740993", "0.5"]],
    [["0.12345678901234567890123"]],
    [["1e+999", "1"]],
    [["1,234", "5,678"]],
    [["03/04/2024", "05/06/2024"]],
    [["13/04/2024", "04/13/2024"]],
    [["2024-03-05T10:00:00.123456Z"]],
    [["F", "F"]],
    [["NO", "NO"]],
    [["NA", "", "x"]],
    [["NA", "NaN"]],
    [["12", "12 kg"]],
  ])("leaves %j as text", (cells) => expect(valuesOf(cells)).toEqual(cells));

  test.each([
    ["a space", "a b\n1 x\n2 y\n"],
    ["a colon", "a:b\n1:x\n2:y\n"],
    ["apostrophes", "'a','b'\n1,'x'\n2,'y'\n"],
    ["a sep= line and a title", "sep=~\nReport\na~b\n1~x\n2~y\n"],
    ["a padded title", "Report,\n,\na,b\n1,x\n2,y\n"],
    ["comments as titles", "# by Ana, Bo\n# 2024\na,b\n1,x\n2,y\n"],
    ["trailing separators", "a,b,\n1,x,\n2,y,\n"],
    ["spaces after separators", "a, b\n1, x\n2, y\n"],
    ["UTF-16 without a mark", utf16be("a\tb\n1\tx\n2\ty\n")],
  ])("finds %s", (_, input) => expect(read(input)).toEqual(ab));

  test.each([
    ["times", "time\n10:30\n11:45\n", ["10:30", "11:45"]],
    ["addresses", "http://a\nhttp://b\n", ["http://b"]],
    ["names", "full name\nAna Lima\nBo Ek\n", ["Ana Lima", "Bo Ek"]],
    ["decimal commas", "price\n1,5\n2,5\n", [1.5, 2.5]],
  ])("keeps one column of %s whole", (_, input, values) => expect(read(input).flatMap(Object.values)).toEqual(values));

  test("leaves 1.234 as text between semicolons, unless another cell settles the mark", () => {
    expect(read("a;b\n1.234;5\n")).toEqual([{ a: "1.234", b: 5 }]);
    expect(read("a;b\n1.234;5,5\n")).toEqual([{ a: 1234, b: 5.5 }]);
    expect(read("a;b\n1.234;5.5\n")).toEqual([{ a: 1.234, b: 5.5 }]);
    expect(read("a,b\n1.234,5\n")).toEqual([{ a: 1.234, b: 5 }]);
  });

  test("takes no header for a title", () =>
    expectFailure(() => read("a,b\n1,2,3\n1,5,6\n"), { code: "field-count", line: 2 }));

  test("looks past its sample for the encoding and the escape", () => {
    const start = lines(
      "a,b",
      times(80_000, () => "1,x"),
    );
    expect(read(bytesOf(start, "2,", 0xe9)).at(-1).b).toBe("é");
    expect(read(`${start}2,"\\"y\\""\n`).at(-1).b).toBe('"y"');
    expect(read('a,b\n1,"C:\\"\n')[0].b).toBe("C:\\");
  });

  test("does not take damaged or cut UTF-8 for a code page", async () => {
    await expectFailure(() => read(bytesOf("a\néé\n", 0xe9, "xyz\n")), { code: "encoding", line: 3 });
    expect(detect(utf8("a\néé").slice(0, -1)).encoding).toBe("utf-8");
  });

  test("keeps repeated, unnamed and awkward names", () => {
    expect(Object.entries(read("a,a,__proto__,\n1,2,3,4\n")[0])).toEqual([
      ["a", 1],
      ["a_2", 2],
      ["__proto__", 3],
      ["", 4],
    ]);
  });

  test("keeps the options that it is given", () => {
    const schema = t.object({ a: t.string() });
    expect(detect("a;b\n1;2\n", { schema, maxRows: 1 })).toMatchObject({ schema, maxRows: 1, delimiter: ";" });
    expect(read("1,234;-\n", { header: false, thousands: ",", nulls: ["-"], delimiter: ";" })).toEqual([
      { column1: 1234, column2: null },
    ]);
  });

  test("gives no rows for no input", () => expect(read("")).toEqual([]));
});

test("the options found in a file's start stream all of it", async () => {
  const start = "id,price\n1,0.5\n";
  const rows = await collect(decodeStream(new Blob([start, "2,1.25\n"]), detect(utf8(start))));
  expect(rows).toEqual([
    { id: 1, price: 0.5 },
    { id: 2, price: 1.25 },
  ]);
});
