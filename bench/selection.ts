import { type ContenderName, contenders } from "./contenders/all.js";
import { type WorkloadName, workloadNames } from "./data/workloads.js";
import { type JobName, jobNames, jobs, workloadsOf } from "./jobs.js";
import type { Race } from "./race.js";
import { type ScaleName, scaleCases } from "./scale.js";

const contenderNames = Object.keys(contenders) as ContenderName[];
const scaleNames = Object.keys(scaleCases) as ScaleName[];

/** The words that a filter can hold, by kind. */
export const vocabulary: Record<"jobs" | "workloads" | "contenders", string[]> = {
  jobs: [...jobNames, "browser", "chromium", "firefox", "scale"],
  workloads: [...workloadNames, ...scaleNames],
  contenders: contenderNames.filter((name) => !contenders[name].earlierOf),
};

/** What `--against` runs when no job is named. */
const COMPARED: JobName[] = [
  "string",
  "string-typed",
  "objects",
  "stream",
  "columns",
  "write",
  "messages",
  "first-call",
];

export interface Selection {
  races: Race[];
  scale: ScaleName[];
}

/** Words of one kind add up, and the kinds narrow each other. A kind with no word lets its usual ones through. */
export function select(words: string[], { thorough = false, against = false }): Selection {
  const names = (kind: keyof typeof vocabulary) => words.some((word) => vocabulary[kind].includes(word));
  const has = (kind: keyof typeof vocabulary, name: string) => !names(kind) || words.includes(name);

  function hasJob(job: JobName): boolean {
    const { browser } = jobs[job];
    if (!names("jobs")) return !against || COMPARED.includes(job);
    return [job, ...(browser ? [browser, "browser"] : [])].some((word) => words.includes(word));
  }

  function contendersOn(job: JobName, workload: WorkloadName): ContenderName[] {
    const { contenders: main, others = {} } = jobs[job];
    const all = [...main, ...(Object.keys(others) as ContenderName[])];
    if (names("contenders")) return all.filter((name) => words.includes(name));
    if (against) return all.filter((name) => name === "wasm");
    return all.filter((name) => thorough || (others[name]?.includes(workload) ?? true));
  }

  const withEarlier = (name: ContenderName) => [
    name,
    ...contenderNames.filter((other) => against && contenders[other].earlierOf === name),
  ];
  const races = jobNames.filter(hasJob).flatMap((job) => {
    const workloads = (!thorough && !names("workloads") && jobs[job].sample) || workloadsOf(job);
    return workloads
      .filter((workload) => has("workloads", workload))
      .map((workload) => ({ job, workload, names: contendersOn(job, workload).flatMap(withEarlier) }))
      .filter((race) => race.names.length);
  });
  const hasScale = !against && has("jobs", "scale") && has("contenders", "wasm");
  return { races, scale: scaleNames.filter((name) => hasScale && has("workloads", name)) };
}
