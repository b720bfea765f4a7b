import type { Batch, Report } from "./batch/batch.js";
import { reportFailures } from "./batch/failures.js";
import type { Plan } from "./batch/plan.js";
import type { Sink } from "./reader.js";

/** Makes rows. */
export class RowSink implements Sink {
  readonly rows: unknown[] = [];
  readonly reports: Report[] = [];

  /** `lines`, if given, gets the line of each row. */
  constructor(readonly lines?: number[]) {}

  get length(): number {
    return this.rows.length;
  }

  take(batch: Batch, { root }: Plan, listens: boolean): void {
    const { rows, lines, reports } = this;
    const { failures } = batch;
    const { read } = root;
    if (batch.count) batch.convert(root.slots);
    let row = 0;
    for (let next = 0; ; next++) {
      const report: Report | undefined = batch.reports[next];
      for (const end = report ? report.at : batch.count; row < end; row++) {
        const value = read(batch, row);
        if (failures.length) {
          batch.uncaught = 0;
          if (!reportFailures(batch, row, failures.splice(0), rows.length, reports, listens)) {
            if (listens) continue;
            return;
          }
        }
        rows.push(value);
        lines?.push(batch.line(row));
      }
      if (!report) return;
      reports.push({ ...report, at: rows.length });
    }
  }
}
