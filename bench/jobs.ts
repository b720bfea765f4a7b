import type { ContenderName } from "./contenders/all.js";
import type { Task } from "./contenders/contender.js";
import type { Size } from "./data/generate.js";
import { spellings } from "./data/spellings.js";
import type { VariantName } from "./data/variants.js";
import { type WorkloadName, workloadNames } from "./data/workloads.js";

/** One table of the report. */
export interface Job {
  title: string;
  task: Task;
  contenders: ContenderName[];
  variant?: VariantName;
  /** By default all but the statement, which is there to be respelled. */
  workloads?: WorkloadName[];
  /** The size of the input, given the run's. */
  size?(megabytes: number): Size;
  /** The input's rows are repeated so many times, in one file. */
  copies?: number;
  /** Its passes start processes of their own, whose memory is not measured here. */
  startsProcesses?: boolean;
}

/** For the jobs that take long or tell little: numbers, text, and dates with enums and empty cells. */
const ONE_OF_A_KIND: WorkloadName[] = ["integers", "customers", "weather"];

const definitions = {
  objects: {
    title: "All objects kept",
    task: "objects",
    contenders: ["wasm", "udsv", "fallback", "no-codegen", "d3", "papaparse", "csv-parse", "allocation"],
  },
  stream: {
    title: "Streamed batches, 64 KB chunks",
    task: "stream",
    contenders: ["wasm", "udsv", "fallback", "papaparse", "csv-parse"],
  },
  columns: { title: "Columns", task: "columns", contenders: ["wasm", "duckdb", "fallback", "polars"] },
  write: { title: "Writing to bytes", task: "write", contenders: ["wasm", "d3", "papaparse", "csv-stringify"] },
  messages: {
    title: "Ten-row messages, one call each",
    task: "messages",
    contenders: ["wasm", "udsv", "fallback"],
    size: () => ({ megabytes: 1 }),
  },
  "first-call": {
    title: "Import and a first 1,000 rows",
    task: "firstCall",
    contenders: ["wasm", "papaparse"],
    size: () => ({ rows: 1000 }),
    startsProcesses: true,
  },
  "to-json": { title: "`encodeJson`", task: "toJson", contenders: ["wasm", "json"] },
  "from-json": { title: "`decodeJson`", task: "fromJson", contenders: ["wasm", "json"] },
  detect: { title: "`detect`", task: "detect", contenders: ["wasm", "streamed-read"] },
  command: {
    title: "`rowcodec json --lines` with no schema",
    task: "command",
    contenders: ["wasm", "duckdb"],
    size: (megabytes) => ({ megabytes: 5 * megabytes }),
    startsProcesses: true,
  },
  "command-threads": {
    title: "`rowcodec json --lines --threads 2`",
    task: "commandOnTwo",
    contenders: ["wasm", "duckdb"],
    workloads: ONE_OF_A_KIND,
    size: (megabytes) => ({ megabytes: 5 * megabytes }),
    startsProcesses: true,
  },
  parts: {
    title: "One big file",
    task: "bigFile",
    contenders: ["decode-file", "split", "map-parts"],
    workloads: ["integers", "customers"],
    copies: 100,
  },
  zod: {
    title: "Rows checked by zod",
    task: "validated",
    contenders: ["wasm", "papaparse", "papaparse-header", "zod-alone", "no-validator"],
  },
  "zod-compiled": {
    title: "Rows checked by zod, after `z.compile`",
    task: "compiled",
    contenders: ["wasm", "papaparse", "papaparse-header"],
  },
  spellings: {
    title: "Streaming other spellings",
    task: "stream",
    contenders: ["wasm", ...(Object.keys(spellings) as (keyof typeof spellings)[])],
    workloads: ["statement"],
  },
  strings: {
    title: "No schema, all objects kept",
    task: "strings",
    contenders: ["wasm", "udsv", "d3"],
    variant: "untyped",
    workloads: ONE_OF_A_KIND,
  },
  cliffs: {
    title: "Streaming other dialects",
    task: "stream",
    contenders: ["wasm", "crlf", "quoted", "semicolons", "stray", "nullable"],
    workloads: ONE_OF_A_KIND,
  },
  tokenize: {
    title: "The tokenizer alone",
    task: "tokenize",
    contenders: ["tokenizer", "fallback-tokenizer"],
    workloads: ONE_OF_A_KIND,
  },
  vega: {
    title: "The vega-datasets files as they are",
    task: "objects",
    contenders: ["wasm", "udsv", "fallback"],
    variant: "original",
    workloads: ["zipcodes", "birdstrikes"],
  },
} satisfies Record<string, Job>;

export type JobName = keyof typeof definitions;

export const jobs: Record<JobName, Job> = definitions;

export const jobNames = Object.keys(jobs) as JobName[];

export function workloadsOf(job: JobName): WorkloadName[] {
  return jobs[job].workloads ?? workloadNames.filter((name) => name !== "statement");
}
