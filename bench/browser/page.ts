// The script of one contender's page. It checks a first pass, then times passes whenever it is given a turn.
import type { Assignment } from "../child/contender.js";
import type { Pass } from "../contenders/contender.js";
import { Digest } from "../data/digest.js";
import type { Row } from "../data/fields.js";
import { contenders } from "./contenders.js";

let pass: Pass<Row[]>;

/** Holds the latest result, so that the compiler cannot leave out the work of making it. */
export const sink: { rows?: Row[] } = {};

export async function prepare({ contender, task, input }: Assignment): Promise<void> {
  const bytes = new Uint8Array(await (await fetch("input.csv")).arrayBuffer());
  const prepared = contenders[contender]?.[task]?.(input, bytes);
  if (!prepared) throw new Error(`${contender} has no task ${task} in a browser`);
  pass = prepared;
  const digest = new Digest(input.fields);
  await pass((rows) => digest.addRows(rows));
  if (String(digest) !== input.digest) throw new Error("wrong result");
}

/** The mean time of the passes that start within `seconds`; at least one does. */
export async function turn(seconds: number): Promise<number> {
  const start = performance.now();
  for (let passes = 1; ; passes++) {
    await pass((rows) => {
      sink.rows = rows;
    });
    sink.rows = undefined;
    const elapsed = (performance.now() - start) / 1000;
    if (elapsed >= seconds) return elapsed / passes;
  }
}
