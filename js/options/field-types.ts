// The types of the option `fields`, and of the paths in it and in `unique`.
import type { AnySchema } from "../schema/description.js";

/** What `fit` may be told a column holds, where there is no schema. */
export const TYPE_NAMES = [
  "string",
  "boolean",
  "int",
  "int64",
  "float",
  "decimal",
  "date",
  "datetime",
  "time",
  "duration",
] as const;

/** An imported JSON file has `string` for each word, so any passes the compiler. These are the ones it proposes. */
type OneOf<Word extends string> = Word | (string & {});

/** How one file spells one field. It holds in place of what the schema or the call says. */
export interface FieldSpelling {
  /** The header's name; or, for reading, the column's number from 1, or `null` for none. */
  readonly column?: string | number | null;
  /** The spellings of an empty cell, for this field alone. */
  readonly nulls?: readonly string[];
  /** For dates and times, as on the type. `null` for none. */
  readonly format?: string | readonly string[] | null;
  readonly zone?: string;
  readonly firstYear?: number;
  readonly repeatedHour?: OneOf<"allow" | "error">;
  /** For numbers, as on the type. `null` for none. */
  readonly unit?: string | readonly string[] | null;
  readonly accounting?: boolean;
  /** The decimal mark. With `null`, a cell with a point or a comma is an error. */
  readonly decimal?: string | null;
  /** The mark between groups of three digits. `null` for none. */
  readonly thousands?: string | null;
  /** For writing, as on the type. */
  readonly places?: number;
  readonly excelText?: boolean;
  /** For enums and booleans: more spellings, as `{ text: value }`. The first for a value is written. */
  readonly values?: { readonly [text: string]: string | boolean | undefined };
  /** For `fit` with no schema: the column's type. Beside a schema it is ignored. */
  readonly type?: OneOf<(typeof TYPE_NAMES)[number]>;
}

/** By path, as in `CodecError.field`. */
export type FieldSpellings = { readonly [path: string]: FieldSpelling | undefined };

/** The paths of an object's cells. Any string, where a `convert` has hidden the fields. */
type PathsIn<Fields> = unknown extends Fields
  ? string
  : { [Key in keyof Fields & (string | number)]: PathsAt<`${Key}`, Fields[Key]> }[keyof Fields & (string | number)];

type PathsAt<Key extends string, Field> = Field extends AnySchema
  ? Field["~types"]["layout"] extends { fields: infer Inner }
    ? `${Key}.${PathsIn<Inner>}`
    : Key
  : string;

type Lacking<Path, Fields> = string extends Path
  ? never
  : `there is no field ${Exclude<`${Path & (string | number)}`, PathsIn<Fields>>}`;

type PathsOfKey<Key> = Key extends readonly (infer Path)[] ? Path : Key;

/** Names each path of `fields` or `unique` that the schema lacks, if the compiler sees both. */
export type UnknownPaths<Given> = Given extends {
  schema: { readonly "~types": { layout: { fields: infer Fields } } };
}
  ?
      | (Given extends { fields: infer Spellings } ? Lacking<keyof Spellings, Fields> : never)
      | (Given extends { unique: readonly (infer Key)[] } ? Lacking<PathsOfKey<Key>, Fields> : never)
  : never;
