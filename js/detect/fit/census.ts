// The survey as `fit` runs it: every column gets a tally, and the records that may be no rows are kept for a closer look.
import { MISSING_CELL, RECORD_BREAKS, RECORD_START } from "../../engine/boundary/heap.js";
import { recordWord } from "../../engine/layout.js";
import type { Options } from "../../options/options.js";
import type { Batch } from "../../read/batch/batch.js";
import type { Plan } from "../../read/batch/plan.js";
import { knownNulls, restoreDumpNulls } from "../columns/dump-nulls.js";
import { NullWatch } from "../columns/null-watch.js";
import { TablePass } from "../columns/table-pass.js";
import { type Purpose, Tally } from "./tally.js";

/** A record as the file has it. `after` is the line that follows the record before it. */
export interface Excerpt {
  readonly raw: string;
  readonly line: number;
  readonly after: number;
}

export interface CensusPlan {
  /** Cells past it belong to no column. The options name one more column than any known row has. */
  readonly width: number;
  /** Whether it may end early, once the table seems to have. */
  readonly mayStop: boolean;
  purposeOf(column: number): Purpose;
  cellsOf(raw: string): readonly string[];
  onRows(count: number): void;
}

/** So many rows are kept on each side of an odd one, and at the end. */
const NEIGHBOURS = 12;
const MOST_EXCERPTS = 3000;
const MOST_EXCERPT_TEXT = 4_000_000;
/** So many odd rows on end are another table. */
const LONGEST_ODD_RUN = 200;
const [HASH, PERCENT, SLASH] = [0x23, 0x25, 0x2f];

export class Census extends TablePass {
  readonly tallies: Tally[];
  readonly nulls: NullWatch[];
  /** For each number of cells, the first line that has it. */
  readonly widths = new Map<number, number>();
  /** The first row with text past the last column. Such rows are left for the reader to refuse. */
  wideLine = Infinity;
  /** The first record that the reader refuses. */
  brokenLine = Infinity;
  /** Whether odd rows have been passed over for want of room. */
  overflows = false;

  private readonly odd = new Map<number, Excerpt>();
  private room = MOST_EXCERPT_TEXT;
  private latest: Excerpt[] = [];
  private toKeep = 0;
  private oddRun = 0;
  private nextLine = 0;
  private usualWidth = -1;

  constructor(
    options: Options,
    readonly plan: CensusPlan,
  ) {
    super(options);
    this.tallies = Array.from({ length: plan.width }, (_, at) => new Tally(plan.purposeOf(at)));
    // A tally does not tell quoted text from bare, so the watch looks at all cells itself.
    const unseen = { nulls: new Set<string>(), hasEmpty: false, isSettled: true };
    const nulls = knownNulls(options);
    const watches = nulls !== undefined || options.escape === "sql" || options.escape === "\\";
    this.nulls = this.tallies.map((_, at) => new NullWatch(at, { ...unseen, isSettled: watches }, nulls));
  }

  get excerpts(): Excerpt[] {
    return [...this.odd.values(), ...this.latest];
  }

  protected look(batch: Batch, { root, head }: Plan): void {
    const { count } = batch;
    const isWide = new Uint8Array(count);
    const votes = new Int32Array(count + 1);
    this.#measure(batch, head.width, isWide, votes);
    for (const slot of root.slots) {
      if (slot.column >= this.plan.width) continue;
      restoreDumpNulls(batch, slot.column, this.options);
      this.tallies[slot.column].take(batch, slot, isWide, votes);
      this.nulls[slot.column].take(batch);
    }
    this.#keepOdd(batch, votes);
    for (const { error } of batch.reports) {
      const { raw, line = 0 } = error;
      this.brokenLine = Math.min(this.brokenLine, line);
      if (raw !== undefined) this.#keep({ raw, line, after: line });
    }
    this.plan.onRows(this.length + count);
  }

  /** A row that is wider than the table, or unlike the one before and much shorter, gets a vote against it. */
  #measure(batch: Batch, named: number, isWide: Uint8Array, votes: Int32Array): void {
    const { words, count } = batch;
    const { width } = this.plan;
    const has = (column: number, row: number) => words[batch.cellAt(column, row)] !== MISSING_CELL;
    for (let row = 0; row < count; row++) {
      let cells = this.usualWidth;
      if (cells < 1 || cells >= named || !has(cells - 1, row) || has(cells, row)) {
        for (cells = named; cells > 1 && !has(cells - 1, row); ) cells--;
        if (!this.widths.has(cells)) this.widths.set(cells, batch.line(row));
        this.usualWidth = cells;
      }
      if (cells * 2 <= width) votes[row]--;
      if (cells <= width) continue;
      let hasText = cells === named && this.plan.cellsOf(batch.raw(row)).slice(width).some(Boolean);
      for (let column = width; column < cells; column++)
        hasText ||= !batch.isBareEmpty(column, row) && /\S/.test(batch.text(column, row));
      if (!hasText) continue;
      isWide[row] = 1;
      votes[row] = -1;
      this.wideLine = Math.min(this.wideLine, batch.line(row));
    }
  }

  #keepOdd(batch: Batch, votes: Int32Array): void {
    const { words, count } = batch;
    const firstAfter = this.nextLine || (count && batch.line(0));
    const afterRow = (row: number) =>
      row < 0 ? firstAfter : batch.line(row) + 1 + words[recordWord(row, RECORD_BREAKS)];
    const excerptOf = (row: number) => ({ raw: batch.raw(row), line: batch.line(row), after: afterRow(row - 1) });
    let kept = -1;
    let expected = firstAfter;
    for (let row = this.toKeep || this.oddRun || !isUsual(batch, votes, firstAfter) ? 0 : count; row < count; row++) {
      this.oddRun = votes[row] + votes[count] < 0 ? this.oddRun + 1 : 0;
      this.hasStopped ||= this.oddRun > LONGEST_ODD_RUN && this.plan.mayStop;
      if (this.overflows) continue;
      const line = batch.line(row);
      const isSetOff = line > expected;
      expected = line + 1 + words[recordWord(row, RECORD_BREAKS)];
      if (this.oddRun || isSetOff || mayBeComment(batch, row)) {
        if (row < NEIGHBOURS && kept < 0) for (const excerpt of this.latest) this.#keep(excerpt);
        for (let before = Math.max(kept + 1, row - NEIGHBOURS); before < row; before++) this.#keep(excerptOf(before));
        this.toKeep = NEIGHBOURS + 1;
      }
      if (!this.toKeep) continue;
      this.toKeep--;
      this.#keep(excerptOf(row));
      kept = row;
    }
    for (let row = Math.max(0, count - NEIGHBOURS); row < count; row++) this.latest.push(excerptOf(row));
    this.latest = this.latest.slice(-NEIGHBOURS);
    if (count) this.nextLine = afterRow(count - 1);
  }

  #keep(excerpt: Excerpt): void {
    this.overflows ||= this.odd.size === MOST_EXCERPTS || this.room < 0;
    if (this.overflows) return;
    this.room -= excerpt.raw.length;
    this.odd.set(excerpt.line, excerpt);
  }
}

/** Whether no row is odd, and each stands on the line after the last. */
function isUsual(batch: Batch, votes: Int32Array, firstLine: number): boolean {
  const { count } = batch;
  for (let row = 0; row < count; row++) if (votes[row] + votes[count] < 0 || mayBeComment(batch, row)) return false;
  return !count || batch.line(count - 1) === firstLine + count - 1;
}

function mayBeComment({ bytes, words }: Batch, row: number): boolean {
  const first = bytes[words[recordWord(row, RECORD_START)]];
  return first === HASH || first === PERCENT || first === SLASH;
}
