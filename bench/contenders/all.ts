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
  /** It is that contender, from the build that `--against` names. */
  earlierOf?: "wasm" | "fallback";
}

function ours(label: string, engine: "wasm" | "js", codegen = true): Entry {
  return { label, load: async () => (await import("./rowcodec.js")).rowcodec({ engine, codegen }) };
}

function peer(label: string, load: Entry["load"]): Entry {
  return { label, load, peer: true };
}

function reading(label: string, variant: VariantName): Entry {
  return { ...ours(label, "wasm"), variant };
}

function byFields(label: string, variant?: VariantName): Entry {
  return { label, variant, load: async () => (await import("./by-fields.js")).byFields };
}

const entries = {
  wasm: ours("rowcodec", "wasm"),
  fallback: ours("rowcodec, fallback", "js"),
  earlier: { ...ours("the earlier build", "wasm"), earlierOf: "wasm" },
  "earlier-fallback": { ...ours("the earlier fallback", "js"), earlierOf: "fallback" },
  "no-codegen": ours("rowcodec, `codegen: false`", "wasm", false),
  crlf: reading("CRLF", "crlf"),
  quoted: reading("every cell quoted", "quoted"),
  semicolons: reading("semicolons, decimal commas", "semicolons"),
  stray: reading("a stray quote in 1% of rows", "stray"),
  nullable: reading("all nullable, 5% of cells empty", "nullable"),
  times: reading("`14:41:00`", "times"),
  durations: reading("`2:41:00` as a duration", "durations"),
  weekdays: reading("`Tue, 05 Mar 2024`", "weekdays"),
  "http-dates": reading("`Tue, 05 Mar 2024 14:41:00 GMT`", "http-dates"),
  "zone-names": reading("`2024-03-05 14:41:00 CET`", "zone-names"),
  "us-dates": reading("`03/05/2024`", "us-dates"),
  "german-times": reading("`05.03.2024 14:41`", "german-times"),
  "us-times": reading("`3/5/2024 2:41 PM`", "us-times"),
  zoned: reading("local times with `zone`", "zoned"),
  postgres: reading("`14:41:00.000456+00`", "postgres"),
  grouped: reading("`1,234.50`", "grouped"),
  dollars: reading("`$1,234.50`", "dollars"),
  decimals: reading("`t.decimal`", "decimals"),
  "point-zero": reading("`12.0` in an int", "point-zero"),
  spaced: reading("a space after each comma", "spaced"),
  trailing: reading("a comma at each row's end", "trailing"),
  "windows-1252": reading("windows-1252", "windows-1252"),
  "utf-16": reading("UTF-16", "utf-16"),
  "bad-rows": reading("one row in ten is bad", "bad-rows"),
  footer: reading("`skipAfterHeader` and `skipFooter`", "footer"),
  joined: reading("`repeatedHeaders`", "joined"),
  "encoding-list": reading("a list of encodings", "encoding-list"),
  dump: reading('`escape: "sql"`, a tenth of cells null or escaped', "dump"),
  "by-fields": byFields("rowcodec, every field in `fields`"),
  "us-dates-by-fields": byFields("`03/05/2024`, by `fields`", "us-dates"),
  "dollars-by-fields": byFields("`$1,234.50`, by `fields`", "dollars"),
  "streamed-read": { label: "streamed batches", load: async () => (await import("./rowcodec.js")).streamedRead },
  "write-german": {
    label: "`;`, decimal commas, `DD.MM.YYYY HH:mm` in Berlin",
    load: async () => (await import("./rowcodec.js")).inGerman,
  },
  "write-table": { label: "from a `Table`", load: async () => (await import("./rowcodec.js")).fromTable },
  "decode-file": { label: "`decodeFile`", load: async () => (await import("./big-file.js")).wholeFile },
  split: { label: "`split`", load: async () => (await import("./big-file.js")).splitting },
  "map-parts": { label: "`mapParts` on two threads", load: async () => (await import("./big-file.js")).onTwoThreads },
  json: peer("the built-in JSON", async () => (await import("./json.js")).builtInJson),
  tokenizer: { label: "WebAssembly", load: async () => (await import("./tokenizer.js")).tokenizer("wasm") },
  "fallback-tokenizer": { label: "fallback", load: async () => (await import("./tokenizer.js")).tokenizer("js") },
  allocation: { label: "allocation only", load: async () => (await import("./allocation.js")).allocation },
  udsv: peer("uDSV", async () => (await import("./peers/udsv.js")).udsv),
  papaparse: peer("PapaParse", async () => (await import("./peers/papaparse.js")).papaparse),
  "papaparse-header": peer(
    "PapaParse, `header` and `z.coerce`",
    async () => (await import("./peers/papaparse.js")).papaparseWithHeader,
  ),
  "no-validator": {
    label: "rowcodec with no validator",
    load: async () => (await import("./rowcodec.js")).withoutValidator,
  },
  "zod-alone": { label: "zod alone", load: async () => (await import("./zod.js")).zodAlone },
  d3: peer("d3-dsv", async () => (await import("./peers/d3-dsv.js")).d3),
  "csv-parse": peer("csv-parse", async () => (await import("./peers/node-csv.js")).nodeCsv),
  "csv-parser": peer("csv-parser", async () => (await import("./peers/csv-parser.js")).csvParser),
  "csv-stringify": peer("csv-stringify", async () => (await import("./peers/node-csv.js")).nodeCsv),
  duckdb: peer("DuckDB", async () => (await import("./peers/duckdb.js")).duckdb),
  polars: peer("Polars", async () => (await import("./peers/polars.js")).polars),
} satisfies Record<string, Entry>;

export type ContenderName = keyof typeof entries;

export const contenders: Record<ContenderName, Entry> = entries;
