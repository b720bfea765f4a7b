// A table as the rows that it was read from.

import { getOwn } from "../../base/own-keys.js";
import { PRESENCE, StoredColumn } from "./column.js";
import type { Table } from "./table.js";

type Columns = { readonly [key: string]: unknown; readonly [PRESENCE]?: StoredColumn };

/** The iterator is hidden, so that the table still compares and prints as the plain object that it is. */
export function tableOf(length: number, columns: unknown): Table {
  return Object.defineProperty({ length, columns }, Symbol.iterator, { value: rows }) as Table;
}

export function isTable(value: unknown): value is Table {
  return Object(value)[Symbol.iterator] === rows;
}

function* rows(this: Table): Generator<unknown, undefined> {
  const rowAt = readerOf(this.columns);
  for (let at = 0; at < this.length; at++) yield rowAt(at);
}

/** Gives the values of a column, or the objects of several, by their index. */
export function readerOf(part: unknown): (index: number) => unknown {
  if (part instanceof StoredColumn) return (index) => part.at(index);
  const presence = (part as Columns)[PRESENCE];
  const members = Object.entries(part as Columns).map(([key, inner]) => [key, readerOf(inner)] as const);
  // Copying a template gives every row one shape at once, with `__proto__` as an own key.
  const template: Record<string, unknown> = Object.fromEntries(members.map(([key]) => [key, undefined]));
  return (index) => {
    const isPresent = presence ? presence.at(index) : true;
    if (!isPresent) return isPresent;
    const object = { ...template };
    for (const [key, read] of members) object[key] = read(index);
    return object;
  };
}

/** The column that the keys lead to, unless an object on the way may be empty. */
export function columnAt({ columns }: Table, keys: readonly string[]): StoredColumn | undefined {
  let part = columns;
  for (const key of keys) {
    if (!part || part instanceof StoredColumn || (part as Columns)[PRESENCE]?.validity) return undefined;
    part = getOwn(part, key);
  }
  return part instanceof StoredColumn ? part : undefined;
}
