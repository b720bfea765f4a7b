import type { CodecError, Fix } from "../base/errors/codec-error.js";
import type { RecordSchema } from "../schema/schema.js";
import type { FieldSpellings, UnknownPaths } from "./field-types.js";
import type { Part } from "./part.js";

/**
 * One object serves reading and writing; each side ignores what belongs to the other.
 * Write a reusable one as `{ … } satisfies Options`, so that the compiler still sees its schema.
 */
export interface Options {
  /** The `t.object` that describes a row. Without one, rows are strings and nothing is guessed. */
  schema?: RecordSchema;
  /** How this file spells some of the schema's fields, by path: `{ day: { column: "Tag", format: "DD.MM.YY" } }`. */
  fields?: FieldSpellings;
  /**
   * `true` (default): the file has a header. `false`: it has none, and fields go by position. An array: the names of
   * a file with no header line. A function: rewrites the first record into the header.
   */
  header?: boolean | readonly string[] | ((names: string[]) => readonly string[]);
  /** Any non-empty string without a quote or line break. By default, detected on reading and `,` on writing. */
  delimiter?: string;
  /** One ASCII character (`"` by default, but none with `escape: "sql"`), or `null` for no quoting. */
  quote?: string | null;
  /**
   * What a backslash means; by default it is text, and quotes are doubled. `"\\"`: the next character is literal.
   * `"in-quotes"`: it escapes a quote or a backslash in a quoted cell. `"sql"`: as in a dump of PostgreSQL or MySQL.
   */
  escape?: "\\" | "in-quotes" | "sql" | null;
  /**
   * `"unquoted"` (default): a quote inside an unquoted cell is text, and text after a closing quote is an error.
   * `"error"`: both are errors. `"lazy"`: a quote closes a cell only before a delimiter or a line end.
   */
  strayQuotes?: "unquoted" | "error" | "lazy";
  /** A record that starts with this string is skipped to its line's end. */
  comment?: string | null;
  /**
   * Drops spaces around cells, outside their quotes; `"all"` drops tabs and no-break spaces too. On by default if the
   * header has a space after each delimiter.
   */
  trim?: boolean | "all";
  /** For aligned columns: outside quotes, a run of delimiters is one, and those at a line's ends are none. */
  mergeDelimiters?: boolean;
  /** Physical lines to drop first, whatever is in them. */
  skipLines?: number;
  /** Records to drop under the header, such as a row of units. Blank lines do not count. */
  skipAfterHeader?: number;
  /** Records to drop at the end, of any width, such as a total. Blank lines do not count. */
  skipFooter?: number;
  /** Records that start after this physical line are not read, and nothing there is an error. `null` for none. */
  lastLine?: number | null;
  /** `"skip"` drops a record that repeats the header, as in joined files. `"keep"` by default. */
  repeatedHeaders?: "keep" | "skip";
  /** Stop after this many rows; nothing past them is an error. */
  maxRows?: number;
  /**
   * For reading bytes: any WHATWG label, such as `windows-1252`. Of a list, the first in which the first line beyond
   * ASCII is valid. A byte-order mark wins; the default is UTF-8.
   */
  encoding?: string | readonly string[];
  /** For reading: `"replace"` turns what is invalid in the encoding into U+FFFD. `"error"` by default. */
  invalidBytes?: "error" | "replace";
  /** For writing bytes: UTF-8 (default), UTF-16, Shift JIS or a single-byte encoding, by its WHATWG label. */
  outputEncoding?: string;
  /** More spellings of an empty cell, such as `NA`, for fields that may be empty. The first is written. */
  nulls?: readonly string[];
  /** The decimal mark: `.` by default. */
  decimal?: string;
  /** The mark between groups of three digits. It is checked on reading and never written. */
  thousands?: string | null;
  /** Applied to header names and to the schema's names before they are matched. */
  normalizeHeader?: (name: string) => string;
  /** What to do with columns that no field takes: `"ignore"` (default) or `"error"`. */
  extraColumns?: "ignore" | "error";
  /** `"error"`: any repeated name is one. `"first"`, `"last"`: that one counts. */
  duplicateColumns?: "error" | "first" | "last";
  /** `"allow"`: missing cells are empty and surplus ones are dropped. `"error"` by default. */
  raggedRows?: "error" | "allow";
  /** Whether blank lines and rows of bare empty cells are skipped or kept. By default the schema decides. */
  emptyRows?: "skip" | "keep";
  /**
   * For reading CSV: paths of fields, or lists of them for a key of several. A row that repeats an earlier good row's
   * key is a bad row. A key with a null is no repeat. The keys are held in memory.
   */
  unique?: readonly (string | readonly string[])[];
  /** Hears of each bad row, in file order; the row is left out and the work goes on. Throw inside it to stop. */
  onError?: (error: CodecError) => void;
  /** Keeps written text from running in a spreadsheet: `"guard"` (default), `"guard-all"` or `"keep"` (no guard). */
  formulas?: "guard" | "guard-all" | "keep";
  /** For writing: what ends every record. `"\n"` by default. */
  newline?: "\n" | "\r\n" | "\r";
  /** For writing: start with a byte-order mark, which Excel needs to recognise UTF-8. */
  bom?: boolean;
  /** For writing: quote every cell but nulls. */
  quoteAll?: boolean;
  /** For writing objects with no schema: these keys, in this order, as the header too. Others are left out. */
  columns?: readonly string[];
  /** For `encodeFile`: adds to the file, with a header and a byte-order mark only if it is new or empty. */
  append?: boolean;
  /** For `encodeJson`: one record a line. */
  lines?: boolean;
  /** The longest record, in bytes of UTF-8: 64 MiB by default. */
  maxRecordBytes?: number;
  /** The most cells in a record: 100,000 by default. */
  maxColumns?: number;
  /** For `split`: the size in bytes past which a part ends with its record. 32 MiB by default. */
  partSize?: number;
  /** A part that `split` gave under the same options. The input is then just that part's bytes. */
  part?: Part;
  /** Aborts a stream or a file. */
  signal?: AbortSignal;
  /** For streams and files: hears how many bytes and rows are done. */
  onProgress?: (progress: { bytes: number; rows: number }) => void;
  /** For `detect`: hears of each guess and doubt. */
  onNote?: (note: Note) => void;
  /** `"auto"` (default) uses WebAssembly SIMD where it runs; `"wasm"` insists on it; `"js"` never uses it. */
  engine?: "auto" | "wasm" | "js";
  /** `false` never calls `new Function`. Where that is forbidden, the same happens by itself. */
  codegen?: boolean;
}

/** A guess or a doubt of `detect`. Later releases may add codes. */
export interface Note {
  readonly code:
    | "encoding"
    | "delimiter"
    | "quote"
    | "escape"
    | "comment"
    | "title"
    | "header"
    | "footer"
    | "empty-rows"
    | "number-marks"
    | "type";
  readonly message: string;
  /** What was seen: the message without its advice to the developer, as on a `CodecError`. */
  readonly detail: string;
  /** Each overrules the guess or takes up the doubt, when it is spread over the options of `detect`. */
  readonly fixes: readonly Fix[];
}

/** A fix may have any key, so none of its keys is known to be wrong. */
type UnknownKeys<Given> = string extends keyof Given ? never : Exclude<keyof Given, keyof Options>;

/** Options as a function takes them: their own type is kept, and the compiler's message names a misspelt key or path. */
export type Exact<Given> = Given & {
  [Key in UnknownKeys<Given> as `there is no option ${Key & (string | number)}`]: never;
} & { [Message in UnknownPaths<Given>]: never };

/** The options of a call that gives none. The compiler also types a call's callbacks by it. */
export interface NoOptions extends Omit<Options, "schema"> {
  header?: Exclude<Options["header"], false>;
}

type OptionOf<Given, Key extends keyof Options> = Key extends keyof Given ? Given[Key] : undefined;

/** The row that reading with these options gives; `unknown` if the compiler cannot see their schema or header. */
export type Row<Given> = Given extends { schema: infer S extends RecordSchema }
  ? S["~types"]["output"]
  : [OptionOf<Given, "schema">] extends [undefined]
    ? [OptionOf<Given, "header">] extends [false]
      ? string[]
      : false extends OptionOf<Given, "header">
        ? unknown
        : Record<string, string>
    : unknown;

/** The row that writing with these options takes. */
export type InputRow<Given> = Given extends { schema: infer S extends RecordSchema }
  ? S["~types"]["input"]
  : [OptionOf<Given, "schema">] extends [undefined]
    ? object
    : unknown;

/** Without the keys that are undefined, so that spreading them overrides nothing. */
export function givenOnly(options: object): Options {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
