// What a type must answer. The rest of the code knows the few representations, and never asks which type it holds.

import type { Problem } from "../base/errors/problem.js";
import type { FormulaMode } from "../base/text/formula.js";
import type { Engine } from "../engine/kernel.js";
import type { AnySchema, ConvertContext } from "./description.js";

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
    }
  | { readonly kind: "list"; readonly item: AnySchema }
  | { readonly kind: "other" };

export interface NumberMarks {
  /** Undefined when the user has not said, which reads as a point. */
  readonly decimal?: string;
  readonly thousands?: string;
}

/** The options that bear on the meaning of one cell. */
export interface CellOptions extends NumberMarks {
  readonly nulls: readonly string[];
  readonly formulas?: FormulaMode;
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
  /**
   * Whether every value within the representation is written in its usual form: a number as `String` has it, an
   * instant in ISO 8601, text as it is. Plain text also reads as it is.
   */
  readonly isPlain?: boolean;
  reader(options: CellOptions): CellReader;
  writer(options: CellOptions): CellWriter;
  /** None for a list, which is an array of its items. */
  json?(): JsonRule;
  kernel?(options: CellOptions): Routine | undefined;
  /** Whether the value is written as a formula on purpose, so that the guard must let it pass. */
  isFormula?(value: unknown): boolean;
}

/** Whether the formula guard applies to the type's cells. */
export function isText({ representation }: CellType): boolean {
  if (representation.kind === "list") return isText(representation.item.type as CellType);
  return representation.kind === "text" && Boolean(representation.isFree || representation.words);
}

/** Whether a value is one number, instant, boolean or text, and so holds no others. */
export function isScalar({ representation: { kind } }: CellType): boolean {
  return kind !== "list" && kind !== "other";
}
