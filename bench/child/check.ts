import assert from "node:assert/strict";
import type { Pass, Results, Task } from "../contenders/contender.js";
import { d3Reader } from "../contenders/peers/d3-dsv.js";
import { Digest } from "../data/digest.js";
import { type Row, rowFromJson, withEmptyText } from "../data/fields.js";
import { type Input, rowsOf } from "../data/input.js";
import { type Total, totalOf } from "../data/total.js";
import { peakMemory } from "./memory.js";

/** Adds one delivery to the digest, as the values that it stands for. */
type Digesters = { [Name in Task]?: (result: Results[Name], digest: Digest) => unknown };

/** A task that is not listed delivers arrays of rows. */
function digestersOf({ fields }: Input): Digesters {
  const fromJson = rowFromJson(fields);
  const json = (rows: Row[], digest: Digest) => digest.addRows(rows.map(fromJson));
  // With no schema, nothing says whether an empty cell of text is null.
  function lines(read: Results["command"], digest: Digest): void {
    for (const row of read()) {
      for (const field of fields) row[field.name] = withEmptyText(row[field.name], field);
      json([row], digest);
    }
  }
  return {
    rows: (row, digest) => digest.addRows([row]),
    piped: (row, digest) => digest.addRows([row]),
    columns: async (read, digest) => digest.addColumns(await read()),
    write: (written, digest) =>
      digest.addRows(typeof written === "function" ? written() : d3Reader(fields)(new TextDecoder().decode(written))),
    writeText: (text, digest) => digest.addRows(d3Reader(fields)(text)),
    toJson: (text, digest) => json(JSON.parse(text), digest),
    fromJson: json,
    firstCall: json,
    detect: (read, digest) => digest.addRows(read()),
    fit: (read, digest) => digest.addRows(read()),
    command: lines,
    commandOnTwo: lines,
  };
}

/** Runs one pass, and throws unless it gives the values that the file was made from. Gives the peak memory. */
export async function checkedPass(task: Task, pass: Pass<unknown>, input: Input): Promise<number> {
  const digest = new Digest(input.fields);
  const add = digestersOf(input)[task] ?? ((rows: Row[]) => digest.addRows(rows));
  let peak = 0;
  let last: unknown;
  await pass((result) => {
    // Asking for the peak at every row would take longer than the pass.
    if (task !== "rows" && task !== "piped") peak = peakMemory();
    // Batches are digested as they come, since keeping them would count as the contender's memory.
    last = task === "tokenize" || task === "bigFile" ? result : add(result as never, digest);
  });
  await last;
  if (task === "tokenize") assert.equal(last, (input.rows + 1) * input.fields.length, "wrong number of cells");
  else if (task === "bigFile") assert.deepEqual(await (last as Results["bigFile"])(), await expectedTotal(input));
  else assert.ok(String(digest) === input.digest, `wrong result from ${input.path}`);
  return peak || peakMemory();
}

async function expectedTotal(repeated: Input): Promise<Total> {
  const { rows, sum } = await totalOf([await rowsOf(repeated)], repeated);
  return { rows: repeated.rows, sum: sum * (repeated.rows / rows) };
}
