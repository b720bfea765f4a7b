// What single cells look like.
import { dateReader } from "../schema/rules/date.js";

const readInstant = /* @__PURE__ */ dateReader({ kind: "datetime" });

export function isDateText(text: string): boolean {
  return /^\d\d?([-/.])\d\d?\1\d{4}/.test(text) || (/\d{4}/.test(text) && typeof readInstant(text) === "number");
}

export function looksLikeValue(text: string): boolean {
  return /^[-+]?\d[\d.,]*$/.test(text) || isDateText(text);
}

/** Whether a record has a number or a date, as a header seldom does. A year is a common name, though. */
export function looksLikeData(cells: readonly string[]): boolean {
  return cells.some((cell) => looksLikeValue(cell) && !/^(19|20)\d\d$/.test(cell));
}
