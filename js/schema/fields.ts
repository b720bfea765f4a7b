import { CodecError } from "../base/errors/codec-error.js";
import type { CellOptions } from "./cell-type.js";
import { demand } from "./demand.js";
import { type AnySchema, mayBeAbsent, mayBeEmpty, type RepeatedType } from "./description.js";

/** A schema in its place within a record. */
export interface Field {
  readonly key: string;
  /** The keys from the top, joined by dots; empty for the record itself. */
  readonly path: string;
  readonly schema: AnySchema;
  /** The header names that mean it, the written one first. For an object, its prefixes. */
  readonly names: readonly string[];
  /** The column that the option `fields` gives it: a name, an index, or null for none. */
  readonly given: string | number | null | undefined;
  readonly parent: Field | undefined;
  readonly children: readonly Field[];
}

/** A record's schema, unfolded. */
export interface FieldTree {
  readonly root: Field;
  /** The fields that take columns, in schema order: those of one cell, and the `t.rest()`. */
  readonly columnFields: readonly Field[];
  readonly rest: Field | undefined;
  /** The `t.repeated` fields. Each has a child for each of its columns. */
  readonly repeated: readonly Field[];
  /** Whether every field may be empty, so that a row of bare empty cells is a row. */
  readonly allMayBeEmpty: boolean;
  /** Whether any field takes its column by number. */
  readonly hasNumbers: boolean;
}

/** How many columns a `t.repeated` has, given the header names that mean its item at each index. */
type CountOf = (type: RepeatedType, namesAt: (index: number) => string[]) => number | undefined;

export function unfold(schema: AnySchema, countOf: CountOf = (type) => type.count): FieldTree {
  const columnFields: Field[] = [];
  const repeated: Field[] = [];

  function place(key: string, schema: AnySchema, prefixes: readonly string[], parent?: Field): Field {
    const withPrefixes = (own: readonly string[]) => prefixes.flatMap((prefix) => own.map((name) => prefix + name));
    const column = schema.inFile?.column;
    const given = typeof column === "number" ? column - 1 : column;
    const names = typeof column === "string" ? [column] : withPrefixes(schema.names.length ? schema.names : [key]);
    const children: Field[] = [];
    const field = { key, path: parent?.parent ? `${parent.path}.${key}` : key, schema, names, given, parent, children };
    const { type } = schema;
    if (type.kind === "object") {
      const inner = !parent || schema.inlined ? prefixes : names.map((name) => name + type.separator);
      for (const [childKey, child] of type.fields) children.push(place(childKey, child, inner, field));
    } else if (type.kind === "repeated") {
      const namesAt = (index: number) => (type.name ? withPrefixes([nameAt(type.name, index)]) : names);
      const count = (typeof given === "number" ? type.count : countOf(type, namesAt)) || 1;
      for (let index = 0; index < count; index++) {
        children.push({
          ...field,
          key: String(index),
          schema: type.item,
          names: namesAt(index),
          given: typeof given === "number" ? given + index : given,
          parent: field,
          children: [],
        });
        columnFields.push(children[index]);
      }
      repeated.push(field);
    } else {
      columnFields.push(field);
    }
    return field;
  }

  const root = place("", schema, [""]);
  const [rest, second] = columnFields.filter((field) => field.schema.type.kind === "rest");
  if (second) throw new CodecError("schema", "a schema can have only one t.rest()", { field: second.path });
  if (!columnFields.length) throw new CodecError("schema", "a schema needs at least one field");
  const hasNumbers = columnFields.some(({ given }) => typeof given === "number");
  return { root, columnFields, rest, repeated, allMayBeEmpty: columnFields.every(takesEmpty), hasNumbers };
}

/** Whether the field looks for its column in the header. */
export function goesByName({ given, schema }: Field): boolean {
  return typeof (given === undefined ? "" : given) === "string" && schema.type.kind !== "rest";
}

/** With no header: the index of each field's column. It is the field's own, unless another was given that. */
export function positionsOf({ columnFields }: FieldTree): Map<Field, number> {
  const taken = new Set(columnFields.map(({ given }) => given));
  const positions = new Map<Field, number>();
  for (const [at, field] of columnFields.entries()) {
    if (typeof field.given === "number") positions.set(field, field.given);
    else if (field.given !== null && !taken.has(at)) positions.set(field, at);
  }
  return positions;
}

/** The call's options, with the field's own null spellings if it has some. */
export function optionsOf<Options extends CellOptions>(field: Field | undefined, options: Options): Options {
  const nulls = field?.schema.inFile?.nulls;
  return nulls ? { ...options, nulls } : options;
}

function nameAt(name: (index: number) => string, index: number): string {
  const result = name(index);
  demand(typeof result === "string", "the name function of t.repeated must return a string", result);
  return result;
}

export function isRepeat(field: Field): boolean {
  return field.parent?.schema.type.kind === "repeated";
}

export function isAlwaysQuoted(field: Field): boolean {
  return closest(field, (schema) => schema.isQuoted) !== undefined;
}

/** The field itself, or the nearest object around it, whose schema passes `test`. */
function closest(field: Field | undefined, test: (schema: AnySchema) => boolean): Field | undefined {
  return !field || test(field.schema) ? field : closest(field.parent, test);
}

/** Whether a field's empty cell may mean something: for the field itself, or for an object around it. */
export function takesEmpty(field: Field): boolean {
  return isRepeat(field) || closest(field, mayBeEmpty) !== undefined;
}

/** The optional field or object that a field's column can only be absent with; none if the column is required. */
export function optionalGroup(field: Field): Field | undefined {
  if (!isRepeat(field)) return closest(field, mayBeAbsent);
  return field.key === "0" ? closest(field.parent, mayBeAbsent) : field;
}

export function columnFieldsOf(field: Field): Field[] {
  return field.schema.type.kind === "object" || field.children.length
    ? field.children.flatMap(columnFieldsOf)
    : [field];
}

/** Whether a blank line is a row, and whether one of bare empty cells is. */
export interface KeptEmptyRows {
  readonly blank: boolean;
  readonly empty: boolean;
}

export function keptEmptyRows(tree: FieldTree | undefined, width: number, option?: "skip" | "keep"): KeptEmptyRows {
  if (option) return { blank: option === "keep", empty: option === "keep" };
  return { blank: width === 1 && Boolean(tree?.allMayBeEmpty), empty: tree?.allMayBeEmpty ?? true };
}
