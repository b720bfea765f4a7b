import { CodecError } from "../base/errors/codec-error.js";
import { issuesOf, MOST_ISSUES } from "../base/errors/issue.js";
import { Problem } from "../base/errors/problem.js";
import { asRefusal, Refusal } from "../base/errors/refusal.js";
import { show } from "../base/errors/show.js";
import { COMMA, LF } from "../base/text/ascii.js";
import { OptionsCache } from "../options/cache.js";
import type { Exact, InputRow, Options, Row } from "../options/options.js";
import type { ResolvedOptions } from "../options/resolve.js";
import type { Failure } from "../schema/modifiers.js";
import type { RecordSchema } from "../schema/schema.js";
import { hasDecodeHook, jsonSchemaOf, schemasIn } from "./fields.js";
import { keepsAllDigits } from "./read/digits.js";
import { eachRecord } from "./read/records.js";
import { fromJson, Reading } from "./read/values.js";
import { rowPrinter } from "./write/generated.js";
import { Output } from "./write/output.js";
import { issuesIn } from "./write/values.js";

const printers = /* @__PURE__ */ new OptionsCache((options) => rowPrinter(jsonSchemaOf(options), options.codegen));

const readers = /* @__PURE__ */ new OptionsCache((options) => {
  const schema = jsonSchemaOf(options);
  return {
    read: fromJson(schema, "", "", options),
    watchesDigits: schemasIn(schema).some(keepsAllDigits),
    // Under such a hook a record may be an array, and one line of that would pass for an array of records.
    isLines: options.lines && hasDecodeHook(schema),
  };
});

/**
 * Writes one record as an object, and an array of them as an array or, with `lines: true`, one a line. Values are
 * checked; dates are written as in CSV with no `format`, and 64-bit integers as strings.
 */
export function encodeJson<const Given extends Options & { schema: RecordSchema }>(
  rowOrRows: NoInfer<InputRow<Given>> | readonly NoInfer<InputRow<Given>>[],
  options: Exact<Given>,
): string {
  const { options: resolved, value: print } = printers.resolve(options);
  const { lines, onError } = resolved;
  const rows: readonly unknown[] = Array.isArray(rowOrRows) ? rowOrRows : [rowOrRows];
  const isArray = rows === rowOrRows && !lines;
  const out = Output.take();
  let isFirst = true;
  if (isArray) out.json("[");
  for (let index = 0; index < rows.length; index++) {
    const start = out.startRow();
    try {
      if (isArray && !isFirst) out.byte(COMMA);
      print(out, rows[index]);
      if (lines) out.byte(LF);
      isFirst = false;
    } catch (thrown) {
      out.rewind(start);
      const refusal = asRefusal(thrown);
      refusal.report(index, onError, issuesIn(refusal));
    }
  }
  if (isArray) out.json("]");
  return out.finish();
}

/** Reads an object, an array of them or JSON Lines, checks each record against the schema, and gives an array. */
export function decodeJson<const Given extends Options & { schema: RecordSchema }>(
  text: string,
  options: Exact<Given>,
): Row<Given>[] {
  const { options: resolved, value: reader } = readers.resolve(options);
  const { onError, maxRows } = resolved;
  if (typeof text !== "string") throw new CodecError("source", `expected JSON as a string, found ${show(text)}`);
  const rows: unknown[] = [];
  let source = new Reading();
  let index = -1;
  eachRecord(text, reader, (json, twin, line) => {
    if (rows.length >= maxRows) return false;
    index++;
    if (source.failures.length) source = new Reading();
    source.line = line ?? 1;
    try {
      if (line !== undefined && json instanceof Problem) throw new Refusal(json, "");
      const row = reader.read(source, json, twin);
      if (!source.uncaught) rows.push(row);
    } catch (thrown) {
      const refusal = asRefusal(thrown);
      refusal.report(index, onError, issuesIn(refusal), line);
      return true;
    }
    if (source.failures.length) reportFailures(source.failures, index, line, onError);
    return rows.length < maxRows;
  });
  return rows as Row<Given>[];
}

/** One error for all that spoil the row, and for `onError` one for each that a `catch` took. */
function reportFailures(
  failures: readonly Failure[],
  row: number,
  line: number | undefined,
  onError: ResolvedOptions["onError"],
): void {
  const uncaught = failures.filter((failure) => !failure.caught).slice(0, MOST_ISSUES);
  for (const failure of failures) {
    if (failure.caught ? !onError : failure !== uncaught[0]) continue;
    const issues = (failure.caught ? [failure] : uncaught).flatMap(({ problem, site }) => issuesOf(problem, site));
    new Refusal(failure.problem, failure.site.path).report(row, onError, issues.slice(0, MOST_ISSUES), line);
  }
}
