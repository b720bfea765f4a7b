// The saved figures, from which the pages are written: the machine on the first line, then one measurement a line.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { executableOf } from "../test/browser/installed.js";
import { contenders } from "./contenders/all.js";
import { git } from "./earlier.js";
import { jobs } from "./jobs.js";
import { inRepository } from "./paths.js";
import { versionOf } from "./peers.js";
import type { Measurement } from "./race.js";
import { type ScaleMeasurement, scaleCases } from "./scale.js";

type Saved<One> = One & { commit: string };

export interface Results {
  machine: string;
  races: Saved<Measurement>[];
  scale: Saved<ScaleMeasurement>[];
}

const PATH = inRepository("bench/results.jsonl");

const PEER_PACKAGES = [
  "udsv",
  "papaparse",
  "d3-dsv",
  "csv-parse",
  "csv-stringify",
  "@duckdb/node-api",
  "nodejs-polars",
  "zod",
];

function describeMachine(): string {
  const hardware = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const browsers = [executableOf("chromium"), executableOf("firefox")].flatMap(
    (path) =>
      (path && execFileSync(path, ["--version"], { encoding: "utf8", stdio: "pipe" }).match(/^\D+\d+/)?.[0]) || [],
  );
  const hosts = [`Node ${process.versions.node}`, ...browsers].join(", ");
  const peers = PEER_PACKAGES.map((name) => `${name} ${versionOf(name)}`).join(", ");
  return `${hardware}; ${type()} ${process.arch}; ${hosts}.\n\nPeers: ${peers}.`;
}

/** Leaves out the cases that the benchmark no longer has. */
export function loadResults(): Results | undefined {
  if (!existsSync(PATH)) return undefined;
  const lines = readFileSync(PATH, "utf8").trim().split("\n");
  const [{ machine }, ...all] = lines.map((line) => JSON.parse(line));
  return {
    machine,
    races: all.filter((one) => one.job in jobs && one.contender in contenders),
    scale: all.filter((one) => one.scale in scaleCases),
  };
}

/** Saves measurements as they come, so that a run that is cut short loses nothing. */
export class Recorder {
  readonly results: Results;
  private readonly commit = git("describe", "--always", "--exclude=*");

  /** Adds to the `saved` results, or starts afresh. */
  constructor(saved?: Results) {
    const machine = describeMachine();
    if (saved && saved.machine !== machine) {
      throw new Error(
        `The saved results are from another machine or other versions, so a full run must replace them:\n${saved.machine}`,
      );
    }
    this.results = saved ?? { machine, races: [], scale: [] };
  }

  /** A race replaces the whole of its earlier run, so that no ratio is of two runs. */
  addRace(measurements: Measurement[]): void {
    const [{ job, workload }] = measurements;
    const kept = this.results.races.filter((one) => one.job !== job || one.workload !== workload);
    this.results.races = [...kept, ...measurements.map((one) => ({ ...one, commit: this.commit }))];
    this.save();
  }

  addScale(measurement: ScaleMeasurement): void {
    const { scale } = this.results;
    const at = scale.findIndex((one) => one.scale === measurement.scale);
    scale[at < 0 ? scale.length : at] = { ...measurement, commit: this.commit };
    this.save();
  }

  private save(): void {
    const { machine, races, scale } = this.results;
    const short = (_: string, value: unknown) => (typeof value === "number" ? Number(value.toPrecision(5)) : value);
    writeFileSync(PATH, [{ machine }, ...races, ...scale].map((one) => `${JSON.stringify(one, short)}\n`).join(""));
  }
}
