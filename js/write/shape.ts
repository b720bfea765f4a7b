// Which value goes in which column, and under what name.
import { CodecError } from "../base/errors/codec-error.js";
import { expected, Problem } from "../base/errors/problem.js";
import { demandObject, Refusal } from "../base/errors/refusal.js";
import { show } from "../base/errors/show.js";
import { getOwn } from "../base/own-keys.js";
import type { ResolvedOptions } from "../options/resolve.js";
import { isScalar } from "../schema/cell-type.js";
import { isPromise } from "../schema/check.js";
import { type Field, type FieldTree, isAlwaysQuoted, unfold } from "../schema/fields.js";
import { freeColumns } from "../schema/likeness.js";
import { matchHeader, missingColumns } from "../schema/match.js";
import { EMPTY } from "../schema/prepare.js";
import { demandCounts, fittedTo } from "../schema/repeats.js";
import { Column } from "./cells/column.js";
import { groupSpread, hasHooks, type Spread } from "./spread.js";

/** The columns of a file. */
export interface Shape {
  /** None for arrays. */
  readonly names: readonly string[] | undefined;
  readonly columns: readonly Column[];
  /** The keys that lead to each column's value in a row, if each has some and writing it runs no code of the user's. */
  readonly paths?: readonly (readonly string[])[];
  /** Whether a row needs no look beyond those. Every object is such a row if there is no test. */
  readonly isKnown?: (row: object) => boolean;
  /** From what `Mapping.spread` gave to a value for each column. */
  arrange(values: unknown[]): readonly unknown[];
}

/** What a schema and its options say about rows, before any is seen. */
export class Mapping {
  readonly tree: FieldTree | undefined;
  /** Set unless the first row has a say. */
  readonly fixedShape: Shape | undefined;
  readonly spread: Spread;

  /** One for each value that `spread` gives. */
  readonly fieldColumns: Column[] = [];

  /** With no schema: the latest shape of objects, which the next call is likely to need too. */
  #keyed: Shape | undefined;

  constructor(readonly options: ResolvedOptions) {
    const { schema, header, codegen, columns } = options;
    if (columns && schema) {
      throw new CodecError("options", "columns is for rows with no schema", { cure: "use schema.pick(...keys)" });
    }
    if (columns && Array.isArray(header) && header.length !== columns.length) {
      throw new CodecError("options", `header has ${header.length} names, but columns has ${columns.length}`);
    }
    if (!schema) {
      this.spread = spreadPlain;
      this.fixedShape = columns && plainShape(columns, options);
      return;
    }
    const unfolded = unfold(schema);
    if (!Array.isArray(header)) demandCounts(unfolded);
    const tree = Array.isArray(header) ? fittedTo(unfolded, header, options) : unfolded;
    if (options.quote === null && tree.columnFields.some(isAlwaysQuoted)) {
      throw new CodecError("options", "quoted() needs a quote, but quote is null");
    }
    if (tree.rest && !header) throw new CodecError("schema", "t.rest() needs column names, but header is false");
    this.tree = tree;
    this.fieldColumns = tree.columnFields.map((field) => new Column(options, field.path, field));
    this.spread = groupSpread(tree.root, 0, this.fieldColumns, codegen);
    if (!tree.rest || Array.isArray(header)) this.fixedShape = this.#schemaShape(tree, []);
  }

  /** By the first row's values, if there is a row. */
  shapeOf(values?: unknown[]): Shape | undefined {
    const { tree } = this;
    if (!tree) return this.fixedShape ?? (values && this.#plainShape(values[0] as object));
    const rest = tree.rest && values?.[tree.columnFields.indexOf(tree.rest)];
    return this.fixedShape ?? this.#schemaShape(tree, rest && typeof rest === "object" ? Object.keys(rest) : []);
  }

  #plainShape(first: object): Shape {
    const { options } = this;
    const given = Array.isArray(options.header) ? (options.header as string[]) : undefined;
    const names = given ?? (Array.isArray(first) ? undefined : Object.keys(first));
    if (!names) return plainShape(undefined, options);
    if (!names.length) {
      throw new Refusal(new Problem("the first row has no keys of its own to name the columns", "pass a schema"), "");
    }
    if (!this.#keyed?.names || !isSameList(names, this.#keyed.names)) this.#keyed = plainShape(names, options);
    return this.#keyed;
  }

  #schemaShape(tree: FieldTree, restKeys: readonly string[]): Shape {
    const { options, fieldColumns } = this;
    const { columnFields, rest } = tree;
    const given = Array.isArray(options.header) ? (options.header as string[]) : undefined;
    const names = given ?? columnFields.flatMap((field) => (field === rest ? restKeys : field.names[0]));
    const owners = given
      ? ownersByName(tree, given, options)
      : columnFields.flatMap((field) => (field === rest ? restKeys.map(() => rest) : field));
    if (options.header) refuseMismatch(tree, names, owners, options);
    if (!given && !rest) {
      const paths = columnFields.every(isPlainField) ? columnFields.map(keysOf) : undefined;
      return { names, columns: fieldColumns, paths, arrange: (values) => values };
    }

    const fieldIndexes = new Map(columnFields.map((field, at) => [field, at]));
    const sources = owners.map((owner) => (owner ? (fieldIndexes.get(owner) as number) : -1));
    const restAt = rest ? (fieldIndexes.get(rest) as number) : -1;
    const known = new Set(names.filter((_, column) => rest && owners[column] === rest));
    const unused = new Column(options, "");
    return {
      names,
      columns: sources.map((source) => fieldColumns[source] ?? unused),
      arrange(values) {
        const more = values[restAt];
        if (rest && more !== EMPTY) refuseOtherKeys(more, known, rest.path);
        return sources.map((source, column) => {
          if (source < 0) return EMPTY;
          return source !== restAt || more === EMPTY ? values[source] : (getOwn(more as object, names[column]) ?? "");
        });
      },
    };
  }
}

function isPlainField(field: Field): boolean {
  const { type } = field.schema;
  if (type.kind !== "cell" || !isScalar(type) || hasHooks(field.schema)) return false;
  let outer = field.parent;
  while (outer?.schema.type.kind === "object" && !outer.schema.steps.length) outer = outer.parent;
  return !outer;
}

function keysOf({ key, parent }: Field): string[] {
  return parent ? [...keysOf(parent), key] : [];
}

function ownersByName(tree: FieldTree, names: readonly string[], options: ResolvedOptions): (Field | undefined)[] {
  const { columns, lacking } = matchHeader(tree, names, options);
  if (lacking.length) throw missingColumns(tree, names, options, { cure: freeColumns(tree, names, options) });
  const owners = names.map(() => tree.rest);
  for (const [field, column] of columns) owners[column] = field;
  return owners;
}

/** Reading must give each column back to the field that wrote it. */
function refuseMismatch(
  tree: FieldTree,
  names: readonly string[],
  owners: (Field | undefined)[],
  options: ResolvedOptions,
): void {
  const { columns, repeat, lacking } = matchHeader(tree, names, options, !Array.isArray(options.header));
  const taken = [...columns].find(([field, column]) => owners[column] !== field)?.[1] ?? repeat;
  const name = taken === undefined ? lacking[0]?.names[0] : names[taken];
  if (name === undefined) return;
  throw new CodecError("duplicate-column", `the column ${show(name)} would be taken for another field's on reading`, {
    columns: [name],
  });
}

function refuseOtherKeys(object: unknown, known: ReadonlySet<string>, path: string): void {
  demandObject(object, path);
  const others = Object.keys(object).filter((key) => !known.has(key));
  if (!others.length) return;
  throw new Refusal(
    new Problem(`the key ${show(others[0])} is not among the columns`),
    path || others[0],
    "extra-column",
    others,
  );
}

function isPlainObject(row: unknown): boolean {
  return typeof row === "object" && row !== null && !(Symbol.iterator in row) && !isPromise(row);
}

function spreadPlain(row: unknown, values: unknown[]): void {
  if (!Array.isArray(row) && !isPlainObject(row)) {
    values.length = 0;
    throw new Refusal(expected("an array or a plain object", row), "");
  }
  values[0] = row;
}

function plainShape(names: readonly string[] | undefined, options: ResolvedOptions): Shape {
  const known = new Set(names);
  const columns = names?.map((name) => new Column(options, name)) ?? [];
  const unnamed = new Column(options, "");
  return {
    names,
    columns,
    paths: names?.map((name) => [name]),
    isKnown: options.columns ? isPlainObject : names && ((row) => hasJustKeys(row, names) && isPlainObject(row)),
    arrange([row]) {
      if (!Array.isArray(row)) {
        if (!names) throw new Refusal(expected("an array, as the first row is", row), "");
        if (!options.columns) {
          if (isSameList(Object.keys(row as object), names)) return withEmpties(Object.values(row as object));
          refuseOtherKeys(row, known, "");
        }
        return names.map((name) => getOwn(row as object, name) ?? EMPTY);
      }
      if (names && row.length !== names.length) {
        throw new Refusal(new Problem(`expected ${names.length} cells, found ${row.length}`), "", "field-count");
      }
      while (columns.length < row.length) columns.push(unnamed);
      return withEmpties([...row]);
    },
  };
}

/** Unlike `Object.keys`, this makes no array. */
function hasJustKeys(row: object, names: readonly string[]): boolean {
  let at = 0;
  for (const key in row) if (key !== names[at++]) return false;
  return at === names.length;
}

function isSameList(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((name, at) => name === b[at]);
}

function withEmpties(values: unknown[]): unknown[] {
  for (let at = 0; at < values.length; at++) values[at] ??= EMPTY;
  return values;
}
