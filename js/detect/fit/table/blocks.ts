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

/** `names` says whether a record has the columns that the caller asks for. */
export function blocksOf(records: readonly Seen[], names: (record: Seen) => boolean): Block[] {
  const blocks: Block[] = [];
  let pending: Seen[] = [];
  for (let at = 0; at < records.length; at++) {
    const record = records[at];
    const block = blocks.at(-1);
    const isRepeat = isSameAs(record, block?.header);
    const isPlain = block !== undefined && !isRepeat && isRowOf(block, record);
    const mayOpen = !isRepeat && !(isPlain && block.profile.typedColumns.length > 0 && record.values);
    const next = mayOpen ? blockAt(records, at, isPlain, block, pending, names) : undefined;
    if (next) {
      blocks.push(next);
      pending = [];
      at += next.units.length + next.body.length - Number(!next.header);
    } else if (block && isPlain) {
      for (const odd of pending) block.odd.add(odd);
      block.body.push(...pending.splice(0), record);
      block.profile.add(record);
    } else {
      pending.push(record);
    }
  }
  return blocks;
}

export function isRowOf(block: Pick<Block, "header" | "body" | "profile">, record: Seen): boolean {
  const { header, body, profile } = block;
  const width = Math.max(header?.cells.length ?? 0, body[0]?.cells.length ?? 0);
  if (record.used > width || record.fault) return false;
  const { matches, words, others, strays } = profile.likenessOf(record);
  if (!profile.typedColumns.length) return record.filled > 1 && (record.cells.length >= width || !record.isSetOff);
  if (record.cells.length < width && (record.isSetOff || words)) return false;
  if (!header && record.used > profile.used && strays >= matches) return false;
  return matches > words && matches >= others;
}

/** The block that starts with a record, if it does start one. */
function blockAt(
  records: readonly Seen[],
  at: number,
  isPlain: boolean,
  above: Block | undefined,
  pending: readonly Seen[],
  names: (record: Seen) => boolean,
): Block | undefined {
  const record = records[at];
  const isNamed = names(record) && !(above?.header && names(above.header) && !record.isSetOff);
  if (record.filled < 2 && !isNamed && (record.cells[0] || record.cells.length !== 2)) return undefined;
  const ahead = records.slice(at + 1, at + 1 + REACH + PROFILED_ROWS);
  const { between, rows } = valuesBelow(ahead);
  const below = new Profile(rows);
  const resumes =
    above !== undefined && rows.slice(0, 3).some((row) => isRowOf(above, row) && row.used <= above.profile.used);
  const headed = (mayGoOn = false): Block => {
    const units = unitsIn(record, [...between, ...rows], below);
    // A header's first row is one whatever its width.
    const body = [...between, ...rows].slice(units.length, Math.max(units.length, between.length) + 1);
    const profile = new Profile(rows.filter((row) => !units.includes(row)).slice(0, 3));
    return { header: record, units, body, odd: new Set(body.slice(0, -1)), profile, mayGoOn };
  };
  const bare = (header: Seen | undefined, body: Seen[]): Block => {
    return { header, units: [], body, odd: new Set(), profile: new Profile(body), mayGoOn: false };
  };

  if (isNamed) return rows.length ? headed() : bare(record, []);
  if (rows.length && heads(record, rows[0], below, !above && !pending.length)) {
    if (between.some((other) => names(other) || isBetterHeader(other, record, below))) return undefined;
    if (!above?.body.length)
      return above && isPlain && !record.isSetOff && record.filled <= topOf(above).filled ? undefined : headed();
    const isApart = record.isSetOff || pending.at(-1)?.filled === 1 || record.used > widthOf(above);
    const { words } = below.likenessOf(record);
    if (isApart && (words || !resumes)) return headed();
    if (!above.profile.typedColumns.length) return undefined;
    const sharesName = record.cells.some((cell, column) => cell && cell === above.header?.cells[column]);
    if (words && (sharesName || !resumes)) return headed();
    const isNew = (cell: string, column: number) => !above.body.some(({ cells }) => cells[column] === cell);
    const isLikeNames = new Set(record.cells).size >= record.used && record.cells.slice(0, record.used).every(isNew);
    return isLikeNames && !record.values && (words > 2 || words === record.filled) ? headed(true) : undefined;
  }
  if (isPlain && !(record.isSetOff && above && record.cells.length !== topOf(above).cells.length)) return undefined;
  const goesOn =
    above && !record.isSetOff && record.used <= widthOf(above) && record.cells.length === topOf(above).cells.length;
  if (record.values)
    return resumes || (goesOn && !pending.some(({ filled }) => filled === 1)) || (above && !ahead.length)
      ? undefined
      : bare(undefined, [record]);
  const isApart = !above || record.isSetOff || (record.used > topOf(above).used && !above.header);
  return isApart && !resumes ? bare(record, []) : undefined;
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

function heads(record: Seen, row: Seen, below: Profile, isFirst: boolean): boolean {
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
  if (!words || lower.cells.some(isUnit)) return false;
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
  if (profile.used > 2) return header !== undefined || typed.length > 0;
  const isEven = (column: number) => new Set(body.map(({ kinds }) => kinds[column])).size === 1;
  return typed.some((column) => isEven(column) && (column === 0 || (header !== undefined && body.length > 1)));
}

/** About how many rows it has. */
export function lengthOf({ body }: Pick<Block, "body">): number {
  return body.reduce((sum, { hidden }, at) => sum + 1 + (at && hidden), 0);
}
