import { CodecError } from "../../base/errors/codec-error.js";
import type { Options } from "../../options/options.js";
import type { Batch, Report } from "../../read/batch/batch.js";
import type { Plan } from "../../read/batch/plan.js";
import { Reader, type Sink } from "../../read/reader.js";
import type { Passes } from "../pass.js";
import { Outline } from "./outline.js";

/** One pass of the reader over a table, for a look at its cells. Bad records are left for `decode` to report. */
export abstract class TablePass implements Sink {
  length = 0;
  /** The one that ended the reading, if any. */
  readonly reports: Report[] = [];
  readonly outline = new Outline();
  readonly reader: Reader;
  /** Set once it has seen enough. */
  hasStopped = false;

  constructor(readonly options: Options) {
    // As with a schema, but for a dump, which keeps its empty rows anyway.
    const emptyRows = options.emptyRows ?? (options.escape === "sql" ? undefined : "skip");
    const ofSchema = { schema: undefined, fields: undefined, unique: undefined };
    this.reader = new Reader({ ...options, ...ofSchema, emptyRows, onError() {} });
  }

  /** Whether it has read all of the input, which is then valid in its encoding. */
  get isComplete(): boolean {
    return !this.reports.length && this.length < (this.options.maxRows ?? Infinity);
  }

  /** False once it needs no more. */
  feed(chunk: unknown, isLast: boolean): boolean {
    const { reader } = this;
    const goesOn = () => !this.reports.length && !this.hasStopped;
    reader.feed(chunk, isLast);
    try {
      while (goesOn() && reader.read(this));
    } catch (error) {
      if (!(error instanceof CodecError) || !/-quote|encoding|limit/.test(error.code)) throw error;
      this.outline.addFault(error);
      this.reports.push({ at: 0, error, isFatal: true });
    }
    return goesOn() && !reader.isFinished;
  }

  take(batch: Batch, plan: Plan): void {
    const { head } = plan;
    this.look(batch, plan);
    this.outline.take(batch, head.line === undefined ? undefined : head.names);
    this.length += batch.count;
    this.reports.push(...batch.reports.filter((report) => report.isFatal));
  }

  protected abstract look(batch: Batch, plan: Plan): void;
}

export function* run<Pass extends TablePass>(pass: Pass): Passes<Pass> {
  yield (chunk, isLast) => pass.feed(chunk, isLast);
  return pass;
}
