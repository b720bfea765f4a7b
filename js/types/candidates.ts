// What each type brings to detection. It is apart from the types, so that a bundle which only reads leaves it out.

import { PLAIN, type Routine } from "../schema/cell-type.js";
import { DateRule } from "./date.js";
import { dateRoutine } from "./dates/routine.js";
import { GUESSED_PATTERNS } from "./dates/unformatted.js";
import { DURATION, formatsReading, TIME } from "./time.js";

export interface Candidate {
  readonly type: "boolean" | "date" | "datetime";
  readonly format?: string;
  /** Whether the type reads the text with nothing lost. */
  fits(text: string): boolean;
  /** Takes the usual cells without making strings. */
  readonly parse?: Routine;
}

const UNGUESSED: [feature: string, pattern: RegExp][] = [
  ["a 12-hour clock", /[ap]m/i],
  ["a weekday", /^(?:sun|mon|tue|wed|thu|fri|sat)/i],
  ["a zone's name", /(?::\d\d|\d[T ]\d{4})[\d.,]* ?(?!utc$)[a-z]{3}/i],
  ["the hour 24", / 24:00|\dT24/i],
];

/** What keeps detection from giving a type to a text that `t.datetime()` reads. */
export function unguessedIn(text: string): string | undefined {
  return UNGUESSED.find(([, pattern]) => pattern.test(text))?.[0];
}

export function booleanCandidates(): Candidate[] {
  const pairs = [/^(true|false)$/i, /^(yes|no)$/i, /^[tf]$/i, /^[yn]$/i];
  return pairs.map((pattern) => ({ type: "boolean", fits: (text) => pattern.test(text) }));
}

export function dateCandidates(): Candidate[] {
  const formatted = ["/", ".", "-"].flatMap((mark) =>
    ["DD_MM_YYYY", "MM_DD_YYYY", "D_M_YYYY", "M_D_YYYY"].flatMap((order) => {
      const day = order.replaceAll("_", mark);
      const hour = order.length === 10 ? "HH" : "H";
      return [dates("date", day), dates("datetime", `${day} ${hour}:mm`), dates("datetime", `${day} ${hour}:mm:ss`)];
    }),
  );
  return [dates("date"), dates("datetime"), ...formatted];
}

function dates(type: "date" | "datetime", format?: string): Candidate {
  const rule = new DateRule(type === "date", { format });
  const losesDigits = (text: string) => text.length > 20 && /[.,]\d{3}0*[1-9]/.test(text.slice(10));
  return {
    type,
    format,
    parse: dateRoutine(rule, PLAIN, GUESSED_PATTERNS, false),
    fits: (text) => rule.timeIn(text) !== undefined && !unguessedIn(text) && !losesDigits(text),
  };
}

export interface TimeCandidate {
  readonly type: "time" | "duration";
  readonly format?: string;
}

/** The ways to read all the cells as times or, if one is no time, as durations. */
export function timeCandidates(cells: readonly string[]): TimeCandidate[] {
  if (!cells.every((cell) => cell.includes(":"))) return [];
  const usual = [TIME, DURATION].find(({ usual }) => cells.every((cell) => Number.isInteger(usual.read(cell))));
  return usual
    ? [{ type: usual.name }]
    : formatsReading(DURATION, cells).map((format) => ({ type: "duration", format }));
}
