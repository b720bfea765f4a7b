// Which names are like one another, to put the likeliest fix first.
import { type Cure, forField, guesses, type Spellings } from "../base/errors/cure.js";
import { type FieldTree, isRepeat } from "./fields.js";
import { indexesByName, loosely, type MatchOptions, matchHeader } from "./match.js";

const LONGEST_COMPARED = 60;
const MOST_COLUMNS_OFFERED = 100;

/** From 0 to 1: the share of their letters and pairs of letters that two names have in common, loosely. */
export function likeness(one: string, other: string): number {
  const [first, second] = [one, other].map((name) => piecesOf(loosely(name.slice(0, LONGEST_COMPARED))));
  let shared = 0;
  for (const piece of first) if (second.has(piece)) shared++;
  return (2 * shared) / (first.size + second.size);
}

function piecesOf(name: string): Set<string> {
  const pieces = new Set(name);
  for (let at = 0; at <= name.length; at++) pieces.add(`^${name}$`.slice(at, at + 2));
  return pieces;
}

/** The highest score first, and else in their order. */
export function ranked<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item[] {
  const scored = items.map((item) => ({ item, score: scoreOf(item) }));
  return scored.sort((a, b) => b.score - a.score).map(({ item }) => item);
}

/** For the first field that lacks a column: each column that no field took. */
export function freeColumns(
  tree: FieldTree,
  header: readonly string[],
  options: MatchOptions & { readonly fields?: Spellings },
): Cure {
  const { lacking, absent, extra } = matchHeader(tree, header, options);
  const [field] = lacking.length ? lacking : absent;
  if (!field) return "";
  const indexes = indexesByName(header);
  const scoreOf = (at: number) => Math.max(...[field.key, ...field.names].map((name) => likeness(name, header[at])));
  const choices = ranked(extra, scoreOf)
    .slice(0, MOST_COLUMNS_OFFERED)
    .map((at) => {
      const tellsColumn = isRepeat(field) || (header[at] && indexes.get(header[at])?.length === 1);
      return { column: tellsColumn ? header[at] : at + 1 };
    });
  return forField(
    guesses(() => choices),
    field.path,
    options.fields,
  ) as Cure;
}
