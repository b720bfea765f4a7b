// How many columns each t.repeated has.

import { CodecError } from "../base/errors/codec-error.js";
import type { RepeatedType } from "./description.js";
import { type FieldTree, unfold } from "./fields.js";
import { indexesByName, loosely, type MatchOptions, normalized } from "./match.js";

/** The tree in which each `t.repeated` has an item for every column of the header that is its own. */
export function fittedTo(tree: FieldTree, header: readonly string[], options: MatchOptions): FieldTree {
  if (!tree.repeated.length) return tree;
  const looseNames = (names: readonly string[]) => normalized(names, options).map(loosely);
  const indexes = indexesByName(looseNames(header));
  const columnsNamed = (names: readonly string[]) =>
    [...new Set(looseNames(names))].reduce((count, name) => count + (indexes.get(name)?.length ?? 0), 0);
  return unfold(tree.root.schema, (type, namesAt) => {
    if (!type.name) return columnsNamed(namesAt(0));
    let count = 0;
    while (count < header.length && columnsNamed(namesAt(count))) count++;
    return count;
  });
}

/** For writing, and for reading by position: no header tells. */
export function demandCounts({ repeated }: FieldTree): void {
  const field = repeated.find(({ schema }) => (schema.type as RepeatedType).count === undefined);
  if (!field) return;
  const cure = "give it count, the number of its columns";
  throw new CodecError("schema", "t.repeated() has no header to go by here", { field: field.path, cure });
}
