import type { ContenderName } from "./contenders/all.js";
import type { WorkloadName } from "./data/workloads.js";
import { type JobName, jobNames, jobs } from "./jobs.js";

/** The least speed that `contender` should have, as a multiple of another's. A workload left out is only reported. */
export interface Floor {
  job: JobName;
  contender: ContenderName;
  against: ContenderName;
  least: Partial<Record<WorkloadName, number>>;
}

function least(integers: number, decimals = integers, text = decimals): Floor["least"] {
  return {
    integers,
    doubles: decimals,
    prices: decimals,
    zipcodes: text,
    birdstrikes: text,
    customers: text,
    weather: text,
  };
}

const DIALECTS = ["crlf", "quoted", "semicolons", "stray", "nullable"] as const;

const SPELLINGS: Partial<Record<ContenderName, number>> = {
  times: 0.8,
  durations: 0.8,
  weekdays: 0.8,
  "http-dates": 0.8,
  "zone-names": 0.8,
  "windows-1252": 0.5,
  "utf-16": 0.5,
  "bad-rows": 0.3,
  footer: 0.8,
  joined: 0.8,
  "encoding-list": 0.8,
  dump: 0.5,
};

export const floors: Floor[] = [
  ...jobNames.flatMap((job): Floor[] => [
    { job, contender: "wasm", against: "earlier", least: {} },
    { job, contender: "fallback", against: "earlier-fallback", least: {} },
  ]),
  {
    job: "string",
    contender: "wasm",
    against: "udsv",
    least: { zipcodes: 1.2, customers: 1.2, japanese: 1.1, reviews: 0.7, wide: 1.1 },
  },
  { job: "string-typed", contender: "wasm", against: "udsv", least: { customers: 1.4, japanese: 1.1, reviews: 0.7 } },
  { job: "untyped", contender: "wasm", against: "udsv", least: {} },
  { job: "by-row", contender: "wasm", against: "streamed-read", least: { integers: 0.55 } },
  { job: "piped", contender: "wasm", against: "csv-parser", least: least(3) },
  { job: "piped", contender: "wasm", against: "csv-parse", least: least(3) },
  ...(["chromium", "firefox"] as const).flatMap((browser): Floor[] => [
    {
      job: `${browser}-stream`,
      contender: "wasm",
      against: "udsv",
      least: { zipcodes: 1.6, customers: 1.4, japanese: 1.1 },
    },
    { job: `${browser}-string`, contender: "wasm", against: "udsv", least: { customers: 1.1, reviews: 0.7 } },
  ]),
  { job: "objects", contender: "wasm", against: "udsv", least: least(4, 2, 1.5) },
  { job: "objects", contender: "fallback", against: "udsv", least: least(1) },
  {
    job: "stream",
    contender: "wasm",
    against: "udsv",
    least: { ...least(5, 3, 2), japanese: 1.2, reviews: 1.8, wide: 2.5 },
  },
  { job: "columns", contender: "wasm", against: "duckdb", least: { ...least(2), japanese: 2, reviews: 2, wide: 1.5 } },
  { job: "columns", contender: "wasm", against: "fallback", least: { integers: 2, doubles: 2, prices: 2 } },
  { job: "columns", contender: "wasm", against: "polars", least: {} },
  { job: "write", contender: "wasm", against: "d3", least: { ...least(5), doubles: 1.5 } },
  { job: "write-others", contender: "write-german", against: "wasm", least: { prices: 0.6, customers: 0.6 } },
  { job: "write-others", contender: "write-table", against: "wasm", least: { prices: 1.3, customers: 1.3 } },
  { job: "write-text", contender: "wasm", against: "d3", least: { zipcodes: 2.5, customers: 2 } },
  { job: "first-call", contender: "wasm", against: "papaparse", least: least(1) },
  { job: "to-json", contender: "wasm", against: "json", least: least(1) },
  { job: "from-json", contender: "wasm", against: "json", least: least(0.5) },
  { job: "detect", contender: "wasm", against: "streamed-read", least: least(0.4) },
  { job: "fit", contender: "wasm", against: "streamed-read", least: least(0.5) },
  { job: "command", contender: "wasm", against: "duckdb", least: least(1) },
  { job: "command-threads", contender: "wasm", against: "duckdb", least: {} },
  { job: "parts", contender: "split", against: "decode-file", least: least(3) },
  { job: "parts", contender: "map-parts", against: "decode-file", least: least(1.5) },
  { job: "zod", contender: "wasm", against: "papaparse", least: least(3) },
  { job: "zod", contender: "wasm", against: "papaparse-header", least: least(3) },
  { job: "zod", contender: "wasm", against: "zod-alone", least: {} },
  { job: "zod", contender: "no-validator", against: "papaparse", least: {} },
  { job: "zod-compiled", contender: "wasm", against: "papaparse", least: least(3) },
  { job: "zod-compiled", contender: "wasm", against: "papaparse-header", least: least(3) },
  ...jobs.spellings.contenders.slice(1).map(
    (contender): Floor => ({
      job: "spellings",
      contender,
      against: "wasm",
      least: { statement: SPELLINGS[contender] ?? 0.6 },
    }),
  ),
  { job: "messages", contender: "wasm", against: "udsv", least: least(1) },
  // The same speed, within the noise of a run.
  { job: "fields", contender: "us-dates-by-fields", against: "us-dates", least: { statement: 0.95 } },
  { job: "fields", contender: "dollars-by-fields", against: "dollars", least: { statement: 0.95 } },
  { job: "fields-messages", contender: "by-fields", against: "wasm", least: least(0.9) },
  ...DIALECTS.map((contender): Floor => ({ job: "cliffs", contender, against: "wasm", least: least(0.5) })),
  { job: "vega", contender: "wasm", against: "udsv", least: least(1) },
  { job: "vega", contender: "wasm", against: "fallback", least: least(1) },
];
