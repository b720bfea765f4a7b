// Finding the delimiter where no header names the schema's columns.

import type { DialectChoices } from "./dialect-choices.js";
import { BY_SCHEMA, BY_VOTE } from "./dialect-choices.js";
import type { Waiting } from "./lookahead.js";
import { LOOKAHEAD_RECORDS } from "./lookahead.js";

export function* delimiterByVote(choices: DialectChoices): Waiting<string> {
  if (choices.delimiter !== undefined) return choices.delimiter;
  const candidates = choices.candidates(BY_VOTE);
  const first = choices.lookahead(candidates, true);
  if ((yield* first.next()) && (!first.record.fault || first.overflows)) {
    const held = new Set<number>();
    for (let cell = 1; cell < first.record.count; cell++) held.add(first.delimiterBefore(cell));
    if (held.size === 1) return String.fromCharCode(...held);
  }

  let best = { delimiter: choices.candidates(BY_SCHEMA)[0], votes: 0 };
  for (const delimiter of candidates) {
    const votes = yield* votesFor(choices, delimiter);
    if (votes > best.votes) best = { delimiter, votes };
  }
  return best.delimiter;
}

/** The most of the first records that have one width above 1. */
function* votesFor(choices: DialectChoices, delimiter: string): Waiting<number> {
  const lookahead = choices.lookahead([delimiter], choices.options.trim !== false);
  const votes = new Map<number, number>();
  for (let seen = 0; seen < LOOKAHEAD_RECORDS && (yield* lookahead.next()); seen++) {
    const { count, fault } = lookahead.record;
    if (count > 1 && (!fault || fault.code === "limit")) votes.set(count, (votes.get(count) ?? 0) + 1);
  }
  return Math.max(0, ...votes.values());
}

/** The delimiter that gives a record `most` cells or, failing that, at least `least`. */
export function* delimiterByWidth(choices: DialectChoices, least: number, most: number): Waiting<string> {
  const candidates = choices.candidates(BY_SCHEMA);
  if (candidates.length === 1 || most === 1) return candidates[0];
  let lookaheads = candidates.map((delimiter) => choices.lookahead([delimiter]));
  for (let seen = 0; seen < LOOKAHEAD_RECORDS; seen++) {
    let fitting: string | undefined;
    for (const lookahead of lookaheads) {
      if (!(yield* lookahead.next())) {
        lookaheads = lookaheads.filter((other) => other !== lookahead);
        continue;
      }
      if (lookahead.overflows) return fitting ?? (yield* delimiterByVote(choices));
      const { count, fault } = lookahead.record;
      if (fault || count < Math.max(2, least) || lookahead.filledCount > most) continue;
      if (count === most) return lookahead.dialect.delimiters[0];
      fitting ??= lookahead.dialect.delimiters[0];
    }
    if (fitting) return fitting;
  }
  return yield* delimiterByVote(choices);
}
