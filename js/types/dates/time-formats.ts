// The ways to spell a time of day or a duration, both in milliseconds.

import { demand } from "../../schema/demand.js";
import { DAY, HOUR, hourOfDay, MINUTE, millisecondsOf, padded, timeOfDay } from "./calendar.js";
import { Pattern, spell } from "./pattern.js";
import { FRACTION_PART, HALF_PART, HOUR_PART, joined, sourceOf, type Tokens, tokensOf } from "./tokens.js";

export interface TimeFormat {
  readonly tokens?: Tokens;
  /** Undefined if the text is not in this format, and NaN if no such time exists. */
  read(text: string): number | undefined;
  /** To the format's precision. Undefined if it would read back as another. */
  write(time: number): string | undefined;
}

/** The milliseconds of each part, from the hour on. */
const UNITS = [HOUR, MINUTE, 1000, 1];
const TIME = /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?(?:[ \u00a0\u202f]?([AP])\.?M\.?)?$/i;
const DURATION = /^([-−+]?)(\d+):(\d\d):(\d\d)(?:[.,](\d+))?$/;

export const USUAL_TIME: TimeFormat = {
  read(text) {
    const [, hour, minute, second = 0, fraction = "", half] = TIME.exec(text) ?? [];
    if (!minute && !half) return undefined;
    return withinDay(
      timeOfDay(half ? hourOfDay(+hour, half) : +hour, +(minute ?? 0), +second, millisecondsOf(fraction)),
    );
  },
  write: writeUsual,
};

export const USUAL_DURATION: TimeFormat = {
  read(text) {
    const [, sign, hours, minutes, seconds, fraction = ""] = DURATION.exec(text) ?? [];
    return hours ? signed(sign, +hours * HOUR + timeOfDay(0, +minutes, +seconds, millisecondsOf(fraction))) : undefined;
  },
  write: writeUsual,
};

export function timePattern(source: string): TimeFormat {
  const tokens = tokensOf(source, true);
  demand(
    tokens && descends(tokens.tokens.filter(({ part }) => part !== HALF_PART).sort((a, b) => a.part - b.part)),
    "a time's format must be a pattern of HH H hh h mm m ss SSS A a, each part once and none left out between two",
    source,
  );
  const pattern = new Pattern(tokens);
  // With no hour, it could write only the times of the first.
  const limit = [DAY, ...UNITS][Math.min(...tokens.tokens.map(({ part }) => part)) - HOUR_PART];
  return {
    tokens,
    read(text) {
      const reading = pattern.read(text);
      return reading && withinDay(reading.clock);
    },
    write: (time) => (time < limit ? pattern.write(time, undefined) : undefined),
  };
}

export function durationPattern(source: string): TimeFormat {
  const tokens = tokensOf(source, true);
  demand(
    tokens && descends(tokens.tokens),
    "a duration's format must be a pattern of HH H mm m ss SSS, in that order and none left out between two",
    source,
  );
  const [first, ...later] = tokens.tokens;
  const unit = UNITS[first.part - HOUR_PART];
  const precision = UNITS[first.part + later.length - HOUR_PART];
  const regExp = new RegExp(`^([-−+]?)${sourceOf(tokens, `\\d{${first.letters.length},}`)}$`);
  return {
    tokens,
    read(text) {
      const [, sign, count, ...rest] = regExp.exec(text) ?? [];
      if (!count) return undefined;
      const parts = [0, 0, 0, 0];
      for (const [at, { part }] of later.entries()) {
        parts[part - HOUR_PART] = part === FRACTION_PART ? millisecondsOf(rest[at]) : +rest[at];
      }
      return signed(sign, +count * unit + timeOfDay(...parts));
    },
    write(time) {
      const size = Math.abs(time);
      const parts = [0, 0, 0, ...timeParts(size)];
      const spelled = [
        padded(wholeUnits(size, unit), first.letters.length),
        ...later.map((token) => spell(token, parts, 0)),
      ];
      const text = joined(tokens, spelled);
      const readBack = this.read(text) ?? Number.NaN;
      // A fraction of fewer than three digits is coarser than a millisecond.
      const isSame = readBack <= size && size - readBack < Math.max(precision, 100);
      return isSame ? (time < 0 && readBack ? "-" : "") + text : undefined;
    },
  };
}

/** Whether they are parts of a time, each the next smaller one. */
function descends(tokens: Tokens["tokens"]): boolean {
  return tokens.every(({ part }, at) => part >= HOUR_PART && part <= FRACTION_PART && part === tokens[0].part + at);
}

function withinDay(time: number): number {
  return time < DAY ? time : Number.NaN;
}

function signed(sign: string, size: number): number {
  if (!Number.isSafeInteger(size)) return Number.NaN;
  return sign && sign !== "+" ? 0 - size : size;
}

/** Exact also where the quotient would be rounded up. */
function wholeUnits(size: number, unit: number): number {
  return (size - (size % unit)) / unit;
}

function timeParts(size: number): number[] {
  return [wholeUnits(size, HOUR), wholeUnits(size, MINUTE) % 60, wholeUnits(size, 1000) % 60, size % 1000];
}

function writeUsual(time: number): string {
  const [hours, minutes, seconds, fraction] = timeParts(Math.abs(time));
  const clock = `${padded(hours, 2)}:${padded(minutes, 2)}:${padded(seconds, 2)}`;
  return (time < 0 ? "-" : "") + clock + (fraction ? `.${padded(fraction, 3)}` : "");
}
