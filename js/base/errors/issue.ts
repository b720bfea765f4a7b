import type { Problem } from "./problem.js";

/** Why a cell or a value is bad. Later releases may add reasons. */
export type IssueReason =
  "type" | "empty" | "min" | "max" | "scale" | "pattern" | "enum" | "check" | "convert" | "unique";

/** One bad cell of a row, as plain JSON. Each property is there where it applies. */
export interface Issue {
  readonly reason: IssueReason;
  /** What is wrong, with no place and no cure. The text of a `check` is as it was given. */
  readonly message: string;
  /** The path of the field in the schema, such as `address.zip`. */
  readonly field?: string;
  /** As the file spells it. */
  readonly columnName?: string;
  /** The cell's number in its record. From 1. */
  readonly column?: number;
  /** The cell's text. */
  readonly value?: string;
  /** The type's name in `t`, such as `"int"`. */
  readonly expected?: string;
  /** The bound that was passed: a string for 64-bit integers and decimals. */
  readonly limit?: number | string;
}

export const MOST_ISSUES = 100;

/** What a problem is about. */
export interface Site {
  readonly path: string;
  readonly typeName?: string;
  /** For one cell: its index in its record, and its name. */
  readonly column?: number;
  readonly columnName?: string;
  /** For an object or an array across columns: the sites of its parts, by key. */
  readonly members?: ReadonlyMap<string, Site>;
}

export function childPath(path: string, key: string): string {
  return path ? `${path}.${key}` : key;
}

/** A validator's problem has one for each of its own issues, at the field that its path names. */
export function issuesOf(problem: Problem, site: Site, textAt?: (column: number) => string): Issue[] {
  const { reason = "type", limit, findings = [{ message: problem.detail, path: [] }] } = problem.facts;
  return findings.slice(0, MOST_ISSUES).map(({ message, path }) => {
    const { path: field, typeName, column, columnName } = path.reduce(memberOf, site);
    const issue: { -readonly [Key in keyof Issue]: Issue[Key] } = { reason, message };
    if (field) issue.field = field;
    if (columnName !== undefined) issue.columnName = columnName;
    if (column !== undefined) issue.column = column + 1;
    if (column !== undefined && textAt) issue.value = textAt(column);
    if (typeName) issue.expected = typeName;
    if (limit !== undefined) issue.limit = limit;
    return issue;
  });
}

/** A path may lead into a cell, as to a list's item. Then it stays at the cell. */
export function memberOf(site: Site, key: string): Site {
  return site.members?.get(key) ?? (site.typeName ? site : { path: childPath(site.path, key) });
}

/** Those of no one cell come last. */
export function inColumnOrder(issues: Issue[]): Issue[] {
  if (issues.length < 2) return issues;
  return issues.sort((a, b) => (a.column ?? Infinity) - (b.column ?? Infinity) || 0).slice(0, MOST_ISSUES);
}
