import { messageOf, show } from "../../errors.js";

/** Why a rule refuses a cell or a value. Rules return it; the caller knows where, and makes the error. */
export class Problem {
  constructor(
    readonly reason: string,
    /** What the user can do about it. */
    readonly cure?: string,
    readonly cause?: unknown,
  ) {}

  get message(): string {
    return this.cure ? `${this.reason}; ${this.cure}` : this.reason;
  }
}

export function expected(what: string, found: unknown, cure?: string): Problem {
  return new Problem(`expected ${what}, found ${found === "" ? "an empty cell" : show(found)}`, cure);
}

/** For what a user's hook threw. */
export function thrownProblem(thrown: unknown): Problem {
  return new Problem(messageOf(thrown), undefined, thrown);
}

/** Says that `value` is outside the bounds, if it is. `found` is what the message shows. */
export function outOfBounds<Value extends number | bigint>(
  { min, max }: { min: Value; max: Value },
  value: Value,
  found: unknown,
): Problem | undefined {
  if (value >= min && value <= max) return undefined;
  return expected(value > max || min === -Infinity ? `at most ${max}` : `at least ${min}`, found);
}
