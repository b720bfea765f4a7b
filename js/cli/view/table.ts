// Columns of text as an aligned table, no wider than a terminal.
import { counted } from "../bad-rows.js";
import { startOf, widthOf } from "./screen-text.js";

export interface TableColumn {
  readonly name: string;
  readonly type: string;
  readonly cells: readonly string[];
  /** Text is cut to make room for more columns. Other values are not. */
  readonly holds: "text" | "numbers" | "other";
}

interface Placed {
  readonly column: TableColumn;
  /** What it would take to cut nothing. */
  readonly fullWidth: number;
  width: number;
}

const GAP = "  ";
/** Names and text are cut no shorter. */
const LEAST_WIDTH = 12;
/** Of the columns that do not fit, so many are named. */
const MOST_LISTED = 60;

export function tableLines(columns: readonly TableColumn[], width: number): string[] {
  const placed = place(columns, width);
  const line = (textOf: (each: Placed) => string) =>
    placed
      .map((each) => padded(textOf(each), each))
      .join(GAP)
      .trimEnd();
  return [
    line(({ column }) => column.name),
    line(({ column }) => column.type),
    line((each) => "─".repeat(each.width)),
    ...columns[0].cells.map((_, row) => line(({ column }) => column.cells[row])),
    ...listed(columns.slice(placed.length), width),
  ];
}

/** As many columns as fit at their narrowest. The room that is left goes to those that were cut, in turn. */
function place(columns: readonly TableColumn[], width: number): Placed[] {
  const widest = (texts: readonly string[]) =>
    texts.reduce((most, text) => Math.max(most, widthOf(startOf(text, width))), 0);
  const placed: Placed[] = [];
  let room = width + GAP.length;
  for (const given of columns) {
    const column = given.holds === "numbers" ? { ...given, cells: onThePoint(given.cells) } : given;
    const cellWidth = widest(column.cells);
    const fullWidth = Math.max(cellWidth, widest([column.name, column.type]));
    const least = Math.min(fullWidth, Math.max(LEAST_WIDTH, column.holds === "text" ? 0 : cellWidth));
    if (least + GAP.length > room) break;
    placed.push({ column, fullWidth, width: least });
    room -= least + GAP.length;
  }
  for (let cut = placed; room && cut.length; ) {
    cut = cut.filter((each) => each.width < each.fullWidth).slice(0, room);
    for (const each of cut) each.width++;
    room -= cut.length;
  }
  return placed;
}

/** Padded so that, set to the right, their units stand in one line. */
function onThePoint(numbers: readonly string[]): string[] {
  const tailOf = (text: string) => /\.\d*$/.exec(text)?.[0].length ?? 0;
  const longest = numbers.reduce((most, text) => Math.max(most, tailOf(text)), 0);
  return numbers.map((text) => text + " ".repeat(longest - tailOf(text)));
}

function padded(text: string, { column, width }: Placed): string {
  const shown = startOf(text, width);
  const padding = " ".repeat(width - widthOf(shown));
  return column.holds === "numbers" ? padding + shown : shown + padding;
}

function listed(columns: readonly TableColumn[], width: number): string[] {
  if (!columns.length) return [];
  const items = columns.slice(0, MOST_LISTED).map(({ name, type }) => `${startOf(name, 3 * LEAST_WIDTH)} (${type})`);
  if (columns.length > MOST_LISTED) items.push("…");
  const commas = items.map((item, at) => (at < items.length - 1 ? `${item},` : item));
  return wrapped([`${counted(columns.length, "more column")}:`, ...commas], width);
}

/** Joined by spaces. A line breaks only between them. */
export function wrapped(pieces: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const longer = `${lines.at(-1)} ${piece}`;
    if (lines.length && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(startOf(piece, width));
  }
  return lines;
}
