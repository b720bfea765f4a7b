// t.date and t.datetime. The ways to spell them are in dates/.

import { type Cure, cure, offer, type Settings, set, setOnField } from "../base/errors/cure.js";
import { expected, Problem } from "../base/errors/problem.js";
import { remembering } from "../base/remembering.js";
import { stripSpaces } from "../base/text/spaces.js";
import { type CellType, type NumberMarks, PLAIN } from "../schema/cell-type.js";
import { demand, demandWhole, known } from "../schema/demand.js";
import type { DatePrinting } from "../schema/printing.js";
import { respelling } from "../schema/respelling.js";
import { DAY } from "./dates/calendar.js";
import { formatCure } from "./dates/cures.js";
import { type DateFormat, formatList, type Reading, readInSeveralWays, WITH_NO_FORMAT } from "./dates/format.js";
import { datePattern, Pattern } from "./dates/pattern.js";
import { dateRoutine } from "./dates/routine.js";
import { SerialFormat } from "./dates/serial.js";
import { USUAL_PATTERNS, unformatted } from "./dates/unformatted.js";
import { type Zone, zoneNamed } from "./dates/zone.js";
import { offsetNamed, placesOf } from "./dates/zone-names.js";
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
  /**
   * For the hour that clocks repeat, in a text with no offset. By default it reads as its first pass, and its second
   * cannot be written. `"allow"` writes that too; `"error"` refuses the hour.
   */
  repeatedHour?: "allow" | "error";
}

/** What a `Date` can hold. */
const FURTHEST = 8.64e15;

export function dateType(name: string, isDay: boolean, options?: DateTimeOptions): CellType {
  const keys = ["format", "firstYear", ...(isDay ? [] : ["zone", "repeatedHour"])];
  const given = known(options, ...keys);
  const rule = new DateRule(isDay, given);
  const toDate = (time: number | Problem) => (time instanceof Problem ? time : new Date(time));
  return {
    kind: "cell",
    name,
    representation: { kind: "instant", isDay },
    arrow: isDay ? "DateDay" : "TimestampMillisecond",
    jsonForm: isDay ? "day" : "instant",
    respelling: respelling(keys, given, (other) => dateType(name, isDay, other)),
    isPlain: given.format === undefined,
    printing: () => rule.printing,
    reader: (marks) => (text) => toDate(rule.read(stripSpaces(text), marks)),
    writer: (marks) => (value) => rule.write(value, marks),
    json() {
      const plain = new DateRule(isDay, { zone: rule.zone?.name, repeatedHour: rule.repeatedHour });
      return asJsonString(
        (text) => toDate(plain.read(stripSpaces(text), PLAIN)),
        (value) => plain.write(value, PLAIN),
        "a date",
      );
    },
    routine: (cellOptions) => dateRoutine(rule, cellOptions, USUAL_PATTERNS),
  };
}

export class DateRule {
  /** The formats as they were given, if any were. */
  readonly sources: readonly string[] | undefined;
  readonly formats: readonly DateFormat[];
  readonly zone: Zone | undefined;
  readonly repeatedHour: DateTimeOptions["repeatedHour"];
  /** Whether writing would call a local time UTC. */
  private readonly mislabels: boolean;

  constructor(
    readonly isDay: boolean,
    { format, firstYear, zone, repeatedHour }: DateTimeOptions,
  ) {
    demandWhole(firstYear, "firstYear", 0, 9900);
    demand(
      [undefined, "allow", "error"].includes(repeatedHour),
      'repeatedHour must be "allow" or "error"',
      repeatedHour,
    );
    this.repeatedHour = repeatedHour;
    this.sources = formatList(format);
    this.formats = this.sources?.map((source) => formatOf(source, firstYear)) ?? [unformatted(isDay)];
    this.zone = zone === undefined ? undefined : zoneNamed(zone);
    this.mislabels = this.zone !== undefined && this.formats[0] instanceof Pattern && this.formats[0].claimsUtc;
  }

  /** Gives milliseconds since 1970. The text has no spaces around it. */
  read(text: string, marks: NumberMarks, wantsCure = true): number | Problem {
    let result: number | Problem | undefined;
    let exists = false;
    for (const format of this.formats) {
      const reading = format.read(text, marks);
      if (!reading) continue;
      exists ||= !Number.isNaN(reading.clock);
      const time = this.#instantOf(reading, text);
      if (typeof result !== "number") result = time;
      else if (typeof time === "number" && time !== result) return this.#inSeveralWays(text, marks);
    }
    if (result !== undefined && exists) return result;
    const advice = wantsCure ? this.#cureFor(text, marks) : undefined;
    if (result !== undefined) return expected(`${this.#what} that exists`, text, advice);
    const what = this.#what + (this.sources ? ` in the format ${this.sources.join(" or ")}` : "");
    const mayHelp = !this.sources && /\d/.test(text);
    return expected(what, text, advice ?? (mayHelp ? "for another spelling, set format on the field" : undefined));
  }

  /** For detection, which tries many formats in vain and has no use for their cures. */
  timeIn(text: string): number | undefined {
    const time = this.read(text, {}, false);
    return typeof time === "number" ? time : undefined;
  }

  write(value: unknown, marks: NumberMarks): string | Problem {
    const time = timeOf(value);
    if (Number.isNaN(time)) return expected("a valid Date", value);
    if (this.isDay && time % DAY) return notMidnight(value);
    const problem = this.#zoneProblem(time);
    if (problem) return problem;
    const text = this.formats[0].write(time, this.zone, marks);
    if (text !== undefined && (this.formats.length === 1 || typeof this.read(text, marks) === "number")) return text;
    return expected(
      `a date that reads back from the format ${this.sources?.join(" or ")}`,
      new Date(time),
      WITH_NO_FORMAT,
    );
  }

  /** None for a list of formats, since only the rule knows whether another reads the text otherwise. */
  get printing(): DatePrinting | undefined {
    const { isDay, zone, formats } = this;
    const [pattern] = formats;
    if (formats.length > 1 || !(pattern instanceof Pattern) || this.mislabels) return undefined;
    return { kind: "date", isDay, pattern, zone };
  }

  #zoneProblem(time: number): Problem | undefined {
    const { zone, repeatedHour } = this;
    if (!zone || !this.formats[0].isLocal) return undefined;
    if (this.mislabels) {
      const detail = `the format ${this.sources?.[0]} would mark a time in ${zone.name} as UTC`;
      const format = String(this.sources?.[0]).replace(/("?)(?:Z|UTC|GMT)\1$/, "XXX");
      const fixes = [format.endsWith("XXX") ? offer({}, { format }) : "", offer({}, { zone: "UTC" })];
      return new Problem(detail, ["write the offset with XXX, or leave out the zone", fixes]);
    }
    if (repeatedHour === "allow" || zone.instantOf(time + zone.offsetAt(time), repeatedHour === "error") === time)
      return undefined;
    return expected(
      `a date that reads back from the format ${this.sources?.[0]}, outside an hour that ${zone.name} repeats`,
      new Date(time),
      cure`${WITH_NO_FORMAT} or with XXX, or ${setOnField("repeatedHour", "allow")}`,
    );
  }

  #inSeveralWays(text: string, marks: NumberMarks): Problem {
    const reads = (_: string, at: number) => {
      const reading = this.formats[at].read(text, marks);
      return reading && typeof this.#instantOf(reading, text) === "number";
    };
    return readInSeveralWays(this.#what, text, this.sources?.filter(reads) ?? []);
  }

  get #what(): string {
    return this.isDay ? "a date" : "a date and time";
  }

  #cureFor(text: string, marks: NumberMarks): Cure | undefined {
    const decimal = /^\d+([.,])\d+$/.exec(text)?.[1];
    const isSerial = (format: DateFormat) => {
      const reading = format instanceof SerialFormat && format.read(text, { decimal });
      return reading && typeof this.#instantOf(reading, text) === "number";
    };
    if (decimal && decimal !== marks.thousands && this.formats.some(isSerial)) return set({ decimal });
    const fixesFor = (format: string, reading: Reading) =>
      typeof this.#instantOf(reading, text) === "number" ? offer({}, { format }) : this.#zoneFixes(reading, { format });
    return formatCure(text, (source) => offeredFormat(source).read(text, marks), this.isDay, fixesFor);
  }

  #zoneFixes({ zoneName, clock }: Reading, more?: Settings): Cure {
    return zoneName && !this.isDay ? placesOf(zoneName, clock).map((zone) => offer({}, { ...more, zone })) : "";
  }

  #instantOf({ clock, offset: given, zoneName, trueWeekday, isBareDay }: Reading, text: string): number | Problem {
    const { zone } = this;
    if (Number.isNaN(clock)) return expected(`${this.#what} that exists`, text);
    if (trueWeekday) return expected(`${this.#what} with its own weekday, ${trueWeekday}`, text);
    const offset = zoneName ? offsetNamed(zoneName, clock, zone) : given;
    if (Number.isNaN(offset)) {
      const what = zone ? `a zone name that ${zone.name} has at that time` : "a zone name with one meaning";
      const fixes = this.#zoneFixes({ zoneName, clock });
      return expected(what, text, [`set zone on a t.datetime() to the place whose ${zoneName} it is`, fixes]);
    }
    const isLocal = zone && offset === undefined;
    const time = isLocal ? (isBareDay ? zone.startOfDay(clock) : zone.instantOf(clock)) : clock - (offset ?? 0);
    if (!(Math.abs(time) <= FURTHEST))
      return expected(`${this.#what} that exists${isLocal ? ` in ${zone.name}` : ""}`, text);
    if (isLocal && !isBareDay && this.repeatedHour === "error" && Number.isNaN(zone.instantOf(clock, true)))
      return expected(
        `${this.#what} outside an hour that ${zone.name} repeats`,
        text,
        cure`${setOnField("repeatedHour", "allow")} to take its first pass`,
      );
    return this.isDay && (clock % DAY || offset) ? notMidnight(text) : time;
  }
}

/** Each bad cell of a column is offered the same few formats. */
const offeredFormat = /* @__PURE__ */ remembering(formatOf);

function formatOf(source: string, firstYear?: number): DateFormat {
  return SerialFormat.named(source) ?? datePattern(source, firstYear);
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
