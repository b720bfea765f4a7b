// What every way to spell a date answers.

import { offer } from "../../base/errors/cure.js";
import { expected, type Problem } from "../../base/errors/problem.js";
import type { NumberMarks } from "../../schema/cell-type.js";
import { demandStrings } from "../../schema/demand.js";
import { type DateParts, MINUTE, padded, weekdayOf } from "./calendar.js";
import type { Zone } from "./zone.js";

/** What a text says. */
export interface Reading {
  /** What the clock shows, as the milliseconds that it would be in UTC; NaN if no such day or time exists. */
  readonly clock: number;
  /** Milliseconds ahead of UTC, if the text says. */
  readonly offset?: number;
  /** Instead of an offset: an abbreviation of zone-names.ts, in capitals. */
  readonly zoneName?: string;
  /** The day's weekday, if the text names another. */
  readonly trueWeekday?: string;
  /** Whether it names a day and no time. */
  readonly isBareDay?: boolean;
}

export interface DateFormat {
  /** Whether it writes what the clocks show and no offset, so that an hour which they repeat has one text. */
  readonly isLocal: boolean;
  /** Undefined if the text is not in this format. */
  read(text: string, marks: NumberMarks): Reading | undefined;
  /** Undefined if the text would not read back as the time, to the format's precision and a repeated hour aside. */
  write(time: number, zone: Zone | undefined, marks: NumberMarks): string | undefined;
}

export function formatList(format: string | readonly string[] | undefined): readonly string[] | undefined {
  return format === undefined ? undefined : demandStrings(typeof format === "string" ? [format] : format, "format");
}

export const WITH_NO_FORMAT = ["write it with no format", /* @__PURE__ */ offer({}, { format: null })];

/** `formats` are those that read the text. */
export function readInSeveralWays(what: string, text: string, formats: readonly string[]): Problem {
  const cure = ["keep only the format that the file uses", formats.map((format) => offer({}, { format }))];
  return expected(`${what} that only one of the formats reads`, text, cure);
}

export const OFFSET_SOURCE = "[+-](?:[01]\\d|2[0-3])(?::?[0-5]\\d)?";

/** The milliseconds of `+2`, `+02`, `+0200`, `+5:30`, `+02:00`, `Z` or nothing. */
export function readOffset(text: string): number {
  const digits = Number(text.replace(/\D/g, ""));
  const minutes = text.length > 3 ? Math.floor(digits / 100) * 60 + (digits % 100) : digits * 60;
  return (text[0] === "-" ? 0 - minutes : minutes) * MINUTE;
}

export function writeOffset(offset: number, mark: string): string {
  const minutes = Math.abs(offset / MINUTE);
  return `${offset < 0 ? "-" : "+"}${padded(Math.floor(minutes / 60), 2)}${mark}${padded(minutes % 60, 2)}`;
}

/** For a `Reading`. A weekday's name may be cut anywhere from three letters on, as `Tues` is. */
export function trueWeekday(name: string | undefined, parts: DateParts): string | undefined {
  const weekday = name && weekdayOf(parts);
  return !weekday || weekday.toLowerCase().startsWith(name.toLowerCase()) ? undefined : weekday;
}
