// The JSON kernel, which only the command loads.
import { compiled } from "./compiled/json.generated.js";
import { sideKernel } from "./side-kernel.js";

export interface JsonKernel {
  /**
   * Prints rows as the record of boundary/json.ts at `record` describes them, from its row and member on, and returns
   * the output's end. It stops at `rowLimit`, or before a member whose value it leaves or that might not fit below
   * `limit`. Any value may be left, but none is printed otherwise than by its type's rule and `printableLines`.
   */
  printRecords(record: number, rowLimit: number, target: number, limit: number): number;
}

/** The fallback leaves every value to its type's rule: the command runs on Node, which seldom lacks WebAssembly. */
export const jsonKernel = /* @__PURE__ */ sideKernel<JsonKernel>(compiled, () => ({
  printRecords: (_record, _rowLimit, target) => target,
}));
