// The step that hands each row to a validator.
import { childPath, memberOf } from "../base/errors/issue.js";
import { type Finding, Problem, thrownProblem } from "../base/errors/problem.js";
import { Refusal } from "../base/errors/refusal.js";
import { setOwn } from "../base/own-keys.js";
import {
  findingsOf,
  isPromise,
  problemOfFindings,
  refusePromise,
  runCheck,
  type StandardResult,
} from "../schema/check.js";
import type { AnySchema, ConvertStep, StandardSchema } from "../schema/description.js";
import { fail, type Place, type Read, type Source } from "../schema/modifiers.js";
import { membersOf, pruner, type Row } from "./pruning.js";

export function validationStep(validator: StandardSchema, record: AnySchema): ConvertStep {
  return {
    kind: "convert",
    decode: (value) => value,
    wrapRead: (inner, place) => validating(inner, place, validator, record),
    lower(value, path) {
      const problem = runCheck(validator, value);
      if (!problem) return value;
      const findings = problem.facts.findings?.map((finding) => atItsField(finding, record));
      throw new Refusal(new Problem(problem.detail, undefined, { ...problem.facts, findings }), path);
    },
  };
}

function validating<S extends Source>(
  inner: Read<S>,
  place: Place<S>,
  validator: StandardSchema,
  record: AnySchema,
): Read<S> {
  // In zod and valibot this is a getter.
  const standard = validator["~standard"];
  const prune = pruner(record, place.codegen === true);
  return (source, at) => {
    const { uncaught, failures } = source;
    const noted = failures.length;
    let input = inner(source, at);
    if (prune && input) input = prune(input as Row);
    const failed = source.uncaught === uncaught ? undefined : failedPaths(source, noted);
    if (failed) spoil(input, record, place.path, failed);

    let result: StandardResult;
    try {
      result = standard.validate(input) as StandardResult;
    } catch (thrown) {
      return failed ? undefined : fail(source, place, thrownProblem(thrown, "check"));
    }
    if (isPromise(result)) {
      // A hook in zod may have thrown at a spoilt value.
      if (failed) return void result.then(undefined, () => {});
      refusePromise(result, () => place.context(source, at).line);
    }
    if (!result.issues) return result.value;
    for (const finding of findingsOf(result.issues, input)) {
      const site = atItsField(finding, record).path.reduce(memberOf, place);
      if (failed?.some((path) => isWithin(path, site.path) || isWithin(site.path, path))) continue;
      fail(source, site, problemOfFindings([{ message: finding.message, path: [] }]));
    }
    return undefined;
  };
}

function failedPaths({ failures }: Source, from: number): string[] {
  return failures.slice(from).flatMap(({ site, caught }) => (caught ? [] : site.path));
}

function isWithin(path: string, outer: string): boolean {
  return !outer || path === outer || path.startsWith(`${outer}.`);
}

/** Cuts a path that leads into a cell, as to a list's item. */
function atItsField({ message, path }: Finding, record: AnySchema): Finding {
  let schema: AnySchema | undefined = record;
  let depth = 0;
  for (; depth < path.length && schema?.type.kind !== "cell"; depth++) {
    const key = path[depth];
    schema = schema && membersOf(schema).find(([own]) => own === key)?.[1];
  }
  return { message, path: path.slice(0, depth) };
}

/** Puts NaN, which validators refuse, where a cell has failed. Left out, it could mislead a rule across fields. */
function spoil(value: unknown, schema: AnySchema, path: string, failed: readonly string[]): void {
  if (!value) return;
  for (const [key, field] of membersOf(schema)) {
    const own = childPath(path, key);
    if (failed.includes(own)) setOwn(value as Row, key, Number.NaN);
    else spoil((value as Row)[key], field, own, failed);
  }
}
