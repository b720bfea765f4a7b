import { type ContenderName, contenders } from "../contenders/all.js";
import type { JobName } from "../jobs.js";
import type { Measurement } from "../race.js";
import { find, speedOf, workloadsIn } from "./lookups.js";
import { roundedDown, table } from "./tables.js";

const ROWS: [label: string, job: JobName, against: ContenderName][] = [
  ["A string, no schema", "string", "udsv"],
  ["A string, typed", "string-typed", "udsv"],
  ["Bytes, typed", "objects", "udsv"],
  ["Streaming", "stream", "udsv"],
  ["Columns", "columns", "duckdb"],
  ["Columns", "columns", "polars"],
  ["Writing", "write", "d3"],
  ["Ten rows a call", "messages", "udsv"],
  ["Import and 1,000 rows", "first-call", "papaparse"],
  ["`rowcodec json`", "command", "duckdb"],
  ["Chromium, streaming", "chromium-stream", "udsv"],
  ["Chromium, a string", "chromium-string", "udsv"],
  ["Firefox, streaming", "firefox-stream", "udsv"],
  ["Firefox, a string", "firefox-string", "udsv"],
];

function cell(ratio: number): string {
  if (Number.isNaN(ratio)) return "";
  return ratio < 1 ? `**${roundedDown(ratio, 2)}**` : roundedDown(ratio, 1);
}

/** The main jobs on every workload, with a sentence that says how to read them. */
export function headline(all: Measurement[]): string {
  const workloads = workloadsIn(all.filter((one) => ROWS.some(([, job]) => job === one.job)));
  const rows = ROWS.flatMap(([label, job, against]) => {
    const cells = workloads.map((workload) =>
      cell(speedOf(find(all, job, workload, "wasm")) / speedOf(find(all, job, workload, against))),
    );
    return cells.some(Boolean) ? [[label, contenders[against].label, ...cells]] : [];
  });
  const legend =
    "Each figure says how many times as fast rowcodec is as the peer, on one thread. Losses are in bold, and an empty cell was not measured.";
  return `${legend}\n\n${table(["job", "against", ...workloads], rows)}`;
}
