// What the modifiers do to a value that is read, whether it comes from a cell, a list's item or JSON.

import type { Site } from "../base/errors/issue.js";
import { Problem, thrownProblem } from "../base/errors/problem.js";
import { runCheck } from "./check.js";
import { copy } from "./copy.js";
import type { ConvertContext, Step } from "./description.js";

/** Where values are read from. Failures are noted here, not thrown: a bad cell must stay cheap. */
export interface Source {
  readonly failures: Failure[];
  /** How many of the failures no `catch` has taken. */
  uncaught: number;
}

export interface Failure {
  readonly problem: Problem;
  readonly site: Site;
  caught: boolean;
}

/** A field as a source holds it. */
export interface Place<S> extends Site {
  /** Whether a step may generate code. */
  readonly codegen?: boolean;
  isEmpty(source: S, at: number): boolean;
  context(source: S, at: number): ConvertContext;
  /** Only for a cell that is in the file, or a list's item. */
  text?(source: S, at: number): string;
}

/** Reads one value. What it returns means nothing if it has raised `source.uncaught`. */
export type Read<S> = (source: S, at: number) => unknown;

export function fail(source: Source, site: Site, problem: Problem, caught = false): undefined {
  source.failures.push({ problem, site, caught });
  if (!caught) source.uncaught++;
}

/** Gives what a rule returned, noting it first if that is a problem. */
export function accept(source: Source, site: Site, result: unknown): unknown {
  return result instanceof Problem ? fail(source, site, result) : result;
}

/** Wraps `inner` in one modifier. `asJson` changes nothing here. */
export function applyStep<S extends Source>(inner: Read<S>, step: Step, place: Place<S>): Read<S> {
  const afterSuccess =
    (next: (value: unknown, source: S, at: number) => unknown): Read<S> =>
    (source, at) => {
      const before = source.uncaught;
      const value = inner(source, at);
      return source.uncaught === before ? next(value, source, at) : undefined;
    };

  switch (step.kind) {
    case "empty": {
      const fresh = supplier(step.value);
      return (source, at) => (place.isEmpty(source, at) ? fresh() : inner(source, at));
    }
    case "catch": {
      const fresh = supplier(step.value);
      return (source, at) => {
        const before = source.uncaught;
        const noted = source.failures.length;
        const value = inner(source, at);
        if (source.uncaught === before) return value;
        for (const failure of source.failures.slice(noted)) failure.caught = true;
        source.uncaught = before;
        return fresh();
      };
    }
    case "convert":
      if (step.wrapRead) return step.wrapRead(inner, place);
      return afterSuccess((value, source, at) => {
        try {
          return step.decode(value, place.context(source, at));
        } catch (thrown) {
          return fail(source, place, thrownProblem(thrown));
        }
      });
    case "check":
      return afterSuccess((value, source, at) => {
        const problem = runCheck(step.rule, value, () => place.context(source, at).line);
        return problem ? fail(source, place, problem) : value;
      });
    case "json":
      return inner;
  }
}

export function applySteps<S extends Source>(base: Read<S>, steps: readonly Step[], place: Place<S>): Read<S> {
  return steps.reduce((inner, step) => applyStep(inner, step, place), base);
}

function supplier(value: unknown): () => unknown {
  return value && typeof value === "object" ? () => copy(value) : () => value;
}
