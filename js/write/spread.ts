// From a row to the value of each field that takes a column, in schema order. Every hook of the user's runs here, once.
import { generate, MOST_GENERATED_FIELDS } from "../base/codegen/generate.js";
import { expected, Problem } from "../base/errors/problem.js";
import { asRefusal, demandObject, Refusal } from "../base/errors/refusal.js";
import { getOwn } from "../base/own-keys.js";
import { type AnySchema, mayBeEmpty } from "../schema/description.js";
import { columnFieldsOf, type Field } from "../schema/fields.js";
import { EMPTY, type Prepare, preparer } from "../schema/prepare.js";
import type { Column } from "./cells/column.js";

/** A field that a hook refuses gets that `Refusal` as its value, so that the row's other fields are still looked at. */
export type Spread = (value: unknown, values: unknown[], refusals: Refusal[]) => void;

/** For an object or a `t.repeated`. `first` is the index of its first field among `columns`, which has one for each. */
export function groupSpread(field: Field, first: number, columns: readonly Column[], codegen: boolean): Spread {
  let end = first;
  const members = field.children.map((child): Member => {
    const at = end;
    end += columnFieldsOf(child).length;
    const { kind } = child.schema.type;
    if (kind === "object" || kind === "repeated")
      return { key: child.key, at, spread: groupSpread(child, at, columns, codegen) };
    const prepare = preparer(child.schema, child.path);
    return { key: child.key, at, prepare: prepare && noting(prepare), keepsValues: !hasHooks(child.schema) };
  });
  const isArray = field.schema.type.kind === "repeated";
  const spread = isArray
    ? repeatsSpread(members, columns, field.path)
    : (codegen && members.length <= MOST_GENERATED_FIELDS && generatedSpread(members)) || loopSpread(members);
  const prepare = preparer(field.schema, field.path);
  const own = mayBeEmpty(field.schema) ? columns.slice(first, end) : undefined;

  return (given, values, refusals) => {
    try {
      const value = prepare ? prepare(given) : given;
      if (value === EMPTY) return void values.fill(EMPTY, first, end);
      if (!isArray) demandObject(value, field.path);
      spread(value, values, refusals);
      if (own?.every((column, at) => column.readsAsEmpty(values[first + at]))) {
        const what = isArray ? "array" : "object";
        throw new Refusal(
          new Problem(`all its cells are empty, so it would not read back as this ${what}`),
          field.path,
        );
      }
    } catch (thrown) {
      values.fill(thrown, first, end);
      refusals.push(asRefusal(thrown));
    }
  };
}

export function hasHooks(schema: AnySchema): boolean {
  return schema.steps.some(({ kind }) => kind === "check" || kind === "convert");
}

function noting(prepare: Prepare): NonNullable<Member["prepare"]> {
  return (value, refusals) => {
    try {
      return prepare(value);
    } catch (thrown) {
      refusals.push(asRefusal(thrown));
      return thrown;
    }
  };
}

function repeatsSpread(members: readonly Member[], columns: readonly Column[], path: string): Spread {
  return (items, values, refusals) => {
    if (!Array.isArray(items)) throw new Refusal(expected("an array", items), path);
    if (items.length > members.length) {
      const limit = members.length;
      throw new Refusal(
        expected(`at most ${limit} items`, items.length, "raise count", { reason: "max", limit }),
        path,
      );
    }
    for (const [index, { at, prepare }] of members.entries()) {
      values[at] = index >= items.length ? EMPTY : prepare ? prepare(items[index], refusals) : items[index];
      if (index === items.length - 1 && columns[at].readsAsEmpty(values[at])) {
        throw new Refusal(new Problem("its last item is empty, so it would read back without it"), path);
      }
    }
  };
}

interface Member {
  readonly key: string;
  readonly at: number;
  readonly prepare?: (value: unknown, refusals: Refusal[]) => unknown;
  /** Whether `prepare` changes only null and undefined. */
  readonly keepsValues?: boolean;
  readonly spread?: Spread;
}

function loopSpread(members: readonly Member[]): Spread {
  return (object, values, refusals) => {
    for (const { key, at, prepare, spread } of members) {
      const value = getOwn(object as object, key);
      if (spread) spread(value, values, refusals);
      else values[at] = prepare ? prepare(value, refusals) : value;
    }
  };
}

function generatedSpread(members: readonly Member[]): Spread | undefined {
  const statements = members.map(({ key, at, prepare, keepsValues, spread }, index) => {
    const name = JSON.stringify(key);
    const value = key in Object.prototype ? `getOwn(object,${name})` : `object[${name}]`;
    if (spread) return `members[${index}].spread(${value},values,refusals)`;
    const prepared = (given: string) => `members[${index}].prepare(${given},refusals)`;
    if (prepare && keepsValues) return `value=${value};values[${at}]=value??${prepared("value")}`;
    return `values[${at}]=${prepare ? prepared(value) : value}`;
  });
  return generate({ members, getOwn }, `return (object,values,refusals)=>{let value;${statements.join(";")}}`);
}
