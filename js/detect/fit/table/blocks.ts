// Cuts a file's records into blocks: a header, if there is one, and the rows that go together under it.
// They are judged by the kinds of their cells. A header is a record that the columns below it refuse.
import { knownUnitIn } from "../../../types/numbers/units.js";
import { Profile, type Seen } from "./records.js";

export interface Block {
  readonly header: Seen | undefined;
  /** The records under the header that say more about the columns. */
  readonly units: Seen[];
  /** From the first row to the last one that is plainly a row, with whatever stands between. */
  readonly body: Seen[];
  /** Those of the body that are not plainly rows. */
  readonly odd: Set<Seen>;
  readonly profile: Profile;
  /** Whether its header could as well be a bad row of the block above. */
  readonly mayGoOn: boolean;
}

/** So far below a header, its first value may stand. */
const REACH = 10;
const PROFILED_ROWS = 20;

export const topOf = ({ header, body }: Block): Seen => header ?? body[0];
const widthOf = (block: Block) => Math.max(block.profile.used, topOf(block).used);
export const isSameAs = (record: Seen, other: Seen | undefined): boolean =>
  record.used === other?.used &&
  other.cells.every((cell, at) => cell === (record.cells[at] ?? "").replace(/^\ufeff/, ""));

/** How many of the columns that the caller asks for a record names, from 0 to 1. Less than half count as none. */
export type Naming = (record: Seen) => number;

/** What stands around a record. */
interface Place {
  readonly record: Seen;
  readonly above: Block | undefined;
  /** Whether it is plainly a row of that block, and the records since the block's last row. */
  readonly isPlain: boolean;
  readonly pending: readonly Seen[];
  /** The first rows with values below it, their profile, and the records of words before them. */
  readonly rows: readonly Seen[];
  readonly below: Profile;
  readonly between: readonly Seen[];
  /** Whether those rows go with the block above. */
  readonly resumes: boolean;
}

export function blocksOf(records: readonly Seen[], naming: Naming): Block[] {
  const blocks: Block[] = [];
  let pending: Seen[] = [];
  for (let at = 0; at < records.length; at++) {
    const record = records[at];
    const above = blocks.at(-1);
    const isRepeat = isSameAs(record, above?.header);
    const isPlain = above !== undefined && !isRepeat && isRowOf(above, record);
    const isNamed = naming(record) > (above?.header && !record.isSetOff ? naming(above.header) : 0);
    const hasColumns = record.filled > 1 || (!record.cells[0] && record.cells.length === 2);
    const isSure =
      isPlain && (above.profile.isTyped ? record.values > 0 : above.body.length > REACH && !record.isSetOff);
    let next: Block | undefined;
    if (!isRepeat && (isNamed || (hasColumns && !isSure))) {
      const { between, rows } = valuesBelow(records.slice(at + 1, at + 1 + REACH + PROFILED_ROWS));
      const goesWith = (row: Seen) => above !== undefined && isRowOf(above, row) && row.used <= widthOf(above);
      const resumes = rows.slice(0, 3).some(goesWith);
      const place = { record, above, isPlain, pending, rows, below: new Profile(rows), between, resumes };
      next = isNamed ? headed(place) : heads(place) ? underHeader(place, naming) : withNoValuesUnder(place);
    }
    if (next) {
      blocks.push(next);
      pending = [];
      at += next.units.length + next.body.length - Number(!next.header);
    } else if (isPlain) {
      for (const odd of pending) above.odd.add(odd);
      above.body.push(...pending.splice(0), record);
      above.profile.add(record);
    } else {
      pending.push(record);
    }
  }
  return blocks;
}

function isRowOf({ header, body, profile }: Block, record: Seen): boolean {
  const width = Math.max(header?.cells.length ?? 0, body[0]?.cells.length ?? 0);
  if (record.used > width || record.fault) return false;
  const isShort = record.cells.length < width;
  if (!profile.isTyped) return record.filled > 1 && !(isShort && record.isSetOff);
  const { matches, words, others, strays } = profile.likenessOf(record);
  if (isShort && (record.isSetOff || words || strays)) return false;
  if (!header && record.used > profile.used && strays >= matches) return false;
  return matches > words && matches >= others;
}

function headed({ record, rows, below, between }: Place, mayGoOn = false): Block {
  const all = [...between, ...rows];
  const units = unitsIn(record, all, below);
  // A header's first row is one whatever its width.
  const body = all.slice(units.length, Math.max(units.length, between.length) + 1);
  const profile = new Profile(rows.filter((row) => !units.includes(row)).slice(0, 3));
  return { header: record, units, body, odd: new Set(body.slice(0, -1)), profile, mayGoOn };
}

/** For a record that would do as the header of the values below it. Within a table, it may be a bad row. */
function underHeader(place: Place, naming: Naming): Block | undefined {
  const { record, above, isPlain, pending, below, between, resumes } = place;
  if (between.some((other) => naming(other) || isBetterHeader(other, record, below))) return undefined;
  if (!above) return headed(place);
  const isApart = record.isSetOff || pending.at(-1)?.filled === 1 || record.used > widthOf(above);
  if (!above.body.length)
    return isPlain && !isApart && record.filled <= topOf(above).filled ? undefined : headed(place);
  const { words } = below.likenessOf(record);
  if (!resumes) return isApart || (words && above.profile.isTyped) ? headed(place) : undefined;
  if (!words || record.values) return undefined;
  if (record.cells.some((cell, column) => cell && cell === above.header?.cells[column])) return headed(place);
  const names = record.cells.filter(Boolean);
  const isNew = (cell: string, column: number) => !cell || !above.body.some(({ cells }) => cells[column] === cell);
  if (isApart && (!above.header || !isTable(above))) return headed(place);
  if (new Set(names).size < names.length || !record.cells.every(isNew)) return undefined;
  if (isApart) return headed(place);
  return above.profile.isTyped && (words > 2 || words === names.length) ? headed(place, true) : undefined;
}

/** The first row of a block with no header, or the header of one that has only text. */
function withNoValuesUnder({ record, above, isPlain, pending, rows, resumes }: Place): Block | undefined {
  const hasSameWidth = above !== undefined && record.cells.length === topOf(above).cells.length;
  if (resumes || (isPlain && (hasSameWidth || !record.isSetOff))) return undefined;
  const block = { units: [], odd: new Set<Seen>() };
  if (!record.values) {
    const isApart = !above || record.isSetOff || (record.used > topOf(above).used && !above.header);
    return isApart ? { ...block, header: record, body: [], profile: new Profile(), mayGoOn: false } : undefined;
  }
  const isWithin = hasSameWidth && record.used <= widthOf(above);
  const isApart = record.isSetOff || pending.some(({ filled }) => filled === 1);
  if (above && ((isWithin && !isApart) || !rows.length)) return undefined;
  const mayGoOn = isWithin && record.used === widthOf(above);
  return { ...block, header: undefined, body: [record], profile: new Profile([record]), mayGoOn };
}

/** The first rows with values, if nothing but words that follow without a gap stand above them. */
function valuesBelow(ahead: readonly Seen[]): { between: Seen[]; rows: Seen[] } {
  const first = ahead.findIndex(({ values }) => values);
  const between = ahead.slice(0, Math.max(0, first));
  if (first < 0 || first > REACH || between.some(({ isSetOff }) => isSetOff)) return { between: [], rows: [] };
  const rest = ahead.slice(first, first + PROFILED_ROWS);
  const end = rest.findIndex(({ isSetOff, values }, at) => at > 0 && isSetOff && !values);
  return { between, rows: end < 0 ? rest : rest.slice(0, end) };
}

function heads({ record, rows: [row], below, above, pending }: Place): boolean {
  const isFirst = !above && !pending.length;
  if (!row) return false;
  if (record.cells.length > row.cells.length && record.used > row.cells.length * 2) return false;
  const covers =
    (record.filled + Number(!record.cells[0])) * 2 > row.used || (isFirst && record.cells.length === row.cells.length);
  if (!covers || (/[:：]$/.test(record.cells[0] ?? "") && !/[:：]$/.test(record.cells[1] ?? ""))) return false;
  if (!record.values) return true;
  const { matches, words, others } = below.likenessOf(record);
  if (record.cells.length !== row.cells.length && record.used !== below.used) return false;
  // Days or ranges as names, above numbers.
  return matches ? words > matches * 2 || (words > matches && below.rows > 2) : others + words > 1 && below.rows > 1;
}

/** For two records of words above the same values. The upper one is the header, unless the lower is more like one. */
function isBetterHeader(lower: Seen, upper: Seen, below: Profile): boolean {
  const { words } = below.likenessOf(lower);
  const filled = (record: Seen) => record.filled + Number(!record.cells[0]);
  if (upper.used > below.used + 1 && lower.used === below.used && upper.cells.length !== lower.cells.length)
    return true;
  // "day" and "min" are names as often as units.
  const units = lower.cells.filter((cell) => isUnit(cell) && !/^[a-z]{3,}$/.test(cell));
  if (!words || units.length * 2 >= lower.filled) return false;
  // A list of labels and their values has two columns.
  return filled(lower) > filled(upper) || (below.used === 2 && words === 2);
}

/** A unit, a remark in brackets, or the rule that some programs draw under a header. */
function isUnit(cell: string): boolean {
  return /^[([].*[)\]]$|^[-=+:]{3,}$/.test(cell) || (cell !== "" && knownUnitIn(`1 ${cell}`) === cell);
}

/** The records under a header that cannot be rows. */
function unitsIn(header: Seen, records: readonly Seen[], below: Profile): Seen[] {
  const end = records.findIndex((record, at) => {
    const rest = record.values ? new Profile(records.slice(at + 1)) : below;
    const { matches, words, others } = rest.likenessOf(record);
    const cells = record.cells.filter(Boolean);
    if (/^[-=+:|,;\s]+$/.test(record.raw) && /--|==/.test(record.raw)) return false;
    if (matches || !(words + others) || isSameAs(record, header)) return true;
    // Widths and types, as in `8s` and `10d`.
    if (cells.length > 1 && cells.every((cell) => /^\d+[a-z]$/i.test(cell))) return false;
    if (record.values) return true;
    const hasUnit = record.cells.some((cell, column) => rest.holdsValues(column) && isUnit(cell));
    const isBare = words === cells.length && (words > 1 || !record.cells[0]);
    return !hasUnit && !isBare;
  });
  return records.slice(0, Math.max(0, end));
}

/** Whether it is a table in its own right, and no list of labels with their values, or lines of prose. */
export function isTable(block: Block): boolean {
  const { header, body, profile } = block;
  const typed = profile.typedColumns;
  if (!body.length || body.filter(({ cells }) => /[:：]$/.test(cells[0])).length * 2 >= body.length) return false;
  if (lengthOf(block) > PROFILED_ROWS) return true;
  if (!header && body.length < 2) return false;
  if (profile.used > 2) return typed.length > 0 || (header !== undefined && body.length > 1);
  const isEven = (column: number) => new Set(body.map(({ kinds }) => kinds[column])).size === 1;
  return typed.some((column) => isEven(column) && (column === 0 || (header !== undefined && body.length > 1)));
}

/** About how many rows it has. */
export function lengthOf({ body }: Pick<Block, "body">): number {
  return body.reduce((sum, { hidden }, at) => sum + 1 + (at && hidden), 0);
}
