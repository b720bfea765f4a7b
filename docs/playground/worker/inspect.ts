// Reads every row, counts the good and the bad, and picks those to show.
import { type CodecError, toCells } from "../../../js/index.js";
import type { Outcome, Progress, ShownRow } from "../messages.js";
import { cutShort } from "../wording.js";
import { adviceOn } from "./advice.js";
import { Problems } from "./problems.js";
import { batchesOf, type Reading } from "./reading.js";

/** Of each kind of rows, the page gets no more than these. */
const MOST_ROWS = 1000;
const MOST_CELLS = 100_000;
const LONGEST_CELL = 5000;

const shown = (text: string) => cutShort(text, LONGEST_CELL);

export async function inspect(reading: Reading, progress: Progress): Promise<Outcome> {
  const { columns, schema, found } = reading;
  const most = Math.min(MOST_ROWS, Math.ceil(MOST_CELLS / columns.length));
  const [goodRows, badRows]: ShownRow[][] = [[], []];
  const problems = new Problems(reading);
  let [good, bad] = [0, 0];
  let stop: Outcome["stop"];
  const batches = batchesOf(reading, {
    progress,
    onError(error) {
      problems.add(error);
      if (bad++ < most) badRows.push(badRowOf(error, reading));
    },
    onStop(error) {
      stop = { ...adviceOn(error, found), line: error.line };
    },
  });
  for await (const { rows, lines } of batches) {
    good += rows.length;
    if (goodRows.length === most) continue;
    const [, ...records] = toCells(rows.slice(0, most - goodRows.length), { schema });
    goodRows.push(...records.map((cells, at) => ({ line: lines[at], cells: cells.map(shown) })));
  }
  const firstRows = [...goodRows, ...badRows].sort((a, b) => (a.line ?? 0) - (b.line ?? 0)).slice(0, most);
  return { good, bad, firstRows, badRows, problems: problems.advice(), stop };
}

function badRowOf({ line, cells, raw = "", detail, issues }: CodecError, { columns, found }: Reading): ShownRow {
  // With `duplicateColumns`, the record has cells that the table lacks.
  if (!cells || !issues.length || found.duplicateColumns) return { line, cells: shown(raw), faults: { 0: detail } };
  return {
    line,
    cells: columns.map((_, at) => shown(cells[at] ?? "")),
    faults: Object.fromEntries(
      issues.map(({ field, message }) => [columns.findIndex((column) => column.field === field), message]),
    ),
  };
}
