// Tables as rows and as the writers' input, and the option `columns`.
import { describe, expect, test, vi } from "vitest";
import { decode, decodeColumns, encode, encodeStream, t, toCells } from "../../js/index.js";
import { StoredColumn } from "../../js/read/columns/column.js";
import { ENGINES, expectFailure } from "../support/cases.js";
import { lines, times } from "../support/inputs.js";

const Item = t.object({ id: t.int32(), name: t.string().nullable(), at: t.object({ day: t.date(), km: t.float() }) });
const TEXT = lines(
  "id,name,at.day,at.km",
  times(5000, (id) => `${id},${["Zoë", '"a,b"', "Ana"][id % 3]},2024-03-05,${id / 4}`),
);

test("a table gives the rows that decode gives, as often as it is asked", () => {
  const at = t.object({ x: t.int().optional(), ["__proto__"]: t.string() }).nullable();
  const schema = t.object({ at, tags: t.list(t.int()), on: t.boolean().default(true), big: t.int64(), more: t.rest() });
  const text = 'at.x,at.__proto__,tags,on,big,z\n1,p,"1,2",no,5,a\n,,,,6,\n,q,3,,7,b\n';
  const table = decodeColumns(text, { schema });
  expect([[...table], [...table]]).toStrictEqual([decode(text, { schema }), decode(text, { schema })]);
  expect(Reflect.ownKeys({ ...table })).toEqual(["length", "columns"]);
  expect(encode(table, { schema })).toBe(encode([...table], { schema }));
});

describe.each(ENGINES)("on %s", (engine) => {
  const options = { schema: Item, engine };
  const table = decodeColumns(TEXT, options);

  test("a table is written from its buffers", async () => {
    const at = vi.spyOn(StoredColumn.prototype, "at");
    expect(encode(table, options)).toBe(TEXT);
    expect(await new Response(encodeStream(table, options)).text()).toBe(TEXT);
    expect(at.mock.calls.length).toBeLessThan(table.length);
    at.mockRestore();
    expect([...toCells(table, options)][2]).toEqual(["1", "a,b", "2024-03-05", "0.25"]);
  });

  test("under another schema, its values are checked and hooks run once", () => {
    const bad = [];
    const onError = ({ row }) => bad.push(row);
    const strict = t.object({ name: t.string(), id: t.int({ max: 4997 }) });
    expect(encode(table, { schema: strict, engine, onError })).toMatch(/\n"a,b",4996\nAna,4997\n$/);
    expect(bad).toEqual([4998, 4999]);
    const check = vi.fn(() => true);
    encode(table, { schema: t.object({ id: t.int().check(check) }), engine });
    expect(check).toHaveBeenCalledTimes(5000);
  });

  test("a stream takes a table only as it is read", async () => {
    let rows = 0;
    const onProgress = (progress) => (rows = progress.rows);
    const reader = encodeStream(table, { ...options, onProgress }).getReader();
    await reader.read();
    await reader.cancel();
    expect(rows > 0 && rows < 4000).toBe(true);
  });

  test("columns picks and orders the keys of objects and of tables", () => {
    const rows = times(300, (id) => (id % 2 ? { id, extra: {} } : { name: "x", id, constructor: 1 }));
    const cells = times(300, (id) => (id % 2 ? `,${id},` : `x,${id},1`));
    expect(encode(rows, { columns: ["name", "id", "constructor"], engine })).toBe(lines("name,id,constructor", cells));
    expect(encode(table, { columns: ["id"], header: false, engine })).toBe(lines(times(5000, String)));
  });
});

test("columns reads getters, heads arrays and an empty file, and reading ignores it", () => {
  class Person {
    get name() {
      return "Ana";
    }
  }
  expect(encode([new Person(), ["Bo"]], { columns: ["name"] })).toBe("name\nAna\nBo\n");
  expect(encode([], { columns: ["b", "a"] })).toBe("b,a\n");
  expect(decode("a\n1\n", { columns: ["b"] })).toEqual([{ a: "1" }]);
});

test("columns that cannot be meant are refused", async () => {
  await expectFailure(() => encode([], { columns: ["id"], schema: Item }), { code: "options", says: "pick" });
  await expectFailure(() => encode([], { columns: [] }), { code: "options" });
  await expectFailure(() => encode([], { columns: ["a"], header: ["a", "b"] }), { code: "options" });
  await expectFailure(() => encode([new Map()], { columns: ["a"] }), { code: "invalid-value" });
});
