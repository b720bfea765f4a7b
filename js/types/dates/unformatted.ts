// The spellings that need no `format`, because their day and month cannot be confused.

import { clockTime, hourOfDay, millisecondsOf, monthNumber } from "./calendar.js";
import { type DateFormat, OFFSET_SOURCE, type Reading, readOffset, trueWeekday } from "./format.js";
import { readZoneName, ZONE_NAME_SOURCE } from "./zone-names.js";

const DAY_SPELLINGS = [
  /^(?<year>\d{4}|[+-]\d{6})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?=T)/,
  /^(?<day>\d\d?)\.?[-/ ]?(?<month>[a-z]{3,9})\.?,?[-/ ]?(?<year>\d{4})/i,
  /^(?<month>[a-z]{3,9})\.?[-/ ](?<day>\d\d?)(?:, ?|[-/ ])(?<year>\d{4})/i,
];
const CLOCK = /^(?:T| |, )(\d\d?(?=:)|\d\d(?=\d))(:?)(\d\d)(?:\2(\d\d)(?:[.,](\d+))?)?(?:[ \u00a0\u202f]?([AP])M)?/i;
/** JavaScript and e-mail put the zone's name behind an offset, in parentheses. */
const ZONE = /* @__PURE__ */ new RegExp(`^ ?(?:(Z|${OFFSET_SOURCE})|(${ZONE_NAME_SOURCE})|$)(?: \\(.*\\))?$`, "is");
export const WEEKDAY = /^((?:sun|mon|tue|wed|thu|fri|sat)[a-z]{0,6})\.?(?:, *| +)/i;
/** As Unix's `date` and Java have it, after the weekday. */
const YEAR_LAST = /^([a-z]{3}) +(\d\d?) (\d\d?:\d\d:\d\d(?: \S+)?) (\d{4})$/i;

// Some that are not plain ISO 8601, as patterns, so that an engine can take them too.

/** Those that detection gives a type. */
export const GUESSED_PATTERNS = [
  "YYYY/M/D",
  "YYYY/M/D H:mm",
  "YYYY/M/D H:mm:ss",
  "D MMM YYYY",
  "D-MMM-YYYY",
  "MMM D, YYYY",
];
export const USUAL_PATTERNS = /* @__PURE__ */ GUESSED_PATTERNS.concat([
  "MMM D, YYYY h:mm A",
  "YYYY-MM-DD HH:mm:ss zzz",
  "YYYY-MM-DD HH:mm:ss.S zzz",
  "YYYY-MM-DD HH:mm zzz",
  "EEE, D MMM YYYY HH:mm:ss zzz",
  "EEE, D MMM YYYY HH:mm:ss XXX",
  "EEE MMM D YYYY HH:mm:ss zzz",
  "EEE MMM D HH:mm:ss zzz YYYY",
  "EEE, MMM D, YYYY",
]);

export function unformatted(isDay: boolean): DateFormat {
  return {
    isLocal: false,
    read,
    write: (time) => new Date(time).toISOString().slice(0, isDay ? -"T00:00:00.000Z".length : undefined),
  };
}

function read(cell: string): Reading | undefined {
  const [start = "", weekday] = WEEKDAY.exec(cell) ?? [];
  const text = weekday ? cell.slice(start.length).replace(YEAR_LAST, "$1 $2 $4 $3") : cell;
  for (const spelling of DAY_SPELLINGS) {
    const match = spelling.exec(text);
    if (!match?.groups) continue;
    const { year, month, day } = match.groups;
    const parts = [+year, +month || monthNumber(month), +day];
    const rest = text.slice(match[0].length);
    if (!rest) return { clock: clockTime(parts), isBareDay: true, trueWeekday: trueWeekday(weekday, parts) };
    const clock = CLOCK.exec(rest);
    const zone = clock && ZONE.exec(rest.slice(clock[0].length));
    if (!clock || !zone) return undefined;
    const [, hour, , minute, second = 0, fraction = "", half] = clock;
    parts.push(half ? hourOfDay(+hour, half) : +hour, +minute, +second, millisecondsOf(fraction));
    const place = zone[2] ? readZoneName(zone[2]) : { offset: zone[1] ? readOffset(zone[1]) : undefined };
    return place && { clock: clockTime(parts), trueWeekday: trueWeekday(weekday, parts), ...place };
  }
  return undefined;
}
