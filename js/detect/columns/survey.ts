import { CodecError } from "../../base/errors/codec-error.js";
import type { Options } from "../../options/options.js";
import type { Batch, Report } from "../../read/batch/batch.js";
import type { Plan } from "../../read/batch/plan.js";
import { Reader, type Sink } from "../../read/reader.js";
import type { NumberMarks } from "../../schema/cell-type.js";
import type { Passes } from "../pass.js";
import { CellFilter } from "./cell-filter.js";
import { ColumnSurvey } from "./column.js";
import { knownNulls, restoreDumpNulls } from "./dump-nulls.js";
import { NullWatch } from "./null-watch.js";
import { marksToTry } from "./numbers.js";
import { Outline } from "./outline.js";

export interface SurveyedColumn {
  readonly values: ColumnSurvey;
  readonly nulls: NullWatch;
  readonly filter: CellFilter;
}

/** Shows the cells of a file to their columns' surveys. Bad records are left for `decode` to report. */
export class Survey implements Sink {
  length = 0;
  /** The one that ended the reading, if any. */
  readonly reports: Report[] = [];
  readonly outline = new Outline();
  readonly marks: readonly NumberMarks[];
  readonly reader: Reader;

  private readonly columns: SurveyedColumn[] = [];

  constructor(readonly options: Options) {
    this.marks = marksToTry(options);
    // As with a schema, but for a dump, which keeps its empty rows anyway.
    const emptyRows = options.emptyRows ?? (options.escape === "sql" ? undefined : "skip");
    this.reader = new Reader({
      ...options,
      schema: undefined,
      fields: undefined,
      unique: undefined,
      emptyRows,
      onError() {},
    });
  }

  /** Whether it has read all of the input, which is then valid in its encoding. */
  get isComplete(): boolean {
    return !this.reports.length && this.length < (this.options.maxRows ?? Infinity);
  }

  column(at: number): SurveyedColumn {
    if (!this.columns[at]) {
      const nulls = knownNulls(this.options);
      const values = new ColumnSurvey(this.marks, nulls);
      this.columns[at] = {
        values,
        nulls: new NullWatch(at, values, nulls),
        filter: new CellFilter(values, this.options),
      };
    }
    return this.columns[at];
  }

  /** False once it needs no more. */
  feed(chunk: unknown, isLast: boolean): boolean {
    const { reader } = this;
    reader.feed(chunk, isLast);
    try {
      while (!this.reports.length && reader.read(this));
    } catch (error) {
      if (!(error instanceof CodecError) || !/-quote|encoding|limit/.test(error.code)) throw error;
      this.outline.addFault(error);
      this.reports.push({ at: 0, error, isFatal: true });
    }
    return !this.reports.length && !reader.isFinished;
  }

  take(batch: Batch, { root, head }: Plan): void {
    for (const slot of root.slots) {
      const { filter, nulls } = this.column(slot.column);
      restoreDumpNulls(batch, slot.column, this.options);
      filter.take(batch, slot);
      nulls.take(batch);
    }
    this.outline.take(batch, head.line === undefined ? undefined : head.names);
    this.length += batch.count;
    this.reports.push(...batch.reports.filter((report) => report.isFatal));
  }
}

export function* surveyed(options: Options): Passes<Survey> {
  const survey = new Survey(options);
  yield (chunk, isLast) => survey.feed(chunk, isLast);
  return survey;
}
