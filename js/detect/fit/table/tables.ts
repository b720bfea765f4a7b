// A file's tables, the one to read, and the settings that pick it.
import type { Options } from "../../../options/options.js";
import { type Block, blocksOf, isTable, lengthOf, type Naming, topOf } from "./blocks.js";
import { type Ending, endingOf } from "./ending.js";
import { Profile, type Seen } from "./records.js";

export interface Table extends Ending, Pick<Block, "header" | "units" | "odd" | "profile" | "mayGoOn"> {
  /** Its first record, of whatever sort. */
  readonly top: Seen;
}

/** Never none, unless there are no records. What `given` says of the header and the edges is kept. */
export function tablesOf(records: readonly Seen[], given: Options, naming: Naming): Table[] {
  if (!records.length) return [];
  const isOneColumn = records.every(({ cells }) => cells.length === 1);
  const blocks = isOneColumn ? [] : blocksOf(records, naming);
  let chosen = blocks.filter((block) => isTable(block) || (block.header && naming(block.header)));
  if (!chosen.length) chosen = [longest(blocks, sizeOf) ?? wholeOf(records, isOneColumn, naming)];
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
function wholeOf(records: readonly Seen[], isOneColumn: boolean, naming: Naming): Block {
  const isHeader = (record: Seen, at: number) =>
    naming(record) || (isOneColumn && record.isSetOff && !record.values && at < 4 && records[at + 1]?.values > 0);
  const at = Math.max(0, records.slice(0, 20).findIndex(isHeader));
  const header = records[at].values && !naming(records[at]) ? undefined : records[at];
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
  const scoreOf = ({ header }: Table) => (header ? naming(header) : 0);
  const best = Math.max(...tables.map(scoreOf));
  const isPicked = given.skipLines !== undefined && (!given.schema || !best || scoreOf(tables[0]) === best);
  const claims = isPicked ? tables.slice(0, 1) : tables.filter((table) => scoreOf(table) === best);
  const [table, ...rivals] = claims.sort((a, b) => lengthOf({ body: b.rows }) - lengthOf({ body: a.rows }));
  return { table, rivals };
}

export function lastLineOf({ rows, units, top, closing }: Table): number | undefined {
  return closing && (rows.at(-1) ?? units.at(-1) ?? top).nextLine - 1 + closing.hidden;
}
