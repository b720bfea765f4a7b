// A file's text as a terminal shows it: on one line, and measured in the terminal's columns.
import { printable } from "../../base/errors/show.js";

/** Past so many code units for each column, text is cut however narrow it is. */
const MOST_UNITS = 16;

export let widthOf: (text: string) => number;
let graphemes: Intl.Segmenter;

/** Await it before using the rest. Unicode's tables are slow to load, and most commands need none. */
export async function loadWidths(): Promise<void> {
  widthOf = (await import("string-width")).default;
  graphemes = new Intl.Segmenter();
}

function oneLine(text: string): string {
  return printable(text.replace(/\r\n?|\n/g, "↵").replaceAll("\t", "→"));
}

/** Of `oneLine`: all if it fits, or else its start and an ellipsis. A character is never split. */
export function startOf(text: string, width: number): string {
  const line = oneLine(text.slice(0, MOST_UNITS * width));
  if (text.length <= MOST_UNITS * width && widthOf(line) <= width) return line;
  return `${fitting(charactersOf(line), width - 1).join("")}…`;
}

/** The same, of its end. */
export function endOf(text: string, width: number): string {
  const line = oneLine(text.slice(-MOST_UNITS * width));
  if (text.length <= MOST_UNITS * width && widthOf(line) <= width) return line;
  return `…${fitting([...charactersOf(line)].reverse(), width - 1)
    .reverse()
    .join("")}`;
}

function* charactersOf(text: string): Generator<string> {
  for (const { segment } of graphemes.segment(text)) yield segment;
}

function fitting(characters: Iterable<string>, width: number): string[] {
  const kept: string[] = [];
  let used = 0;
  for (const character of characters) {
    used += widthOf(character);
    if (used > width) break;
    kept.push(character);
  }
  return kept;
}
