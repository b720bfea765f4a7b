import { type BrowserName, browsers } from "../test/browser/installed.js";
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
  /** Where it runs, if not in Node. */
  browser?: BrowserName;
  contenders: ContenderName[];
  /** Those on which no headline rests, with the workloads on which they run unless more are asked for. */
  others?: Partial<Record<ContenderName, WorkloadName[]>>;
  variant?: VariantName;
  /** Those it can read. By default all but the statement, which is there to be respelled. */
  workloads?: WorkloadName[];
  /** The workloads on which it runs unless more are asked for. By default, all. */
  sample?: WorkloadName[];
  /** The size of the input, given the run's. */
  size?(megabytes: number): Size;
  /** Its passes are short and keep nothing, so turns of half the length serve. */
  shortTurns?: boolean;
  /** The input's rows are repeated many times, in one file. */
  repeats?: boolean;
  /** Its passes start processes of their own, whose memory is not measured here. */
  startsProcesses?: boolean;
}

/** For the jobs that take long or tell little: numbers with dates, enums and empty cells; text; and another script. */
const ONE_OF_A_KIND: WorkloadName[] = ["weather", "customers", "japanese"];
const ONE: WorkloadName[] = ["customers"];

const times = (factor: number) => (megabytes: number) => ({ megabytes: factor * megabytes });

function inBrowser(browser: BrowserName, call: "stream" | "string"): Job {
  const streamed = call === "stream";
  const sample: WorkloadName[] = streamed
    ? ["zipcodes", "customers", "japanese"]
    : ["customers", "japanese", "reviews"];
  return {
    title: `${browsers[browser].title}, ${streamed ? "streamed batches" : "`decode(string)` with no schema"}`,
    task: call,
    browser,
    contenders: ["wasm", "udsv"],
    others: { fallback: ONE, papaparse: ["customers", "japanese"] },
    variant: streamed ? "clean" : "untyped",
    sample,
  };
}

const definitions = {
  string: {
    title: "`decode(string)`, no schema",
    task: "string",
    contenders: ["wasm", "udsv"],
    others: { fallback: ONE, d3: ONE },
    variant: "untyped",
  },
  "string-typed": {
    title: "`decode(string)`, typed",
    task: "typedString",
    contenders: ["wasm", "udsv"],
    others: { fallback: ONE },
  },
  objects: {
    title: "All objects kept, from bytes",
    task: "objects",
    contenders: ["wasm", "udsv"],
    others: { fallback: ONE_OF_A_KIND, "no-codegen": ONE, d3: ONE, papaparse: ONE, "csv-parse": ONE, allocation: ONE },
  },
  stream: {
    title: "Streamed batches, 64 KB chunks",
    task: "stream",
    contenders: ["wasm", "udsv"],
    others: { fallback: ONE_OF_A_KIND, papaparse: ["prices", "customers", "japanese", "reviews"], "csv-parse": ONE },
  },
  "by-row": {
    title: "`for await` by row",
    task: "rows",
    contenders: ["wasm", "streamed-read"],
    sample: ["integers", "customers"],
  },
  piped: {
    title: "`data` events from `.pipe()`, no schema",
    task: "piped",
    contenders: ["wasm", "csv-parser", "csv-parse"],
    variant: "untyped",
    sample: ["zipcodes", "customers"],
    size: times(0.25),
    shortTurns: true,
  },
  columns: {
    title: "Columns",
    task: "columns",
    contenders: ["wasm", "duckdb", "polars"],
    others: { fallback: ["integers", "customers"] },
  },
  write: {
    title: "Writing to bytes",
    task: "write",
    contenders: ["wasm", "d3"],
    others: { papaparse: ONE, "csv-stringify": ONE },
  },
  "write-others": {
    title: "Writing another spelling, and from a table",
    task: "write",
    contenders: ["wasm", "write-german", "write-table"],
    // Their dates are in no hour that Berlin repeats.
    workloads: ["prices", "customers"],
  },
  "write-text": {
    title: "`encode`, no schema",
    task: "writeText",
    contenders: ["wasm", "d3"],
    sample: ["zipcodes", "customers"],
  },
  messages: {
    title: "Ten-row messages, one call each",
    task: "messages",
    contenders: ["wasm", "udsv"],
    others: { fallback: ONE },
    size: () => ({ megabytes: 1 }),
    shortTurns: true,
  },
  "first-call": {
    title: "Import and a first 1,000 rows",
    task: "firstCall",
    contenders: ["wasm", "papaparse"],
    sample: ["integers", "customers", "japanese", "wide"],
    size: () => ({ rows: 1000 }),
    startsProcesses: true,
  },
  "chromium-stream": inBrowser("chromium", "stream"),
  "chromium-string": inBrowser("chromium", "string"),
  "firefox-stream": inBrowser("firefox", "stream"),
  "firefox-string": inBrowser("firefox", "string"),
  "to-json": {
    title: "`encodeJson`",
    task: "toJson",
    contenders: ["wasm", "json"],
    sample: ONE_OF_A_KIND,
    size: times(0.25),
  },
  "from-json": {
    title: "`decodeJson`",
    task: "fromJson",
    contenders: ["wasm", "json"],
    sample: ONE_OF_A_KIND,
    size: times(0.25),
  },
  detect: {
    title: "`detect`",
    task: "detect",
    contenders: ["wasm", "streamed-read"],
    sample: ["weather", "customers"],
  },
  fit: {
    title: "`fit`",
    task: "fit",
    contenders: ["wasm", "streamed-read"],
    sample: ["integers", "weather", "customers"],
    shortTurns: true,
  },
  command: {
    title: "`rowcodec json --lines` with no schema",
    task: "command",
    contenders: ["wasm", "duckdb"],
    sample: ["doubles", "customers"],
    size: times(5),
    startsProcesses: true,
  },
  "command-threads": {
    title: "`rowcodec json --lines --threads 2`",
    task: "commandOnTwo",
    contenders: ["wasm", "duckdb"],
    sample: ONE,
    size: times(5),
    startsProcesses: true,
  },
  parts: {
    title: "One big file",
    task: "bigFile",
    contenders: ["decode-file", "split", "map-parts"],
    workloads: ["integers", "customers", "japanese", "reviews"],
    sample: ONE,
    repeats: true,
  },
  zod: {
    title: "Rows checked by zod",
    task: "validated",
    contenders: ["wasm", "papaparse"],
    others: { "papaparse-header": ONE, "zod-alone": ONE, "no-validator": ONE },
    sample: ["weather", "customers"],
    size: times(0.25),
  },
  "zod-compiled": {
    title: "Rows checked by zod, after `z.compile`",
    task: "compiled",
    contenders: ["wasm", "papaparse"],
    others: { "papaparse-header": ONE },
    sample: ["weather", "customers"],
    size: times(0.25),
  },
  spellings: {
    title: "Streaming other spellings",
    task: "stream",
    contenders: ["wasm", ...(Object.keys(spellings) as (keyof typeof spellings)[])],
    workloads: ["statement"],
    shortTurns: true,
    size: times(0.25),
  },
  fields: {
    title: "Streaming a spelling that `fields` gives",
    task: "stream",
    contenders: ["us-dates", "us-dates-by-fields", "dollars", "dollars-by-fields"],
    workloads: ["statement"],
    shortTurns: true,
    size: times(0.25),
  },
  "fields-messages": {
    title: "Ten-row messages with reused settings",
    task: "messages",
    contenders: ["wasm", "by-fields"],
    sample: ["integers", "customers"],
    size: () => ({ megabytes: 1 }),
  },
  untyped: {
    title: "No schema, from bytes",
    task: "untyped",
    contenders: ["wasm", "udsv"],
    others: { d3: ONE },
    variant: "untyped",
    sample: ["customers", "japanese"],
  },
  cliffs: {
    title: "Streaming other dialects",
    task: "stream",
    contenders: ["wasm", "crlf", "quoted", "semicolons", "stray", "nullable"],
    shortTurns: true,
    sample: ["integers", "customers"],
    size: times(0.25),
  },
  tokenize: {
    title: "The tokenizer alone",
    task: "tokenize",
    contenders: ["tokenizer", "fallback-tokenizer"],
    sample: ONE,
  },
  vega: {
    title: "The vega-datasets files as they are",
    task: "objects",
    contenders: ["wasm", "udsv", "fallback"],
    variant: "original",
    shortTurns: true,
    workloads: ["zipcodes", "birdstrikes"],
  },
} satisfies Record<string, Job>;

export type JobName = keyof typeof definitions;

export const jobs: Record<JobName, Job> = definitions;

export const jobNames = Object.keys(jobs) as JobName[];

export function workloadsOf(job: JobName): WorkloadName[] {
  return jobs[job].workloads ?? workloadNames.filter((name) => name !== "statement");
}
