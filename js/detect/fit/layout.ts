// From a surveyed table to the settings that say where its rows are, and to its columns.
import { cure, set } from "../../base/errors/cure.js";
import { givenOnly, type Options } from "../../options/options.js";
import { resolveOptions } from "../../options/resolve.js";
import { uniqueKeys } from "../../read/head/columns.js";
import { unfold } from "../../schema/fields.js";
import { doubt, guess } from "../finding.js";
import { notesOnEmptyRows } from "../table/empty-rows.js";
import { type Cells, cellsOf } from "./fields/cells.js";
import type { Questions } from "./questions.js";
import type { Surveyed } from "./search.js";
import { amongRows } from "./table/among-rows.js";
import { askForTable, tellOfEnd, tellOfTop } from "./table/edges.js";
import { lastLineOf } from "./table/tables.js";

export function layoutOf(
  surveyed: Surveyed,
  dialect: Options,
  given: Options,
  questions: Questions,
): { layout: Options; columns: Cells[] } {
  const { table, tables, rivals, records, census, names, isAllSeen } = surveyed;
  const { header, top, units, rows } = table;
  const lastLine = lastLineOf(table) ?? Infinity;
  askForTable(table, rivals, tables[tables.indexOf(table) + 1], given, questions);
  tellOfTop(table, records[0], names && !header ? { ...given, header: names } : given, questions);
  tellOfEnd(table, questions);

  const all = names ?? Array.from({ length: census.plan.width }, (_, at) => `column${at + 1}`);
  const keys = new Map(
    uniqueKeys(all, [...all.keys()], resolveOptions({ duplicateColumns: given.duplicateColumns })).map(([key, at]) => [
      at,
      key,
    ]),
  );
  const every = all.map((name, at) => cellsOf(census, at, name, keys.get(at) ?? name, lastLine, given));
  const used = every.findLastIndex(({ name, groups, blanks }) => (names && name) || groups.length || blanks.length) + 1;
  const columns = every.slice(0, used).filter(({ at }) => given.schema || keys.has(at));

  const isRenamed = header !== undefined && given.header === undefined && all.length !== header.cells.length;
  if (isRenamed) {
    const detail = "the header has too few names, so some columns are named by their numbers";
    questions.notes.push(guess("header", detail, cure`${set({ header: true })} if not`));
  }
  const [least, width] = !names
    ? [used, used]
    : isRenamed || !header
      ? [all.length, all.length]
      : [all.findLastIndex(Boolean) + 1, all.length];
  // Reading passes bare empty cells past the header's end, if the first row has them.
  const widest = rows[0]?.quoted.includes(true, width) ? width : Math.max(width, rows[0]?.cells.length ?? 0);
  const [, raggedLine] =
    [...census.widths].find(([count, line]) => line <= lastLine && (count < least || count > widest)) ?? [];
  const isRagged = raggedLine !== undefined && given.raggedRows === undefined && !dialect.mergeDelimiters;
  const losesCells = census.wideLine <= lastLine && census.wideLine < Infinity;
  if (losesCells && !given.raggedRows) {
    const detail = `line ${census.wideLine} has more cells than the table has columns, so it is a bad row`;
    questions.notes.push(doubt("header", detail, cure`${set({ raggedRows: "allow" })} to drop those cells`));
  } else if (isRagged) {
    const detail = `let rows lack cells, or have more that are empty, as on line ${raggedLine}`;
    questions.notes.push(guess("header", detail, cure`${set({ raggedRows: "error" })} if those rows are bad`));
  }
  const { brokenLine } = census;
  if (brokenLine <= lastLine && brokenLine < Infinity) {
    const rest = census.reports.length ? ", and nothing below it was looked at" : "";
    questions.notes.push(doubt("quote", `the record on line ${brokenLine} cannot be read${rest}`));
  }
  const emptyRowLine = census.reader.input.emptyRowLine ?? Infinity;
  const dropsEmptyRows =
    !given.emptyRows && emptyRowLine < (rows.at(-1)?.line ?? 0) && emptyRowLine > top.line && all.length > 1;
  const keepsEmptyRows = given.schema !== undefined && unfold(given.schema).allMayBeEmpty;
  if (dropsEmptyRows) questions.notes.push(...notesOnEmptyRows(emptyRowLine, [{ nullable: keepsEmptyRows }]));
  const layout: Options = {
    header: isRenamed || (!header && names) ? all : header ? undefined : false,
    skipLines: (isRenamed ? header.nextLine : top.line) - 1 || undefined,
    skipAfterHeader: units.length || undefined,
    lastLine: lastLineOf(table),
    raggedRows: isRagged && !losesCells ? "allow" : undefined,
    emptyRows: emptyRowLine < Infinity && !given.schema ? "skip" : undefined,
    ...amongRows(table, given, isAllSeen, questions),
  };
  return { layout: givenOnly(layout), columns };
}
