import { afterEach, test, vi } from "vitest";
import { t } from "../../js/index.js";
import { cases, check } from "../support/cases.js";
import { reads, refuses } from "../support/cells.js";

const all = (iso: string, texts: string[]) => texts.map((text) => [text, new Date(iso)]);
const asDate = (texts: string[]) => texts.map((text) => [text, new Date(text)]);

cases("t.date", {
  "leap days and the ends of the range": reads(
    t.date(),
    asDate(["2000-02-29", "2400-02-29", "0000-02-29", "0001-01-01", "1970-01-01", "1582-10-10", "9999-12-31"]),
  ),
  "year first": reads(
    t.date(),
    all("2021-07-04", ["2021/07/04", "2021/7/4", "2021-7-4", '"2021-07-04"', " 2021-07-04 "]),
  ),
  "a time of 00:00": reads(
    t.date(),
    all("2021-07-04", ["2021-07-04 00:00", "2021-07-04T00:00:00.000Z", "2021/7/4 00:00"]),
  ),
  "month names": reads(t.date(), all("2021-07-04", ["4 Jul 2021", "04-Jul-2021", "July 4, 2021", "4 JULY 2021"])),
  "days that do not exist": refuses(
    t.date(),
    "2021-02-29 2100-02-29 2020-02-30 2021-04-31 2021-00-10 2021-10-00 2021-13-01 2021-01-32 2021-99-99".split(" "),
  ),
  "named days that do not exist": refuses(t.date(), ["31 Jun 2021", "February 30, 2020", "4 Jux 2021"]),
  "near misses": refuses(
    t.date(),
    "2021-07 21-07-04 2021-07/04 2021-07-0x 2o21-07-04 2021-07-044 2021:07:04 2021-0:-04 44381".split(" "),
  ),
  "day or month first": refuses(t.date(), ["04/07/2021", "31/12/2021", "4.7.2021"], "format"),
  "a time of day": refuses(t.date(), ["2021-07-04 00:01", "2021-07-04T00:00:00.001Z", "2021-07-04T00:00+02:00"]),
});

cases("t.datetime", {
  "ISO 8601": reads(
    t.datetime(),
    asDate(["1969-12-31T23:59:59.999Z", "2038-01-19T03:14:08Z", "2021-01-01T00:30:00+14:00", "2021-12-31T23:30-09:30"]),
  ),
  "no offset is UTC": reads(t.datetime(), all("2021-07-04T09:05Z", ["2021-07-04T09:05", "2021-07-04 09:05:00"])),
  "short offsets": reads(
    t.datetime(),
    all("2021-07-04T07:05Z", ["2021-07-04T09:05:00+0200", "2021-07-04 09:05:00+02"]),
  ),
  "a bare date": reads(t.datetime(), asDate(["2021-07-04"])),
  "short fractions": reads(
    t.datetime(),
    all("2021-07-04T09:05:01.500Z", ["2021-07-04T09:05:01.5", "2021-07-04T09:05:01.50Z"]),
  ),
  "digits past milliseconds are cut, also before 1970": reads(
    t.datetime(),
    all("1960-01-01T00:00:00.999Z", ["1960-01-01T00:00:00.9999", "1960-01-01T00:00:00.999999999999Z"]),
  ),
  "times that do not exist": refuses(
    t.datetime(),
    "25:00 24:01 12:60 12:00:61 12:00:00+25:00 12:00:00+01:60".split(" ").map((time) => `2021-07-04T${time}`),
  ),
  "near misses": refuses(
    t.datetime(),
    "T T12: T12:0 T12:00: T12:00:00. T12:00:00ZZ T12:00:00+ X12:00:00 T12-00-00"
      .split(" ")
      .map((time) => `2021-07-04${time}`),
  ),
});

const newYork = t.datetime({ zone: "America/New_York" });

cases("zones", {
  winter: reads(newYork, all("2021-01-15T17:00Z", ["2021-01-15 12:00", "2021-01-15T12:00:00.000"])),
  summer: reads(newYork, all("2021-07-15T16:00Z", ["2021-07-15T12:00:00"])),
  "a bare date is the zone's midnight": reads(newYork, all("2021-07-15T04:00Z", ["2021-07-15"])),
  "an offset wins": reads(newYork, asDate(["2021-07-15T12:00:00Z", "2021-03-14T02:30:00-05:00"])),
  "a repeated hour is the earlier": reads(newYork, all("2021-11-07T05:30Z", ["2021-11-07 01:30"])),
  "the end of a skipped hour": reads(newYork, all("2021-03-14T07:00Z", ["2021-03-14 03:00"])),
  "a skipped hour": refuses(newYork, ["2021-03-14 02:00", "2021-03-14T02:59:59"]),
  "a skipped half hour": refuses(t.datetime({ zone: "Australia/Lord_Howe" }), ["2021-10-03 02:15"]),
  "a skipped day": refuses(t.datetime({ zone: "Pacific/Apia" }), ["2011-12-30 12:00"]),
});

cases("format", {
  "day first": reads(t.date({ format: "DD/MM/YYYY" }), all("2021-07-04", ["04/07/2021"])),
  "month first, unpadded": reads(t.date({ format: "M/D/YYYY" }), all("2021-07-04", ["7/4/2021", "07/04/2021"])),
  "no marks": reads(t.date({ format: "YYYYMMDD" }), all("2021-07-04", ["20210704"])),
  "a month name": reads(t.date({ format: "MMM D YYYY" }), all("2021-07-04", ["Jul 4 2021"])),
  "one that looks like ISO": reads(t.date({ format: "YYYY-DD-MM" }), all("2021-07-04", ["2021-04-07"])),
  "every part, in a zone": reads(
    t.datetime({ format: "DD.MM.YYYY (H:mm:ss.SSS)", zone: "Asia/Kolkata" }),
    all("2021-07-04T03:35:06.078Z", ["04.07.2021 (9:05:06.078)"]),
  ),
  "nothing but the format": refuses(t.date({ format: "DD.MM.YYYY" }), [
    "2021-07-04",
    "04x07x2021",
    "04.07.21",
    "31.04.2021",
  ]),
});

afterEach(() => vi.unstubAllEnvs());

test("the host's time zone changes nothing", async () => {
  vi.stubEnv("TZ", "Pacific/Chatham");
  await check(reads(t.datetime(), all("2021-07-04T00:00Z", ["2021-07-04 00:00", "2021-07-04", "4 Jul 2021"])));
  await check(reads(newYork, all("2021-07-15T16:00Z", ["2021-07-15 12:00"])));
});
