import { CodecError, detailsOf } from "../base/errors/codec-error.js";

/** An error as a thread can send it. */
export type ErrorParts = ReturnType<typeof detailsOf>;

/** What a command has counted in its input, or in one part of it. */
export class Tally {
  /** The rows that were read. */
  rows = 0;
  /** Those that `check` has listed, and the line past which it could read nothing. */
  badRows = 0;
  stopLine: number | undefined;

  /** An error on writing names its row. This counts that from the input's start, past the rows tallied so far. */
  placed(error: ErrorParts): CodecError {
    return new CodecError(error.code, error.detail, {
      ...error,
      row: error.row === undefined ? undefined : this.rows + error.row,
    });
  }

  /** The same for whatever was thrown. */
  placedIfOfRow(thrown: unknown): unknown {
    return thrown instanceof CodecError && thrown.row !== undefined ? this.placed(detailsOf(thrown)) : thrown;
  }
}
