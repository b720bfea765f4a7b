// Finds the table and surveys it. A file's first records suggest the table, and one pass nearly always bears that out.
import { givenOnly, type Options } from "../../options/options.js";
import { decode } from "../../read/decode.js";
import type { CellType } from "../../schema/cell-type.js";
import type { FieldTree } from "../../schema/fields.js";
import { callOption } from "../../schema/match.js";
import { run } from "../columns/table-pass.js";
import { holdsPaths } from "../dialect/paths.js";
import { type Sample, takeSample } from "../dialect/sample.js";
import { withRowNames } from "../dialect/top.js";
import { SAMPLED_RECORDS, type SampleRecord, splitter } from "../dialect/trial.js";
import type { Passes } from "../pass.js";
import { withOtherQuoting } from "../table/amendments.js";
import { Census } from "./census.js";
import { columnsByField } from "./fields/matching.js";
import { isNumberType } from "./fields/readings.js";
import { isDateName } from "./kinds.js";
import { dialectOf, mayStartTable, refuseOtherFormats, type Start, startOf } from "./syntax.js";
import { amongRows } from "./table/among-rows.js";
import type { Naming } from "./table/blocks.js";
import { type Seen, seenOf } from "./table/records.js";
import { choose, lastLineOf, type Table, tablesOf } from "./table/tables.js";
import type { Purpose } from "./tally.js";

export interface Search {
  readonly given: Options;
  readonly tree: FieldTree | undefined;
  readonly naming: Naming;
  onRows(count: number): void;
}

export interface Found {
  readonly sample: Sample;
  readonly start: Start;
  readonly hasPaths: boolean;
  /** None if the input has no records. */
  readonly surveyed?: Surveyed;
}

export interface Surveyed {
  readonly records: readonly Seen[];
  readonly tables: readonly Table[];
  readonly table: Table;
  readonly rivals: readonly Table[];
  readonly census: Census;
  readonly isAllSeen: boolean;
  readonly names: readonly string[] | undefined;
}

/** Each long table but the last takes a pass to get past. */
const MOST_ROUNDS = 12;
/** What a census has seen of so many lines below the table can be told apart afterwards. */
const LONGEST_TAIL = 50;

/** The caller's options that bear on a census, beyond the dialect. */
const KEPT = [
  ...(["encoding", "invalidBytes", "comment", "repeatedHeaders", "skipFooter", "maxRows", "emptyRows"] as const),
  ...(["nulls", "engine", "maxRecordBytes", "maxColumns"] as const),
];

/** `decoding` is how the bytes become text. */
export function* search(context: Search, decoding: Options): Passes<Found> {
  const { given, naming } = context;
  const sample = yield* takeSample(decoding.encoding);
  refuseOtherFormats(sample, given);
  let start = startOf(sample, given, naming, true);
  const hasPaths = start.options.escape === "sql" && !given.escape && (yield* holdsPaths(decoding.encoding));
  if (hasPaths) start = startOf(sample, given, naming, false);
  if (!start.head.length) return { sample, start, hasPaths };

  const known = new Map<number, SampleRecord & { after?: number }>(start.head.map((record) => [record.line, record]));
  let sawEnd = sample.isWhole && start.trial.records.length < SAMPLED_RECORDS && start.trial.width < Infinity;
  let isAllSeen = true;
  let latest: { census: Census; key: string } | undefined;
  for (let round = 0; ; round++) {
    const records = seenOf([...known.values()].sort((a, b) => a.line - b.line));
    const tables = tablesOf(records, Array.isArray(start.options.header) ? { ...given, header: false } : given, naming);
    const chosen = choose(tables, given, naming);
    const table = sawEnd ? chosen.table : (tables.at(-1) as Table);
    const lastLine = sawEnd ? lastLineOf(table) : undefined;
    const names = namesOf(table, start, given);
    const width = names?.length ?? widthOf(table);
    const options = censusOptions(table, start, width, { ...given, ...decoding }, isAllSeen);
    const key = JSON.stringify([options, width]);
    const isSame = latest?.key === key;
    const tail = (records.at(-1)?.line ?? 0) - (lastLine ?? Infinity);
    if (latest && sawEnd && isSame && (tail <= LONGEST_TAIL || latest.census.options.lastLine === lastLine)) {
      return {
        sample,
        start,
        hasPaths,
        surveyed: { records, tables, ...chosen, census: latest.census, isAllSeen, names },
      };
    }

    const split = splitter(start.known, start.trial);
    const plan = {
      width,
      mayStop: !sawEnd && !isSame && round < MOST_ROUNDS,
      purposeOf: purposesIn(names, context),
      cellsOf: (raw: string) => split(raw)?.cells ?? [],
      onRows: context.onRows,
    };
    const again = (all: Options) => run(new Census(all, plan));
    const first = yield* again(givenOnly({ ...options, lastLine: lastLine ?? given.lastLine }));
    const census = yield* withOtherQuoting(first, { given, sample, trial: start.trial }, again);
    if (census !== first) {
      const { quote, escape: backslash, strayQuotes } = census.options;
      const quoting = { quote, escape: backslash, strayQuotes };
      start = { ...start, options: { ...start.options, ...quoting }, trial: { ...start.trial, quoting } };
    }
    latest = {
      census,
      key: JSON.stringify([censusOptions(table, start, width, { ...given, ...decoding }, isAllSeen), width]),
    };
    if (sawEnd) return { sample, start, hasPaths, surveyed: { records, tables, ...chosen, census, isAllSeen, names } };
    const splitAnew = splitter(start.known, start.trial);
    for (const { raw, line, after } of census.excerpts) {
      const record = known.has(line) || !mayStartTable(raw) ? undefined : splitAnew(raw);
      if (record) known.set(line, { ...record, line, nextLine: line + record.nextLine - record.line, after });
    }
    sawEnd = !census.hasStopped;
    isAllSeen &&= !census.overflows;
  }
}

function namesOf({ header, rows }: Table, start: Start, given: Options): readonly string[] | undefined {
  const { options } = start;
  const source = given.header ?? options.header;
  if (Array.isArray(source)) return source;
  if (!header) return undefined;
  const own = namesIn(header, dialectOf(start, header, given), given);
  if (typeof given.header === "function") return callOption("header", given.header, own) as string[];
  if (source === withRowNames && header.line === (options.skipLines ?? 0) + 1) return withRowNames(own);
  // A header that most rows outgrow is short of names.
  const wide = rows.filter(({ used }) => used > own.length);
  if (given.header || wide.length * 2 <= rows.length) return own;
  return Array.from({ length: Math.max(...wide.map(({ used }) => used)) }, (_, at) => own[at] ?? `column${at + 1}`);
}

/** Just as reading has them, with escapes undone and spaces kept. */
function namesIn({ raw, cells }: Seen, dialect: Options, { maxColumns, formulas, engine }: Options): string[] {
  const options = { ...dialect, maxColumns, formulas, engine, comment: null, header: false, onError() {} } as const;
  // Reading drops one byte-order mark at the start, but not one of a header further down.
  return (decode(`\ufeff${raw}`, options)[0] as string[] | undefined) ?? cells;
}

function widthOf({ rows }: Table): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [usual, count] = [...counts].reduce((a, b) => (b[1] > a[1] ? b : a), [1, 0]);
  return count > rows.length * 0.8 ? usual : Math.max(usual, ...rows.map(({ used }) => used));
}

/** They read every record below the table's top as a row, whatever its width. */
function censusOptions(table: Table, start: Start, width: number, given: Options, isAllSeen: boolean): Options {
  const { header, top, rows, units } = table;
  const widest = Math.min(width + 32, Math.max(width, ...rows.slice(0, 20).map(({ cells }) => cells.length)));
  const dialect = dialectOf(start, header, given);
  const names = header ? namesIn(header, dialect, given) : [];
  return {
    ...dialect,
    ...amongRows(table, given, isAllSeen),
    ...givenOnly(Object.fromEntries(KEPT.map((key) => [key, given[key]]))),
    header: Array.from({ length: widest + 1 }, (_, at) => names[at] ?? ""),
    skipLines: (header?.nextLine ?? top.line) - 1,
    skipAfterHeader: units.length,
    raggedRows: "allow",
    codegen: false,
  };
}

function purposesIn(names: readonly string[] | undefined, { tree, given }: Search): (column: number) => Purpose {
  const types = new Map(
    [...(tree ? columnsByField(tree, names, given) : [])].map(([{ schema }, at]) => [at, schema.type as CellType]),
  );
  return (column) => {
    const type = types.get(column);
    const isWanted = type?.respelling !== undefined && type.name !== "string";
    return { isWanted, countsDigits: isWanted ? !isNumberType(type) : isDateName(names?.[column] ?? "") };
  };
}
