import { cure, set } from "../../base/errors/cure.js";
import type { Options } from "../../options/options.js";
import type { Survey } from "../columns/survey.js";
import type { FoundField } from "../columns/verdict.js";
import { type Finding, guess } from "../finding.js";

/** The first row of empty cells that a survey has passed over unasked. A blank line below one column is none. */
export function emptyRowLineOf({ reader, outline }: Survey, given: Options): number | undefined {
  const line = given.emptyRows ? undefined : reader.input.emptyRowLine;
  const isBelow = reader.plan?.head.width === 1 && (line ?? 0) > (outline.lastRows.at(-1)?.line ?? 0);
  return isBelow ? undefined : line;
}

/** Reading leaves them out, unless every field may be empty. */
export function notesOnEmptyRows(line: number | undefined, fields: readonly Pick<FoundField, "nullable">[]): Finding[] {
  if (!line || fields.every((field) => field.nullable)) return [];
  const ifRows = cure`${set({ emptyRows: "keep" })} if they are rows`;
  return [guess("empty-rows", `left out rows of empty cells, as on line ${line}`, ifRows)];
}
