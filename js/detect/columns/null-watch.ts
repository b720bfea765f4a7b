import { matchLength, toUtf8 } from "../../base/text/bytes.js";
import type { Batch } from "../../read/batch/batch.js";
import { COMMON_NULL } from "../../types/empty.js";
import type { ColumnSurvey } from "./column.js";
import { DUMP_NULL } from "./dump-nulls.js";

/** Looks through a column for the null spellings that count in text too. It makes no strings of other cells. */
export class NullWatch {
  /** Those that were passed in, or else a dump's. */
  private readonly wanted: (readonly [string, Uint8Array])[];
  private readonly found = new Set<string>();
  /** The bare ones among cells that are all quoted, as R writes text. */
  private amongQuoted: Set<string> | undefined;
  private hasQuoted = false;

  constructor(
    private readonly column: number,
    private readonly values: Pick<ColumnSurvey, "nulls" | "hasEmpty" | "isSettled">,
    nulls: readonly string[] | undefined,
  ) {
    this.wanted = (nulls ?? [DUMP_NULL]).map((text) => [text, toUtf8(text)]);
    this.amongQuoted = nulls ? undefined : new Set();
  }

  get spellings(): string[] {
    const { nulls, hasEmpty } = this.values;
    const sure = this.wanted.flatMap(([text]) =>
      this.found.has(text) || (text ? nulls.has(text) : hasEmpty) ? text : [],
    );
    return [...sure, ...((this.hasQuoted && this.amongQuoted) || [])];
  }

  /** After the column's survey, which sees every null until it is settled. */
  take(batch: Batch): void {
    if (this.amongQuoted) this.#takeBare(batch, this.amongQuoted);
    if (!this.values.isSettled) return;
    for (const [text, spelling] of this.wanted) {
      if (!this.found.has(text) && this.#holds(batch, spelling)) this.found.add(text);
    }
  }

  #takeBare(batch: Batch, spellings: Set<string>): void {
    for (let row = 0; row < batch.count; row++) {
      if (batch.isLiteral(this.column, row)) {
        this.hasQuoted = true;
        continue;
      }
      const text = batch.text(this.column, row);
      if (COMMON_NULL.test(text)) {
        spellings.add(text);
      } else if (text) {
        this.amongQuoted = undefined;
        return;
      }
    }
  }

  #holds(batch: Batch, spelling: Uint8Array): boolean {
    const { words, bytes, count } = batch;
    const size = spelling.length;
    for (let row = 0, cell = batch.cellAt(this.column, 0); row < count; row++, cell += 2) {
      const start = words[cell];
      if (size && bytes[start] !== spelling[0]) continue;
      if (words[cell + 1] - start !== size || matchLength(bytes, start, start + size, spelling) < size) continue;
      if (!batch.isLiteral(this.column, row)) return true;
    }
    return false;
  }
}
