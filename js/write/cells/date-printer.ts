// The printer of dates in a format. The pattern's rule spells each value of each token once, and the bytes are kept.

import { calendarDay } from "../../base/print/numbers-and-dates.js";
import { toUtf8 } from "../../base/text/bytes.js";
import type { DatePrinting } from "../../schema/printing.js";
import { DAY, FIRST_INSTANT, HOUR, LAST_INSTANT, MINUTE, partsOf } from "../../types/dates/calendar.js";
import { spell } from "../../types/dates/pattern.js";
import {
  DAY_PART,
  FRACTION_PART,
  HALF_PART,
  HOUR_PART,
  MINUTE_PART,
  MONTH_PART,
  OFFSET_PART,
  SECOND_PART,
  WEEKDAY_PART,
  YEAR_PART,
} from "../../types/dates/tokens.js";
import type { Output } from "./output.js";
import { LONGEST_PRINTED, type Printer } from "./printer.js";

const MINUTES_OF_DAY = 1440;
/** How many values each part has, in the order of their numbers. */
const COUNTS = [10_000, 13, 32, 24, 60, 60, 1000, 2 * MINUTES_OF_DAY, 24, 7];
/** No token's text is longer, but for a long fraction. */
const LONGEST_NAME = "September".length;

export function datePrinter(printing: DatePrinting): Printer | undefined {
  const { tokens, after } = printing.pattern;
  const has = (part: number) => tokens.some((token) => token.part === part);
  const isWholeDay = has(YEAR_PART) && has(MONTH_PART) && has(DAY_PART);
  const lacksHour = !has(HOUR_PART) && [MINUTE_PART, SECOND_PART, FRACTION_PART].some(has);
  // Where a token could go on into what follows it, only the rule knows whether a text reads back.
  const mayRunOn = tokens.some(({ letters }, at) => {
    const next = tokens[at + 1] ? tokens[at + 1].before || "0" : after;
    return letters === "zzz" ? /^[\w:+-]/.test(next) : /^([MDHh]|MMMM?|EEEE?)$/.test(letters) && /^\w/.test(next);
  });
  const sizes = tokens.map(
    ({ before, letters }, at) =>
      toUtf8(before + (tokens[at + 1] ? "" : after)).length + Math.max(letters.length, LONGEST_NAME),
  );
  const fits = sizes.reduce((sum, size) => sum + size, 4) <= LONGEST_PRINTED;
  return isWholeDay && !lacksHour && !mayRunOn && fits ? new DatePrinter(printing, sizes) : undefined;
}

class DatePrinter implements Printer {
  /** For each token: its part, where its entries start, and how many words each has. */
  private readonly steps: Int32Array;
  /** For each value of each token: a size, which is 0 until it is spelled, and the bytes, with the text before them. */
  private entries: Int32Array | undefined;
  private readonly words: number = 0;
  private readonly parts = new Int32Array(COUNTS.length);
  private readonly firstYear: number = 0;
  private readonly lastYear: number = 9999;
  private readonly hasOffset: boolean;

  constructor(
    private readonly printing: DatePrinting,
    sizes: readonly number[],
  ) {
    const { tokens, firstYear } = printing.pattern;
    this.steps = new Int32Array(3 * tokens.length);
    for (const [at, { part }] of tokens.entries()) {
      const stride = 1 + Math.ceil(sizes[at] / 4);
      this.steps.set([part, this.words, stride], 3 * at);
      this.words += COUNTS[part] * stride;
    }
    if (tokens.some(({ letters }) => letters === "YY")) [this.firstYear, this.lastYear] = [firstYear, firstYear + 99];
    this.hasOffset = tokens.some(({ part }) => part === OFFSET_PART);
  }

  print(output: Output, value: unknown): boolean {
    return value instanceof Date && this.printNumber(output, value.getTime());
  }

  printNumber(output: Output, time: number): boolean {
    const { zone, isDay } = this.printing;
    if (!(time >= FIRST_INSTANT + DAY && time <= LAST_INSTANT - DAY)) return false;
    const offset = zone ? zone.offsetAt(time) : 0;
    const clock = time + offset;
    const minutes = offset / MINUTE;
    if (zone && !(this.hasOffset ? Number.isInteger(minutes) : zone.instantOf(clock, true) === time)) return false;
    const days = Math.floor(clock / DAY);
    const ofDay = (clock - days * DAY) | 0;
    const day = calendarDay(days);
    const year = day >> 9;
    if ((isDay && ofDay) || year < this.firstYear || year > this.lastYear) return false;

    const { parts, steps } = this;
    parts[YEAR_PART] = year;
    parts[MONTH_PART] = (day >> 5) & 15;
    parts[DAY_PART] = day & 31;
    parts[HOUR_PART] = parts[HALF_PART] = (ofDay / HOUR) | 0;
    parts[MINUTE_PART] = ((ofDay / MINUTE) | 0) % 60;
    parts[SECOND_PART] = ((ofDay / 1000) | 0) % 60;
    parts[FRACTION_PART] = ofDay % 1000;
    parts[OFFSET_PART] = minutes + MINUTES_OF_DAY;
    parts[WEEKDAY_PART] = ((days | 0) + 1_000_000) % 7;

    this.entries ??= new Int32Array(this.words);
    output.reserve(LONGEST_PRINTED);
    const { entries } = this;
    const { view } = output;
    let at = output.size;
    for (let step = 0; step < steps.length; step += 3) {
      const entry = steps[step + 1] + parts[steps[step]] * steps[step + 2];
      const size = entries[entry] || this.#spell(entries, entry, step / 3, clock, offset);
      for (let done = 0; done < size; done += 4) view.setInt32(at + done, entries[entry + 1 + (done >> 2)], true);
      at += size;
    }
    output.size = at;
    return true;
  }

  #spell(entries: Int32Array, entry: number, index: number, clock: number, offset: number): number {
    const { tokens, after } = this.printing.pattern;
    const token = tokens[index];
    const bytes = toUtf8(token.before + spell(token, partsOf(clock), offset) + (tokens[index + 1] ? "" : after));
    for (const [at, byte] of bytes.entries()) entries[entry + 1 + (at >> 2)] |= byte << (8 * (at & 3));
    entries[entry] = bytes.length;
    return bytes.length;
  }
}
