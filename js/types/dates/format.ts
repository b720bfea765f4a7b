// What every way to spell a date answers.

import type { NumberMarks } from "../../schema/cell-type.js";
import { MINUTE } from "./calendar.js";
import type { Zone } from "./zone.js";

/** What a text says. */
export interface Reading {
  /** What the clock shows, as the milliseconds that it would be in UTC; NaN if no such day or time exists. */
  readonly clock: number;
  /** Milliseconds ahead of UTC, if the text says. */
  readonly offset?: number;
  /** Whether it names a day and no time. */
  readonly isBareDay?: boolean;
}

export interface DateFormat {
  /** Undefined if the text is not in this format. */
  read(text: string, marks: NumberMarks): Reading | undefined;
  /** Undefined if the text would not read back as the time, to the format's precision. */
  write(time: number, zone: Zone | undefined, marks: NumberMarks): string | undefined;
}

/** The milliseconds of `+02`, `+0200`, `+02:00` or `Z`. */
export function readOffset(text: string): number {
  const minutes = Number(text.slice(1, 3)) * 60 + (text.length > 3 ? Number(text.slice(-2)) : 0);
  return (text[0] === "-" ? 0 - minutes : minutes) * MINUTE;
}

export const OFFSET_SOURCE = "[+-](?:[01]\\d|2[0-3])(?::?[0-5]\\d)?";
