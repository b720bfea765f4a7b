// The option `unique`. Each field of a key notes its value as it is read, so no hook runs twice, and a `convert` of the
// object around it cannot hide it.

import { CodecError } from "../../base/errors/codec-error.js";
import { Problem } from "../../base/errors/problem.js";
import { show } from "../../base/errors/show.js";
import type { CellType } from "../../schema/cell-type.js";
import { isRepeat } from "../../schema/fields.js";
import { fail } from "../../schema/modifiers.js";
import type { NamedColumns } from "../head/columns.js";
import type { Batch } from "./batch.js";
import type { BatchPlace, Binding } from "./cell-binding.js";
import { keyOf, SeenKeys } from "./seen-keys.js";

/** What one call remembers: the values of the row at hand, by their path's index, and all that each key has had. */
export interface Keys {
  readonly values: unknown[];
  readonly seen: SeenKeys[];
}

/** A decimal keeps the zeros that its cell ends with. */
const LAST_ZEROS = /(?<=^-?\d+)(?:\.0+|(\.\d*[1-9])0+)$/;

export class Uniqueness {
  private readonly paths: string[];
  /** Each key, as indexes of `paths`. */
  private readonly keys: number[][];
  private readonly places: BatchPlace[] = [];

  constructor(unique: readonly (string | readonly string[])[]) {
    this.paths = [...new Set(unique.flat())];
    this.keys = unique.map((key) => [key].flat().map((path) => this.paths.indexOf(path)));
  }

  /** The binding of a cell, which notes its value if it is part of a key. */
  noting(binding: Binding): Binding {
    const { field, place, read } = binding;
    const at = this.paths.indexOf(place.path);
    if (at < 0 || !field || isRepeat(field)) return binding;
    if (this.places[at]) throw new CodecError("options", `in unique, ${show(place.path)} names two fields`);
    this.places[at] = place;
    const isDecimal = (field.schema.type as CellType).name === "decimal";
    const noted = (batch: Batch, row: number) => {
      const before = batch.uncaught;
      const value = read(batch, row);
      const same = isDecimal && typeof value === "string" ? value.replace(LAST_ZEROS, "$1") : value;
      if (batch.uncaught === before) (batch.keys as Keys).values[at] = same;
      return value;
    };
    return { ...binding, read: noted, direct: undefined };
  }

  /** The binding of a row, which fails if it repeats a key. `columns` are those of a row with no schema. */
  checking(root: Binding, columns: NamedColumns): Binding {
    const { paths, places } = this;
    const named = columns
      .filter(([name]) => paths.includes(name))
      .map(([name, column]) => [paths.indexOf(name), column]);
    for (const [at, column] of named)
      places[at] = { ...root.place, path: paths[at], columnName: paths[at], column, order: column };
    const unknown = paths.find((_, at) => !places[at]);
    if (unknown !== undefined) {
      throw new CodecError(
        "options",
        `in unique, ${show(unknown)} is no ${root.field ? "field of one cell" : "column"}`,
      );
    }
    const read = (batch: Batch, row: number) => {
      const { values } = batch.keys as Keys;
      values.fill(undefined);
      const value = root.read(batch, row);
      for (const [at, column] of named) values[at] = batch.text(column, row);
      if (!batch.uncaught) this.#check(batch, row);
      return value;
    };
    return { ...root, read, checksKeys: true };
  }

  /** Only a row that repeats no key counts as having any. */
  #check(batch: Batch, row: number): void {
    const { values, seen } = batch.keys as Keys;
    const found = this.keys.map((parts, at) => {
      if (parts.some((part) => (values[part] ?? null) === null)) return undefined;
      const key = keyOf(parts.length > 1 ? parts.map((part) => values[part]) : values[parts[0]]);
      seen[at] ??= new SeenKeys();
      const line = seen[at].lineOf(key);
      if (line) {
        const detail = `line ${line} has the same ${parts.map((part) => this.paths[part]).join(" and ")}`;
        fail(batch, this.places[parts[0]], new Problem(detail, undefined, { reason: "unique" }));
      }
      return key;
    });
    if (batch.uncaught) return;
    for (let at = 0; at < found.length; at++) if (found[at] !== undefined) seen[at].add(found[at], batch.line(row));
  }
}
