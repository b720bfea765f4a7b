// The kernel that finds record ends and makes no cells, which only `split` loads.
import { compiled } from "./compiled/skip.generated.js";
import { skipRecords } from "./fallback/records/skip-records.js";
import { sideKernel } from "./side-kernel.js";

export interface SkipKernel {
  /**
   * Passes records of the described table, of any width, and returns the address past the last one's line end. It
   * stops before one that is unfinished, has a stray quote or an escaped mark, or may be a comment. The line of the
   * first record is set to the number of lines passed.
   */
  skipRecords(start: number, end: number): number;
}

export const skipKernel = /* @__PURE__ */ sideKernel<SkipKernel>(compiled, (heap) => ({
  skipRecords: skipRecords.bind(undefined, heap),
}));
