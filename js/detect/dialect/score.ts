// How well a trial's cells read: the measure by which one delimiter beats another.
import { looksLikeValue } from "../cells.js";
import type { SampleRecord, Trial } from "./trial.js";

const SCORED_RECORDS = 100;
const SCORED_CHARACTERS = 200;
/** What a record counts that has several cells, but not the table's number. */
const UNEVEN = 0.5;
/** The factor for a first record that has not the table's width. */
const ODD_TOP = 0.75;

/** What a bare cell counts if it holds the marks of another dialect. The first match wins. */
const LEFTOVERS: readonly [marks: RegExp, worth: number][] = [
  [/"[,;|\t]|[,;|\t] ?"/, 0.1],
  [/\t/, 0.2],
  [/^[^([{]*[)\]}]$|^[([{][^)\]}]*$/, 0.3],
  // The items of a list are of one kind, where a row has numbers beside words.
  [/^(?=(.*[,;|])?[-+]?\d[\d.:/-]*([,;|]|$))(.*[,;|])?\p{L}.*[,;|]\S/u, 0.45],
  [/;\S|;$/, 0.55],
  [/[;|] /, 0.7],
  [/[,|]\S|[,|]$/, 0.75],
  [/,/, 0.95],
];
/** A space after only some delimiters suggests a sentence that is cut at its commas. */
const CUT_PROSE = 0.7;

/** From 0 to 1. */
export function scoreOf({ remarks, records, width, share, delimiter }: Trial): number {
  const whole = records.filter(({ cells, fault }) => cells.length > 1 && !fault);
  if (!whole.length) return share;
  const uneven = whole.filter(({ cells }) => cells.length !== width).length / records.length;
  const scored = whole.slice(0, SCORED_RECORDS);
  const isPadded = delimiter === " " || scored.every(isSpaced);
  const worth = scored.reduce((sum, record) => sum + worthOf(record, isPadded), 0) / scored.length;
  // The last `#` line may be the header.
  const top = [records[0], ...remarks.slice(-1)].reduce(
    (all, { cells }) => all * (cells.length === width ? 1 : ODD_TOP),
    1,
  );
  return Math.min(1, share + UNEVEN * uneven) * worth * top;
}

/** Whether a space follows each delimiter that has a cell after it. */
export function isSpaced({ cells, spaced }: SampleRecord): boolean {
  return cells.every((cell, at) => !at || spaced[at] || !cell);
}

/** The worst cell counts half, so that cutting a record into many cells cannot water it down. */
function worthOf({ cells, quoted, spaced }: SampleRecord, isPadded: boolean): number {
  let sum = 0;
  let worst = 1;
  for (const [at, cell] of cells.entries()) {
    const start = quoted[at] || looksLikeValue(cell) ? "" : cell.slice(0, SCORED_CHARACTERS);
    const leftover = LEFTOVERS.find(([marks]) => marks.test(start))?.[1] ?? 1;
    const worth = spaced[at] && !isPadded && !quoted[at] && /^\p{L}/u.test(cell) ? leftover * CUT_PROSE : leftover;
    sum += worth;
    worst = Math.min(worst, worth);
  }
  return (sum / cells.length + worst) / 2;
}
