// The types other than numbers that a column may turn out to have, the preferred first.
import { PLAIN, type Routine } from "../../schema/cell-type.js";
import { DateRule, dateType } from "../../types/date.js";

export interface Candidate {
  readonly type: "boolean" | "date" | "datetime";
  readonly format?: string;
  /** Whether the type reads the text with nothing lost. */
  fits(text: string): boolean;
  /** Takes the usual cells without making strings. */
  readonly parse?: Routine;
}

function words(pattern: RegExp): Candidate {
  return { type: "boolean", fits: (text) => pattern.test(text) };
}

function dates(kind: "date" | "datetime", format?: string): Candidate {
  const rule = new DateRule(kind === "date", { format });
  const losesDigits = (text: string) => /[.,]\d{3}0*[1-9]/.test(text.slice(10));
  return {
    type: kind,
    format,
    parse: dateType(kind, kind === "date", { format }).kernel?.(PLAIN),
    fits: (text) =>
      !/[ap]m/i.test(text) && typeof rule.read(text, {}) === "number" && !(text.length > 20 && losesDigits(text)),
  };
}

let all: Candidate[] | undefined;

export function candidates(): readonly Candidate[] {
  all ??= [
    ...[/^(true|false)$/i, /^(yes|no)$/i, /^[tf]$/i, /^[yn]$/i].map(words),
    dates("date"),
    dates("datetime"),
    ...["/", ".", "-"].flatMap((mark) =>
      ["DD_MM_YYYY", "MM_DD_YYYY", "D_M_YYYY", "M_D_YYYY"].flatMap((order) => {
        const day = order.replaceAll("_", mark);
        const hour = order.length === 10 ? "HH" : "H";
        return [dates("date", day), dates("datetime", `${day} ${hour}:mm`), dates("datetime", `${day} ${hour}:mm:ss`)];
      }),
    ),
  ];
  return all;
}
