// A column of the table, as the census has found it.
import type { FieldSpelling } from "../../../options/field-types.js";
import type { Options } from "../../../options/options.js";
import { DUMP_NULL } from "../../columns/dump-nulls.js";
import type { Census } from "../census.js";
import type { Group } from "../tally.js";

export interface Cells {
  /** Its index, its name in the header, and the key that reading gives it with no schema. */
  readonly at: number;
  readonly name: string;
  readonly key: string;
  /** Those that may be values or text, and those that spell nothing. */
  readonly groups: readonly Group[];
  readonly blanks: readonly Group[];
  readonly hasEmpty: boolean;
  /** The null spellings that count in text too. */
  readonly textNulls: readonly string[];
  readonly samples: string[];
  /** Whether every cell is one of the samples. */
  readonly hasNoOthers: boolean;
}

/** What the census has seen below `lastLine` does not count. */
export function cellsOf(
  census: Census,
  at: number,
  name: string,
  key: string,
  lastLine: number,
  given: Options,
): Cells {
  const { groups, samples, emptyLine, hasNoOthers } = census.tallies[at];
  const nulls = entryOf(key, given).nulls ?? given.nulls;
  const isAbove = ({ line }: { line: number }) => line <= lastLine;
  const own = groups.filter(isAbove).sort((a, b) => a.line - b.line);
  const isNamed = ({ text }: Group) => !text || text === DUMP_NULL || nulls?.includes(text);
  // A null such as -999 may stand for a group of other numbers.
  const hasNumbers = own.every((group) => group.kind === "number" || group.kind === "empty" || isNamed(group));
  const isBlank = (group: Group) =>
    nulls ? isNamed(group) && !(hasNumbers && group.kind === "number") : group.kind === "empty";
  return {
    ...{ at, name, key, hasNoOthers },
    groups: own.filter((group) => !isBlank(group)),
    blanks: own.filter((group) => isBlank(group) && group.text),
    hasEmpty: (emptyLine <= lastLine && emptyLine < Infinity) || own.some(({ text }) => !text),
    textNulls: census.nulls[at].spellings,
    samples: samples.filter(isAbove).map(({ text }) => text),
  };
}

/** What the caller says of a field. */
export function entryOf(path: string, { fields }: Options): FieldSpelling {
  return (fields && Object.hasOwn(fields, path) && fields[path]) || {};
}

export function countOf(groups: readonly Group[]): number {
  return groups.reduce((sum, { count }) => sum + count, 0);
}
