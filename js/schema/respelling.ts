// The same type in one file's spelling.

import { CodecError } from "../base/errors/codec-error.js";
import { show } from "../base/errors/show.js";
import type { CellType, Respelling, SpellingChanges } from "./cell-type.js";
import { demand } from "./demand.js";

/** Settings are JSON, where null takes these away. */
const MAY_BE_NULL = ["format", "unit"];

/** For a type whose spelling `keys` are among its own options: it is made again, with some of those replaced. */
export function respelling<Options extends object>(
  keys: readonly string[],
  given: Options,
  make: (options: Options) => CellType,
): Respelling {
  const own = { ...given };
  return {
    keys,
    own: own as SpellingChanges,
    make(changes) {
      const entries = Object.entries(changes).map(([key, value]) => [
        key,
        value === null && MAY_BE_NULL.includes(key) ? undefined : value,
      ]);
      return make({ ...own, ...Object.fromEntries(entries) });
    },
  };
}

/** A key that is undefined changes nothing. It throws a `schema` error for a key or a value that the type does not take. */
export function respelled(type: CellType, changes: SpellingChanges): CellType {
  const entries = Object.entries(changes).filter(([, value]) => value !== undefined);
  const { keys = [], make } = type.respelling ?? {};
  for (const [key] of entries) {
    if (keys.includes(key)) continue;
    const taken = keys.length ? `only ${keys.join(", ")}` : "none";
    throw new CodecError("schema", `t.${type.name}() has no spelling ${show(key)}: it takes ${taken}`);
  }
  return make && entries.length ? make(Object.fromEntries(entries)) : type;
}

/** The pairs of `values`: more texts for a type that has few values. `names` has the own name of each value. */
export function moreSpellings<Value>(
  values: unknown,
  names: ReadonlyMap<string, Value>,
): [text: string, value: Value][] {
  demand(
    values && typeof values === "object" && !Array.isArray(values),
    "values must be an object of { text: value }",
    values,
  );
  const members = new Set(names.values());
  const pairs = Object.entries(values);
  for (const [text, value] of pairs) {
    demand(members.has(value), "each of values must be a value of the type", value);
    demand((names.get(text) ?? value) === value, "a text in values cannot be the name of another value", text);
  }
  return pairs;
}
