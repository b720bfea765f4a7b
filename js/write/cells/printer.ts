// A short cut for a spelling that is not the usual one. Like a kernel, it may leave a right value, and takes no wrong one.

import type { Output } from "./output.js";

/** No printer writes more bytes for a cell. */
export const LONGEST_PRINTED = 256;

/** Each method writes the cell's bare text and gives true, or writes nothing. */
export interface Printer {
  print(output: Output, value: unknown): boolean;
  /** From the number or the milliseconds that a table holds. */
  printNumber?(output: Output, number: number): boolean;
  /** If the kernel can print the cells: their kind of token, and the token's value, which is NaN for one that it cannot. */
  readonly tokenKind?: number;
  unitsOf?(number: number): number;
}
