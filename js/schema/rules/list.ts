import type { ListType } from "../description.js";
import { expected, type Problem } from "./problem.js";

export interface ListItem {
  readonly text: string;
  readonly quoted: boolean;
}

/** Splits a list's cell, itself a record with the usual quoting. */
export function splitList({ separator }: ListType, text: string): ListItem[] | Problem {
  const items: ListItem[] = [];
  if (!text) return items;
  for (let start = 0, end = 0; start <= text.length; start = end + separator.length) {
    const quoted = text[start] === '"';
    if (quoted) {
      end = text.indexOf('"', start + 1) + 1;
      while (end && text[end] === '"') end = text.indexOf('"', end + 1) + 1;
      if (!end || (end < text.length && !text.startsWith(separator, end))) {
        return expected("a list whose quoted items end at a separator", text);
      }
    } else {
      end = text.indexOf(separator, start);
      if (end < 0) end = text.length;
    }
    items.push({
      text: quoted ? text.slice(start + 1, end - 1).replaceAll('""', '"') : text.slice(start, end),
      quoted,
    });
  }
  return items;
}
