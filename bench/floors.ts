import type { ContenderName } from "./contenders/all.js";
import type { WorkloadName } from "./data/workloads.js";
import type { JobName } from "./jobs.js";

/** The least speed that `contender` should have, as a multiple of another's. A workload left out is only reported. */
export interface Floor {
  job: JobName;
  contender: ContenderName;
  against: ContenderName;
  least: Partial<Record<WorkloadName, number>>;
}

function least(integers: number, decimals = integers, text = decimals): Floor["least"] {
  return { integers, doubles: decimals, prices: decimals, zipcodes: text, birdstrikes: text, customers: text };
}

const DIALECTS = ["crlf", "quoted", "semicolons", "stray", "nullable"] as const;

export const floors: Floor[] = [
  { job: "objects", contender: "wasm", against: "udsv", least: least(4, 2, 1.5) },
  { job: "objects", contender: "fallback", against: "udsv", least: least(1) },
  { job: "stream", contender: "wasm", against: "udsv", least: least(5, 3, 2) },
  { job: "columns", contender: "wasm", against: "duckdb", least: least(2) },
  { job: "columns", contender: "wasm", against: "fallback", least: { integers: 2, doubles: 2, prices: 2 } },
  { job: "write", contender: "wasm", against: "d3", least: { ...least(3), doubles: 1 } },
  { job: "messages", contender: "wasm", against: "udsv", least: least(1) },
  ...DIALECTS.map((contender): Floor => ({ job: "cliffs", contender, against: "wasm", least: least(0.5) })),
  { job: "vega", contender: "wasm", against: "udsv", least: least(1) },
  { job: "vega", contender: "wasm", against: "fallback", least: least(1) },
];

export function inSomeFloor(job: JobName, name: ContenderName): boolean {
  return floors.some((floor) => floor.job === job && (floor.contender === name || floor.against === name));
}
