// t.time and t.duration, both held as milliseconds. The ways to spell them are in dates/time-formats.ts.

import { type Cure, setOnField } from "../base/errors/cure.js";
import { expected, type Problem } from "../base/errors/problem.js";
import { stripSpaces } from "../base/text/spaces.js";
import type { ArrowType, CellType } from "../schema/cell-type.js";
import { ifObject, known } from "../schema/demand.js";
import { respelling } from "../schema/respelling.js";
import { DAY } from "./dates/calendar.js";
import { formatList, readInSeveralWays, WITH_NO_FORMAT } from "./dates/format.js";
import { timeRoutine } from "./dates/routine.js";
import { durationPattern, type TimeFormat, timePattern, USUAL_DURATION, USUAL_TIME } from "./dates/time-formats.js";
import { asJsonString } from "./json-forms.js";

export interface TimeOptions {
  /** A pattern such as `HHmm` or `m:ss`. Of a list, any is read and the first is written. */
  format?: string | readonly string[];
}

/** What the two types differ in. */
export interface TimeKind {
  readonly name: "time" | "duration";
  readonly what: string;
  readonly min: number;
  readonly max: number;
  readonly arrow: ArrowType;
  readonly usual: TimeFormat;
  /** Some of the usual spellings, so that an engine can take them too. */
  readonly usualPatterns: readonly string[];
  /** Formats to offer for a cell that is refused. */
  readonly offered: readonly string[];
  pattern(source: string): TimeFormat;
}

export const TIME: TimeKind = {
  name: "time",
  what: "a time of day",
  min: 0,
  max: DAY - 1,
  arrow: "TimeMillisecond",
  usual: USUAL_TIME,
  usualPatterns: ["H:mm:ss", "H:mm", "H:mm:ss.S", "H:mm:ss,S", "h:mm A", "h:mm:ss A", "h:mmA", "h:mm:ssA"],
  offered: ["HHmm", "HHmmss", "H.mm", "H.mm.ss", 'H"h"mm', "H:m", "H:m:ss"],
  pattern: timePattern,
};

export const DURATION: TimeKind = {
  name: "duration",
  what: "a duration",
  min: Number.MIN_SAFE_INTEGER,
  max: Number.MAX_SAFE_INTEGER,
  arrow: "DurationMillisecond",
  usual: USUAL_DURATION,
  usualPatterns: ["H:mm:ss", "H:mm:ss.S", "H:mm:ss,S"],
  offered: ["m:ss", "H:mm", "m:ss.S", "m:ss.SS", "m:ss.SSS", 'H"h" m"m"'],
  pattern: durationPattern,
};

export function timeType(kind: TimeKind, options?: TimeOptions): CellType {
  const given = known(ifObject(options), "format");
  const { name, what, min, max, arrow } = kind;
  const rule = timeRule(kind, formatList(given.format));
  return {
    kind: "cell",
    name,
    representation: { kind: "number", array: "Float64", isWhole: true, min, max },
    arrow,
    respelling: respelling(["format"], given, (other) => timeType(kind, other)),
    reader: () => rule.read,
    writer: () => rule.write,
    json() {
      const { read, write } = timeRule(kind, undefined);
      return asJsonString(read, write, what);
    },
    routine() {
      const formats = given.format === undefined ? kind.usualPatterns.map(kind.pattern) : rule.formats;
      const patterns = formats.flatMap(({ tokens }) => tokens ?? []);
      return timeRoutine(patterns, given.format === undefined, kind === DURATION, max);
    },
  };
}

/** Of the formats that the kind offers, one for each way to read all the cells. */
export function formatsReading(kind: TimeKind, cells: readonly string[]): string[] {
  const byReading = new Map<string, string>();
  for (const source of kind.offered) {
    const format = kind.pattern(source);
    const times = cells.map((cell) => format.read(cell) ?? Number.NaN);
    if (!times.includes(Number.NaN) && !byReading.has(times.join())) byReading.set(times.join(), source);
  }
  return [...byReading.values()];
}

function timeRule(kind: TimeKind, sources: readonly string[] | undefined) {
  const formats = sources?.map(kind.pattern) ?? [kind.usual];
  const what = kind.what + (sources ? ` in the format ${sources.join(" or ")}` : "");

  function timeIn(text: string): number | Problem | undefined {
    let found: number | undefined;
    for (const format of formats) {
      const time = format.read(text);
      if (time === undefined || Number.isNaN(time)) continue;
      if (found !== undefined && found !== time) {
        const rivals = sources?.filter((_, at) => Number.isFinite(formats[at].read(text)));
        return readInSeveralWays(kind.what, text, rivals ?? []);
      }
      found = time;
    }
    return found;
  }

  function read(cell: string): number | Problem {
    const text = stripSpaces(cell);
    return timeIn(text) ?? expected(what, text, cureFor(kind, text));
  }

  function write(value: unknown): string | Problem {
    const time = value as number;
    if (!Number.isInteger(time) || time < kind.min || time > kind.max) {
      const cure = kind === TIME && Number.isSafeInteger(time) ? USE_DURATION : undefined;
      return expected(`${kind.what} in whole milliseconds`, value, cure);
    }
    const text = formats[0].write(time + 0);
    if (text !== undefined && (formats.length === 1 || typeof timeIn(text) === "number")) return text;
    return expected(`${what} that reads back`, value, WITH_NO_FORMAT);
  }

  return { formats, read, write };
}

const USE_DURATION = "use t.duration() for what lies outside a day";

function cureFor(kind: TimeKind, text: string): Cure | undefined {
  if (text.length >= 60) return undefined;
  if (kind === TIME && /^(?:-\d+|2[4-9]|[3-9]\d|[1-9]\d\d+):[0-5]\d/.test(text)) return USE_DURATION;
  const formats = formatsReading(kind, [text]);
  return formats.length ? setOnField("format", ...formats) : undefined;
}
