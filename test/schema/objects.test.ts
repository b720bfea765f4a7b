import { expect, test } from "vitest";
import { decode, t } from "../../js/index.js";
import { cases, expectFailure, onEachEngine, typed } from "../support/cases.js";

const point = t.object({ x: t.int(), y: t.int() });
const own = (...entries: [string, unknown][]) => Object.fromEntries(entries);

cases("nested objects", {
  "to any depth, in any order": {
    input: "box.min.y,id,box.min.x\n2,7,1\n",
    options: typed({ id: t.int(), box: t.object({ min: point }) }),
    rows: [{ id: 7, box: { min: { x: 1, y: 2 } } }],
  },
  "another separator": {
    input: "at/x\n1\n",
    options: typed({ at: t.object({ x: t.int() }, { separator: "/" }) }),
    rows: [{ at: { x: 1 } }],
  },
  "column sets the prefix, in any position": {
    input: "pos.x,pos.y\n1,2\n",
    options: typed({ at: point.nullable().column("place", "pos") }),
    rows: [{ at: { x: 1, y: 2 } }],
  },
  "inline, in any position": {
    input: "x,y\n1,2\n",
    options: typed({ at: point.nullable().inline() }),
    rows: [{ at: { x: 1, y: 2 } }],
  },
  "inline keeps the outer prefix": {
    input: "a.x,a.y\n1,2\n",
    options: typed({ a: t.object({ at: point.inline() }) }),
    rows: [{ a: { at: { x: 1, y: 2 } } }],
  },
  "by position": {
    input: "1,2,3\n",
    options: typed({ at: point, z: t.int() }, { header: false }),
    rows: [{ at: { x: 1, y: 2 }, z: 3 }],
  },
  "null only when all its cells are empty": {
    input: "id,at.x,at.y\n1,,\n2,NA,\n3,4,\n",
    options: typed({ at: point.nullable() }, { nulls: ["NA"] }),
    rows: [{ at: null }, { at: null }],
    error: { code: "invalid-value", line: 4, column: 3, field: "at.y" },
  },
  "a quoted empty string keeps it from being null": {
    input: 'id,a.s\n1,""\n2,\n',
    options: typed({ a: t.object({ s: t.string() }).nullable() }),
    rows: [{ a: { s: "" } }, { a: null }],
  },
  "an optional one may be absent": {
    input: "id\n1\n",
    options: typed({ id: t.int(), a: point.optional(), b: point.default({ x: 0, y: 0 }) }),
    rows: [{ id: 1, a: undefined, b: { x: 0, y: 0 } }],
  },
  "but not half of it": {
    input: "id,at.x\n1,2\n",
    options: typed({ id: t.int(), at: point.optional() }),
    error: { code: "missing-column", says: "at.y" },
  },
  "keys that are not identifiers": {
    input: '__proto__,"a""b\\",0,toString\n1,2,3,4\n',
    options: typed(own(["__proto__", t.int()], ['a"b\\', t.int()], ["0", t.int()], ["toString", t.int()])),
    rows: [own(["__proto__", 1], ['a"b\\', 2], ["0", 3], ["toString", 4])],
  },
});

const withRest = (options?) => typed({ id: t.int(), more: t.rest() }, options);

cases("t.rest", {
  "takes the other columns as they are": {
    input: 'a,id,b,c\n x ,1,"y""",\n',
    options: withRest(),
    rows: [{ id: 1, more: { a: " x ", b: 'y"', c: "" } }],
  },
  "may take none": { input: "id\n1\n", options: withRest(), rows: [{ id: 1, more: {} }] },
  "leaves no extra column": {
    input: "id,a\n1,2\n",
    options: withRest({ extraColumns: "error" }),
    rows: [{ id: 1, more: { a: "2" } }],
  },
  "holds __proto__ as a name": {
    input: "id,__proto__\n1,x\n",
    options: withRest(),
    rows: [{ id: 1, more: own(["__proto__", "x"]) }],
  },
  "holds an unnamed column only if it has text": {
    input: "id,\n1,\n2,x\n",
    options: withRest(),
    rows: [
      { id: 1, more: {} },
      { id: 2, more: { "": "x" } },
    ],
  },
  "may be the only field": {
    input: "a;b\n1;2\n",
    options: typed({ all: t.rest() }),
    rows: [{ all: { a: "1", b: "2" } }],
  },
  "needs names": { input: "1,2\n", options: withRest({ header: false }), error: { code: "schema" } },
});

onEachEngine("records", (engine) => {
  test.each([true, false])("have their keys in the schema's order (codegen %s)", (codegen) => {
    const options = typed({ z: t.int(), gone: t.int().optional(), a: t.int() }, { engine, codegen });
    expect(Object.keys(decode("a,z\n1,2\n", options)[0])).toEqual(["z", "gone", "a"]);
  });
});

test.each(
  Object.entries({
    "a top that is no object": () => decode("a\n1\n", { schema: t.int() }),
    "plain fields as the schema": () => decode("a\n1\n", { schema: { a: t.int() } }),
    "no fields": () => decode("a\n1\n", typed({})),
    "two rests": () => decode("a\n1\n", typed({ a: t.rest(), b: t.rest() })),
    "a type that was not called": () => t.object({ a: t.int }),
    "a misspelt bound": () => t.int({ minimum: 0 }),
    "crossed bounds": () => t.float({ min: 2, max: 1 }),
    "an empty enum": () => t.enum([]),
    "a word both true and false": () => t.boolean({ true: ["x"], false: ["x"] }),
    "a list of objects": () => t.list(point),
    "an empty list separator": () => t.list(t.int(), { separator: "" }),
    "another library's format": () => t.date({ format: "dd/MM/yyyy" }),
    "an unknown zone": () => t.datetime({ zone: "Mars/Olympus" }),
    "an inline number": () => t.int().inline(),
    "a convert without decode": () => t.int().convert({}),
  }),
)("%s is a schema error", (_, action) => expectFailure(action, { code: "schema" }));
