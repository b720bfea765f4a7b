// What a type must answer. The rest of the code knows the few representations, and never asks which type it holds.

import type { Problem } from "../base/errors/problem.js";
import type { FormulaMode } from "../base/text/formula.js";
import type { Engine } from "../engine/kernel.js";
import type { AnySchema, ConvertContext } from "./description.js";
import type { Printing } from "./printing.js";

/** The name of a typed array less `Array`, which is also that of an Arrow type. */
export type NumberArray = `${"Int" | "Uint"}${8 | 16 | 32}` | "Float32" | "Float64";

/** How batches, columns, Arrow and the writer hold a type's values. */
export type Representation =
  | {
      readonly kind: "number";
      readonly array: NumberArray;
      readonly isWhole: boolean;
      readonly min: number;
      readonly max: number;
    }
  | { readonly kind: "bigint"; readonly array: "Int64" | "Uint64" }
  | { readonly kind: "instant"; readonly isDay: boolean }
  | { readonly kind: "boolean" }
  | {
      readonly kind: "text";
      /** Any text is a value, spaces and all. */
      readonly isFree?: boolean;
      /** The only values, if they are few. */
      readonly words?: readonly string[];
      /** More texts that mean one of those. */
      readonly otherSpellings?: readonly string[];
    }
  | { readonly kind: "list"; readonly item: AnySchema }
  | { readonly kind: "other" };

/** The name of a class of apache-arrow, or `Json` for JSON text and `List` for a list of the items' type. */
export type ArrowType =
  | NumberArray
  | `${"Int" | "Uint"}64`
  | "Bool"
  | "Utf8"
  | "DateDay"
  | `${"Timestamp" | "Time" | "Duration"}Millisecond`
  | "Json"
  | "List";

/**
 * The forms in JSON that short cuts know. A type that names one promises that its rule gives that form to every value
 * within its representation, and takes it back:
 * - `integer`, `float`, `boolean`, `text`, `word`: the value itself. A word is one of the representation's.
 * - `bigint`, `decimal`: the digits, as a string. A decimal's are those that its routine prints.
 * - `day`, `instant`: ISO 8601 in UTC, as a string.
 */
export type JsonForm = "integer" | "float" | "boolean" | "text" | "word" | "bigint" | "decimal" | "day" | "instant";

/** Options that say how one file spells a type's values, by their keys. */
export type SpellingChanges = Readonly<Record<string, unknown>>;

/** Makes the same type, with the same values and checks, in another spelling. Call it through `respelled`. */
export interface Respelling {
  readonly keys: readonly string[];
  /** The options with which the type was made, if it has any of those keys. */
  readonly own?: SpellingChanges;
  make(changes: SpellingChanges): CellType;
}

export interface NumberMarks {
  /** Undefined when the user has not said, which reads as a point. */
  readonly decimal?: string;
  readonly thousands?: string;
}

/** The options that bear on the meaning of one cell. */
export interface CellOptions extends NumberMarks {
  readonly nulls: readonly string[];
  readonly formulas?: FormulaMode;
  /** Whether the marks are the field's own, so that the call's have no say. */
  readonly hasOwnMarks?: boolean;
}

/** For values that are in no file, as in JSON. */
export const PLAIN: CellOptions = { nulls: [""] };

/** What a rule may ask about the cell that holds its text. */
export interface Surroundings {
  context(): ConvertContext;
  /** Hears of a list's item that failed and that its own `catch` replaced. */
  caught(problem: Problem): void;
  /** Whether the formula guard was taken off the text. */
  readonly wasGuarded: boolean;
}

/** Gives the value as a row holds it, or a `Problem`. Only lists need the surroundings. */
export type CellReader = (text: string, surroundings?: Surroundings) => unknown;

/** Checks a value, and gives its text. */
export type CellWriter = (value: unknown) => string | Problem;

export interface JsonRule {
  /** From what `JSON.parse` gave to the value, or a `Problem`. `lossy` gives the numbers that lost digits in that. */
  read(json: unknown, lossy: () => ReadonlySet<number>): unknown;
  /** Checks a value, and gives its JSON text. */
  write: CellWriter;
}

/**
 * Converts the usual cells of a column in an engine, and says whether it left any to the type's reader. It may leave a
 * right cell, but never takes a wrong one. Each value is a number, or for text a cell that the engine has printed.
 */
export type Routine = (engine: Engine, cells: number, count: number, values: number) => number | boolean;

/** The type of a value that is one cell. Its reader and writer are the one authority; all else is a short cut. */
export interface CellType {
  readonly kind: "cell";
  /** As in `t`. */
  readonly name: string;
  readonly representation: Representation;
  readonly arrow: ArrowType;
  /** With none, all JSON goes through the type's rule. */
  readonly jsonForm?: JsonForm;
  readonly respelling?: Respelling;
  /**
   * Whether every value within the representation is written in its usual form: a number as `String` has it, an
   * instant in ISO 8601, text as it is. Plain text also reads as it is.
   */
  readonly isPlain?: boolean;
  /** For another spelling than that. With none, every value goes through the writer's rule. */
  printing?(options: CellOptions): Printing | undefined;
  reader(options: CellOptions): CellReader;
  writer(options: CellOptions): CellWriter;
  /** None for a list, which is an array of its items. */
  json?(): JsonRule;
  /** An earlier release's types have theirs under another name, as those call a kernel that is not this one. */
  routine?(options: CellOptions): Routine | undefined;
  /** Whether the value is written as a formula on purpose, so that the guard must let it pass. */
  isFormula?(value: unknown): boolean;
}

/** Whether the formula guard applies to the type's cells. */
export function isText({ representation }: CellType): boolean {
  if (representation.kind === "list") return isText(representation.item.type as CellType);
  return representation.kind === "text" && Boolean(representation.isFree || representation.words);
}

/** Whether the text is a value as it stands, even if it is blank or a spelling of null. */
export function spellsText({ representation }: CellType, text: string): boolean {
  if (representation.kind !== "text") return false;
  return Boolean(
    representation.isFree || representation.words?.includes(text) || representation.otherSpellings?.includes(text),
  );
}

/** Whether a value is one number, instant, boolean or text, and so holds no others. */
export function isScalar({ representation: { kind } }: CellType): boolean {
  return kind !== "list" && kind !== "other";
}
