// Literal text, weekdays, zone names, the end of a day and the repeated hour; and formats that cannot be meant.
import { expect, test } from "vitest";
import { encode, t } from "../../js/index.js";
import { cases } from "../support/cases.js";
import { reads, refuses } from "../support/cells.js";

const at = (v, pairs) =>
  reads(
    v,
    pairs.map(([cell, iso]) => [cell, new Date(iso)]),
  );
const written = (v, iso: string) =>
  encode([{ v: new Date(iso) }], { schema: t.object({ v }), header: false, delimiter: "|" }).trimEnd();
const rome = (more = {}) => t.datetime({ format: "DD.MM.YYYY HH:mm", zone: "Europe/Rome", ...more });

cases("literal text", {
  "in quotes": at(t.date({ format: '"Day" DD.MM.YYYY "AD"' }), [["Day 05.03.2024 AD", "2024-03-05"]]),
  "with quotes around every token": at(t.date({ format: '="YYYY-MM-DD"' }), [['="2024-03-05"', "2024-03-05"]]),
  "with a lone quote": at(t.date({ format: 'DD.MM."YY' }), [['05.03."24', "2024-03-05"]]),
});

cases("weekdays", {
  "are read": at(t.date({ format: "EEE DD/MM/YYYY" }), [
    ["Tue 05/03/2024", "2024-03-05"],
    ["TUESDAY 05/03/2024", "2024-03-05"],
    ["Thurs 07/03/2024", "2024-03-07"],
    ["Sat 01/01/0000", "0000-01-01"],
  ]),
  "must be the date's": refuses(t.date({ format: "EEE DD/MM/YYYY" }), ["Mon 05/03/2024", "Die 05/03/2024"], "Tuesday"),
  "choose among formats": at(t.date({ format: ["EEE DD/MM/YYYY", "EEE MM/DD/YYYY"] }), [
    ["Fri 05/03/2024", "2024-05-03"],
  ]),
  "must be right with no format too": refuses(t.datetime(), ["Mon, 05 Mar 2024 10:00:00 GMT"], "Tuesday"),
});

cases("zone names", {
  "need no format": at(
    t.datetime(),
    [
      "Tue, 05 Mar 2024 10:00:00 GMT",
      "Tue, 5 Mar 2024 11:00:00 +0100",
      "Tue, 5 Mar 2024 02:00:00 -0800 (PST)",
      "Tue Mar 05 2024 11:00:00 GMT+0100 (Mitteleuropäische Normalzeit)",
      "Tue Mar  5 05:00:00 EST 2024",
      "Tuesday, March 5, 2024 2:00 AM PST",
      "2024-03-05 12:00:00 CEST",
      "2024-03-05 15:30 UTC+5:30",
      "2024-03-05 02:00:00 GMT-8",
      "2024-03-05 20:30:00.000 ACDT",
    ].map((cell) => [cell, "2024-03-05T10:00Z"]),
  ),
  "that are unknown": refuses(t.datetime(), [
    "2024-03-05 10:00:00 XYZ",
    "2024-03-05 10:00:00 CET+1",
    "2024-03-05 10:00:00 GMT+25",
  ]),
  "of several meanings need a zone": refuses(
    t.datetime(),
    ["CST", "IST", "BST"].map((name) => `2024-01-05 12:00:00 ${name}`),
    "set zone",
  ),
  "take the zone's meaning": at(t.datetime({ zone: "America/Chicago" }), [
    ["2024-01-05 12:00:00 CST", "2024-01-05T18:00Z"],
    ["2024-07-05 12:00:00 CDT", "2024-07-05T17:00Z"],
    ["2024-01-05 12:00:00 PST", "2024-01-05T20:00Z"],
    ["9999-01-05 12:00:00 CST", "9999-01-05T18:00Z"],
  ]),
  "also over a usual one": at(t.datetime({ zone: "Asia/Manila" }), [["2024-01-05 12:00:00 PST", "2024-01-05T04:00Z"]]),
  "which it must have at that time": refuses(
    t.datetime({ zone: "Europe/London" }),
    ["2024-01-05 12:00:00 BST"],
    "Europe/London",
  ),
  "settle a repeated hour": at(rome({ format: "DD.MM.YYYY HH:mm zzz", repeatedHour: "error" }), [
    ["29.10.2023 02:30 CEST", "2023-10-29T00:30Z"],
    ["29.10.2023 02:30 CET", "2023-10-29T01:30Z"],
  ]),
});

cases("a format is offered", {
  "with a zone's name": refuses(t.datetime(), ["03/25/2024 10:00:00 PDT"], '"MM/DD/YYYY HH:mm:ss zzz"'),
  "in the order that the weekday shows": refuses(t.date(), ["Tue 03/05/2024"], 'set format: "EEE MM/DD/YYYY" on'),
  "with other words": refuses(t.datetime(), ["Sunday, March 3, 2024 at 2:00 PM"], '"EEEE, MMMM D, YYYY at h:mm A"'),
});

cases("the edges of a day", {
  "24:00 is the next one's start": at(rome(), [["31.12.2023 24:00", "2023-12-31T23:00Z"]]),
  "also with no format": at(t.datetime(), [
    ["2024-02-28T24:00:00Z", "2024-02-29"],
    ["Tue, 05 Mar 2024 24:00:00 GMT", "2024-03-06"],
  ]),
  "and nothing later is": refuses(t.datetime(), [
    "2024-02-28 24:01",
    "2024-02-28 24:00:00.001",
    "2024-02-30 24:00",
    "2024-02-28 0:00 AM",
  ]),
  "a repeated hour may be refused": refuses(
    rome({ repeatedHour: "error" }),
    ["29.10.2023 02:00", "29.10.2023 02:59"],
    "repeats",
  ),
  "as a serial day too": refuses(rome({ format: "excel", repeatedHour: "error" }), ["45228.1"], "repeats"),
  "but not the hours beside it": at(rome({ repeatedHour: "error" }), [
    ["29.10.2023 01:59", "2023-10-28T23:59Z"],
    ["29.10.2023 03:00", "2023-10-29T02:00Z"],
  ]),
});

test("names are written", () => {
  const format = 'EEEE "the" D MMM YYYY HH:mm zzz';
  expect(written(t.datetime({ format }), "2024-03-05T23:00Z")).toBe("Tuesday the 5 Mar 2024 23:00 UTC");
  expect(written(t.datetime({ format, zone: "Asia/Kolkata" }), "2024-03-05T23:00Z")).toBe(
    "Wednesday the 6 Mar 2024 04:30 GMT+0530",
  );
});

test("a repeated hour is written as far as repeatedHour allows", () => {
  const [first, second] = ["2023-10-29T00:30Z", "2023-10-29T01:30Z"];
  expect(written(rome(), first)).toBe("29.10.2023 02:30");
  expect(() => written(rome(), second)).toThrow("repeatedHour");
  expect(written(rome({ repeatedHour: "allow" }), second)).toBe("29.10.2023 02:30");
  expect(() => written(rome({ repeatedHour: "error" }), first)).toThrow("repeatedHour");
});

test.each(["DD/mm/YYYY", "mm/YYYY", "DD/mm/YYYY HH", "YYYY-mm-DD HH:MM", "YYYY-MM-DD HH:mm:SS"])(
  "%s cannot be meant",
  (format) => {
    expect(() => t.datetime({ format })).toThrow(
      expect.objectContaining({ code: "schema", message: expect.stringContaining("MM") }),
    );
  },
);

test.each(["Z", ".000Z", "'Z'", " UTC", ' "GMT"'])("local time is not written with %s", (mark) => {
  const format = `YYYY-MM-DD HH:mm:ss${mark}`;
  expect(() => written(t.datetime({ format, zone: "America/New_York" }), "2024-03-05")).toThrow("XXX");
  expect(written(t.datetime({ format, zone: "Etc/UTC" }), "2024-03-05")).toContain("2024-03-05 00:00:00");
});

cases("a literal Z", {
  "reads as before": at(t.datetime({ format: "YYYY-MM-DD HH:mmZ", zone: "America/New_York" }), [
    ["2024-03-05 07:00Z", "2024-03-05T12:00Z"],
  ]),
});

test.each(["ACT", "ART", "ECT", "NST", "sst"])("%s is no zone", (zone) => {
  expect(() => t.datetime({ zone })).toThrow("IANA");
});
