// The kernel of the date types. js/engine/dates.ts documents each export.

export { parseDates } from "./date";
export { parsePatterns } from "./pattern";
