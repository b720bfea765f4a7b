import type { VariantName } from "../data/variants.js";
import type { Contender } from "./contender.js";

export interface Entry {
  label: string;
  /** Imports on demand, so that a process holds one library only. */
  load(): Promise<Contender>;
  /** Another library, as opposed to rowcodec or a baseline. */
  peer?: boolean;
  /** Reads this form of the workload instead of the job's. */
  variant?: VariantName;
}

function ours(label: string, engine: "wasm" | "js", codegen = true): Entry {
  return { label, load: async () => (await import("./rowcodec.js")).rowcodec({ engine, codegen }) };
}

function peer(label: string, load: Entry["load"]): Entry {
  return { label, load, peer: true };
}

const entries = {
  wasm: ours("rowcodec", "wasm"),
  fallback: ours("rowcodec, fallback", "js"),
  "no-codegen": ours("rowcodec, `codegen: false`", "wasm", false),
  crlf: { ...ours("CRLF", "wasm"), variant: "crlf" },
  quoted: { ...ours("every cell quoted", "wasm"), variant: "quoted" },
  semicolons: { ...ours("semicolons, decimal commas", "wasm"), variant: "semicolons" },
  stray: { ...ours("a stray quote in 1% of rows", "wasm"), variant: "stray" },
  nullable: { ...ours("all nullable, 5% of cells empty", "wasm"), variant: "nullable" },
  tokenizer: { label: "WebAssembly", load: async () => (await import("./tokenizer.js")).tokenizer("wasm") },
  "fallback-tokenizer": { label: "fallback", load: async () => (await import("./tokenizer.js")).tokenizer("js") },
  allocation: { label: "allocation only", load: async () => (await import("./allocation.js")).allocation },
  udsv: peer("uDSV", async () => (await import("./udsv.js")).udsv),
  papaparse: peer("PapaParse", async () => (await import("./papaparse.js")).papaparse),
  d3: peer("d3-dsv", async () => (await import("./d3-dsv.js")).d3),
  "csv-parse": peer("csv-parse", async () => (await import("./node-csv.js")).nodeCsv),
  "csv-stringify": peer("csv-stringify", async () => (await import("./node-csv.js")).nodeCsv),
  duckdb: peer("DuckDB", async () => (await import("./duckdb.js")).duckdb),
  polars: peer("Polars", async () => (await import("./polars.js")).polars),
} satisfies Record<string, Entry>;

export type ContenderName = keyof typeof entries;

export const contenders: Record<ContenderName, Entry> = entries;
