// The `format` patterns of dates and of times of day, both ways.

import { demand } from "../../schema/demand.js";
import {
  clockTime,
  DAY,
  type DateParts,
  hourOfDay,
  MINUTE,
  MONTH_NAMES,
  millisecondsOf,
  monthNumber,
  padded,
  partsOf,
  weekdayOf,
} from "./calendar.js";
import { type DateFormat, type Reading, readOffset, trueWeekday, writeOffset } from "./format.js";
import {
  DAY_PART,
  HALF_PART,
  HOUR_PART,
  joined,
  MINUTE_PART,
  MONTH_PART,
  OFFSET_PART,
  SECOND_PART,
  sourceOf,
  type Token,
  type Tokens,
  tokensOf,
  WEEKDAY_PART,
  YEAR_PART,
} from "./tokens.js";
import type { Zone } from "./zone.js";
import { readZoneName } from "./zone-names.js";

export const FIRST_YEAR = 1969;

export function datePattern(source: string, firstYear?: number): Pattern {
  const tokens = tokensOf(source, false);
  demand(
    tokens,
    "format must be a pattern of YYYY YY MMMM MMM MM M DD D EEEE EEE HH H hh h mm ss SSS A a XXX zzz, each part once",
    source,
  );
  const pattern = new Pattern(tokens, firstYear);
  const has = (part: number) => pattern.has(part);
  const hasClock = has(HOUR_PART) || has(SECOND_PART);
  const lacksMonth = has(YEAR_PART) && has(DAY_PART) && !has(MONTH_PART);
  const isMonthInClock = tokens.tokens.some(
    ({ before, letters }, at, all) => letters === "MM" && before === ":" && all[at - 1]?.part === HOUR_PART,
  );
  const isMixedUp = isMonthInClock || (has(MINUTE_PART) && (!hasClock || lacksMonth));
  demand(!isMixedUp, "in a format, MM is the month and mm the minutes", source);
  const hasDate = has(YEAR_PART) && has(MONTH_PART) && has(DAY_PART);
  demand(hasDate || !has(WEEKDAY_PART), "a format with a weekday needs a year, a month and a day", source);
  return pattern;
}

export class Pattern implements DateFormat, Tokens {
  readonly source: string;
  readonly tokens: readonly Token[];
  readonly after: string;
  readonly isLocal: boolean;
  private readonly regExp: RegExp;

  constructor(
    tokens: Tokens,
    readonly firstYear = FIRST_YEAR,
  ) {
    ({ source: this.source, tokens: this.tokens, after: this.after } = tokens);
    this.isLocal = this.hasHour && !this.has(OFFSET_PART);
    this.regExp = new RegExp(`^${sourceOf(tokens)}$`);
  }

  has(part: number): boolean {
    return this.tokens.some((token) => token.part === part);
  }

  get hasHour(): boolean {
    return this.has(HOUR_PART);
  }

  /** Whether literal text after the hour says that the time is in UTC, whatever it is in. */
  get claimsUtc(): boolean {
    const later = this.tokens.slice(this.tokens.findIndex(({ part }) => part === HOUR_PART) + 1);
    return (
      this.isLocal &&
      /\b(?:Z|UTC|GMT)\b/.test([...later.map(({ before }) => before), this.after].join(" ").replace(/\d/g, " "))
    );
  }

  /** Parts that the pattern lacks are those of 1970-01-01 00:00. */
  read(text: string): Reading | undefined {
    const match = this.regExp.exec(text);
    if (!match) return undefined;
    const parts = [1970, 1, 1, 0, 0, 0, 0];
    let place: Partial<Reading> | undefined = {};
    let half: string | undefined;
    let weekday: string | undefined;
    for (const [at, { letters, part }] of this.tokens.entries()) {
      const found = match[at + 1];
      if (part === OFFSET_PART) place = letters === "zzz" ? readZoneName(found) : { offset: readOffset(found) };
      else if (part === HALF_PART) half = found;
      else if (part === WEEKDAY_PART) weekday = found;
      else if (letters === "YY") parts[part] = this.firstYear + ((+found + 100 - (this.firstYear % 100)) % 100);
      else if (letters[0] === "S") parts[part] = millisecondsOf(found);
      else parts[part] = letters.startsWith("MMM") ? monthNumber(found) : +found;
    }
    if (half) parts[HOUR_PART] = hourOfDay(parts[HOUR_PART], half);
    const clock = clockTime(parts);
    const isBareDay = !this.hasHour && clock % DAY === 0;
    return place && { clock, isBareDay, trueWeekday: trueWeekday(weekday, parts), ...place };
  }

  /** Refuses what it cannot tell apart: a five-digit year, or `MD` for 1 November. */
  write(time: number, zone: Zone | undefined): string | undefined {
    const hasOffset = this.has(OFFSET_PART);
    const exactOffset = zone ? zone.offsetAt(time) : 0;
    // Before standard time, offsets had seconds.
    const offset = hasOffset ? Math.trunc(exactOffset / MINUTE) * MINUTE : exactOffset;
    const parts = partsOf(time + offset);
    if (Number.isNaN(parts[0])) return undefined;
    const spelled = this.tokens.map((token) => spell(token, parts, offset));
    const text = joined(this, spelled);

    const clock = this.read(text)?.clock ?? Number.NaN;
    if (Number.isNaN(clock)) return undefined;
    const partsRead = partsOf(clock);
    const isSameYear = partsRead[0] === parts[0] || !this.has(YEAR_PART);
    if (!isSameYear || this.tokens.some((token, at) => spell(token, partsRead, offset) !== spelled[at]))
      return undefined;
    return !zone || hasOffset || this.hasHour || zone.startOfDay(clock) <= time ? text : undefined;
  }
}

export function spell({ letters, part }: Token, parts: DateParts, offset: number): string {
  const value = parts[part];
  const named = (name = "") => name.slice(0, letters.length === 3 ? 3 : undefined);
  if (letters === "XXX") return offset ? writeOffset(offset, ":") : "Z";
  if (letters === "zzz") return offset ? `GMT${writeOffset(offset, "")}` : "UTC";
  if (part === HALF_PART) return (letters === "A" ? ["AM", "PM"] : ["am", "pm"])[Number(parts[HOUR_PART] >= 12)];
  if (part === WEEKDAY_PART) return named(weekdayOf(parts));
  if (letters.startsWith("MMM")) return named(MONTH_NAMES[value - 1]);
  if (letters[0] === "S") return padded(value, 3).padEnd(letters.length, "0").slice(0, letters.length);
  return padded(letters === "YY" ? value % 100 : letters[0] === "h" ? value % 12 || 12 : value, letters.length);
}
