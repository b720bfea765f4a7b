// The types other than numbers that a column may turn out to have, the preferred first.
import { booleanCandidates, type Candidate, dateCandidates } from "../../types/candidates.js";

export type { Candidate };

let all: Candidate[] | undefined;

export function candidates(): readonly Candidate[] {
  all ??= [...booleanCandidates(), ...dateCandidates()];
  return all;
}
