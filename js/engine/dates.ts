// The kernel of the date types.
import { compiled } from "./compiled/dates.generated.js";
import { parseDates } from "./fallback/dates/date.js";
import { parsePatterns } from "./fallback/dates/pattern.js";
import { sideKernel } from "./side-kernel.js";

/** Parsers of the described column, like those of `Kernel`. */
export interface DateKernel {
  /** ISO 8601, as milliseconds. */
  parseDates(count: number): number;
  /** Dates by the column's steps. */
  parsePatterns(count: number, onlyLeft: boolean): number;
}

export const dateKernel = /* @__PURE__ */ sideKernel<DateKernel>(compiled, (heap) => ({
  parseDates: parseDates.bind(undefined, heap),
  parsePatterns: parsePatterns.bind(undefined, heap),
}));
