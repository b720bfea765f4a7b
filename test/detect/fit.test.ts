import { expect, test } from "vitest";
import { decode, decodeStream, fit, t } from "../../js/index.js";
import { onEachEngine } from "../support/cases.js";
import { bytesOf, collect, times } from "../support/inputs.js";

const many = (count: number, line: (at: number) => string) => times(count, line).join("");
const day = (iso: string) => new Date(iso);
const columnOf = (cells: string) => `k;v\nx;${cells.replaceAll("|", "\nx;")}\n`;

onEachEngine("fit", (engine) => {
  const fitted = async (input, given = {}) => {
    const found = await fit(input, { engine, ...given });
    const errors = [];
    const rows = decode(input, { ...found.options, onError: (error) => errors.push(error.line) }) as never[];
    return { ...found, rows, errors, asked: found.doubts.map(({ code }) => code) };
  };
  const answered = async (input, choice: number, given = {}) =>
    fitted(input, { ...given, ...(await fitted(input, given)).doubts[0].choices[choice].fix });

  test.each([
    ["no header", "2031-07-09,Tea\n2031-07-10,Jam\n", "column1 column2", 2],
    ["addresses with no header", "ann@example.org,Ann\nbo@example.org,Bo\n", "column1 column2", 2],
    ["only a header", "a,b\n", "a b", 0],
    ["a sep= line below a blank one", "\nsep=;\nname\nAnn\n", "name", 1],
    ["nothing", "", "", 0],
    ["one column under a title", "Report\n\nn\n1\n2\n", "n", 2],
    ["years as names", "land,2022,2023\nPeru,1.5,2\nChad,3,4\n", "land 2022 2023", 2],
    ["months as names", "land,2020-01,2020-02\nPeru,1.5,2\nChad,3,4\n", "land 2020-01 2020-02", 2],
    ["a scale as names", "id,100,200\n1,0.5,0.6\n2,0.7,0.1\n", "id 100 200", 2],
    ["labels and values above", "Run,17\nUser,Ana\nVersion,1.7.2\n\n[DATA]\na,b,c\n1,2,3\n", "a b c", 1],
    ["more of them than a sample has", `${many(700, (at) => `key ${at}:,v\n`)}\na,b,c\n1,2,3\n4,5,6\n`, "a b c", 2],
    ["groups above the names", ",Q1,,Q2,\nname,a,b,c,d\nA,1,2,3,4\nB,5,6,7,8\n", "name a b c d", 2],
    ["units", "name,weight\n,kg\nA,1\nB,2\n", "name weight", 2],
    ["a first row with a word for a number", "name,age\nAnn,unknown\nBob,5\nCy,6\n", "name age", 3],
    ["first rows with no values", "name,city,age\nAnn,Oslo,\nBob,Rome,\nCy,Bern,5\n", "name city age", 3],
    ["psql's output", " id | name \n----+------\n  1 | Ann\n  2 | Bo\n(2 rows)\n", "id name", 2],
    ["aligned columns", "id  name   n\n1   Ann    5\n22  Bo     6\n", "id name n", 2],
    ["R's row names", '"a","b"\n"r1",1,2\n"r2",3,4\n', "column1 a b", 2],
    ["a short row", "a,b,c\n1,2,3\n4,5\n6,7,8\n", "a b c", 3],
    ["a repeated header and a comment", "a,b\n1,2\na,b\n# so\n3,4\n", "a b", 2],
    ["a total", "item,n\nnut,2\nbolt,3\nSumme,5\n", "item n", 2],
    ["a sum under a word that it does not know", "day,n\n2031-07-09,2\n2031-07-10,3\nSamtals,5\n", "day n", 2],
    ["a firm called Total", "firm,sales\nShell,10\nBP,20\nTotal,17\n", "firm sales", 3],
    ["subtotals", "k,i,n\nN,A,1\nN,B,2\nSubtotal,,3\nS,A,4\nS,B,5\nSubtotal,,9\nGrand Total,,12\n", "k i n", 4],
    ["a last row with a word for a date", "day,what,n\n2031-07-09,Tea,2\nPending,Jam,3\n", "day what n", 2],
    ["a last row with a long name and a bad cell", "name,n,m\nAnn,1,2\nJo van der Berg,tbd,\n", "name n m", 2],
    ["an average", "year,n\n2020,5\n2021,6\nAverage,5.5\n", "year n", 2],
    ["labels right above two columns", "Name,Ana\nCurrency,EUR\nday,sum\n2024-01-01,5\n", "day sum", 1],
    ["text between prose", "Contacts\n\nname,city\nAnn,Oslo\nBob,Rome\n\nExported by us on Monday\n", "name city", 2],
    ["a total far below", `T\n\nid,n\n${many(3000, (at) => `${at},1\n`)}Total,3000\n`, "id n", 3000],
  ])("finds the table with %s", async (_, input, names, length) => {
    const { columns, rows, errors, asked } = await fitted(input);
    expect([columns.map(({ name }) => name).join(" "), rows.length, errors, asked]).toEqual([names, length, [], []]);
  });

  test.each([
    ["$1,234.50|($3.00)", "decimal", "1234.50"],
    ["1.200,50 €|7 €", "decimal", "1200.50"],
    ["49.-|1'200.50", "decimal", "49"],
    ["4.6%|--|3%", "float", 4.6],
    ["12 kg|3 kg", "float", 12],
    ["+5|-3|n/a", "int", 5],
    ["9007199254740993|1", "int64", 9007199254740993n],
    ["0.12345678901234567890123|1.5", "decimal", "0.12345678901234567890123"],
    ["inf|1.5", "float", Infinity],
    ["3:27 PM|9:05 AM", "time", 55_620_000],
    ["25:10:00|1:00:00", "duration", 90_600_000],
    ["7/19/31|7/2/31", "date", day("2031-07-19")],
    ["03.04.2024|2024-04-05", "date", day("2024-04-03")],
    ["12/12/2023|11/11/2023", "date", day("2023-12-12")],
    ["2024年3月5日", "date", day("2024-03-05")],
    ["03/25/2024 10:00 AM EST", "datetime", day("2024-03-25T15:00Z")],
    ["20310709", "int", 20310709],
    ["yes|no", "boolean", true],
    ...["2:1|0:3", "$5|€7", "5 kg|7 lb", "00501|10001", "+4930123", "1.2.10|1.3.11", "192.168.100.200", "(1)|(2)"]
      .concat("1.23457E+15|12", "N|N", "0.5|0.25|5%", "13/02/2024|31/02/2024", "1,5|2.5")
      .map((cells): [string, string, unknown] => [cells, "string", cells.split("|")[0]]),
  ])("reads %s as %s", async (cells, type, first) => {
    const input = columnOf(cells);
    const { columns, rows, errors, asked } = await fitted(input);
    expect([columns[1].type, rows[0], errors, asked]).toEqual([type, { k: "x", v: first }, [], []]);
  });

  test.each([
    ["03/04/2024|05/06/2024", [day("2024-04-03"), day("2024-03-04")]],
    ["24/03/05|24/03/17", [day("2024-03-05"), day("2005-03-24")]],
    ["1.200|870", [1200, 1.2]],
    ["3:45|55:46", [225_000, 13_500_000]],
  ])("asks about %s, and each answer works", async (cells, values) => {
    const input = columnOf(cells);
    const { rows, doubts, settings } = await fitted(input);
    expect([rows[0], doubts[0].field]).toEqual([{ k: "x", v: cells.split("|")[0] }, "v"]);
    expect(settings.fields).toEqual({ k: { type: "string" } });
    const answers = await Promise.all([0, 1].map((choice) => answered(input, choice)));
    expect(answers.map(({ rows, asked }) => [rows[0], asked])).toEqual(
      expect.arrayContaining(values.map((v) => [{ k: "x", v }, []])),
    );
  });

  test("asks once for columns that are open in the same way, and lets one settle another", async () => {
    expect((await answered("a,b\n03/04/2024,05/06/2024\n", 0)).asked).toEqual([]);
    expect((await fitted("a;b\n1.200;0,5\n")).rows).toEqual([{ a: 1200, b: 0.5 }]);
  });

  test("keeps a row that may be a total until it is told", async () => {
    const input = "firm,land,n\nShell,NL,10\nBP,UK,20\nTotal,FR,30\n";
    const results = [await fitted(input), await answered(input, 0), await answered(input, 1)];
    expect(results.map(({ rows, asked }) => [rows.length, asked])).toEqual([
      [3, ["footer"]],
      [2, []],
      [3, []],
    ]);
  });

  test("keeps a firm called Total that is by chance the sum of one column", async () => {
    const { rows, notes } = await fitted("firm,n,kg\nTea,8,2.5\nJam,1,0.5\nTotal,9,-7.5\nOslo,4,1.5\n");
    expect([rows.length, notes.map(({ code }) => code)]).toEqual([4, ["comment"]]);
  });

  test("offers every end of a table whose last rows are in doubt", async () => {
    const input = "k,n,plan,on\nA,4,pro,yes\nTotal,6,pro,yes\nB,2,pro,yes\nOslo,6,,yes\nTotal,18,,\n";
    const lengths = await Promise.all([0, 1, 2].map(async (choice) => (await answered(input, choice)).rows.length));
    expect(lengths).toEqual([3, 5, 4]);
  });

  test("names a column as reading does, when a byte-order mark stands before a header below a title", async () => {
    const { rows, errors } = await fitted("Title\n\ufeff,day\nA,2024-01-02\nB,2024-01-03\n");
    expect([rows.map((row) => Object.values(row)[0]), errors]).toEqual([["A", "B"], []]);
  });

  test("sees a dump's records as reading does, where an escaped line break joins two lines", async () => {
    const { rows, errors } = await fitted("id\tlong\\\nname\n1\ta\\\nb\n2\t\\N\n");
    expect([rows, errors]).toEqual([
      [
        { id: 1, "long\nname": "a\nb" },
        { id: 2, "long\nname": null },
      ],
      [],
    ]);
  });

  test("keeps a lone row called Total among others, even if it adds up", async () => {
    const { rows, notes } = await fitted("firm,n,m\nJam,6,7\nTotal,6,\nTea,9,4\nOslo,2,5\n");
    expect([rows.length, notes.map(({ code }) => code)]).toEqual([4, ["comment"]]);
  });

  test("leaves out just the repeats of the header that reading does", async () => {
    const { rows, errors } = await fitted("id,n ,m\n1,2,2\nid,n ,m\n3,4,4\nid,n,m\n5,6,6\n");
    expect([rows.map(({ id }) => id), errors]).toEqual([["1", "3", "id", "5"], []]);
  });

  test("takes the longest of several long tables, and offers the other", async () => {
    const input = `id,n\n${many(2000, (at) => `${at},1\n`)}\nday,what,sum\n${many(3000, () => "2024-01-01,x,1.5\n")}\nEnd of report\n`;
    const [first, other] = [await fitted(input), await answered(input, 1)];
    expect([first.rows.length, first.asked, other.rows.length, other.asked]).toEqual([3000, ["table"], 2000, []]);
  });

  test("loses no cell of a row that is too wide", async () => {
    const { rows, errors, columns } = await fitted("a,b,c\n1,2,3\n4,x,6,7\n8,9\n1,2,3\n");
    expect([rows.length, errors, columns[1].type]).toEqual([2, [3, 4], "int"]);
  });

  test("looks at the last cell of a long Blob", async () => {
    const start = `zip,n,on,day\n${many(30_000, () => "10001,5,true,01/02/2024\n")}`;
    const blob = new Blob([start, bytesOf("00501,,,13/02/2024\n") as Uint8Array<ArrayBuffer>]);
    const progress = [];
    const { options } = await fit(blob, { engine, onProgress: (now) => progress.push(now) });
    expect(progress.at(-1)).toEqual({ bytes: blob.size, rows: 30_001 });
    const rows = await collect(decodeStream(blob, options));
    expect(rows.at(-1)).toEqual({ zip: "00501", n: null, on: null, day: day("2024-02-13") });
  });

  test("stops at an abort", async () => {
    const controller = new AbortController();
    const options = { engine, signal: controller.signal, onProgress: () => controller.abort("enough") };
    await expect(fit(`n\n${"1\n".repeat(2e6)}`, options)).rejects.toBe("enough");
  });

  test("replaces a few invalid bytes, guesses a Latin code page, and asks about another script", async () => {
    expect((await fitted(bytesOf("a,b\né,1\nü,2\n", 0xff, ",3\n"))).rows[2]).toEqual({ a: "\ufffd", b: 3 });
    const latin = await fitted(bytesOf("a,b\nK", 0xf6, "ln,1\n"));
    expect((await fitted(bytesOf("a,b\nKöln,1\n"), latin.settings)).rows).toEqual(latin.rows);
    const russian = bytesOf("a,b\n", 0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0, ",1\n");
    expect((await answered(russian, 0)).rows).toEqual([{ a: "Москва", b: 1 }]);
  });

  test.each([
    ["<!DOCTYPE html>\n<p>a, b</p>", "an HTML page"],
    ["<rows>\n<row>1</row></rows>", "HTML or XML"],
    ['{"a":1}\n{"a":2}\n', "JSON"],
    ["%PDF-1.4\n", "a PDF"],
    [bytesOf(0xff, 0xd8, 0xff, 0xe0, 0, 16, "JFIF", 0, 1, 1, 0, 0, 1, 0, 1, 0, 0), "a JPEG picture"],
    [bytesOf("GIF89a", 1, 0, 1, 0, 0x80, 0, 0, 0, 0, 0, 0xff, 0xff, 0xff), "a GIF picture"],
    [bytesOf("RIFF", 0x24, 0, 0, 0, "WEBPVP8 ", 0x18, 0, 0, 0, 0x30, 1, 0), "a WebP picture"],
    [Uint8Array.from(times(999, (at) => (at * at * 7919 + at) % 256)), "binary data"],
  ])("says what input %# is", async (input, what) => {
    for (const schema of [undefined, t.object({ a: t.int() })]) {
      await expect(fit(input, { engine, schema })).rejects.toMatchObject({
        code: "encoding",
        message: expect.stringContaining(what),
      });
    }
  });

  test("refuses a stream, which it could not read twice", async () => {
    await expect(fit(new Blob(["a"]).stream() as never)).rejects.toMatchObject({ code: "source" });
  });

  test("stores types, and nothing that could drop the next file's rows", async () => {
    const { settings } = await fitted("Report\n\nday,n,old\n,kg,\n23/04/2024,2,x\n24/04/2024,3,y\nTotal,5,\n");
    const next = await fitted("day,n\n03/05/2024,1\n04/05/2024,\n05/05/2024,x\n", settings);
    expect(next.rows).toEqual([
      { day: day("2024-05-03"), n: 1 },
      { day: day("2024-05-04"), n: null },
    ]);
    expect([next.errors, next.asked, next.notes.map(({ message }) => message)]).toEqual([
      [4],
      [],
      [expect.stringContaining('"old"')],
    ]);
  });

  test("takes the nulls of an entry, and refuses an entry that is none", async () => {
    const { rows } = await fitted("n\n1\nmany\n3\n", { fields: { n: { nulls: ["", "many"] } } });
    expect(rows).toEqual([{ n: 1 }, { n: null }, { n: 3 }]);
    expect((await fitted("a,b\n1,-\n-9.9,2\n-1.5,3\n", { nulls: ["-9.9"] })).rows).toEqual([
      { a: 1, b: "-" },
      { a: null, b: "2" },
      { a: -1.5, b: "3" },
    ]);
    for (const n of [5, { type: "number" }, { type: "int", format: "YYYY" }]) {
      await expect(fitted("n\n1\n", { fields: { n } })).rejects.toMatchObject({ code: "options" });
    }
  });

  test("lets the fix of each note overrule it", async () => {
    const input = "Report\n\nday;n;sum\n;kg;\n23.04.2024;2;1,5 €\n24.04.2024;3;-\nTotal;5;1,5 €\n";
    const { notes } = await fitted(input);
    expect(notes.map(({ code }) => code)).toEqual(["title", "header", "footer", "type", "type"]);
    for (const { message, fixes } of notes) {
      expect((await fitted(input, fixes[0])).notes.map((note) => note.message)).not.toContain(message);
    }
  });

  const Order = t.object({ day: t.date(), sum: t.decimal({ scale: 2 }), plan: t.enum(["free", "pro"]).nullable() });

  test("spells a schema's fields by most of their cells, and leaves the others bad", async () => {
    const input = `Plan;DAY;Sum\n${many(9, () => "PRO;13.02.24;7,25 €\n")}-;01.02.24;2.500\nfree;soon;tbd\npro;14.02.24;$1\n`;
    const { rows, errors, asked } = await fitted(input, { schema: Order });
    expect([rows[0], rows[9], errors, asked]).toEqual([
      { day: day("2024-02-13"), sum: "7.25", plan: "pro" },
      { day: day("2024-02-01"), sum: "2500.00", plan: null },
      [12, 13],
      [],
    ]);
  });

  test("keeps a type's own format, and does not take another unit for its own unasked", async () => {
    const schema = t.object({ day: t.date({ format: "MM/DD/YYYY" }), mass: t.float({ unit: "kg" }) });
    const input = "day,mass\n03/04/2024,5 lb\n";
    expect(await fitted(input, { schema })).toMatchObject({ errors: [2], doubts: [{ field: "mass" }] });
    expect((await answered(input, 1, { schema })).rows).toEqual([{ day: day("2024-03-04"), mass: 5 }]);
  });

  test("lets no single date overrule a type's order, or raise a doubt", async () => {
    const american = t.object({ day: t.date({ format: "MM/DD/YYYY" }) });
    const one = await fitted(`day\n${many(20, () => "03/04/2024\n")}13/04/2024\n`, { schema: american });
    expect([one.rows, one.asked]).toEqual([[], ["type"]]);
    const stray = await fitted(`day\n${many(20, () => "2024-03-04\n")}03/04/2024\n`, {
      schema: t.object({ day: t.date() }),
    });
    expect([stray.errors, stray.asked]).toEqual([[22], []]);
  });

  test("offers the free columns for a field that has none", async () => {
    const schema = t.object({
      email: t.string(),
      since: t.date(),
      phone: t.string().optional(),
      fax: t.int().optional(),
    });
    const { doubts } = await fit("Town,Joined,E-mail address,Phone no\nOslo,2024-11-23,a@example.org,12\n", {
      schema,
    });
    expect(doubts.map(({ field, choices }) => [field, choices[0].fix.fields[field].column])).toEqual([
      ["email", "E-mail address"],
      ["since", "Joined"],
      ["phone", "Phone no"],
    ]);
    expect(doubts[2].choices.at(-1).fix).toEqual({ fields: { phone: { column: null } } });
  });

  test("goes by position with no header only where the cells fit", async () => {
    const row = { day: day("2024-03-05"), sum: "1.50", plan: "pro" };
    expect((await fitted("2024-03-05,1.50,pro\n", { schema: Order })).rows).toEqual([row]);
    let given = { schema: Order };
    for (const field of ["day", "sum", "plan"]) {
      const [doubt] = (await fit("pro,2024-03-05,1.50\n", { engine, ...given })).doubts;
      expect(doubt.field).toBe(field);
      given = { ...given, ...doubt.choices[0].fix };
    }
    expect((await fitted("pro,2024-03-05,1.50\n", given)).rows).toEqual([row]);
  });

  test("stores no order of columns that is still in doubt", async () => {
    const input = "pro,2024-03-05,1.50\n";
    const { settings, doubts } = await fit(input, { engine, schema: Order });
    expect((await fit(input, { ...settings, engine, schema: Order })).doubts.length).toBe(doubts.length);
  });

  test("takes the table that has the schema's columns, and does not end it at a bad row", async () => {
    const input = `a,b\n${many(9, () => "1,2\n")}\nday,sum,plan\n2024-03-05,1,pro\n\nsoon,tbd,pro\n2024-03-06,2,free\n`;
    const { rows, errors, asked } = await fitted(input, { schema: Order });
    expect([rows.length, errors, asked]).toEqual([2, [15], []]);
  });
});
