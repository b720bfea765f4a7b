// Takes a column's reading where the file has one, and asks where it has two.
import { showAll } from "../../../base/errors/show.js";
import type { FieldSpelling } from "../../../options/field-types.js";
import type { Choice, Questions } from "../questions.js";
import { MARKS, type Reading, type Subject } from "./readings.js";

export interface Claim {
  readonly subject: Subject;
  readonly readings: readonly Reading[];
  /** Whether it is there only for what it shows of other columns. */
  readonly isWitness?: boolean;
}

/** The reading of each claim, but for those that are in doubt. */
export function settle(claims: readonly Claim[], delimiter: string, questions: Questions): Map<Claim, Reading> {
  const shown = new Map<string | undefined, Set<string | undefined>>();
  for (const { readings } of claims) {
    const [{ topic, way }] = readings;
    if (topic && readings.length === 1) shown.set(topic, (shown.get(topic) ?? new Set()).add(way));
  }
  const settled = new Map<Claim, Reading>();
  const open = new Map<string, Claim[]>();
  for (const claim of claims) {
    const { readings, subject, isWitness } = claim;
    const [{ topic }] = readings;
    const ways = shown.get(topic) ?? new Set(topic === MARKS && isPointUsual(subject, delimiter) ? "." : "");
    // Only a type that refuses one reading's values makes the counts differ.
    const most = Math.max(...readings.map(({ count }) => count));
    const left = readings.filter(({ way, count }) => count === most && (!ways.size || ways.has(way)));
    if (readings.length === 1 || left.length === 1) settled.set(claim, left[0] ?? readings[0]);
    else if (!isWitness) {
      const question = topic ? `${topic} ${readings.map(({ way }) => way).sort()}` : `of ${subject.path}`;
      open.set(question, open.get(question) ?? []);
      open.get(question)?.push(claim);
    }
  }
  for (const alike of open.values()) ask(alike, questions);
  return settled;
}

/** Where a comma would have been the decimal mark, cells are split by something else, or are quoted. */
function isPointUsual({ cells: { groups } }: Subject, delimiter: string): boolean {
  const marked = groups.filter(({ text }) => /[.,]/.test(text));
  return (
    delimiter !== ";" && delimiter !== "\t" && marked.every(({ text, isQuoted }) => !isQuoted && !text.includes(","))
  );
}

/** One question serves all the columns that are open in the same way. */
function ask(claims: readonly Claim[], questions: Questions): void {
  const [{ subject, readings }] = claims;
  const isMarks = readings[0].topic === MARKS;
  const wholes = claims.some((claim) => claim.subject.cells.groups.some(({ text }) => /,|^[^.]*$|\p{Sc}/u.test(text)));
  const isLikelier = ({ spelling }: Reading) => Number(isMarks && (spelling.thousands !== undefined) === wholes);
  const choices = [...readings]
    .sort((a, b) => b.count - a.count || isLikelier(b) - isLikelier(a))
    .map((reading): Choice => {
      const answerOf = (claim: Claim): [string, FieldSpelling] => {
        const { spelling } = (reading.way && claim.readings.find(({ way }) => way === reading.way)) || reading;
        const { format, decimal, thousands } = spelling;
        return [claim.subject.path, isMarks ? { decimal, ...(thousands && { thousands }) } : { format }];
      };
      return [reading.label?.() ?? "", questions.fixOf(claims.map(answerOf))];
    });
  const names = showAll(claims.map((claim) => claim.subject.cells.name));
  const what = isMarks ? "numbers" : readings[0].topic ? "dates" : "cells";
  questions.ask(
    isMarks ? "number-marks" : "type",
    `the ${what} in ${names} can be read in several ways. Which is meant?`,
    choices,
    subject.path,
  );
}
