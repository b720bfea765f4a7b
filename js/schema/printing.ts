// What a type tells of a spelling that is not the usual one, so that the writer can print it without asking the rule.
// It is only data: a bundle that does not write carries no printer.

export type Printing = NumberPrinting | DatePrinting;

/** A promise that the rule takes every value within the bounds, and spells it so. */
export interface NumberPrinting {
  /** An `integer` or a `bigint` counts minor units, and a `decimal` is a string. */
  readonly kind: "float" | "float32" | "integer" | "bigint" | "decimal";
  /** With none, a value has those that it needs. */
  readonly places?: number;
  readonly decimal: string | undefined;
  readonly min: number;
  readonly max: number;
  /** Whether an integer is written as `="123"`. */
  readonly isFormula?: boolean;
}

/** A promise that the rule takes every time that reads back from the pattern, outside an hour that clocks repeat. */
export interface DatePrinting {
  readonly kind: "date";
  readonly isDay: boolean;
  readonly pattern: {
    readonly tokens: readonly { readonly before: string; readonly letters: string; readonly part: number }[];
    readonly after: string;
    readonly firstYear: number;
  };
  readonly zone?: { offsetAt(instant: number): number; instantOf(clock: number, once: boolean): number };
}
