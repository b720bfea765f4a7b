import { brand } from "./brand.js";
import { type CodecError, rowError } from "./codec-error.js";
import { forField, type Spellings, wordsOf } from "./cure.js";
import type { Issue } from "./issue.js";
import { expected, Problem } from "./problem.js";

/** A problem on its way up from the field that has it. Writing throws these; only its driver knows the row. */
export class Refusal {
  constructor(
    readonly problem: Problem,
    readonly path: string,
    readonly code: "invalid-value" | "extra-column" | "field-count" = "invalid-value",
    /** For `extra-column`: the keys. */
    readonly columns?: readonly string[],
  ) {}

  /** Throws the error, or tells `onError`. `issues` are those of the whole row. JSON has no `call`, as no setting spells it. */
  report(
    row: number,
    onError: ((error: CodecError) => void) | undefined,
    issues: readonly Issue[],
    line?: number,
    call?: { readonly fields?: Spellings },
  ): void {
    const { code, columns } = this;
    const { detail, cure: own, facts } = this.problem;
    const cure = call ? forField(own, this.path, call.fields) : own && wordsOf(own);
    const details = { row, line, field: this.path || undefined, cure, cause: facts.cause, columns };
    const error = rowError(code, detail, code === "invalid-value" ? { ...details, issues } : details, Boolean(onError));
    if (!onError) throw error;
    onError(error);
  }
}
brand(Refusal, "Refusal");

/** Gives what a rule returned, unless that is a problem. */
export function orRefuse<Value>(result: Value | Problem, path: string): Value {
  if (result instanceof Problem) throw new Refusal(result, path);
  return result;
}

export function demandObject(value: unknown, path: string): asserts value is object {
  if (!value || typeof value !== "object") throw new Refusal(expected("an object", value), path);
}

/** For a `catch`: anything else that was thrown goes on up. */
export function asRefusal(thrown: unknown): Refusal {
  if (thrown instanceof Refusal) return thrown;
  throw thrown;
}
