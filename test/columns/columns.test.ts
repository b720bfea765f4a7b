// What is special to tables. That they hold the same as rows is checked by every case in test/read and test/schema.
import { tableFromIPC, tableToIPC } from "apache-arrow";
import { expect, test } from "vitest";
import { toArrow } from "../../js/arrow.js";
import { decodeColumns, decodeStream, t } from "../../js/index.js";
import { expectFailure, onEachEngine, typed } from "../support/cases.js";
import { collect, lines, times, utf8 } from "../support/inputs.js";

onEachEngine("columns", (engine) => {
  const columnOf = (v, ...cells: string[]) =>
    decodeColumns(
      lines(
        "k,v",
        cells.map((cell) => `k,${cell}`),
      ),
      typed({ v }, { engine }),
    ).columns.v;

  test.each([
    [t.int(), Float64Array],
    [t.int8(), Int8Array],
    [t.uint16(), Uint16Array],
    [t.uint32(), Uint32Array],
    [t.uint64(), BigUint64Array],
    [t.float32(), Float32Array],
    [t.boolean(), Uint8Array],
  ])("have the type's own array, with zero for null: %#", (type, Values) => {
    const { values, validity } = columnOf(type.nullable(), "1", "", " 1");
    expect([values.constructor, [...values].map(Number), validity]).toEqual([Values, [1, 0, 1], Uint8Array.of(0b101)]);
  });

  test("of text tell null from the empty string, and hold defaults", () => {
    const column = columnOf(t.string().nullable(), '""', "", "é");
    expect([column.values, column.offsets, [...column]]).toEqual([
      utf8("é"),
      Int32Array.of(0, 0, 0, 2),
      ["", null, "é"],
    ]);
    expect(columnOf(t.string().default("none"), "a", "", '""').values).toEqual(utf8("anone"));
  });

  test("index as arrays do", () => {
    const column = columnOf(t.int().optional(), "1", "", "3");
    expect([-1, 1, 3, -4, 0.5].map((index) => column.at(index))).toEqual([3, undefined, undefined, undefined, 1]);
  });

  test("mirror objects, unless they are converted", () => {
    const point = t.object({ x: t.int() });
    const options = typed({ a: point.nullable(), b: point.convert({ decode: ({ x }) => -x }) }, { engine });
    const { a, b } = decodeColumns("a.x,b.x\n1,2\n,3\n", options).columns;
    expect([[...a.x], [...b]]).toEqual([
      [1, null],
      [-2, -3],
    ]);
  });

  test("obey a check on the record", () => {
    const schema = t.object({ x: t.int() }).check(({ x }) => x > 1);
    expect([...decodeColumns("x\n1\n2\n", { schema, engine, onError() {} }).columns.x]).toEqual([2]);
  });

  test("grow when the rest is denser than the start", () => {
    const cells = [...times(900, () => "x".repeat(80)), ...times(60_000, String)];
    expect(columnOf(t.string(), ...cells).toArray()).toEqual(cells);
  });

  test("need a schema that they can mirror", async () => {
    await expectFailure(() => decodeColumns("x\n", { engine }), { code: "options" });
    const schema = t.object({ x: t.int() }).convert({ decode: String });
    await expectFailure(() => decodeColumns("x\n", { schema, engine }), { code: "schema" });
  });

  const everything = typed(
    {
      n: t.int32().nullable(),
      s: t.enum(["a"]),
      ok: t.boolean(),
      day: t.date(),
      at: t.datetime(),
      to: t.object({ zip: t.string() }),
      tags: t.list(t.int8()),
      json: t.json(),
      twice: t.int().convert({ decode: (n) => 2 * n }),
    },
    { engine },
  );
  const header = "n,s,ok,day,at,to.zip,tags,json,twice\n";

  test("become Arrow, sharing their buffers", () => {
    const table = decodeColumns(`${header},a,y,1969-12-31,1970-01-01T00:00:01Z,01,"1,2",[1],4\n`, everything);
    const arrow = toArrow(table);
    expect(arrow.getChild("n").data[0].values.buffer).toBe(table.columns.n.values.buffer);
    expect(arrow.getChild("s").data[0].values.buffer).toBe(table.columns.s.values.buffer);
    const row = JSON.parse(JSON.stringify(tableFromIPC(tableToIPC(arrow)).get(0)));
    expect(row).toEqual({
      n: null,
      s: "a",
      ok: true,
      day: -86_400_000,
      at: 1000,
      to: { zip: "01" },
      tags: [1, 2],
      json: "[1]",
      twice: 8,
    });
  });

  test("with no rows too", async () => {
    expect(tableFromIPC(tableToIPC(toArrow(decodeColumns(header, everything)))).schema.fields).toHaveLength(9);
    expect(await collect(decodeStream(header, everything).columns())).toEqual([]);
  });
});
