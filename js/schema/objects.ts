// The fields of a `t.object`, and the types that follow from them.
import { showAll } from "../base/errors/show.js";
import { demand } from "./demand.js";
import { type AnySchema, isSchema, type ObjectType } from "./description.js";

export type Fields = Record<string, AnySchema>;
type Entries = ObjectType["fields"];

type Flat<T> = { [Key in keyof T]: T[Key] } & {};
type OmittableKeys<F extends Fields> = {
  [Key in keyof F]: F[Key]["~types"]["omittable"] extends true ? Key : never;
}[keyof F];
type OutputOf<F extends Fields> = { -readonly [Key in keyof F]: F[Key]["~types"]["output"] } & {};
type InputOf<F extends Fields> = Flat<
  { -readonly [Key in Exclude<keyof F, OmittableKeys<F>>]: F[Key]["~types"]["input"] } & {
    -readonly [Key in OmittableKeys<F>]?: F[Key]["~types"]["input"];
  }
>;

/** An index into this leaves no name in a type, which a user's declaration files would be unable to import. */
export interface RowTypes<F extends Fields> {
  output: OutputOf<F>;
  input: InputOf<F>;
}

export function entriesOf(fields: Fields, taker: string): Entries {
  const valid = fields && typeof fields === "object" && !Array.isArray(fields) && !isSchema(fields);
  demand(valid, `${taker} takes an object of fields`, fields);
  const entries = Object.entries(fields);
  for (const [key, field] of entries) demand(isSchema(field), `field ${key} must be a schema made with t`, field);
  return entries;
}

export function objectType(fields: Entries, separator = "."): ObjectType {
  return { kind: "object", fields: Object.freeze(fields), separator };
}

export function demandKeys(keys: readonly string[], known: readonly string[], taker: string): void {
  for (const key of keys) demand(known.includes(key), `${taker} takes the keys ${showAll(known)}`, key);
}

/** In the order of `keys`. */
export function picked(fields: Entries, keys: readonly PropertyKey[], taker: string): Entries {
  const byKey = new Map(fields);
  const names = [...new Set(keys.map(String))];
  demandKeys(names, [...byKey.keys()], taker);
  return names.map((key) => [key, byKey.get(key) as AnySchema]);
}
