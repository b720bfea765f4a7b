// t.date and t.datetime. The ways to spell them are in dates/.

import { expected, Problem } from "../base/errors/problem.js";
import { stripSpaces } from "../base/text/spaces.js";
import { type CellType, type NumberMarks, PLAIN } from "../schema/cell-type.js";
import { demandStrings, demandWhole, known } from "../schema/demand.js";
import { DAY } from "./dates/calendar.js";
import { formatCure } from "./dates/cures.js";
import type { DateFormat, Reading } from "./dates/format.js";
import { Pattern } from "./dates/pattern.js";
import { dateRoutine } from "./dates/routine.js";
import { SerialFormat } from "./dates/serial.js";
import { unformatted } from "./dates/unformatted.js";
import { type Zone, zoneNamed } from "./dates/zone.js";
import { asJsonString } from "./json-forms.js";

export interface DateOptions {
  /**
   * A pattern such as `DD/MM/YYYY` or `M/D/YY h:mm A`; or `"unix"`, `"unix-ms"` or `"excel"`. Of a list, any is read and
   * the first is written.
   */
  format?: string | readonly string[];
  /** `YY` is a year of the hundred that start at this one: 1969 by default. */
  firstYear?: number;
}

export interface DateTimeOptions extends DateOptions {
  /** The IANA time zone of a time that has no offset: UTC by default. */
  zone?: string;
}

/** What a `Date` can hold. */
const FURTHEST = 8.64e15;

export function dateType(name: string, isDay: boolean, options?: DateTimeOptions): CellType {
  const given = known(options, "format", "firstYear", ...(isDay ? [] : ["zone"]));
  const rule = new DateRule(isDay, given);
  const toDate = (time: number | Problem) => (time instanceof Problem ? time : new Date(time));
  return {
    kind: "cell",
    name,
    representation: { kind: "instant", isDay },
    isPlain: given.format === undefined,
    reader: (marks) => (text) => toDate(rule.read(stripSpaces(text), marks)),
    writer: (marks) => (value) => rule.write(value, marks),
    json() {
      const plain = new DateRule(isDay, { zone: rule.zone?.name });
      return asJsonString(
        (text) => toDate(plain.read(stripSpaces(text), PLAIN)),
        (value) => plain.write(value, PLAIN),
        "a date",
      );
    },
    kernel: (cellOptions) => dateRoutine(rule.sources && rule.formats, isDay, rule.zone, cellOptions),
  };
}

export class DateRule {
  /** The formats as they were given, if any were. */
  readonly sources: readonly string[] | undefined;
  readonly formats: readonly DateFormat[];
  readonly zone: Zone | undefined;

  constructor(
    private readonly isDay: boolean,
    { format, firstYear, zone }: DateTimeOptions,
  ) {
    demandWhole(firstYear, "firstYear", 0, 9900);
    this.sources =
      format === undefined ? undefined : demandStrings(typeof format === "string" ? [format] : format, "format");
    this.formats = this.sources?.map((source) => formatOf(source, firstYear)) ?? [unformatted(isDay)];
    this.zone = zone === undefined || zone === "UTC" ? undefined : zoneNamed(zone);
  }

  /** Gives milliseconds since 1970. The text has no spaces around it. */
  read(text: string, marks: NumberMarks): number | Problem {
    let result: number | Problem | undefined;
    let exists = false;
    for (const format of this.formats) {
      const reading = format.read(text, marks);
      if (!reading) continue;
      exists ||= !Number.isNaN(reading.clock);
      const time = this.#instantOf(reading, text);
      if (typeof result !== "number") result = time;
      else if (typeof time === "number" && time !== result) return this.#ambiguous(text);
    }
    if (result !== undefined && exists) return result;
    const cure = this.#cureFor(text, marks);
    if (result !== undefined) return expected(`${this.#what} that exists`, text, cure);
    const what = this.#what + (this.sources ? ` in the format ${this.sources.join(" or ")}` : "");
    return expected(
      what,
      text,
      cure ?? (/\d/.test(text) ? "for another spelling, set format on the field" : undefined),
    );
  }

  write(value: unknown, marks: NumberMarks): string | Problem {
    const time = timeOf(value);
    if (Number.isNaN(time)) return expected("a valid Date", value);
    if (this.isDay && time % DAY) return notMidnight(value);
    const text = this.formats[0].write(time, this.zone, marks);
    if (text !== undefined && (this.formats.length === 1 || typeof this.read(text, marks) === "number")) return text;
    return expected(
      `a date that reads back from the format ${this.sources?.join(" or ")}`,
      new Date(time),
      "write it with no format",
    );
  }

  get #what(): string {
    return this.isDay ? "a date" : "a date and time";
  }

  #cureFor(text: string, marks: NumberMarks): string | undefined {
    const decimal = /^\d+([.,])\d+$/.exec(text)?.[1];
    const isSerial = (format: DateFormat) => format instanceof SerialFormat && format.read(text, { decimal });
    if (decimal && decimal !== marks.thousands && this.formats.some(isSerial)) return `set decimal: "${decimal}"`;
    return formatCure(text, (source) => formatOf(source).read(text, marks), this.isDay);
  }

  #instantOf({ clock, offset, isBareDay }: Reading, text: string): number | Problem {
    const { zone } = this;
    const isLocal = zone && offset === undefined && !Number.isNaN(clock);
    const time = isLocal ? (isBareDay ? zone.startOfDay(clock) : zone.instantOf(clock)) : clock - (offset ?? 0);
    if (!(Math.abs(time) <= FURTHEST))
      return expected(`${this.#what} that exists${isLocal ? ` in ${zone.name}` : ""}`, text);
    return this.isDay && (clock % DAY || offset) ? notMidnight(text) : time;
  }

  #ambiguous(text: string): Problem {
    return expected(
      `${this.#what} that only one of the formats reads`,
      text,
      "keep only the format that the file uses",
    );
  }
}

function formatOf(source: string, firstYear?: number): DateFormat {
  return SerialFormat.named(source) ?? new Pattern(source, firstYear);
}

function notMidnight(found: unknown): Problem {
  return expected("a date at 00:00 UTC", found, "use t.datetime() for a time of day");
}

/** The milliseconds of a valid `Date` from any realm, or NaN. */
export function timeOf(value: unknown): number {
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return Number.NaN;
  }
}
