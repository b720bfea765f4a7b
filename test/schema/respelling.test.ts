import { expect, test } from "vitest";
import { encode, encodeJson, t } from "../../js/index.js";
import { respelled } from "../../js/schema/respelling.js";
import { Schema } from "../../js/schema/schema.js";
import { cases } from "../support/cases.js";
import { reads, refuses } from "../support/cells.js";

const as = (schema, ...changes) => new Schema(changes.reduce(respelled, schema.type), schema);
const written = (v, value, options = {}) =>
  encode([{ v: value }], { schema: t.object({ v }), header: false, delimiter: "|", ...options }).trimEnd();
const GERMAN = { decimal: ",", thousands: "." };
const state = t.enum(["booked", "open"]);

cases("a type in another spelling", {
  "keeps its other options": reads(
    as(t.datetime({ format: "unix", zone: "Asia/Tokyo" }), { format: "D.M.YY H:mm", firstYear: 1900 }),
    [["5.3.60 9:00", new Date("1960-03-05")]],
  ),
  "loses a format to null": reads(as(t.time({ format: "HHmm" }), { format: null }), [["0:01", 60_000]]),
  "keeps its checks": refuses(as(t.float({ max: 5 }), { unit: "€", ...GERMAN }), ["1.000,5 €"], "at most 5"),
  "has marks of its own": reads(as(t.decimal(), GERMAN), [["1.234,5", "1234.5"]], { thousands: "," }),
  "keeps them when it is respelled again": reads(as(t.int64(), GERMAN, { accounting: true }), [["(1.234)", -1234n]]),
  "takes the call's other mark": reads(as(t.float(), { decimal: "," }), [["1 234,5", 1234.5]], { thousands: " " }),
  "unless that is its own": reads(as(t.float(), { thousands: "." }), [["1.234,5", 1234.5]]),
  "may have no thousands": refuses(as(t.int(), { thousands: null }), ["1,234"], undefined, { thousands: "," }),
  "may have no marks": refuses(as(t.float(), { decimal: null }), ["1.234", "1,234", "12.0"], undefined, {
    thousands: ",",
  }),
  "and then reads whole numbers": reads(as(t.int(), { decimal: null }), [["1234", 1234]]),
  "has more words": reads(
    as(state, { values: { gebucht: "booked", "-": "open" } }).nullable(),
    [
      ["gebucht", "booked"],
      [" gebucht ", "booked"],
      ["open", "open"],
      ["-", "open"],
      ["", null],
    ],
    { emptyRows: "keep" },
  ),
  "has more words for a boolean": reads(as(t.boolean(), { values: { ja: true, Y: false } }), [
    ["JA", true],
    ["y", false],
    ["true", true],
  ]),
  "is that of a list's items": reads(as(t.list(t.float(), { separator: ";" }), { decimal: "," }), [
    ["1,5;2", [1.5, 2]],
  ]),
});

test("it writes that spelling, and the same JSON", () => {
  expect(written(as(t.float(), { decimal: "," }), 1.5)).toBe("1,5");
  expect(written(as(t.float(), { decimal: "." }), 1.5, { decimal: "," })).toBe("1.5");
  expect(() => written(as(t.float(), { decimal: null }), 1.5)).toThrow("no decimal mark");
  expect(written(as(t.boolean(), { values: { ja: true, j: true } }), true)).toBe("ja");
  const v = as(state, { values: { gebucht: "booked", fertig: "booked" } });
  expect(written(v, "booked")).toBe("gebucht");
  expect(encodeJson([{ v: "booked" }], { schema: t.object({ v }) })).toContain('"booked"');
});

test.each([
  [t.date(), { zone: "UTC" }, "only format, firstYear"],
  [t.int(), { max: 5 }, '"max"'],
  [t.json(), { format: "x" }, "none"],
  [t.float(), { decimal: "1" }, "a mark"],
  [t.float(), { decimal: ",", thousands: "," }, "differ"],
  [state, { values: { open: "booked" } }, "another value"],
  [state, { values: { x: "closed" } }, "a value of the type"],
  [t.boolean(), { values: { true: false } }, "another value"],
])("a spelling that the type does not take is refused (%#)", (schema, changes, says) => {
  expect(() => as(schema, changes)).toThrow(says);
});
