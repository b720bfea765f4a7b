// With a schema: which column each field takes, and the questions about those that have none.
import { show } from "../../../base/errors/show.js";
import type { Options } from "../../../options/options.js";
import type { CellType } from "../../../schema/cell-type.js";
import { type Field, type FieldTree, isRepeat, optionalGroup, positionsOf } from "../../../schema/fields.js";
import { likeness } from "../../../schema/likeness.js";
import { indexesByName, loosely, matchHeader } from "../../../schema/match.js";
import { fittedTo } from "../../../schema/repeats.js";
import type { Choice, Questions } from "../questions.js";
import { type Cells, countOf, entryOf } from "./cells.js";
import { readingsOf, type Subject } from "./readings.js";

/** From this likeness on, a free column may be an optional field's. */
const ALIKE = 0.5;

/** As reading matches them. With no names, fields go by position. */
export function columnsByField(
  tree: FieldTree,
  names: readonly string[] | undefined,
  given: Options,
): Map<Field, number> {
  return names ? matchHeader(fittedTo(tree, names, given), names, given).columns : positionsOf(tree);
}

export function subjectOf(field: Field, cells: Cells, given: Options): Subject {
  const { path, schema } = field;
  return { path, cells, type: schema.type as CellType, entry: entryOf(path, given) };
}

/** From 0 to 1. Any cell is text, but text is less likely meant for a column of values. */
export function shareRead(field: Field, cells: Cells, given: Options): number {
  const total = countOf(cells.groups);
  const subject = subjectOf(field, cells, given);
  if (!total) return 0.5;
  if (subject.type.name !== "string") return Math.max(...readingsOf(subject, given).map(({ count }) => count)) / total;
  const share = readingsOf(subject, given)[0].count / total;
  return cells.groups.some(({ kind }) => kind === "text") ? share : share * 0.6;
}

export function askForColumns(
  tree: FieldTree,
  taken: ReadonlyMap<Field, number>,
  columns: readonly Cells[],
  hasNames: boolean,
  given: Options,
  questions: Questions,
): void {
  const paths = new Set([...taken.keys()].map(({ path }) => path));
  const used = new Set(taken.values());
  const free = columns.filter(({ at }) => !used.has(at));
  const namesakes = indexesByName(columns.map(({ name }) => loosely(name)));
  for (const field of tree.columnFields) {
    if (field === tree.rest || paths.has(field.path) || field.given === null || (isRepeat(field) && field.key !== "0"))
      continue;
    const isOptional = optionalGroup(field) !== undefined;
    const likenessOf = ({ name }: Cells) =>
      hasNames ? Math.max(...[field.key, ...field.names].map((own) => likeness(own, name))) : 0;
    const offered = isOptional ? free.filter((cells) => likenessOf(cells) >= ALIKE) : free;
    if (isOptional && !offered.length) continue;
    const scores = new Map(offered.map((cells) => [cells, likenessOf(cells) + shareRead(field, cells, given)]));
    const fixOf = (column: string | number | null) => questions.fixOf([[field.path, { column }]]);
    const choices = [...scores]
      .sort(([, a], [, b]) => b - a)
      .map(([{ at, name, samples }]): Choice => {
        const isNamed = hasNames && name !== "" && namesakes.get(loosely(name))?.length === 1;
        const label = `${isNamed ? name : `Column ${at + 1}`}${samples.length ? `: ${samples.slice(0, 3).map(show).join(", ")}` : ""}`;
        return [label, fixOf(isNamed ? name : at + 1)];
      });
    if (isOptional) choices.push(["None of them", fixOf(null)]);
    questions.ask("column", `no column is named ${show(field.names[0])}. Which one is it?`, choices, field.path);
  }
}
