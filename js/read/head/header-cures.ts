// What to do about a header that lacks the schema's columns.

import type { CodecError } from "../../base/errors/codec-error.js";
import { type Cure, cure, set, setOption } from "../../base/errors/cure.js";
import type { FieldTree } from "../../schema/fields.js";
import { freeColumns } from "../../schema/likeness.js";
import { matchHeader, missingColumns } from "../../schema/match.js";
import type { Dialect } from "../syntax/dialect.js";
import { ROW_IN_QUOTES } from "../syntax/dialect-cures.js";
import { BY_SCHEMA } from "./dialect-choices.js";
import { LOOKAHEAD_RECORDS } from "./lookahead.js";

const DELIMITERS = [...BY_SCHEMA, ":", " ", "^", "~", "\x01", "\x1f"];

interface Clues {
  /** The line of a later record that has all the required columns. */
  readonly fullLine?: number;
  /** The first record with a cell for each required column. */
  readonly wideEnough?: readonly string[];
  /** Whether the first name is in quotes. */
  readonly isQuoted?: boolean;
}

/** `names` are those of the record that came nearest to a header. */
export function lackingHeader(
  tree: FieldTree,
  names: readonly string[],
  dialect: Dialect,
  line?: number,
  clues: Clues = {},
): CodecError {
  return missingColumns(tree, names, dialect.options, { line, cure: missingCure(tree, names, dialect, clues) });
}

function missingCure(tree: FieldTree, names: readonly string[], dialect: Dialect, clues: Clues): Cure {
  const { fullLine, isQuoted, wideEnough = names } = clues;
  if (fullLine) return cure`if the header is on line ${fullLine}, ${set({ skipLines: fullLine - 1 })}`;
  const { options } = dialect;
  const line = names.join(dialect.delimiters[0]);
  const delimiter = DELIMITERS.find((other) => {
    const match = line.includes(other) && matchHeader(tree, line.split(other), options);
    return match && match.columns.size > 1 && !match.lacking.length;
  });
  if (delimiter && isQuoted && names.length === 1) return ROW_IN_QUOTES;
  // Runs of spaces align columns.
  const isAligned = delimiter === " " && /^ | {2}/.test(line);
  if (delimiter && delimiter !== dialect.delimiters[0])
    return set(isAligned ? { delimiter, mergeDelimiters: true } : { delimiter });
  const renamed = "give a field's name in the file with column()";
  const { columns, lacking } = matchHeader(tree, names, options);
  // With too few cells, it is a title.
  const free = freeColumns(tree, names.length < lacking.length ? wideEnough : names, options);
  if (lacking[0]?.given !== undefined)
    return [`give it a column that the file has in fields, or make it optional()`, free];
  if (columns.size) return [`${renamed}, or make it optional()`, free];
  if (options.header !== true) return [renamed, free];
  const byPosition = names.length === tree.columnFields.length && !tree.rest;
  const headless = byPosition ? set({ header: false }) : [setOption("header"), " to its names"];
  const mayBeRow = names.some((name) => /^\W*\d/.test(name));
  return cure`${!mayBeRow && free}if the file has no header, ${headless}; if that is below the first ${LOOKAHEAD_RECORDS} records, ${setOption("skipLines")}; or ${renamed}${mayBeRow && free}`;
}
