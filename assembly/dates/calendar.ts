// Days and times as milliseconds, for the date parsers.
import { COLON, MINUS, PLUS, UPPER_Z } from "../../js/base/text/ascii";

/** Far above every part of a date, so that one range check also finds a character that is no digit. */
export const NO_NUMBER: u32 = 10_000;

export function twoDigits(at: usize): u32 {
  const digits = u32(load<u16>(at)) ^ 0x3030;
  return (digits | (digits + 0x0606)) & 0xf0f0 ? NO_NUMBER : ((digits * 0x0a01) >> 8) & 0xff;
}

/** NaN if there is no such day. */
export function dayOf(year: u32, month: u32, day: u32): f64 {
  if (year > 9999 || month - 1 > 11) return f64.NaN;
  if (day - 1 >= (month == 2 ? 28 : 30 + ((month ^ (month >> 3)) & 1)) && !isLeapDay(year, month, day)) return f64.NaN;
  // Years that start in March end with their leap day. One more cycle of 400 keeps them above zero.
  const early = u32(month < 3);
  const years = year + 400 - early;
  const dayOfYear = (153 * (month + 12 * early - 3) + 2) / 5 + day;
  return f64(i32(years * 365 + years / 4 - years / 100 + years / 400 + dayOfYear) - 865_566) * 86_400_000;
}

function isLeapDay(year: u32, month: u32, day: u32): bool {
  return month == 2 && day == 29 && !(year & (year % 100 ? 3 : 15));
}

/** How many bytes the offset that `readOffset` read has. */
export let offsetSize: usize = 0;

/** Z, +HH, +HHMM or +HH:MM, as far as it goes before `end`; else NaN. */
export function readOffset(at: usize, end: usize): f64 {
  const sign = u32(load<u8>(at));
  offsetSize = 1;
  if (sign == UPPER_Z) return 0;
  const hours = inline.always(twoDigits(at + 1));
  if ((sign != PLUS && sign != MINUS) || hours > 23) return f64.NaN;
  const colon = usize(load<u8>(at, 3) == COLON);
  const minutes = inline.always(twoDigits(at + 3 + colon));
  const hasMinutes = at + 5 + colon <= end && minutes <= 59;
  offsetSize = hasMinutes ? 5 + colon : 3;
  const size = i32(hours * 60 + (hasMinutes ? minutes : 0)) * 60_000;
  return f64(sign == PLUS ? size : -size);
}
