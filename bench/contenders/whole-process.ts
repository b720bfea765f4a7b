// Passes that start a process of their own.
import { execFileSync } from "node:child_process";
import { closeSync, openSync, readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Row } from "../data/fields.js";
import type { Input } from "../data/input.js";
import type { Pass } from "./contender.js";

/** From the folder that the children are compiled into. */
export const built = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** `buildChildren` fills it in. */
declare const MEASURED_DIST: string;

export const CLI = `${MEASURED_DIST}/cli.js`;

export const OUTPUT = built(`output-${process.pid}.jsonl`);
process.on("exit", () => rmSync(OUTPUT, { force: true }));

/** Runs Node with standard output in the file `OUTPUT`, which then holds JSON Lines. */
export function writingLines(args: string[]): Pass<() => Iterable<Row>> {
  return (deliver) => {
    const file = openSync(OUTPUT, "w");
    execFileSync(process.execPath, args, { stdio: ["ignore", file, "ignore"] });
    closeSync(file);
    deliver(linesOfOutput);
  };
}

function* linesOfOutput(): Generator<Row> {
  const bytes = readFileSync(OUTPUT);
  for (let start = 0, end = bytes.indexOf("\n"); end > 0; start = end + 1, end = bytes.indexOf("\n", start)) {
    yield JSON.parse(bytes.toString("utf8", start, end));
  }
}

/** The process times itself, from before the import to the last row, so that starting Node is left out. */
export function firstCall(library: "rowcodec" | "papaparse", input: Input): Pass<Row[]> {
  const args = [built("first-call.js"), library, JSON.stringify(input)];
  return (deliver) => {
    const output = execFileSync(process.execPath, args, { maxBuffer: Number.POSITIVE_INFINITY });
    const { seconds, rows } = JSON.parse(String(output));
    deliver(rows);
    return { seconds };
  };
}
