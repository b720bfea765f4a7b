// The core kernel: byte loops over memory that the caller lays out. js/engine/kernel.ts documents each export.

export { parseAmounts } from "./numbers/amount";
export { parseFloats } from "./numbers/float";
export { parseBigInts, parseIntegers } from "./numbers/integer";
export { tokenize } from "./records/tokenize";
export { gatherText, joinText, sliceFrom, startText } from "./text/gather";
export { transcodeBytes, transcodeUnits } from "./text/transcode";
export { indexUnits, toUnits, unitsBefore } from "./text/units";
export { validate } from "./text/utf8";
