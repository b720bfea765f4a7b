import { expect, test } from "vitest";
import { decode, detect, t } from "../../js/index.js";
import { cases } from "../support/cases.js";
import { reads, refuses } from "../support/cells.js";

const GERMAN = { decimal: ",", thousands: "." };

cases("a dash for no cents", {
  "needs no option": reads(t.int({ scale: 2 }), [
    ["49.-", 4900],
    ["49.--", 4900],
    ["49.–", 4900],
    ["-49.-", -4900],
  ]),
  "is no accountant's sign": reads(
    t.decimal({ scale: 2, unit: ["€", "Fr."], accounting: true }),
    [
      ["49,-", "49.00"],
      ["49,--", "49.00"],
      ["1.200,- €", "1200.00"],
      ["Fr. 5,-", "5.00"],
      ["(49,-)", "-49.00"],
      ["3,20-", "-3.20"],
      ["5 Fr.-", "-5.00"],
    ],
    GERMAN,
  ),
  "follows a whole number only": refuses(t.float({ accounting: true }), [".-", "1.5.-", "49.-5", "49,-"]),
  "tells of the decimal mark": refuses(t.float(), ["49,-"], 'set decimal: ","'),
});

cases("a point after a unit", {
  "may be the unit's": refuses(t.float({ unit: "Rs" }), ["Rs.500", "-Rs.500", "Rs. 500"], 'unit: "Rs."'),
  "also if the unit is unknown": refuses(t.float({ unit: "रु" }), ["रु.500"], 'unit: "रु."'),
  "is the unit's where that is given": reads(t.float({ unit: ["Rs", "Rs."] }), [
    ["Rs.500", 500],
    ["Rs500", 500],
    ["Rs .5", 0.5],
  ]),
  "is the number's after a sign": reads(t.float({ unit: ["$", "€"] }), [
    ["$.50", 0.5],
    ["€.50", 0.5],
  ]),
});

function notesOn(input: string): string {
  const notes = [];
  detect(input, { onNote: ({ message }) => notes.push(message) });
  return notes.join();
}

function offers(cell: string) {
  const input = `k;v\na;${cell}\nb;${cell}\n`;
  const said = [notesOn(input)];
  decode(input, { schema: t.object({ v: t.float() }), onError: ({ message }) => void said.push(message) });
  return said.slice(0, 2).map((text) => /unit: "(.*?)"/.exec(text)?.[1]);
}

test.each([
  "INV-1",
  "TL14",
  "ABC 12",
  "UTC+0530",
  "4.50 S",
  "4.50 H",
  "35.2S",
  "12.5 W",
  "10万",
  "3k",
  "5m",
  "2 Mio",
  "5 k€",
  "7 TEUR",
  "$5M",
  "12 Dr",
  "3 lakh",
  "kg 5",
  "1st",
])("no unit is offered for %s", (cell) => expect(offers(cell)).toEqual([undefined, undefined]));

test.each([
  ["$5", "$"],
  ["-R$ 5", "R$"],
  ["Rs.500", "Rs."],
  ["$.50", "$"],
  ["49.- €", "€"],
  ["12 kg", "kg"],
  ["USD12.50", "USD"],
  ["80km/h", "km/h"],
  ["500円", "円"],
  ["21.5°C", "°C"],
  ["5%", "%"],
])("errors and detection offer the same unit for %s", (cell, unit) => expect(offers(cell)).toEqual([unit, unit]));

test("detection does not take a dash for no cents for a sign", () => {
  expect(notesOn("k,v\na,49.-\nb,12.50\n")).toContain("a dash for no cents; use t.decimal()");
});
