// Tells what a table leaves out above and below, and asks what is open.
import { cure, type Settings, set } from "../../../base/errors/cure.js";
import { cutShort, show } from "../../../base/errors/show.js";
import type { Options } from "../../../options/options.js";
import { guess } from "../../finding.js";
import type { Choice, Questions } from "../questions.js";
import { isSameAs } from "./blocks.js";
import { Profile, type Seen } from "./records.js";
import { lastLineOf, type Table } from "./tables.js";

const MOST_TABLES_OFFERED = 50;

/** `next` is the table below it. */
export function askForTable(
  table: Table,
  rivals: readonly Table[],
  next: Table | undefined,
  given: Options,
  questions: Questions,
): void {
  const mayGoOn = next?.mayGoOn && table.closing && given.skipLines === undefined;
  if (!rivals.length && !mayGoOn) return;
  const choices = [table, ...rivals.slice(0, MOST_TABLES_OFFERED)].map((one): Choice => {
    const { top, rows } = one;
    const label = `Lines ${top.line} to ${(rows.at(-1) ?? top).nextLine - 1}: ${cutShort(textOf(top))}`;
    return [label, { skipLines: top.line - 1, lastLine: lastLineOf(one) ?? null }];
  });
  const { line } = table.top;
  if (mayGoOn) choices.push([`All lines from ${line} on, as one table`, { skipLines: line - 1, lastLine: null }]);
  questions.ask("table", "the file has several tables. Which one is to be read?", choices);
}

/** `start` is the file's first record. */
export function tellOfTop(
  { top, header, units, rows }: Table,
  start: Seen,
  given: Options,
  questions: Questions,
): void {
  const note = (code: "title" | "header", detail: string, fix: Settings, when: string) =>
    questions.notes.push(guess(code, detail, cure`${set(fix)} if ${when}`));
  if (top !== start) {
    note("title", `left out the lines above line ${top.line}`, { skipLines: start.line - 1 }, "the table starts there");
  }
  const [asNames, asRow] = [true, false].map((isHeader) => ({ header: isHeader, skipLines: top.line - 1 }));
  const others = rows.slice(1, 21);
  const { words, matches } = others.length > 1 ? new Profile(others).likenessOf(rows[0]) : { words: 0, matches: 0 };
  if (given.header === undefined && !header) {
    note("header", `took line ${top.line} for a row, so the columns have no names`, asNames, "it is the header");
  }
  if (given.header === undefined && !given.schema && (header ? isLikeRows(header, rows) : words > 0)) {
    const choices: Choice[] = [
      ["A row", asRow],
      ["The columns' names", asNames],
    ];
    questions.ask("header", `is line ${top.line}, ${show(textOf(top))}, a row or the header?`, choices);
  }
  if (given.skipAfterHeader !== undefined) return;
  if (units.length) {
    const what = units.length > 1 ? `${units.length} records` : "the record";
    note("header", `left out ${what} under the header, from line ${units[0].line} on`, { skipAfterHeader: 0 }, "not");
  }
  if (header && words > 1 && !matches && !given.schema && !isSameAs(rows[0], header)) {
    questions.ask("header", `line ${rows[0].line} has words where the rows have values. Is it a row?`, [
      ["No: it belongs to the header", { skipAfterHeader: units.length + 1 }],
      ["Yes: keep it", { skipAfterHeader: units.length }],
    ]);
  }
}

/** Whether, with only text below it, it has a code such as `INV-1` in the form of its column's. */
function isLikeRows({ cells }: Seen, rows: readonly Seen[]): boolean {
  const formOf = (cell = "") => cell.replace(/\d+/g, "1");
  const isCode = (cell: string, at: number) =>
    /\d/.test(cell) && rows.every((row) => formOf(row.cells[at]) === formOf(cell));
  return rows.length > 0 && !rows.some(({ values }) => values) && cells.some(isCode);
}

const MOST_ENDS = 6;

export function tellOfEnd(table: Table, questions: Questions): void {
  const { closing, unsure } = table;
  if (closing) {
    const detail = `left out line ${closing.line}, ${show(textOf(closing))}, and all below it`;
    questions.notes.push(guess("footer", detail, cure`${set({ lastLine: null })} if they are rows`));
  }
  if (!unsure) return;
  // Those below it are in doubt too, and the table may end above any.
  const later = table.rows.slice(table.rows.indexOf(unsure) + 1).slice(0, MOST_ENDS);
  questions.ask(
    "footer",
    `line ${unsure.line}, ${show(textOf(unsure))}, may be a total or a closing line. Is it a row?`,
    [
      [`No: the table ends above line ${unsure.line}`, { lastLine: unsure.line - 1 }],
      [later.length ? "Yes: keep it and those below it" : "Yes: keep it", { lastLine: lastLineOf(table) ?? null }],
      ...later.map(({ line }): Choice => [`Yes, but the table ends above line ${line}`, { lastLine: line - 1 }]),
    ],
  );
}

function textOf({ cells }: Seen): string {
  return cells.filter(Boolean).join(", ");
}
