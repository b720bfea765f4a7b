// Finding the record that is the header.
import { type FieldTree, optionalGroup } from "../../schema/fields.js";
import { matchHeader } from "../../schema/match.js";
import { delimiterByVote } from "./delimiter.js";
import { PROBED_RECORDS, type Probe, type Waiting } from "./probe.js";
import { BY_SCHEMA, type Prober } from "./prober.js";

export function* firstRecord(prober: Prober): Waiting<Probe | undefined> {
  const probe = prober.probe([yield* delimiterByVote(prober)]);
  return (yield* probe.next()) ? yield* prober.asHeader(probe) : undefined;
}

/**
 * The first record that names half of the required columns, under the delimiter with which it names the most.
 * If there is none, `isHeader` is false and the record is the one that came nearest, for the error to show.
 */
export function* recordNaming(tree: FieldTree, prober: Prober): Waiting<{ probe?: Probe; isHeader: boolean }> {
  const { settings } = prober;
  const named = tree.leaves.filter((leaf) => leaf !== tree.rest);
  const required = named.filter((leaf) => !optionalGroup(leaf));
  let probes = prober.candidates(BY_SCHEMA).map((delimiter) => prober.probe([delimiter]));
  let nearest: { probe?: Probe; score: number } = { score: 0 };

  for (let seen = 0; seen < PROBED_RECORDS; seen++) {
    let best: typeof nearest = { score: 0 };
    for (const candidate of probes) {
      if (!(yield* candidate.next())) {
        probes = probes.filter((other) => other !== candidate);
        continue;
      }
      const probe = yield* prober.asHeader(candidate);
      const { columns } = matchHeader(tree, probe.cells(settings.formulas), settings);
      // A record that is broken under this delimiter loses a tie.
      const score = columns.size - (probe.record.fault ? 0.5 : 0);
      if (score === named.length) return { probe, isHeader: true };
      const hasHalf = required.filter((leaf) => columns.has(leaf)).length * 2 >= required.length;
      if (hasHalf && score > best.score) best = { probe, score };
      if (score > nearest.score) {
        nearest = { probe: prober.probe(probe.dialect.delimiters, probe.dialect.trim, probe), score };
      }
    }
    if (best.probe) return { probe: best.probe, isHeader: true };
  }

  const overLimit = prober.probes.find((probe) => probe.record.fault?.code === "limit");
  if (overLimit || !nearest.probe) return { probe: overLimit ?? (yield* firstRecord(prober)), isHeader: false };
  yield* nearest.probe.nextLineOrRecord();
  return { probe: nearest.probe, isHeader: false };
}
