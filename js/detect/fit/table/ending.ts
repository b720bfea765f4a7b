// Where a table ends. A record is left out only if several signs say that it is no row; with one, it is asked about.
import { TOTAL } from "../../../base/text/total.js";
import { CLOSING } from "../../table/footer.js";
import type { Kind } from "../kinds.js";
import { type Block, isSameAs } from "./blocks.js";
import { type Likeness, Profile, type Seen } from "./records.js";

export type Verdict = "row" | "unsure" | "none";

export interface Ending {
  /** With all that may be rows. */
  readonly rows: Seen[];
  /** The first of the last rows that may be none. */
  readonly unsure: Seen | undefined;
  /** The first record that is left out. */
  readonly closing: Seen | undefined;
}

/** So many of a block's last rows may be totals. */
const MOST_TOTALS = 6;
/** Beyond those that reading and `detect` know. */
const MORE_TOTALS =
  /^(?:totali|totalt|totaux|totais|totals|sums|soma|somme|suma|razem|celkem|spolu|összesen|yhteensä|toplam|ukupno|i alt|всего|усього|σύνολο|jumlah|(?:zwischen|end)summe|sous-total|subtotaal)$|[合总總小]\s?[计計]|합계|총계|소계/iu;

const SUMMARY = /^(?:average|avg|mean|median|count|min|max|(?:closing |opening )?balance|(?:end)?saldo|solde)\W*$/i;
const PROFILED_ROWS = 50;

/** `tail` is all that follows the block, up to the next table if `hasNext`. */
export function endingOf(block: Block, tail: readonly Seen[], hasNext: boolean): Ending {
  const { body, header } = block;
  const all = [...body, ...tail];
  const from = Math.max(1, body.length - MOST_TOTALS);
  const rows = all.slice(0, from).filter((record) => !block.odd.has(record) || from === 1);
  const verdicts: Verdict[] = [];
  let isClosed = false;
  for (const [at, record] of all.entries()) {
    if (at < from) continue;
    const isTail = at >= body.length;
    const isTitle = isTail && hasNext && record.filled === 1;
    const verdict: Verdict =
      isClosed || isTitle || isSameAs(record, header) ? "none" : verdictOn(record, rows, header ?? all[0]);
    isClosed ||= isTail && verdict === "none" && (record.isSetOff || isTitle);
    if (hasTotal(record) || (verdict === "row" && !block.odd.has(record))) rows.push(record);
    verdicts.push(verdict);
  }
  const end = from + verdicts.findLastIndex((verdict) => verdict !== "none") + 1;
  const firstUnsure = from + verdicts.lastIndexOf("row") + 1;
  return { rows: all.slice(0, end), unsure: firstUnsure < end ? all[firstUnsure] : undefined, closing: all[end] };
}

/** What sets a record apart from the rows above it. */
interface Signs extends Likeness {
  readonly labels: readonly string[];
  readonly isShort: boolean;
  /** Whether it is empty where every row has a cell, and whether that is so of the first column. */
  readonly hasBlanks: boolean;
  readonly lacksFirst: boolean;
  readonly startsWithValues: boolean;
}

/** `rows` stand above it, under `top`. */
export function verdictOn(record: Seen, rows: readonly Seen[], top: Seen): Verdict {
  const { cells, kinds, raw } = record;
  if (/^[-=*_~+|\s]{3,}$/.test(cells.join("")) && /[-=*_~]{3}/.test(raw) && top.used > 1) return "none";
  const profile = new Profile(rows.slice(-PROFILED_ROWS).filter((row, at) => !at || !hasTotal(row)));
  const signs = {
    ...profile.likenessOf(record),
    labels: cells.filter((_, at) => kinds[at] === "text"),
    isShort: cells.length < Math.min(top.used, rows[0]?.cells.length ?? Infinity),
    hasBlanks: top.cells.some((_, at) => !cells[at] && profile.isAlwaysFilled(at)),
    lacksFirst: !cells[0] && profile.isAlwaysFilled(0),
    startsWithValues: profile.holdsValues(0),
  };
  if (signs.matches) return verdictOnNumbers(record, signs, rows);
  return !signs.labels.length || (top.used === 1 && !record.isSetOff) ? "row" : verdictOnWords(record, signs);
}

/** Closing prose, or a row with few or bad cells. */
function verdictOnWords({ isSetOff, filled }: Seen, { labels: [label], words, isShort, hasBlanks }: Signs): Verdict {
  const isProse = /(?:\S+ ){3}\S|[:：]|[^\0-\u2e7f]{6}/.test(label);
  const isClosing = CLOSING.test(label);
  if (!isSetOff && !isShort && !(hasBlanks && (filled === 1 || isClosing))) return "row";
  if (!hasBlanks && !isShort) return isClosing || (words && isProse) ? "none" : words ? "unsure" : "row";
  // "Printed shirt" is a product.
  const isSentence = isProse || (isClosing && !/^\p{L}+ \p{L}[\p{L}-]*$/u.test(label));
  const count = [isSetOff, isShort, words > 0, isSentence, isClosing || isTotal(label)].filter(Boolean).length;
  return count > 1 ? "none" : count && !isShort && filled === 1 ? "unsure" : "row";
}

/** A total or a balance, or a row that happens to look like one. */
function verdictOnNumbers(record: Seen, signs: Signs, rows: readonly Seen[]): Verdict {
  const { kinds, isSetOff, filled } = record;
  const { labels, words, strays, isShort, hasBlanks, lacksFirst, startsWithValues } = signs;
  const isOnlyNumbers = filled - labels.length === kinds.filter(isNumber).length;
  // Where rows have their date or their id, it has a word or nothing.
  const isLabelled = words > 0 || lacksFirst;
  const isClosing = CLOSING.test(labels[0] ?? "") || SUMMARY.test(labels[0] ?? "");
  if (isShort && strays && !words && !isSetOff) return "unsure";
  if (hasTotal(record) && isLabelled && (words || (isOnlyNumbers && startsWithValues))) return "none";
  if (!isOnlyNumbers) return words && (isSetOff || isClosing) && hasBlanks ? "none" : "row";
  if (hasTotal(record)) {
    const addsUp = addsUpTo(record, rows);
    const saysTotal = labels.some(isTotal);
    const isApart = hasBlanks || isSetOff;
    const isBare = isApart || (saysTotal && labels.length === 1);
    // Where only some columns add up, that may be chance.
    const isSure = hasBlanks || isSetOff || (isBare && addsUpTo(record, rows, 1));
    if (addsUp) return isSure ? "none" : "unsure";
    return saysTotal && (isApart || (addsUp === undefined && isBare)) ? "unsure" : "row";
  }
  if (words ? isSetOff || isShort || isClosing : lacksFirst && isSetOff && startsWithValues) return "none";
  const addsUp = (isLabelled || hasBlanks) && addsUpTo(record, rows);
  // Two small numbers often add up to a third.
  if (addsUp && (isLabelled || isSetOff)) return words || rows.length > 2 ? "none" : "unsure";
  return hasBlanks && (words || (addsUp && rows.length > 2)) ? "unsure" : "row";
}

const isNumber = (kind: Kind) => kind === "number" || kind === "measure";

/** Whether the text is a word for a total, and no more. */
export function isTotal(text: string): boolean {
  const word = text.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}]+$/gu, "");
  return TOTAL.exec(word)?.[0] === word || MORE_TOTALS.test(word);
}

const withTotals = /* @__PURE__ */ new WeakMap<object, boolean>();

/** Whether a word for a total is among its words. */
export function hasTotal({ cells, kinds }: Seen): boolean {
  const isAmong = (cell: string) => cell.length < 60 && (isTotal(cell) || cell.split(" ").some(isTotal));
  const found = withTotals.get(cells) ?? cells.some((cell, at) => kinds[at] === "text" && isAmong(cell));
  withTotals.set(cells, found);
  return found;
}

/** As a total, or as a subtotal since the last one. Undefined if not all rows are at hand. */
export function addsUpTo(record: Seen, rows: readonly Seen[], share = 0.5): boolean | undefined {
  if (record.hidden || rows.some(({ hidden }) => hidden)) return undefined;
  const plain = rows.filter((row) => !hasTotal(row));
  const others = plain.length < rows.length ? [plain, rows.slice(rows.findLastIndex(hasTotal) + 1)] : [];
  return [rows, ...others].some((some) => isSumOf(record, some, share));
}

/** Whether at least this share of its numbers are the sums of their columns. */
function isSumOf(record: Seen, rows: readonly Seen[], share: number): boolean {
  const columns = [...record.kinds.keys()].filter((at) => isNumber(record.kinds[at]) && /[1-9]/.test(record.cells[at]));
  const sums = columns.filter((at) => {
    const cells = [record, ...rows].flatMap((row) => (isNumber(row.kinds[at]) ? row.cells[at] : []));
    const places = /[.,](\d+)\D*$/.exec(cells[0])?.[1].length;
    return [".", ","].some((mark) => {
      const [total, ...parts] = cells.map((cell) => roughly(cell, mark));
      const off = parts.reduce((rest, part) => rest - part, total);
      // The rows may have been rounded after they were added.
      const rounding = places && !Number.isInteger(total) ? 1.01 * 10 ** -places : 0;
      return Math.abs(off) <= rounding + Math.abs(total) * 1e-12;
    });
  });
  return sums.length > 0 && sums.length >= columns.length * share;
}

/** The amount in a cell that is known to spell one. */
function roughly(cell: string, decimal: string): number {
  const digits = cell.replace(decimal === "." ? /[^\d.]/g : /[^\d,]/g, "").replace(",", ".");
  return (/[-−(]/.test(cell.replace(/\d[.,]-/, "")) ? -1 : 1) * Number.parseFloat(digits);
}
