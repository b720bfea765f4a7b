// Rows and cells that a wrong guess would drop or change.
import { expect, test } from "vitest";
import { decode, detect } from "../../js/index.js";
import { onEachEngine } from "../support/cases.js";

onEachEngine("detect", (engine) => {
  function detecting(input, options?) {
    const notes = [];
    const found = detect(input, { engine, ...options, onNote: (note) => notes.push(note) });
    return { found, notes, rows: decode(input, found) };
  }

  test.each([
    ["an empty cell", "# Name,phone\nAnn,\nBob,555\n", { "# Name": "Ann", phone: null }],
    ["a null", "# Name,phone\nAnn,NA\nBob,555\n", { "# Name": "Ann", phone: null }],
    ["an empty first cell", "# id,name\n,Ann\n2,Bob\n", { "# id": null, name: "Ann" }],
    ["lists", "# of units,tags,note\n15,a;b,ok\n18,c;d,late\n", { "# of units": 15, tags: "a;b", note: "ok" }],
  ])("a header that starts with #, above %s", (_, input, first) => {
    expect(detecting(input).rows).toEqual([first, expect.anything()]);
  });

  test.each([
    ["#Fields: day bytes", "\t"],
    ["#Fields:\tday\tbytes", "\t"],
    ["#fields\tday\tbytes", "\t"],
    ["#Fields: day,bytes", ","],
    ["#Fields: day bytes", ";"],
  ])("a log's %j above rows split by %j", (names, mark) => {
    const { rows } = detecting(`#Version: 1.0\n${names}\nmon${mark}10\ntue${mark}20\n`);
    expect(rows).toEqual([
      { day: "mon", bytes: 10 },
      { day: "tue", bytes: 20 },
    ]);
  });

  test.each([
    ["a,b\n1,x\n,\n3,y\n", { a: null, b: "" }],
    ["a\n1\n\n3\n", { a: null }],
  ])("empty rows are noted, and the fix keeps them: %j", (input, row) => {
    const { notes } = detecting(input);
    expect(notes).toMatchObject([{ code: "empty-rows", message: expect.stringContaining("line 3") }]);
    expect(detecting(input, notes[0].fixes[0]).rows[1]).toEqual(row);
  });

  test.each([
    ["a,b\n1,\n,\n,2\n", 3],
    ["a\n1\n2\n\n", 2],
    ["a,b\n1,2\n\n3,4\n", 2],
  ])("no note where no row is lost: %j", (input, length) => {
    expect(detecting(input)).toMatchObject({ notes: [], rows: { length } });
  });

  test.each(["C:\\temp\\new", "d:\\new", "\\\\nas\\team", "..\\new", "%TEMP%\\new", "my\\files", "x\\notes.txt"])(
    "the path %s beside \\N",
    (path) => {
      const { rows, notes } = detecting(`id,path\n1,\\N\n2,${path}\n`);
      expect(rows.map((row) => row.path)).toEqual([null, path]);
      expect(notes).toMatchObject([{ code: "escape", fixes: [{ escape: "sql" }] }]);
    },
  );

  test("a path long after the sample", () => {
    const { rows } = detecting(`id,path\n1,\\N\n${`2,${"x".repeat(200)}\n`.repeat(2000)}3,C:\\temp\\new\n`);
    expect(rows.at(-1).path).toBe("C:\\temp\\new");
  });

  test("a dump's own paths and line ends", () => {
    const { rows } = detecting("id\ttext\n1\t\\N\n2\tC:\\\\temp\\\\new.txt\n3\tPlan A:\\nwait\n");
    expect(rows.map((row) => row.text)).toEqual([null, "C:\\temp\\new.txt", "Plan A:\nwait"]);
  });

  test.each([
    ["k,n\na,-\nb,1\nc,3\n", [null, 1, 3]],
    ["k,n\na,1\nb,--\nc,?\nd,NA\ne,--\n", [1, null, null, null, null]],
  ])("marks for no value among numbers: %j", (input, values) => {
    const [{ fixes }] = detecting(input).notes;
    expect(detecting(input, fixes[0]).rows.map((row) => row.n)).toEqual(values);
  });

  test("a byte-order mark after sep=", () => {
    expect(detecting('sep=;\r\n\ufeff"a;b";c\r\n1;2\r\n').rows).toEqual([{ "a;b": 1, c: 2 }]);
  });
});
