import type { Options } from "../../../options/options.js";
import { type FieldTree, goesByName, optionalGroup } from "../../../schema/fields.js";
import { matchHeader } from "../../../schema/match.js";
import type { Naming } from "./blocks.js";

/** By a schema's names, or else by the keys of stored settings. */
export function namingOf(tree: FieldTree | undefined, given: Options): Naming {
  const keys = new Set(Object.keys(given.fields ?? {}));
  const named = tree?.columnFields.filter(goesByName) ?? [];
  const required = named.filter((field) => !optionalGroup(field));
  const shareIn = (cells: readonly string[]) => {
    if (!tree) return keys.size > 1 ? new Set(cells.filter((cell) => keys.has(cell))).size / keys.size : 0;
    const { columns } = matchHeader(tree, cells, given);
    const shareOf = (fields: typeof named) => fields.filter((field) => columns.has(field)).length / fields.length;
    // Optional columns only break a tie.
    return shareOf(named) ? (required.length ? shareOf(required) : 1) + shareOf(named) / 1000 : 0;
  };
  const known = new WeakMap<object, number>();
  return ({ cells, values, filled }) => {
    if (values * 2 >= filled || typeof given.header === "function") return 0;
    const share = known.get(cells) ?? shareIn(cells);
    known.set(cells, share);
    return share < 0.5 ? 0 : share;
  };
}
