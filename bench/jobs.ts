import type { ContenderName } from "./contenders/all.js";
import type { Task } from "./contenders/contender.js";
import type { VariantName } from "./data/variants.js";
import type { WorkloadName } from "./data/workloads.js";

/** One table of the report. */
export interface Job {
  title: string;
  task: Task;
  contenders: ContenderName[];
  variant?: VariantName;
  /** All of them by default. */
  workloads?: WorkloadName[];
  /** The size of the input, where it is not the run's. */
  megabytes?: number;
}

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
    megabytes: 1,
  },
  strings: {
    title: "No schema, all objects kept",
    task: "strings",
    contenders: ["wasm", "udsv", "d3"],
    variant: "untyped",
  },
  cliffs: {
    title: "Streaming other dialects",
    task: "stream",
    contenders: ["wasm", "crlf", "quoted", "semicolons", "stray", "nullable"],
  },
  tokenize: { title: "The tokenizer alone", task: "tokenize", contenders: ["tokenizer", "fallback-tokenizer"] },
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
