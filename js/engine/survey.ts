// The survey kernel, which only detection loads.
import { compiled } from "./compiled/survey.generated.js";
import { classifyNumbers } from "./fallback/survey.js";
import { sideKernel } from "./side-kernel.js";

export interface SurveyKernel {
  /**
   * Writes a byte for each cell: its class of number-classes.ts, with `mark` as the decimal mark. Returns a word with
   * the bit of each class that it wrote. Any cell may be left unclassed, but none is put in a wrong class.
   */
  classifyNumbers(cells: number, count: number, mark: number, classes: number): number;
}

export const surveyKernel = /* @__PURE__ */ sideKernel<SurveyKernel>(compiled, (heap) => ({
  classifyNumbers: classifyNumbers.bind(undefined, heap),
}));
