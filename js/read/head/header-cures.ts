// What to do about a header that lacks the schema's columns.

import type { CodecError } from "../../base/errors/codec-error.js";
import { show } from "../../base/errors/show.js";
import type { FieldTree } from "../../schema/fields.js";
import { matchHeader, missingColumns } from "../../schema/match.js";
import type { Dialect } from "../syntax/dialect.js";
import { BY_SCHEMA } from "./dialect-choices.js";
import { LOOKAHEAD_RECORDS } from "./lookahead.js";

const DELIMITERS = [...BY_SCHEMA, ":", " ", "^", "~", "\x01", "\x1f"];

/** `names` are those of the record that came nearest to a header. */
export function lackingHeader(tree: FieldTree, names: readonly string[], dialect: Dialect, line?: number): CodecError {
  return missingColumns(tree, names, dialect.options, { line, cure: missingCure(tree, names, dialect) });
}

function missingCure(tree: FieldTree, names: readonly string[], dialect: Dialect): string {
  const { options } = dialect;
  const line = names.join(dialect.delimiters[0]);
  const delimiter = DELIMITERS.find((other) => {
    const match = line.includes(other) && matchHeader(tree, line.split(other), options);
    return match && match.columns.size > 1 && !match.lacking.length;
  });
  if (delimiter && delimiter !== dialect.delimiters[0]) return `set delimiter: ${show(delimiter)}`;
  const renamed = "give a field's name in the file with column()";
  if (matchHeader(tree, names, options).columns.size) return `${renamed}, or make it optional()`;
  if (options.header !== true) return renamed;
  const byPosition = names.length === tree.columnFields.length && !tree.rest;
  const headless = `if the file has no header, set header${byPosition ? ": false" : " to its names"}`;
  return `${headless}; if that is below the first ${LOOKAHEAD_RECORDS} records, set skipLines; or ${renamed}`;
}
