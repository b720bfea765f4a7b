import { CodecError } from "../base/errors/codec-error.js";
import { show } from "../base/errors/show.js";

/** How a stream's `batches` groups its rows. */
export interface BatchOptions {
  /** Each batch but the last has just so many rows, whatever rows are bad. */
  size?: number;
  /** Gives `{ rows, lines }` for each batch. */
  lines?: boolean;
}

export function checkBatchOptions(options: BatchOptions): void {
  const refuse = (wanted: string, found: unknown) =>
    new CodecError("options", `batches() expects ${wanted}, found ${show(found)}`);
  if (typeof options !== "object" || !options) throw refuse("options such as { size: 1000 }", options);
  const { size = 1, lines = false, ...others } = options;
  const [other] = Object.keys(others);
  if (other !== undefined) throw refuse("only the options size and lines", other);
  if (!Number.isInteger(size) || size < 1) throw refuse("a size that is a whole number from 1", size);
  if (typeof lines !== "boolean") throw refuse("lines to be true or false", lines);
}
