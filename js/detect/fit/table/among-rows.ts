// What stands among a table's rows and is none: repeats of the header, comments and subtotals.
import { cure, set } from "../../../base/errors/cure.js";
import { show } from "../../../base/errors/show.js";
import type { Options } from "../../../options/options.js";
import { doubt, guess } from "../../finding.js";
import type { Questions } from "../questions.js";
import { isSameAs } from "./blocks.js";
import { addsUpTo, hasTotal, isTotal, verdictOn } from "./ending.js";
import type { Seen } from "./records.js";
import type { Table } from "./tables.js";

/** The settings that leave them out. `isAllSeen`: every record that starts as a comment does is at hand. */
export function amongRows(table: Table, given: Options, isAllSeen: boolean, questions?: Questions): Options {
  const repeats = given.repeatedHeaders ? {} : withoutRepeats(table, questions);
  const remarks = isAllSeen ? remarksIn(table) : [];
  const { subtotals, areSure } = subtotalsIn(table);
  const [first] = [...remarks, ...subtotals];
  if (!first || given.comment !== undefined) return repeats;
  // A subtotal can be left out only as a comment, by its label.
  const comment = remarks.length ? (REMARK.exec(first.raw) as string[])[0] : first.cells[0];
  const alike = [table.top, ...table.rows].filter(({ raw }) => raw.startsWith(comment));
  const isSafe = remarks.length > 0 || (areSure && isTotal(comment) && !table.rows.some(({ hidden }) => hidden));
  const noRows = new Set(remarks.length ? remarks : subtotals);
  if (!isSafe || alike[0] !== first || !alike.every((row) => noRows.has(row))) {
    const what = remarks.length ? "a comment" : "a subtotal";
    questions?.notes.push(doubt("comment", `line ${first.line} looks like ${what}, but is read as a row`));
    return repeats;
  }
  const detail = `left out the lines that start with ${show(comment)}, as on line ${first.line}`;
  questions?.notes.push(guess("comment", detail, cure`${set({ comment: null })} if they are rows`));
  return { ...repeats, comment };
}

const REMARK = /^(?:#|\/\/|%)/;

function remarksIn({ rows, odd, top }: Table): Seen[] {
  const isNoRow = (row: Seen) => odd.has(row) && (row.cells.length !== top.cells.length || row.filled === 1);
  return rows.filter((row) => REMARK.test(row.raw) && isNoRow(row));
}

/** One alone may add up by chance. The last may have been taken for the table's closing line. */
function subtotalsIn({ rows, top, closing }: Table): { subtotals: Seen[]; areSure: boolean } {
  const found: Seen[] = [];
  let areSure = true;
  let from = 0;
  for (const [at, row] of rows.entries()) {
    if (at === from || !hasTotal(row)) continue;
    const verdict = verdictOn(row, rows.slice(from, at), top);
    if (verdict !== "row") found.push(row);
    areSure &&= verdict !== "unsure";
    from = at + 1;
  }
  const isAmongRows = found.length > 0 && rows.indexOf(found[0]) < rows.findLastIndex((row) => !hasTotal(row));
  const hasOther = found.length > 1 || (isAmongRows && closing && addsUpTo(closing, rows.slice(from)));
  return { subtotals: isAmongRows ? found : [], areSure: areSure && hasOther === true };
}

function withoutRepeats({ header, rows, profile }: Table, questions?: Questions): Options {
  const repeat = rows.find((row) => isSameAs(row, header));
  if (!repeat) return {};
  const [skip, keep] = [{ repeatedHeaders: "skip" }, { repeatedHeaders: "keep" }] as const;
  // Among nothing but text it could be a row.
  if (!profile.isTyped && repeat.raw[0] !== "\ufeff") {
    questions?.ask("header", `line ${repeat.line} repeats the header. Is it a row?`, [
      ["No: leave it out", skip],
      ["Yes: keep it", keep],
    ]);
    return {};
  }
  const detail = `left out repeats of the header, as on line ${repeat.line}`;
  questions?.notes.push(guess("header", detail, cure`${set(keep)} if they are rows`));
  return skip;
}
