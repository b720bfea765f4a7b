import { CodecError } from "../base/errors/codec-error.js";
import type { Issue } from "../base/errors/issue.js";
import { printable } from "../base/errors/show.js";
import type { Options } from "../options/options.js";
import { chunksOf } from "../read/input/source.js";
import { Reader } from "../read/reader.js";
import { AsyncRows } from "../read/stream.js";
import { problemOfFindings } from "../schema/check.js";
import { withFlags } from "./cures.js";
import type { Chunks } from "./io/input.js";
import type { Output } from "./io/output.js";
import type { Tally } from "./tally.js";
import { Excerpt } from "./view/excerpt.js";
import { loadWidths } from "./view/screen-text.js";

/** Writes each bad row's errors, with its cells marked. `onBadRow` is called before each. */
export async function listBadRows(
  chunks: Chunks,
  reading: Options,
  output: Output,
  tally: Tally,
  onBadRow?: () => void,
): Promise<void> {
  await loadWidths();
  let latestLine = 0;
  const report = (error: CodecError) => {
    const excerpt = reader.plan && error.raw ? new Excerpt(error.raw, reader.plan.head.dialect) : undefined;
    const line = (error.line ?? 0) - (excerpt?.linesAbove(error.column) ?? 0);
    // A row has several reports if `catch` took some of its cells.
    if (line !== latestLine) tally.badRows++;
    latestLine = line;
    onBadRow?.();
    output.write(`${withFlags(error)}\n${excerpt?.marking(error.column) ?? ""}`);
    for (const { message, column, field } of otherIssues(error)) {
      const place = { line: line + (excerpt?.linesAbove(column) ?? 0), column, field };
      output.write(`${new CodecError(error.code, message, place).message}\n${excerpt?.marking(column) ?? ""}`);
    }
  };
  const reader: Reader = new Reader({ ...reading, onError: report });

  try {
    for await (const _ of new AsyncRows(reader, chunksOf(output.pace(chunks))).batches());
  } catch (error) {
    if (!(error instanceof CodecError) || !reader.plan || error.line === undefined) throw error;
    tally.stopLine = error.line;
    report(error);
  }
  tally.rows = reader.rows;
}

/** Those that the error's own message does not tell. */
function otherIssues({ issues, detail, column, field }: CodecError): Issue[] {
  // A check on an object has no column. Its message is that of one issue, after the path from the object.
  const isOfCheck = ({ message, field: inner = "" }: Issue) => {
    const path = inner === field || !inner ? [] : [inner.slice(field ? field.length + 1 : 0)];
    return detail === printable(problemOfFindings([{ message, path }]).detail);
  };
  const told = issues.find((issue) => (column === undefined ? isOfCheck(issue) : issue.column === column));
  return issues.length > 1 ? issues.filter((issue) => issue !== told) : [];
}
