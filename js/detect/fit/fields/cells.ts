// A column of the table, as the census has found it.
import type { Options } from "../../../options/options.js";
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
  { nulls }: Options,
): Cells {
  const { groups, samples, emptyLine, hasNoOthers } = census.tallies[at];
  const isAbove = ({ line }: { line: number }) => line <= lastLine;
  const isBlank = ({ kind, text }: Group) => kind === "empty" || Boolean(nulls?.includes(text));
  const own = groups.filter(isAbove).sort((a, b) => a.line - b.line);
  return {
    ...{ at, name, key, hasNoOthers },
    groups: own.filter((group) => !isBlank(group)),
    blanks: own.filter((group) => isBlank(group) && group.text),
    hasEmpty: (emptyLine <= lastLine && emptyLine < Infinity) || own.some(({ text }) => !text),
    textNulls: census.nulls[at].spellings,
    samples: samples.filter(isAbove).map(({ text }) => text),
  };
}

export function countOf(groups: readonly Group[]): number {
  return groups.reduce((sum, { count }) => sum + count, 0);
}
