import { type ContenderName, contenders } from "../contenders/all.js";
import { type WorkloadName, workloadNames } from "../data/workloads.js";
import type { JobName } from "../jobs.js";
import type { Measurement } from "../race.js";

export function find(all: Measurement[], job: JobName, workload: WorkloadName, contender: ContenderName) {
  return all.find((one) => one.job === job && one.workload === workload && one.contender === contender);
}

/** NaN where there is no figure, so that no comparison with it holds. */
export function speedOf(measurement: Measurement | undefined): number {
  return measurement?.figures?.megabytesPerSecond ?? Number.NaN;
}

export function workloadsIn(all: Measurement[]): WorkloadName[] {
  return workloadNames.filter((workload) => all.some((one) => one.workload === workload));
}

/** The other libraries on one job and workload, fastest first. */
export function peersOn(all: Measurement[], job: JobName, workload: WorkloadName): Measurement[] {
  return all
    .filter((one) => one.job === job && one.workload === workload && one.figures && contenders[one.contender].peer)
    .sort((a, b) => speedOf(b) - speedOf(a));
}
