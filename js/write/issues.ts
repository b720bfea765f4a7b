// Every bad value of a row that has been refused for its first.

import { type Issue, inColumnOrder, issuesOf, MOST_ISSUES, type Site } from "../base/errors/issue.js";
import { asRefusal, Refusal } from "../base/errors/refusal.js";
import { EMPTY } from "../schema/prepare.js";
import type { Column } from "./cells/column.js";
import type { Mapping, Shape } from "./shape.js";

/** `values` has one for each field, or with no schema for each cell. `given` is the row's shape, if it has one. */
export function writtenIssues(
  first: Refusal,
  values: readonly unknown[],
  mapping: Mapping,
  given: Shape | undefined,
): Issue[] {
  if (first.code !== "invalid-value") return [];
  const shape = given ?? mapping.fixedShape;
  const issues = mapping.tree ? fieldIssues(first, values, mapping, shape) : plainIssues(first, values, shape);
  return inColumnOrder(issues);
}

function fieldIssues(first: Refusal, values: readonly unknown[], mapping: Mapping, shape: Shape | undefined): Issue[] {
  const written = shape?.columns ?? mapping.fieldColumns;
  // Unless a hook refused the row, its cells were spelled up to the bad one. A list's hooks must not run again.
  const badAt = values.includes(first) ? -1 : written.findIndex(({ path }) => path === first.path);
  const spelled = new Set(written.slice(0, badAt + 1));
  // A refused object stands for each of its fields.
  const refusals = new Set<Refusal>();
  for (const [at, column] of mapping.fieldColumns.entries()) {
    if (refusals.size === MOST_ISSUES) break;
    const refusal = column === written[badAt] ? first : !spelled.has(column) && refusalOf(column, values[at]);
    if (refusal) refusals.add(refusal);
  }
  refusals.add(first);

  const sites = new Map<string | undefined, Site>();
  for (const { path, type, isRest } of mapping.fieldColumns)
    if (!isRest) sites.set(path, { path, typeName: type?.name });
  for (const [at, { path, type, isRest }] of (shape?.columns ?? []).entries()) {
    if (type && !isRest) sites.set(path, { path, typeName: type.name, column: at, columnName: shape?.names?.[at] });
  }
  return [...refusals]
    .flatMap(({ problem, path }) => issuesOf(problem, sites.get(path) ?? { path }))
    .map((issue) => placed(issue, sites.get(issue.field)));
}

/** A validator of an object names its fields only by their paths. */
function placed(issue: Issue, site: Site | undefined): Issue {
  if (site?.column === undefined) return issue;
  return { ...issue, columnName: site.columnName, column: site.column + 1, expected: site.typeName };
}

function plainIssues(first: Refusal, values: readonly unknown[], shape: Shape | undefined): Issue[] {
  const issues: Issue[] = [];
  let hasFirst = false;
  for (const [at, cell] of values.entries()) {
    const column = shape?.columns[at];
    const refusal = column && refusalOf(column, cell);
    if (!refusal) continue;
    hasFirst ||= refusal.path === first.path && refusal.problem.detail === first.problem.detail;
    issues.push(...issuesOf(refusal.problem, { path: column.path, column: at, columnName: shape.names?.[at] }));
    if (issues.length === MOST_ISSUES) break;
  }
  if (hasFirst) return issues;
  const at = shape?.names?.indexOf(first.path) ?? -1;
  const site = at < 0 || !first.path ? { path: first.path } : { path: first.path, column: at, columnName: first.path };
  return [...issues, ...issuesOf(first.problem, site)];
}

function refusalOf(column: Column, value: unknown): Refusal | undefined {
  if (value instanceof Refusal) return value;
  try {
    if (value !== EMPTY && !column.isRest) column.needsLiteral(column.spell(value));
    return undefined;
  } catch (thrown) {
    return asRefusal(thrown);
  }
}
