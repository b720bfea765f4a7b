import { expect, test } from "vitest";
import { folderWith, ok, rowcodec, rowcodecIn } from "./run.js";

test("a printed module keeps keys that are years in their places", () => {
  const a = "land,2024,2023\nNO,1,2\n";
  const folder = folderWith({ a });
  expect(rowcodecIn(folder, "schema a -o m.mjs").status).toBe(0);
  expect(rowcodecIn(folder, "json a --lines --schema m.mjs")).toEqual(ok('{"land":"NO","2024":1,"2023":2}\n'));
  expect(rowcodecIn(folder, "csv a --schema m.mjs")).toEqual(ok(a));
});

/** As the first release's `t` made it. */
const OLDER = `const of = (type, steps = [], names = []) => ({ type, steps, names, inlined: false });
const object = (fields) => of({ kind: "object", fields: Object.entries(fields), separator: "." });
export default object({
  n: of({ kind: "integer", name: "uint8", min: 0, max: 9 }, [{ kind: "empty", value: null, absent: false }], ["N"]),
  big: of({ kind: "bigint", name: "uint64", min: 0n, max: 2n ** 64n - 1n }),
  x: of({ kind: "float", name: "float", finite: false, min: -Infinity, max: Infinity }),
  in: object({ b: of({ kind: "boolean", true: ["ja"], false: ["nei"] }), s: of({ kind: "string" }) }),
  day: of({ kind: "date", format: "DD.MM.YYYY", zone: undefined }),
  at: of({ kind: "datetime", format: undefined, zone: "Europe/Oslo" }),
  list: of({ kind: "list", item: of({ kind: "enum", values: ["a", "b"] }), separator: "|" }),
  json: of({ kind: "json" }),
});`;

test("a schema of the first release is read, with its bounds", () => {
  const rest = ",7,inf,ja,s,02.01.2024,2024-01-02 10:00,a|b,[1]\n";
  const a = `N,big,x,in.b,in.s,day,at,list,json\n${rest}10${rest}`;
  const { status, stdout, stderr } = rowcodec("json a --lines --schema m.mjs", { a, "m.mjs": OLDER });
  expect(JSON.parse(stdout)).toEqual({
    n: null,
    big: "7",
    x: "Infinity",
    in: { b: true, s: "s" },
    day: "2024-01-02",
    at: "2024-01-02T09:00:00.000Z",
    list: ["a", "b"],
    json: [1],
  });
  expect(status).toBe(1);
  expect(stderr).toContain("line 3, column 1");
});

/** The second release's date type called a parser that the core kernel had then. */
const SECOND = `import { t } from "rowcodec";
const day = t.date();
const type = { ...day.type, arrow: undefined, kernel: () => (engine, _, count) => engine.kernel.parseDates(count) };
const older = new day.constructor(type);
export default t.object({ day: older, more: t.repeated(older) });`;

test("a schema of the second release is read without its routines", () => {
  const files = { a: "day,more\n2024-01-02,2024-03-04\n", "m.mjs": SECOND };
  expect(rowcodec("json a --lines --schema m.mjs", files)).toEqual(ok('{"day":"2024-01-02","more":["2024-03-04"]}\n'));
});
