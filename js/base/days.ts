/** The milliseconds of a day up to the year 9999, or NaN if there is none. Several times faster than `Date.UTC`. */
export function dayOf(year: number, month: number, day: number): number {
  const lastDay = month === 2 ? (year & (year % 100 ? 3 : 15) ? 28 : 29) : 30 + ((month ^ (month >> 3)) & 1);
  if (!(year >= 0 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= lastDay)) return Number.NaN;
  // Years that start in March end with their leap day. One more cycle of 400 keeps them above zero.
  const years = year + (month < 3 ? 399 : 400);
  const dayOfYear = (((153 * (month + (month < 3 ? 9 : -3)) + 2) / 5) | 0) + day;
  return (years * 365 + (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0) + dayOfYear - 865_566) * 86_400_000;
}
