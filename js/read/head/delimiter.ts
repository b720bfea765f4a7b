// Finding the delimiter where no header names the schema's columns.
import { PROBED_RECORDS, type Waiting } from "./probe.js";
import { BY_SCHEMA, BY_VOTE, type Prober } from "./prober.js";

export function* delimiterByVote(prober: Prober): Waiting<string> {
  if (prober.delimiter !== undefined) return prober.delimiter;
  const candidates = prober.candidates(BY_VOTE);
  const first = prober.probe(candidates, true);
  if ((yield* first.next()) && !first.record.fault) {
    const held = new Set<number>();
    for (let cell = 1; cell < first.record.count; cell++) held.add(first.delimiterBefore(cell));
    if (held.size === 1) return String.fromCharCode(...held);
  }

  let best = { delimiter: prober.candidates(BY_SCHEMA)[0], votes: 0 };
  for (const delimiter of candidates) {
    const votes = yield* votesFor(prober, delimiter);
    if (votes > best.votes) best = { delimiter, votes };
  }
  return best.delimiter;
}

/** The most of the first records that have one width above 1. */
function* votesFor(prober: Prober, delimiter: string): Waiting<number> {
  const probe = prober.probe([delimiter], prober.settings.trim ?? true);
  const votes = new Map<number, number>();
  for (let seen = 0; seen < PROBED_RECORDS && (yield* probe.next()); seen++) {
    const { count, fault } = probe.record;
    if (count > 1 && (!fault || fault.code === "limit")) votes.set(count, (votes.get(count) ?? 0) + 1);
  }
  return Math.max(0, ...votes.values());
}

/** The delimiter that gives a record `most` cells or, failing that, at least `least`. */
export function* delimiterByWidth(prober: Prober, least: number, most: number): Waiting<string> {
  const candidates = prober.candidates(BY_SCHEMA);
  if (candidates.length === 1 || most === 1) return candidates[0];
  let probes = candidates.map((delimiter) => prober.probe([delimiter]));
  for (let seen = 0; seen < PROBED_RECORDS; seen++) {
    let fitting: string | undefined;
    for (const probe of probes) {
      if (!(yield* probe.next())) {
        probes = probes.filter((other) => other !== probe);
        continue;
      }
      const { count, fault } = probe.record;
      if (fault || count < Math.max(2, least) || probe.filledCount > most) continue;
      if (count === most) return probe.dialect.delimiters[0];
      fitting ??= probe.dialect.delimiters[0];
    }
    if (fitting) return fitting;
  }
  return yield* delimiterByVote(prober);
}
