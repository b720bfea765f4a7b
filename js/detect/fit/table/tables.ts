// A file's tables, the one to read, and the settings that pick it.
import { cure, type Settings, set } from "../../../base/errors/cure.js";
import { cutShort, show } from "../../../base/errors/show.js";
import type { Options } from "../../../options/options.js";
import { guess } from "../../finding.js";
import type { Choice, Questions } from "../questions.js";
import { type Block, blocksOf, isSameAs, isTable, lengthOf, topOf } from "./blocks.js";
import { type Ending, endingOf, isTotal, verdictOn } from "./ending.js";
import { Profile, type Seen } from "./records.js";

export interface Table extends Ending, Pick<Block, "header" | "units" | "odd" | "profile" | "mayGoOn"> {
  /** Its first record, of whatever sort. */
  readonly top: Seen;
}

/** How many of the columns that the caller asks for a record names, from 0 to 1. */
export type Naming = (record: Seen) => number;

/** Never none, unless there are no records. What `given` says of the header and the edges is kept. */
export function tablesOf(records: readonly Seen[], given: Options, naming: Naming): Table[] {
  if (!records.length) return [];
  const isOneColumn = records.every(({ cells }) => cells.length === 1);
  const names = (record: Seen) => naming(record) >= 0.5;
  const blocks = isOneColumn ? [] : blocksOf(records, names);
  let chosen = blocks.filter((block) => isTable(block) || (block.header && names(block.header)));
  if (!chosen.length) chosen = [longest(blocks, (block) => sizeOf(block)) ?? wholeOf(records, isOneColumn, names)];
  const hasEnd = given.lastLine !== undefined || given.skipFooter !== undefined;
  const startsAt = given.skipLines !== undefined && !given.schema ? 0 : undefined;
  return chosen.map((block, at) => {
    const next = chosen[at + 1] && records.indexOf(topOf(chosen[at + 1]));
    const end = records.indexOf(block.body.at(-1) ?? block.units.at(-1) ?? topOf(block)) + 1;
    const ending = hasEnd
      ? { rows: [...block.body, ...records.slice(end)], unsure: undefined, closing: undefined }
      : endingOf(block, records.slice(end, next), next !== undefined);
    const table = {
      ...block,
      ...ending,
      top: topOf(block),
      closing: ending.closing ?? (hasEnd ? undefined : records[next]),
    };
    return asGiven(table, records, at ? undefined : startsAt, given);
  });
}

const sizeOf = (block: Block) => (lengthOf(block) + Number(block.header !== undefined)) * topOf(block).filled;

export function longest<Item>(items: readonly Item[], size: (item: Item) => number): Item | undefined {
  const sizes = items.map(size);
  return items[sizes.indexOf(Math.max(...sizes))];
}

/** For records that have no two columns to compare. A title is known only by the gap below it. */
function wholeOf(records: readonly Seen[], isOneColumn: boolean, names: (record: Seen) => boolean): Block {
  const isHeader = (record: Seen, at: number) =>
    names(record) || (isOneColumn && record.isSetOff && !record.values && at < 4 && records[at + 1]?.values > 0);
  const at = Math.max(0, records.slice(0, 20).findIndex(isHeader));
  const header = records[at].values && !names(records[at]) ? undefined : records[at];
  const body = records.slice(at + Number(header !== undefined));
  return { header, units: [], body, odd: new Set(), profile: new Profile(body), mayGoOn: false };
}

function asGiven(table: Table, records: readonly Seen[], startsAt: number | undefined, given: Options): Table {
  const { header = table.header !== undefined, skipAfterHeader } = given;
  const start = startsAt ?? records.indexOf(table.top);
  const isMoved = records[start] !== table.top;
  const hasHeader =
    given.header === undefined && isMoved ? !records[start].values : header === true || typeof header === "function";
  const isAsFound = !isMoved && hasHeader === (table.header !== undefined);
  if (isAsFound && skipAfterHeader === undefined) return table;
  const last = records.indexOf(table.rows.at(-1) ?? table.units.at(-1) ?? table.top);
  const below = records.slice(start + Number(hasHeader), last + 1);
  const units = below.splice(0, skipAfterHeader ?? 0);
  return { ...table, top: records[start], header: hasHeader ? records[start] : undefined, units, rows: below };
}

/** The one with the columns that are asked for, or else the longest. `rivals` have as good a claim. */
export function choose(tables: readonly Table[], given: Options, naming: Naming): { table: Table; rivals: Table[] } {
  const scoreOf = ({ header }: Table) => (header && naming(header) >= 0.5 ? naming(header) : 0);
  const best = Math.max(...tables.map(scoreOf));
  const isPicked = given.skipLines !== undefined && (!given.schema || !best || scoreOf(tables[0]) === best);
  const claims = isPicked ? tables.slice(0, 1) : tables.filter((table) => scoreOf(table) === best);
  const [table, ...rivals] = claims.sort((a, b) => lengthOf({ body: b.rows }) - lengthOf({ body: a.rows }));
  return { table, rivals };
}

export function lastLineOf({ rows, units, top, closing }: Table): number | undefined {
  return closing && (rows.at(-1) ?? units.at(-1) ?? top).nextLine - 1;
}

/** The settings that leave out what stands among its rows and is none. `isAllSeen`: every odd record is at hand. */
export function amongRows(table: Table, given: Options, isAllSeen: boolean, questions?: Questions): Options {
  const { header, rows, odd, profile, top } = table;
  const found: Options = {};
  const repeat = rows.find((row) => isSameAs(row, header));
  if (repeat && !given.repeatedHeaders) {
    const keep = { repeatedHeaders: "keep" };
    if (profile.typedColumns.length || repeat.cells[0][0] === "\ufeff") {
      found.repeatedHeaders = "skip";
      const detail = `left out repeats of the header, as on line ${repeat.line}`;
      questions?.notes.push(guess("header", detail, cure`${set(keep)} if they are rows`));
    } else {
      const choices: Choice[] = [
        ["A header: leave it out", { repeatedHeaders: "skip" }],
        ["A row: keep it", keep],
      ];
      questions?.ask("header", `line ${repeat.line} repeats the header. Is it a row?`, choices);
    }
  }
  if (given.comment !== undefined || !isAllSeen) return found;
  const plain = rows.filter((row) => !odd.has(row) && !isTotal(row.cells[0]));
  const isWhole = !rows.some(({ hidden }) => hidden);
  const markOf = (row: Seen) =>
    /^(?:#|\/\/|%)/.exec(row.raw)?.[0] ??
    (isWhole && isTotal(row.cells[0]) && row.raw.startsWith(row.cells[0]) ? row.cells[0] : "");
  const isNoRow = (row: Seen) => {
    if (!isTotal(row.cells[0])) return odd.has(row) && row.cells.length !== top.cells.length;
    const above = rows.slice(0, rows.indexOf(row));
    return verdictOn(row, above.slice(above.findLastIndex((other) => !plain.includes(other)) + 1), top) === "none";
  };
  const isAmongRows = (row: Seen) => !isTotal(row.cells[0]) || row.line < (plain.at(-1)?.line ?? 0);
  const first = rows.slice(0, 2000).find((row) => markOf(row) && isAmongRows(row) && isNoRow(row));
  const comment = first && markOf(first);
  if (
    !first ||
    !comment ||
    ![top, ...rows].every((row) => !row.raw.startsWith(comment) || (row !== top && isNoRow(row)))
  )
    return found;
  const detail = `left out the lines that start with ${show(comment)}, as on line ${first.line}`;
  questions?.notes.push(guess("comment", detail, cure`${set({ comment: null })} if they are rows`));
  return { ...found, comment };
}

/** Tells what the table leaves out, and asks what is open. `start` is the file's first record. */
export function tellOf(
  table: Table,
  rivals: readonly Table[],
  tables: readonly Table[],
  start: Seen,
  given: Options,
  questions: Questions,
): void {
  const { top, header, units, rows, closing, unsure, profile } = table;
  const skipLines = top.line - 1;
  const note = (code: "title" | "header" | "footer", detail: string, fix: Settings, when: string) =>
    questions.notes.push(guess(code, detail, cure`${set(fix)} if ${when}`));
  const picking = (one: Table) => ({ skipLines: one.top.line - 1, lastLine: lastLineOf(one) ?? null });
  const goesOn = tables[tables.indexOf(table) + 1]?.mayGoOn && closing && given.skipLines === undefined;
  if (rivals.length || goesOn) {
    const choices = [table, ...rivals.slice(0, 50)].map((one): Choice => [labelOf(one), picking(one)]);
    if (goesOn) choices.push([`All lines from ${top.line} on, as one table`, { skipLines, lastLine: null }]);
    questions.ask("table", "the file has several tables. Which one is to be read?", choices);
  }
  if (top !== start)
    note("title", `left out the lines above line ${top.line}`, { skipLines: start.line - 1 }, "the table starts there");
  if (!header && given.header === undefined) {
    note(
      "header",
      `took line ${top.line} for a row, so the columns have no names`,
      { header: true, skipLines },
      "it is the header",
    );
  }
  if (units.length && given.skipAfterHeader === undefined) {
    const what = units.length > 1 ? `${units.length} records` : "the record";
    note("header", `left out ${what} under the header, from line ${units[0].line} on`, { skipAfterHeader: 0 }, "not");
  }
  const { words, matches } = rows.length > 3 ? profile.likenessOf(rows[0]) : { words: 0, matches: 0 };
  if (header && words > 1 && !matches && !given.schema && given.skipAfterHeader === undefined) {
    questions.ask("header", `line ${rows[0].line} has words where the rows have values. Is it a row?`, [
      ["A second header: leave it out", { skipAfterHeader: units.length + 1 }],
      ["A row: keep it", { skipAfterHeader: units.length }],
    ]);
  }
  if (closing)
    note(
      "footer",
      `left out the lines from line ${closing.line} on, ${quoted(closing)}`,
      { lastLine: null },
      "they are rows",
    );
  if (unsure) {
    questions.ask("footer", `line ${unsure.line}, ${quoted(unsure)}, may be a total or a closing line. Is it a row?`, [
      [`No: end the table above line ${unsure.line}`, { lastLine: unsure.line - 1 }],
      ["Yes: keep it", { lastLine: lastLineOf(table) ?? null }],
    ]);
  }
}

function quoted({ cells }: Seen): string {
  return show(cells.filter(Boolean).join(", "));
}

function labelOf({ top, rows }: Table): string {
  const lines = `Lines ${top.line} to ${(rows.at(-1) ?? top).nextLine - 1}`;
  return `${lines}: ${cutShort(top.cells.filter(Boolean).join(", "))}`;
}
