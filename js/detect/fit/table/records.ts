// Records by the kinds of their cells, and how well one goes with others.
import { stripSpaces } from "../../../base/text/spaces.js";
import type { SampleRecord } from "../../dialect/trial.js";
import { type Kind, kindOf } from "../kinds.js";

export interface Seen extends SampleRecord {
  readonly kinds: readonly Kind[];
  /** How many cells have anything in them, how many reach to the last of those, and how many are values. */
  readonly filled: number;
  readonly used: number;
  readonly values: number;
  /** Whether an empty line stands above it. */
  readonly isSetOff: boolean;
  /** How many lines of ordinary rows, which were not kept, stand between it and the record before. */
  readonly hidden: number;
}

/** `after` is the line that follows the file's record before it, if that one is not among them. */
export function seenOf(records: readonly (SampleRecord & { after?: number })[]): Seen[] {
  const afters = records.map((record, at) => record.after ?? records[at - 1]?.nextLine ?? record.line);
  const gaps = records.filter(({ line }, at) => line > afters[at]).length;
  const isDoubleSpaced = records.length > 3 && gaps >= (records.length - 1) * 0.9;
  const all = records.map((record, at) => {
    const own = described.get(record) ?? describe(record);
    described.set(record, own);
    return {
      ...own,
      isSetOff: !isDoubleSpaced && record.line > afters[at],
      hidden: at && Math.max(0, afters[at] - records[at - 1].nextLine),
    };
  });
  return all.map((record, at) => {
    const isOnTop = !at || record.isSetOff || all[at - 1].filled * 2 <= record.filled;
    if (!isOnTop || !isSeries(record, all.slice(at + 1, at + 4))) return record;
    return { ...record, ...kindsOf(record.kinds.map((kind) => (kind === "empty" ? kind : "text"))) };
  });
}

/** The same records are judged again once a census has added others. */
const described = /* @__PURE__ */ new WeakMap<SampleRecord, Omit<Seen, "isSetOff" | "hidden">>();

function describe(record: SampleRecord): Omit<Seen, "isSetOff" | "hidden"> {
  const cells = record.cells.map(stripSpaces);
  const [filled, used] = [cells.filter(Boolean).length, cells.findLastIndex(Boolean) + 1];
  return { ...record, ...kindsOf(cells.map(kindOf)), cells, filled, used };
}

function kindsOf(kinds: readonly Kind[]): Pick<Seen, "kinds" | "values"> {
  return { kinds, values: kinds.filter(isValue).length };
}

export function isValue(kind: Kind | undefined): boolean {
  return kind !== undefined && kind !== "empty" && kind !== "text";
}

/** Whether its numbers are names: years, or the steps of a scale, above records that have no such thing. */
function isSeries({ cells, kinds }: Seen, below: readonly Seen[]): boolean {
  const columns = [...kinds.keys()].filter((at) => isValue(kinds[at]));
  const isYear = (cell = "") => /^(?:19|20)\d\d$/.test(cell);
  if (!columns.length || !below.length || !columns.every((at) => /^\d+$/.test(cells[at]))) return false;
  const step = +cells[columns[1]] - +cells[columns[0]];
  if (columns.every((at) => isYear(cells[at]))) {
    const isAmongYears = below.some((row) => columns.every((at) => isYear(row.cells[at])));
    return step !== 0 && !isAmongYears && below.some((row) => columns.some((at) => isValue(row.kinds[at])));
  }
  const numbersOf = (row: Seen["cells"]) => columns.map((at) => +row[at]);
  const rises = (row: Seen["cells"]) => numbersOf(row).every((number, rank, all) => !rank || number > all[rank - 1]);
  const isEven = (row: Seen["cells"]) => numbersOf(row).every((number, rank, all) => number === all[0] + rank * step);
  if (!columns[0] || columns.length < 2 || !rises(cells) || isEven(below[0].cells)) return false;
  const isOverValues = kinds[0] === "text" && below.every((row) => isValue(row.kinds[0]));
  const isOverFractions =
    below.length > 1 && below.every((row) => columns.every((at) => /\d[.,]\d/.test(row.cells[at])));
  return isOverValues || (isEven(cells) && columns.length >= (cells[0] && !isOverFractions ? 6 : 3));
}

export interface Likeness {
  /** Of its cells under columns of values: how many are of a kind that the column has, text, or another kind. */
  readonly matches: number;
  readonly words: number;
  readonly others: number;
  /** How many of its values stand in columns of text. */
  readonly strays: number;
}

/** What the columns of some rows hold. */
export class Profile {
  rows = 0;
  used = 0;
  private readonly counts: Partial<Record<Kind, number>>[] = [];
  private readonly values: number[] = [];

  constructor(records: readonly Seen[] = []) {
    for (const record of records) this.add(record);
  }

  add({ kinds, used }: Seen): void {
    this.rows++;
    this.used = Math.max(this.used, used);
    for (let at = 0; at < used; at++) {
      this.counts[at] ??= {};
      this.counts[at][kinds[at]] = this.count(at, kinds[at]) + 1;
      this.values[at] = (this.values[at] ?? 0) + Number(isValue(kinds[at]));
    }
  }

  count(column: number, kind: Kind): number {
    return this.counts[column]?.[kind] ?? 0;
  }

  holdsValues(column: number): boolean {
    return this.values[column] > this.count(column, "text");
  }

  isAlwaysFilled(column: number): boolean {
    return this.values[column] + this.count(column, "text") === this.rows;
  }

  get isTyped(): boolean {
    return this.values.some((_, at) => this.holdsValues(at));
  }

  get typedColumns(): number[] {
    return [...this.counts.keys()].filter((at) => this.holdsValues(at));
  }

  likenessOf({ kinds, used }: Seen): Likeness {
    const found = { matches: 0, words: 0, others: 0, strays: 0 };
    for (let at = 0; at < used; at++) {
      const kind = kinds[at];
      if (kind === "empty") continue;
      if (!this.holdsValues(at))
        found.strays += Number(kind !== "text" && !this.values[at] && this.count(at, "text") > 0);
      else found[kind === "text" ? "words" : this.count(at, kind) ? "matches" : "others"]++;
    }
    return found;
  }
}
