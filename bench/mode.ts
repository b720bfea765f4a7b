/** How thorough a run is. */
export interface Mode {
  /** The size of a workload. */
  megabytes: number;
  rounds: number;
  turnSeconds: number;
  /** The share of their full size at which the scale cases run. */
  scale: number;
  /** How many times a workload is repeated to make one big file. */
  copies: number;
  nodeFlags: string[];
}

export const FULL: Mode = { megabytes: 20, rounds: 5, turnSeconds: 0.2, scale: 1, copies: 25, nodeFlags: [] };

/** A turn starts cold, after a collection that has freed its memory. A long one gets further past that. */
export const THOROUGH: Mode = { ...FULL, rounds: 7, turnSeconds: 0.5, copies: 100 };

export const QUICK: Mode = { megabytes: 2, rounds: 3, turnSeconds: 0.05, scale: 0.1, copies: 25, nodeFlags: [] };

/** Long turns, so that starting and checking are a small part of each profile. */
export function profiling(mode: Mode, folder: string): Mode {
  return { ...mode, turnSeconds: 1, nodeFlags: ["--cpu-prof", `--cpu-prof-dir=${folder}`] };
}
