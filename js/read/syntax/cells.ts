import { fromUtf8, toUtf8 } from "../../base/text/bytes.js";
import type { Dialect } from "./dialect.js";
import { QUOTED, Scanner } from "./scanner.js";

/** An error's `cells`, for when they are asked for. It keeps nothing of the input but `raw`. */
export function cellsIn(raw: string, dialect: Dialect, skipsMarks: boolean): () => string[] {
  let cells: string[] | undefined;
  return () => {
    if (cells) return cells;
    const bytes = toUtf8(raw);
    const record = new Scanner(dialect, skipsMarks);
    record.scan({ bytes, end: bytes.length, ended: true }, 0);
    cells = record.texts(bytes, 0);
    // Quotes that are closed too early are part of what must be mended.
    const at = record.fault?.cell ?? -1;
    if (record.flags[at] & QUOTED) cells[at] = fromUtf8(bytes, record.starts[at] - 1, record.ends[at]);
    return cells;
  };
}
