import { type CodecError, type ErrorDetails, rowError } from "../../base/errors/codec-error.js";
import { forField } from "../../base/errors/cure.js";
import { type Issue, inColumnOrder, issuesOf, MOST_ISSUES } from "../../base/errors/issue.js";
import type { Failure } from "../../schema/modifiers.js";
import { cellsIn } from "../syntax/cells.js";
import type { Batch, Report } from "./batch.js";
import type { BatchPlace } from "./cell-binding.js";
import { valueCure } from "./record-cures.js";

/**
 * Turns the failures of one row into reports, and says whether the row is kept. The first that no `catch` took is
 * the row's error, with the others among its issues. Those that one took are reported only if someone listens.
 */
export function reportFailures(
  batch: Batch,
  row: number,
  failures: Failure[],
  at: number,
  reports: Report[],
  listens: boolean,
): boolean {
  if (failures.length > 1) failures.sort((a, b) => (a.site as BatchPlace).order - (b.site as BatchPlace).order || 0);
  const uncaught = failures.filter((failure) => !failure.caught);
  if (!listens && !uncaught.length) return true;
  const raw = batch.raw(row);
  const { fields } = batch.plan.head.dialect.options;
  // Each item of a list may fail, and they all share one cell.
  const texts: string[] = [];
  const textAt = (column: number) => {
    texts[column] ??= batch.text(column, row);
    return texts[column];
  };

  for (const failure of failures) {
    if (failure.caught ? !listens : failure !== uncaught[0]) continue;
    const { problem, site } = failure;
    const { column } = site;
    const issues: Issue[] = [];
    for (const each of failure.caught ? [failure] : uncaught.slice(0, MOST_ISSUES))
      issues.push(...issuesOf(each.problem, each.site, textAt));
    const details: ErrorDetails = {
      line: batch.line(row, column),
      column: column === undefined ? undefined : column + 1,
      field: site.path || undefined,
      value: column === undefined ? undefined : textAt(column),
      raw,
      cells: cellsIn(raw, batch.plan.head.dialect, batch.plan.records.skipsMarks),
      cause: problem.facts.cause,
      cure: forField(failure.caught ? problem.cure : valueCure(batch, row, raw, uncaught), site.path, fields),
      issues: inColumnOrder(issues),
    };
    reports.push(new CellReport(at, problem.detail, details, listens));
  }
  return !uncaught.length;
}

/** Its error is made only when it is raised, which a loop that is left early never comes to. */
class CellReport implements Report {
  readonly isFatal = false;

  constructor(
    readonly at: number,
    private readonly detail: string,
    private readonly details: ErrorDetails,
    private readonly isHeard: boolean,
  ) {}

  get error(): CodecError {
    return rowError("invalid-value", this.detail, this.details, this.isHeard);
  }
}
