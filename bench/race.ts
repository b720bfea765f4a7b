import { rmSync } from "node:fs";
import { inPage } from "./browser/runner.js";
import { type ContenderName, contenders } from "./contenders/all.js";
import { inputOf } from "./data/generate.js";
import { type Input, repeatedFile } from "./data/input.js";
import type { WorkloadName } from "./data/workloads.js";
import { type JobName, jobs } from "./jobs.js";
import type { Mode } from "./mode.js";
import { type Build, CURRENT } from "./processes.js";
import { inProcess } from "./runner.js";
import { median, spread } from "./statistics.js";

export interface Race {
  job: JobName;
  workload: WorkloadName;
  names: ContenderName[];
}

export interface Measurement {
  job: JobName;
  workload: WorkloadName;
  contender: ContenderName;
  /** Absent if the contender crashed or gave a wrong result. */
  figures?: { megabytesPerSecond: number; spread: number; peak?: number };
}

/** A pass of so many turns' length evens out more noise by itself, and would take most of the run's time. */
const SLOW = 3;

/** Each contender's file. */
export function inputsOf({ job, workload, names }: Race, { megabytes }: Mode): Input[] {
  const { variant = "clean", size } = jobs[job];
  return names.map((name) =>
    inputOf(workload, contenders[name].variant ?? variant, size?.(megabytes) ?? { megabytes }),
  );
}

/** Measures contenders on one workload. They take turns, so that a slow spell of the machine falls on all of them. */
export async function race(entry: Race, mode: Mode, earlier?: Build): Promise<Measurement[]> {
  const { job, workload, names } = entry;
  const { task, browser, others = {}, startsProcesses, repeats, shortTurns } = jobs[job];
  const inputs = inputsOf(entry, mode);
  const repeated = repeats && repeatedFile(inputs[0], mode.copies * inputs[0].size);
  const lanes = await Promise.all(
    names.map(async (contender, at) => {
      const { earlierOf } = contenders[contender];
      const assignment = { contender: earlierOf ?? contender, task, input: repeated || inputs[at] };
      const build = (earlierOf && earlier) || CURRENT;
      const runner = await (browser
        ? inPage(assignment, build, browser)
        : inProcess(assignment, build, mode.nodeFlags));
      return { contender, size: assignment.input.size, runner, times: [] as number[] };
    }),
  );
  for (let round = 0; round < mode.rounds; round++) {
    for (const { contender, runner, times } of round % 2 ? lanes.toReversed() : lanes) {
      const sitsOut = round % 2 && !earlier && (contender in others || times[0] > SLOW * mode.turnSeconds);
      if (!sitsOut) times.push(await runner.turn(mode.turnSeconds / (shortTurns ? 2 : 1)));
    }
  }
  await Promise.all(lanes.map(({ runner }) => runner.stop()));
  if (repeated) rmSync(repeated.path);
  return lanes.map(({ contender, size, runner, times }) => ({
    job,
    workload,
    contender,
    figures: times.some(Number.isNaN)
      ? undefined
      : {
          megabytesPerSecond: size / 1e6 / median(times),
          spread: spread(times),
          peak: startsProcesses ? undefined : runner.peak,
        },
  }));
}
