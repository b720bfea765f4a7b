import { CodecError } from "../base/errors/codec-error.js";
import { type Finding, Problem, thrownProblem } from "../base/errors/problem.js";
import { cutShort, show } from "../base/errors/show.js";
import type { CheckRule } from "./description.js";

export interface StandardResult {
  value?: unknown;
  issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

/** Of any realm or library. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Runs the rule of a `.check`, for reading and for writing. `lineOf` tells where the value is, if it is in a file. */
export function runCheck(rule: CheckRule<never>, value: unknown, lineOf?: () => number): Problem | undefined {
  // Some libraries' schemas are functions too, so the standard is looked for first.
  const standard = "~standard" in rule;
  let result: unknown;
  try {
    result = standard ? rule["~standard"].validate(value) : rule(value as never);
  } catch (thrown) {
    return thrownProblem(thrown, "check");
  }
  if (result === true) return undefined;
  refusePromise(result, lineOf);
  const issues = standard ? (result as StandardResult).issues : [{ message: typeof result === "string" ? result : "" }];
  return issues ? problemOfFindings(findingsOf(issues, value)) : undefined;
}

export function refusePromise(result: unknown, lineOf?: () => number): void {
  if (!isPromise(result)) return;
  result.then(undefined, () => {});
  const causes = "the validator is asynchronous, or (in zod) a refinement threw";
  throw new CodecError("schema", `a check must be synchronous, but this one returned a promise: ${causes}`, {
    line: lineOf?.(),
  });
}

/** At least one, each with a message. */
export function findingsOf(issues: NonNullable<StandardResult["issues"]>, value: unknown): Finding[] {
  return Array.from(issues.length ? issues : [{ message: "" }], ({ message, path = [] }) => ({
    message: message || `${show(value)} fails its check`,
    path: Array.from(path, (part) => String(typeof part === "object" ? part.key : part)),
  }));
}

export function problemOfFindings(findings: readonly Finding[]): Problem {
  const [{ message, path }] = findings;
  const detail = cutShort(path.length ? `${path.join(".")}: ${message}` : message, 300);
  return new Problem(detail, undefined, { reason: "check", findings });
}
