import { CodecError } from "../base/errors/codec-error.js";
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
}

/** How many columns a `t.repeated` has, given the header names that mean its item at each index. */
type CountOf = (type: RepeatedType, namesAt: (index: number) => string[]) => number | undefined;

export function unfold(schema: AnySchema, countOf: CountOf = (type) => type.count): FieldTree {
  const columnFields: Field[] = [];
  const repeated: Field[] = [];

  function place(key: string, schema: AnySchema, prefixes: readonly string[], parent?: Field): Field {
    const withPrefixes = (own: readonly string[]) => prefixes.flatMap((prefix) => own.map((name) => prefix + name));
    const names = withPrefixes(schema.names.length ? schema.names : [key]);
    const children: Field[] = [];
    const field = { key, path: parent?.parent ? `${parent.path}.${key}` : key, schema, names, parent, children };
    const { type } = schema;
    if (type.kind === "object") {
      const inner = !parent || schema.inlined ? prefixes : names.map((name) => name + type.separator);
      for (const [childKey, child] of type.fields) children.push(place(childKey, child, inner, field));
    } else if (type.kind === "repeated") {
      const namesAt = (index: number) => (type.name ? withPrefixes([nameAt(type.name, index)]) : names);
      const count = countOf(type, namesAt) || 1;
      for (let index = 0; index < count; index++) {
        children.push({
          ...field,
          key: String(index),
          schema: type.item,
          names: namesAt(index),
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
  return { root, columnFields, rest, repeated, allMayBeEmpty: columnFields.every(takesEmpty) };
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
