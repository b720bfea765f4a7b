export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;

/** The instants whose year has four digits. */
export const FIRST_INSTANT = -62_167_219_200_000;
export const LAST_INSTANT = 253_402_300_799_999;

export const MONTH_NAMES = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

export const WEEKDAY_NAMES = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/** Year, month from 1, day, hour, minute, second, millisecond. */
export type DateParts = number[];

/** From the 12-hour clock, where `half` starts with A or P in either case. NaN for 0 and past 12. */
export function hourOfDay(hour: number, half: string): number {
  return hour >= 1 && hour <= 12 ? (hour % 12) + (/^p/i.test(half) ? 12 : 0) : Number.NaN;
}

/** Of the digits of a fraction of a second. */
export function millisecondsOf(fraction: string): number {
  return Number(fraction.slice(0, 3).padEnd(3, "0"));
}

/** The month that an English name or its abbreviation means, from 1; 0 if there is none. */
export function monthNumber(name: string): number {
  const given = name.toLowerCase();
  const isShort = given.length === 3 || given === "sept";
  return MONTH_NAMES.findIndex((month) => (isShort ? month.slice(0, given.length) : month).toLowerCase() === given) + 1;
}

/** NaN if no such time exists. 24:00 does, as the end of a day. */
export function timeOfDay(hour = 0, minute = 0, second = 0, millisecond = 0): number {
  const time = ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
  return time <= DAY && minute <= 59 && second <= 59 ? time : Number.NaN;
}

/** What a clock shows, as the milliseconds that it would be in UTC; NaN if no such day or time exists. */
export function clockTime([year, month, day, hour, minute, second, millisecond]: DateParts): number {
  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  const date = new Date(0);
  const midnight = date.setUTCFullYear(year, month - 1, day);
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? midnight + timeOfDay(hour, minute, second, millisecond) : Number.NaN;
}

/** Undefined if no such day exists. */
export function weekdayOf([year, month, day]: DateParts): string | undefined {
  return WEEKDAY_NAMES[new Date(clockTime([year, month, day])).getUTCDay()];
}

export function padded(number: number, length: number): string {
  return String(number).padStart(length, "0");
}

export function partsOf(time: number): DateParts {
  const date = new Date(time);
  return [
    date.getUTCFullYear(),
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
    date.getUTCMilliseconds(),
  ];
}
