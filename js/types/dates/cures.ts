// The formats with which a refused cell would be a date.
import { type Cure, setOnField, wordsOf } from "../../base/errors/cure.js";
import { DAY } from "./calendar.js";
import type { Reading } from "./format.js";
import { WEEKDAY } from "./unformatted.js";

const DAY_SHAPE = /^(\d\d?|\d{4}|[a-z]{3,9})([-/. ]+)(\d\d?|[a-z]{3,9})([-/., ]+)(\d{4}|\d\d?)(?!\d)/i;
const TIME_SHAPE =
  /^(\D{1,5})(\d\d?)([:.])\d\d(\3\d\d(?:([.,])(\d+))?)?(?:(\s?)([AP]M))?(?:( ?)(Z|[-+]\d\d(?::?\d\d)?|([a-z]{3,4}(?:[-+][\d:]+)?)))?$/i;
/** By their number of digits. Each of these spans the years from about 1930 or 1973 to 2170 or 2286. */
const OF_DIGITS: Record<number, string | undefined> = {
  5: "excel",
  8: "YYYYMMDD",
  9: "unix",
  10: "unix",
  12: "unix-ms",
  13: "unix-ms",
  14: "YYYYMMDDHHmmss",
};

/** `read` reads the text in a format, and `fixesFor` offers that. Where the text has several readings, the cure names each. */
export function formatCure(
  text: string,
  read: (format: string) => Reading | undefined,
  isDay: boolean,
  fixesFor: (format: string, reading: Reading) => Cure,
): Cure | undefined {
  const working = formatsLike(text).flatMap((format) => {
    const reading = read(format);
    return !reading || Number.isNaN(reading.clock) || reading.trueWeekday ? [] : { format, reading };
  });
  if (!working.length) return undefined;
  const words = wordsOf(setOnField("format", ...working.map(({ format }) => format)));
  const { clock, offset = 0 } = working[0].reading;
  // No format makes a day of a time, so there is no fix.
  if (isDay && (clock - offset) % DAY) return `${words}, and use t.datetime() for a time of day`;
  return [words, working.map(({ format, reading }) => fixesFor(format, reading))];
}

/** The formats that have the text's shape. They may still find no such day in it. */
export function formatsLike(text: string): string[] {
  if (text.length >= 60) return [];
  const [start, weekday = ""] = WEEKDAY.exec(text) ?? [];
  if (start && !WEEKDAY.test(text.slice(start.length))) {
    const before = (weekday.length > 3 ? "EEEE" : "EEE") + start.slice(weekday.length);
    return formatsLike(text.slice(start.length)).flatMap((format) => (format.includes("D") ? before + format : []));
  }
  const digits = /^(\d+)(?:[.,]\d+)?$/.exec(text)?.[1];
  if (digits) return [OF_DIGITS[digits.length] ?? []].flat();
  const day = DAY_SHAPE.exec(text);
  const time = day ? timeFormatLike(text.slice(day[0].length)) : undefined;
  if (!day || time === undefined) return [];
  const [, first, firstMark, second, secondMark, third] = day;
  return ordersOf(first, second, third).map(([a, b, c]) => a + firstMark + b + secondMark + c + time);
}

/** The tokens that the three parts of a day could be. */
function ordersOf(first: string, second: string, third: string): string[][] {
  const [D, M] = [first, second, third].every((part) => part.length > 1) ? ["DD", "MM"] : ["D", "M"];
  const Y = "Y".repeat(Math.max(2, third.length));
  const nameOf = (month: string) => (month.length > 4 ? "MMMM" : "MMM");
  const isNamed = second.length > 2;
  if (/^\D/.test(first)) return [[nameOf(first), D, Y]];
  if (first.length === 4) return [["YYYY", isNamed ? nameOf(second) : M, D]];
  if (isNamed) return [[D, nameOf(second), Y]];
  return [
    [D, M, Y],
    [M, D, Y],
    ["YY", M, D],
  ];
}

function timeFormatLike(text: string): string | undefined {
  if (!text) return "";
  const match = TIME_SHAPE.exec(text);
  if (!match || /[^ ,:T-]/.test(match[1].replace("at", ""))) return undefined;
  const [, before, hour, mark, seconds, point, fraction, space, half, gap, offset, zoneName] = match;
  const parts = [
    (half ? "h" : "H").repeat(hour[0] === "0" || !half ? hour.length : 1),
    `${mark}mm`,
    seconds && `${mark}ss`,
    fraction && point + "S".repeat(fraction.length),
    half && `${space && " "}A`,
    offset && gap + (zoneName ? "zzz" : "XXX"),
  ];
  return before + parts.filter(Boolean).join("");
}
