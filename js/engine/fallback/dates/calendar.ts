// Days and times as milliseconds, for the date parsers.

import { COLON, MINUS, PLUS, UPPER_Z } from "../../../base/text/ascii.js";
import { numberOf } from "../digits.js";

/** NaN if there is no such time. */
export function timeOfDay(hour: number, minute: number, second: number): number {
  return hour <= 23 && minute <= 59 && second <= 59 ? ((hour * 60 + minute) * 60 + second) * 1000 : Number.NaN;
}

/** The milliseconds of a fraction of a second; NaN if it is not all digits. */
export function readFraction(bytes: Uint8Array, start: number, end: number): number {
  const cut = Math.min(end, start + 3);
  const milliseconds = numberOf(bytes, start, cut) * (cut - start === 3 ? 1 : cut - start === 2 ? 10 : 100);
  return numberOf(bytes, cut, end) >= 0 ? milliseconds : Number.NaN;
}

/** How many bytes the offset that `readOffsetAt` read has. */
export let offsetSize = 0;

/** Z, +HH, +HHMM or +HH:MM, as far as it goes before `end`; else NaN. */
export function readOffsetAt(bytes: Uint8Array, at: number, end: number): number {
  const sign = bytes[at];
  offsetSize = 1;
  if (sign === UPPER_Z) return 0;
  const minutesAt = at + (bytes[at + 3] === COLON ? 4 : 3);
  const minutes = numberOf(bytes, minutesAt, minutesAt + 2);
  const hasMinutes = minutesAt + 2 <= end && minutes <= 59;
  offsetSize = hasMinutes ? minutesAt + 2 - at : 3;
  const size = timeOfDay(numberOf(bytes, at + 1, at + 3), hasMinutes ? minutes : 0, 0);
  return sign === PLUS ? size : sign === MINUS ? 0 - size : Number.NaN;
}
