import { BACKSLASH } from "../../base/text/ascii.js";
import { SHORTENED_MARK } from "../../base/text/escapes.js";
import type { Options } from "../../options/options.js";
import type { Batch } from "../../read/batch/batch.js";

export const DUMP_NULL = "\\N";
const UPPER_N = 78;

/** The nulls that were passed in, and a dump's own. */
export function knownNulls({ nulls, escape: backslash }: Options): readonly string[] | undefined {
  return nulls && backslash === "sql" ? [...nulls, DUMP_NULL] : nulls;
}

/**
 * Undoing escapes has made a bare `\N` an empty cell in a dump, and `N` elsewhere. This spells it out again, so that it
 * is surveyed as any null is.
 */
export function restoreDumpNulls(batch: Batch, column: number, { escape: backslash, quote }: Options): void {
  if (backslash !== "sql" && backslash !== "\\") return;
  const { bytes, words, count } = batch;
  const isDump = backslash === "sql";
  for (let row = 0, cell = batch.cellAt(column, 0); row < count; row++, cell += 2) {
    const start = words[cell];
    if (bytes[start + 1] !== (isDump ? UPPER_N : SHORTENED_MARK) || words[cell + 1] - start !== (isDump ? 0 : 1))
      continue;
    if (bytes[start] !== (isDump ? BACKSLASH : UPPER_N) || batch.isLiteral(column, row) === isDump) continue;
    if (bytes[start - 1] === (quote ?? '"').charCodeAt(0)) continue;
    bytes[start - 1] = 0;
    bytes[start] = BACKSLASH;
    bytes[start + 1] = UPPER_N;
    words[cell + 1] = start + DUMP_NULL.length;
  }
}
