import { expect, test } from "vitest";
import { detect, encode, t } from "../../js/index.js";
import { cases } from "../support/cases.js";
import { reads, refuses } from "../support/cells.js";

const ms = (hours: number, minutes: number, seconds = 0) => ((hours * 60 + minutes) * 60 + seconds) * 1000;
const written = (v, ...values) =>
  encode(
    values.map((v) => ({ v })),
    { schema: t.object({ v }), header: false },
  )
    .trimEnd()
    .split("\n");

cases("t.time", {
  "with no format": reads(t.time(), [
    ["14:05", ms(14, 5)],
    [" 9:05:09 ", ms(9, 5, 9)],
    ["14:05:09.25", ms(14, 5, 9.25)],
    ["14:05:09,2509", ms(14, 5, 9.25)],
    ["2:05\u202fPM", ms(14, 5)],
    ["12:00am", 0],
    ["2 p.m.", ms(14, 0)],
  ]),
  "past the day": refuses(t.time(), ["24:00", "25:10:00", "100:00", "-1:30"], "t.duration"),
  "that is none": refuses(t.time(), ["10:60", "10:00:60", "13:00 PM", "0:30 AM", "14", "14:05Z", "14:05:09."]),
  "offers a format": refuses(t.time(), ["0930"], '"HHmm"'),
  "in formats": reads(t.time({ format: ["HHmm", 'H"h"m', "H.mm Uhr"] }), [
    ["0930", ms(9, 30)],
    ["9h5", ms(9, 5)],
    ["23.59 Uhr", ms(23, 59)],
  ]),
  "ends with the day in a format too": refuses(t.time({ format: "HHmm" }), ["2400"]),
});

cases("t.duration", {
  "with no format": reads(t.duration(), [
    ["26:10:00", ms(26, 10)],
    ["0:00:01.5", 1500],
    ["-1:30:00", -ms(1, 30)],
    ["-0:00:00", 0],
    ["1000000000:00:00", ms(1e9, 0)],
  ]),
  "of two parts": refuses(t.duration(), ["55:46"], '"m:ss" or "H:mm"'),
  "that is none": refuses(t.duration(), ["1:60:00", "1:00:60", "1:00:00 PM", "--1:00:00", "9999999999:00:00"]),
  "has no limit on its first token": reads(t.duration({ format: ["H:mm:ss", "m:ss", "m:ss.SS"] }), [
    ["75:00", ms(1, 15)],
    ["1:14:03", ms(1, 14, 3)],
    ["-3:07.25", -ms(0, 3, 7.25)],
  ]),
  "with no marks": reads(t.duration({ format: "HHmm" }), [
    ["0130", ms(1, 30)],
    ["12030", ms(120, 30)],
  ]),
  "with words": reads(t.duration({ format: '"PT"H"H"m"M"' }), [
    ["PT30H5M", ms(30, 5)],
    ["-PT1H0M", -ms(1, 0)],
  ]),
  "that two formats read": refuses(t.duration({ format: ["H:mm", "m:ss"] }), ["1:30"], "only one of the formats"),
});

test("both are written with seconds, or to their format's precision", () => {
  expect(written(t.time(), 0, ms(14, 5, 9.25))).toEqual(["00:00:00", "14:05:09.250"]);
  expect(written(t.time({ format: "h:mm A" }), ms(14, 5, 9))).toEqual(["2:05 PM"]);
  expect(written(t.duration(), ms(26, 10), -ms(1, 30), -0)).toEqual(["26:10:00", "-01:30:00", "00:00:00"]);
  expect(written(t.duration({ format: "m:ss" }), ms(1, 15, 1.5), -400)).toEqual(["75:01", "0:00"]);
});

test("what would read back as another is not written", () => {
  for (const value of [ms(24, 0), -1, 0.5, "14:05", new Date(0)])
    expect(() => written(t.time(), value)).toThrow("a time of day");
  expect(() => written(t.time({ format: "mm:ss" }), ms(1, 0))).toThrow("reads back");
  expect(() => written(t.duration({ format: ["H:mm", "m:ss"] }), ms(1, 30))).toThrow("reads back");
});

test("a format has only the tokens of a time", () => {
  for (const format of ["DD HH:mm", "HH:MM", "HH:mm XXX", "HH:ss", "H:m:s", "hh:mm", "unix"]) {
    expect(() => t.time({ format }), format).toThrow(expect.objectContaining({ code: "schema" }));
  }
  for (const format of ["h:mm A", "mm:HH"]) expect(() => t.duration({ format }), format).toThrow("duration's format");
});

test.each([
  ["14:05:00", "9:30:00", "use t.time()"],
  ["14:05:00", "26:30:00", "use t.duration()"],
  ["55:46", "3:07", 't.duration({ format: "m:ss" }) or t.duration({ format: "H:mm" })'],
  ["2024-07-05 12:00:00", "2024-07-05 12:00:00 CEST", "t.datetime()"],
  ["5 Mar 2024 10:00:00", "Tue, 05 Mar 2024 10:00:00 GMT", "t.datetime()"],
  ["2024/07/05 12:00", "2024/07/05 24:00", "t.datetime()"],
])("detection leaves %s and %s as text, with a note", (first, second, says) => {
  const notes = [];
  const { schema } = detect(`k;v\na;${first}\nb;${second}\n`, { onNote: ({ message }) => notes.push(message) });
  expect(schema.type.fields[1][1].type.name).toBe("string");
  expect(notes.join()).toContain(says);
});
