// The option `unique`. A key's value is the one that the row has at its path. In case a `convert` around the field
// moves or hides that, each field of a key also notes its own as it is read.

import { CodecError } from "../../base/errors/codec-error.js";
import { Problem } from "../../base/errors/problem.js";
import { show } from "../../base/errors/show.js";
import { getOwn } from "../../base/own-keys.js";
import type { CellType } from "../../schema/cell-type.js";
import { type Field, isRepeat } from "../../schema/fields.js";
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

/** One cell of a key. */
interface KeyCell {
  readonly place: BatchPlace;
  /** The properties that lead from a row to its value. */
  readonly steps: readonly string[];
  readonly isDecimal?: boolean;
}

/** A decimal keeps the zeros that its cell ends with. */
const LAST_ZEROS = /^(-?\d+)(?:\.0+|(\.\d*[1-9])0+)$/;

export class Uniqueness {
  private readonly paths: string[];
  /** Each key, as indexes of `paths` and `cells`. */
  private readonly keys: number[][];
  private readonly cells: KeyCell[] = [];

  constructor(unique: readonly (string | readonly string[])[]) {
    this.paths = [...new Set(unique.flat())];
    this.keys = unique.map((key) => [key].flat().map((path) => this.paths.indexOf(path)));
  }

  /** The binding of a cell, which notes its value if it is part of a key. */
  noting(binding: Binding): Binding {
    const { field, place, read } = binding;
    const at = this.paths.indexOf(place.path);
    if (at < 0 || !field || isRepeat(field)) return binding;
    if (this.cells[at]) throw badPath(place.path, "names two fields");
    this.cells[at] = { place, steps: stepsTo(field), isDecimal: (field.schema.type as CellType).name === "decimal" };
    const noted = (batch: Batch, row: number) => {
      const before = batch.uncaught;
      const value = read(batch, row);
      if (batch.uncaught === before) (batch.keys as Keys).values[at] = value;
      return value;
    };
    return { ...binding, read: noted, direct: undefined };
  }

  /** The binding of a row, which fails if it repeats a key. `columns` are those of a row with no schema. */
  checking(root: Binding, columns: NamedColumns): Binding {
    const cells = this.paths.map((path, at): KeyCell => {
      const column = columns.find(([name]) => name === path)?.[1];
      if (column !== undefined)
        return { place: { ...root.place, path, columnName: path, column, order: column }, steps: [path] };
      if (!this.cells[at]) throw badPath(path, root.field ? "is no field of one cell" : "is no column");
      return this.cells[at];
    });
    const read = (batch: Batch, row: number) => {
      const { values } = batch.keys as Keys;
      values.fill(undefined);
      const result = root.read(batch, row);
      if (batch.uncaught) return result;
      for (let at = 0; at < cells.length; at++) values[at] = valueIn(result, cells[at], values[at]);
      this.#check(batch, row, cells);
      return result;
    };
    return { ...root, read, checksKeys: true };
  }

  /** Only a row that repeats no key counts as having any. */
  #check(batch: Batch, row: number, cells: readonly KeyCell[]): void {
    const { values, seen } = batch.keys as Keys;
    const found = this.keys.map((parts, at) => {
      if (parts.some((part) => (values[part] ?? null) === null)) return undefined;
      const key = keyOf(parts.length > 1 ? parts.map((part) => values[part]) : values[parts[0]]);
      seen[at] ??= new SeenKeys();
      const line = seen[at].lineOf(key);
      if (line) {
        const detail = `line ${line} has the same ${parts.map((part) => this.paths[part]).join(" and ")}`;
        fail(batch, cells[parts[0]].place, new Problem(detail, undefined, { reason: "unique" }));
      }
      return key;
    });
    if (batch.uncaught) return;
    for (let at = 0; at < found.length; at++) if (found[at] !== undefined) seen[at].add(found[at], batch.line(row));
  }
}

function stepsTo({ parent, key }: Field): string[] {
  return parent ? [...stepsTo(parent), key] : [];
}

function valueIn(row: unknown, { steps, isDecimal }: KeyCell, noted: unknown): unknown {
  let value = row;
  for (const step of steps) value = typeof value === "object" ? value && getOwn(value, step) : undefined;
  if (value === undefined) value = noted;
  return isDecimal && typeof value === "string" ? value.replace(LAST_ZEROS, "$1$2") : value;
}

function badPath(path: string, reason: string): CodecError {
  return new CodecError("options", `in unique, ${show(path)} ${reason}`);
}
