// Where a table ends. A record is left out only if several signs say that it is no row; with one, it is asked about.
import { TOTAL } from "../../../base/text/total.js";
import { CLOSING } from "../../table/footer.js";
import { type Block, isSameAs } from "./blocks.js";
import { Profile, type Seen } from "./records.js";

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

/** `rows` stand above it, under `top`. */
export function verdictOn(record: Seen, rows: readonly Seen[], top: Seen): Verdict {
  const { cells, kinds, isSetOff } = record;
  const profile = new Profile(rows.slice(-50).filter((row, at) => !at || !hasTotal(row)));
  const { words, matches, strays } = profile.likenessOf(record);
  const isShort = cells.length < Math.min(top.used, rows[0]?.cells.length ?? Infinity);
  const labels = cells.filter((_, at) => kinds[at] === "text");
  const [label = ""] = labels;
  const hasBlanks = top.cells.some((_, at) => !cells[at] && profile.isAlwaysFilled(at));
  if (/^[-=*_~+|\s]{3,}$/.test(cells.join("")) && /[-=*_~]{3}/.test(record.raw)) return "none";
  const isProse = /\S+ \S+ \S|[:：]|[^\0-\u2e7f]{6}/.test(label);
  const isClosing = CLOSING.test(label);

  if (!matches) {
    if (!labels.length || (top.used === 1 && !isSetOff)) return "row";
    if (!hasBlanks && !isShort)
      return isSetOff && (words || isClosing) ? (isProse || isClosing ? "none" : "unsure") : "row";
    const signs = [isSetOff, isShort, words > 0, isProse || isClosing, isClosing || isTotal(label)];
    const count = signs.filter(Boolean).length;
    return count > 1 ? "none" : count && !isShort && record.filled === 1 ? "unsure" : "row";
  }
  const isOnlyNumbers =
    record.filled - labels.length === kinds.filter((kind) => kind === "number" || kind === "measure").length;
  const isLabelled = !cells[0] && profile.isAlwaysFilled(0) ? true : words > 0;
  const saysTotal = labels.some(isTotal);
  const mentionsTotal = hasTotal(record);
  if (isShort && strays && !words && !isSetOff) return "unsure";
  if (!mentionsTotal && !isLabelled && !isSetOff && !hasBlanks) return "row";
  const addsUp = addsUpTo(record, rows);
  if (mentionsTotal && isLabelled && (isOnlyNumbers || words)) return "none";
  if (!isOnlyNumbers) return words && (isSetOff || isClosing) && hasBlanks ? "none" : "row";
  if (mentionsTotal) {
    const isBare = hasBlanks || isSetOff || (saysTotal && labels.length === 1);
    if (addsUp) return isBare ? "none" : "unsure";
    return saysTotal && (hasBlanks || isSetOff || (addsUp === undefined && isBare)) ? "unsure" : "row";
  }
  if (words ? isSetOff || isShort || isClosing : isLabelled && isSetOff && profile.holdsValues(0)) return "none";
  if (addsUp && (isLabelled || (isSetOff && hasBlanks))) return words || rows.length > 2 ? "none" : "unsure";
  return (words && hasBlanks) || (addsUp && hasBlanks && rows.length > 2) ? "unsure" : "row";
}

/** Whether the text is a word for a total, and no more. */
export function isTotal(text: string): boolean {
  const word = text.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}]+$/gu, "");
  return TOTAL.exec(word)?.[0] === word || MORE_TOTALS.test(word);
}

export function hasTotal({ cells, kinds }: Seen): boolean {
  const isAmong = (cell: string) => isTotal(cell) || (cell.length < 60 && cell.split(/\s+/).some(isTotal));
  return cells.some((cell, at) => kinds[at] === "text" && isAmong(cell));
}

/** As a total, or as a subtotal since the last one. Undefined if not all rows are at hand. */
function addsUpTo(record: Seen, rows: readonly Seen[]): boolean | undefined {
  if (record.hidden || rows.some(({ hidden }) => hidden)) return undefined;
  const plain = rows.filter((row) => !hasTotal(row));
  const others = plain.length < rows.length ? [plain, rows.slice(rows.findLastIndex(hasTotal) + 1)] : [];
  return [rows, ...others].some((some) => isSumOf(record, some));
}

/** Whether most of its numbers are the sums of their columns. */
function isSumOf(record: Seen, rows: readonly Seen[]): boolean {
  const isNumber = ({ kinds }: Seen, at: number) => kinds[at] === "number" || kinds[at] === "measure";
  const columns = [...record.kinds.keys()].filter((at) => isNumber(record, at) && /[1-9]/.test(record.cells[at]));
  const sums = columns.filter((at) => {
    const cells = [record, ...rows].flatMap((row) => (isNumber(row, at) ? row.cells[at] : []));
    const places = /[.,](\d+)\D*$/.exec(cells[0])?.[1].length;
    return [".", ","].some((mark) => {
      const [total, ...parts] = cells.map((cell) => roughly(cell, mark));
      const off = parts.reduce((rest, part) => rest - part, total);
      // The rows may have been rounded after they were added.
      const rounding = places && !Number.isInteger(total) ? 1.01 * 10 ** -places : 0;
      return Math.abs(off) <= rounding + Math.abs(total) * 1e-12;
    });
  });
  return sums.length > 0 && sums.length * 2 >= columns.length;
}

/** The amount in a cell that is known to spell one. */
function roughly(cell: string, decimal: string): number {
  const digits = cell.replace(decimal === "." ? /[^\d.]/g : /[^\d,]/g, "").replace(",", ".");
  return (/[-−(]/.test(cell.replace(/\d[.,]-/, "")) ? -1 : 1) * Number.parseFloat(digits);
}
