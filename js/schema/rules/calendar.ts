export const DAY = 86_400_000;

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

/** Year, month from 1, day, hour, minute, second, millisecond. */
export type DateParts = number[];

/** The month that an English name or its abbreviation means, from 1; 0 if there is none. */
export function monthNumber(name: string): number {
  const given = name.toLowerCase();
  const isShort = given.length === 3 || given === "sept";
  return MONTH_NAMES.findIndex((month) => (isShort ? month.slice(0, given.length) : month).toLowerCase() === given) + 1;
}

/** What a clock shows, as the milliseconds that it would be in UTC; NaN if no such day or time exists. */
export function clockTime([year, month, day, hour = 0, minute = 0, second = 0, millisecond = 0]: DateParts): number {
  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  const date = new Date(0);
  const midnight = date.setUTCFullYear(year, month - 1, day);
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  if (!exists || hour > 23 || minute > 59 || second > 59) return Number.NaN;
  return midnight + ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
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
