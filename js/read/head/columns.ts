// Which column each field, or each key of a row of strings, takes.

import { CodecError } from "../../base/errors/codec-error.js";
import { type Cure, option, set, setOneOf } from "../../base/errors/cure.js";
import { show, showAll } from "../../base/errors/show.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { type Field, type FieldTree, optionalGroup, positionsOf } from "../../schema/fields.js";
import { indexesByName, matchHeader, normalized } from "../../schema/match.js";
import { lackingHeader } from "./header-cures.js";
import type { Head } from "./preamble.js";

const oneCounts = () => setOneOf("duplicateColumns", "first", "last");

/** Keys, each with the index of its column. */
export type NamedColumns = readonly (readonly [key: string, column: number])[];

export interface ColumnMap {
  readonly byField: ReadonlyMap<Field, number>;
  /** Those of `t.rest()`, or of the whole row where there is no schema. */
  readonly byKey: NamedColumns;
  readonly header: readonly string[];
  readonly extraColumns: readonly string[];
  readonly missingColumns: readonly string[];
}

export function mapColumns(head: Head, tree: FieldTree | undefined, options: ResolvedOptions): ColumnMap {
  const { names, width, namedWidth, line } = head;
  if (!names) {
    const byField = new Map([...(tree ? positionsOf(tree) : [])].filter(([, column]) => column < width));
    const absent = tree?.columnFields.filter((field) => !byField.has(field)) ?? [];
    const columns = namesOf(absent.filter((field) => !optionalGroup(field)));
    if (columns.length) {
      const cure = ["give each a column's number in ", option("fields")];
      throw new CodecError("missing-column", `no column is left for ${showAll(columns)}`, { columns, cure });
    }
    return { byField, byKey: [], header: [], extraColumns: [], missingColumns: namesOf(absent) };
  }

  const refuse = (code: "duplicate-column" | "extra-column", refused: readonly number[], cure: Cure) => {
    if (!refused.length) return;
    const detail = `the column ${show(names[refused[0]])} ${code === "extra-column" ? "is not in the schema" : "is repeated"}`;
    const columns = [...new Set(refused.map((column) => names[column]))];
    throw new CodecError(code, detail, { line, column: refused[0] + 1, cure, columns });
  };
  const named = names.slice(0, namedWidth);
  if (options.duplicateColumns === "error") {
    const repeats = [...indexesByName(normalized(named, options)).values()].flatMap((columns) => columns.slice(1, 2));
    refuse(
      "duplicate-column",
      repeats.sort((a, b) => a - b),
      oneCounts(),
    );
  }
  if (!tree) {
    const byKey = uniqueKeys(names, [...names.keys()], options);
    const header = [...names];
    for (const [key, column] of byKey) header[column] = key;
    return { byField: new Map(), byKey, header, extraColumns: [], missingColumns: [] };
  }

  const { columns, extra, lacking, absent, repeat } = matchHeader(tree, names, options);
  if (lacking.length) throw lackingHeader(tree, names, head.dialect, line);
  if (repeat !== undefined) {
    const settled = new Set([...columns.values(), ...extra]);
    const repeats = [...names.keys()].filter((column) => !settled.has(column));
    refuse("duplicate-column", repeats, [oneCounts(), ", or read them all with t.repeated"]);
  }
  const untaken = tree.rest ? [] : extra.filter((column) => column < namedWidth);
  if (options.extraColumns === "error")
    refuse("extra-column", untaken, ["add it, or ", set({ extraColumns: "ignore" })]);
  return {
    byField: columns,
    byKey: tree.rest ? uniqueKeys(names, extra, options) : [],
    header: names,
    extraColumns: untaken.map((column) => names[column]),
    missingColumns: namesOf(absent),
  };
}

function namesOf(fields: readonly Field[]): string[] {
  return fields.map((field) => field.names[0]);
}

/** Repeats are renamed `name_2`, `name_3`, never to a name that the file has; or one of them counts. */
export function uniqueKeys(
  names: readonly string[],
  columns: number[],
  { duplicateColumns }: ResolvedOptions,
): NamedColumns {
  const keys = new Map<string, number>();
  const inFile = new Set(names);
  const lastSuffix = new Map<string, number>();
  for (const column of columns) {
    const name = names[column];
    if (!keys.has(name) || duplicateColumns === "last") {
      keys.set(name, column);
    } else if (duplicateColumns !== "first") {
      let suffix = (lastSuffix.get(name) ?? 1) + 1;
      while (inFile.has(`${name}_${suffix}`) || keys.has(`${name}_${suffix}`)) suffix++;
      lastSuffix.set(name, suffix);
      keys.set(`${name}_${suffix}`, column);
    }
  }
  return [...keys];
}
