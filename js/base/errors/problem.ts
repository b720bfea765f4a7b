import { brand } from "./brand.js";
import type { Cure } from "./cure.js";
import type { IssueReason } from "./issue.js";
import { messageOf, show } from "./show.js";

/** What a validator says of one part of a value. */
export interface Finding {
  readonly message: string;
  readonly path: readonly string[];
}

export interface ProblemFacts {
  /** `"type"` if not given. */
  readonly reason?: IssueReason;
  readonly limit?: number | string;
  readonly cause?: unknown;
  readonly findings?: readonly Finding[];
}

/** Why a rule refuses a cell or a value. Rules return it; the caller knows where, and makes the error. */
export class Problem {
  constructor(
    readonly detail: string,
    /** What the user can do about it. */
    readonly cure?: Cure,
    readonly facts: ProblemFacts = {},
  ) {}

  /** The same, said of a list. */
  inItem(index: number): Problem {
    return new Problem(`item ${index + 1}: ${this.detail}`, this.cure, this.facts);
  }
}
brand(Problem, "Problem");

export function expected(what: string, found: unknown, cure?: Cure, facts?: ProblemFacts): Problem {
  const detail = `expected ${what}, found ${found === "" ? "an empty cell" : show(found)}`;
  return new Problem(detail, cure, found === null || found === undefined ? { reason: "empty" } : facts);
}

/** For what a user's hook threw. */
export function thrownProblem(cause: unknown, reason: IssueReason = "convert"): Problem {
  return new Problem(messageOf(cause), undefined, { reason, cause });
}

/** Says that `value` is outside the bounds, if it is. The message shows `found`, and the bound as `spell` has it. */
export function outOfBounds<Value extends number | bigint>(
  { min, max }: { min: Value; max: Value },
  value: Value,
  found: unknown,
  spell: (bound: Value) => string = String,
): Problem | undefined {
  if (value >= min && value <= max) return undefined;
  const reason = value > max || min === -Infinity ? "max" : "min";
  const bound = reason === "max" ? max : min;
  return pastBound(reason, spell(bound), found, typeof bound === "number" ? bound : String(bound));
}

export function pastBound(reason: "min" | "max", bound: string, found: unknown, limit: number | string): Problem {
  return expected(`at ${reason === "max" ? "most" : "least"} ${bound}`, found, undefined, { reason, limit });
}
