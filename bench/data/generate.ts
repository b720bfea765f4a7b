import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { inRepository } from "../paths.js";
import { Digest } from "./digest.js";
import { namesOf, rowFromCells } from "./fields.js";
import type { Input } from "./input.js";
import { type VariantName, variants } from "./variants.js";
import { seededRandom, type Workload, type WorkloadName, workloads } from "./workloads.js";

/** The cache is named after the code that fills it, so a changed workload is never served stale. */
function cacheFolder(): string {
  const hash = createHash("sha256");
  for (const file of readdirSync(inRepository("bench/data")))
    hash.update(readFileSync(inRepository(`bench/data/${file}`)));
  const cache = inRepository("bench/build/data");
  const folder = `${cache}/${hash.digest("hex").slice(0, 8)}`;
  if (!existsSync(folder)) rmSync(cache, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

function generate(workload: Workload, variantName: VariantName, size: number, stem: string): Input {
  const variant = variants[variantName];
  const original = variant.original ? workload.original : undefined;
  const fields = workload.fields.map((field) => variant.field?.(field) ?? field);
  const [random, variantRandom] = [seededRandom(), seededRandom()];
  const toRow = rowFromCells(fields);
  const digest = new Digest(fields);
  const lines: string[] = [];
  const jsonLines: string[] = [];
  let width = 0;
  // Whole tens of records, so that they divide into messages.
  for (let bytes = 0; original ? lines.length < original.records : bytes < size || lines.length % 10; ) {
    const record = workload.record(lines.length, random);
    const cells = variant.cells?.(record, fields, variantRandom) ?? record;
    const row = toRow(cells);
    const line = variant.line(cells, fields);
    digest.addRows([row]);
    lines.push(line);
    if (variantName === "clean") jsonLines.push(JSON.stringify(Object.values(row)));
    bytes += Buffer.byteLength(line);
    width = cells.length;
  }
  const header = variant.line([...namesOf(fields), "note"].slice(0, width));
  const csv = original?.bytes ?? Buffer.from(header + lines.join(""));
  const [path, valuesPath] = [`${stem}.csv`, `${stem}.jsonl`];
  writeFileSync(path, csv);
  if (jsonLines.length) writeFileSync(valuesPath, jsonLines.join("\n"));
  const { options } = variant;
  return { path, valuesPath, size: csv.length, rows: lines.length, fields, options, digest: String(digest) };
}

/** Makes the file, or finds it in the cache. */
export function inputOf(workload: WorkloadName, variant: VariantName, megabytes: number): Input {
  const stem = `${cacheFolder()}/${workload}-${variant}-${megabytes}`;
  const description = `${stem}.json`;
  if (!existsSync(description)) {
    writeFileSync(description, JSON.stringify(generate(workloads[workload](), variant, megabytes * 1e6, stem)));
  }
  return JSON.parse(readFileSync(description, "utf8"));
}
