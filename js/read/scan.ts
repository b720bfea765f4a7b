import type { Exact, NoOptions, Options, Row } from "../options/options.js";
import type { PullSource } from "../streams/puller.js";
import { Cursor, type ReadPosition } from "./cursor.js";
import type { Input } from "./input/transcoder.js";
import { Reader } from "./reader.js";

/** A lazy iterator of rows, which also tells of the header and of the latest row's line. */
export interface RowScanner<Value> extends IterableIterator<Value>, ReadPosition {}

export class SyncRows<Value> extends Cursor implements RowScanner<Value> {
  private failure: { thrown: unknown } | undefined;

  /** Without `chunks`, the reader has been fed all there is, and the header is read at once. */
  constructor(
    reader: Reader,
    private chunks?: PullSource,
  ) {
    super(reader);
    if (!chunks) this.takeHeader();
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Value, undefined> {
    try {
      while (!this.isClosed) {
        if (this.findRow()) return { done: false, value: this.takeRow() as Value };
        if (this.isClosed || this.reader.isFinished || !this.chunks) break;
        const { done = false, value } = this.chunks.next() as IteratorResult<unknown>;
        this.reader.feed(done ? "" : value, done);
      }
    } catch (thrown) {
      this.failure = { thrown };
    }
    try {
      this.#close();
    } catch (thrown) {
      this.failure ??= { thrown };
    }
    if (this.failure) throw this.failure.thrown;
    return { done: true, value: undefined };
  }

  /** With no source to close, a scanner can go on after a loop over it has been left. */
  return(): IteratorResult<Value, undefined> {
    if (this.chunks) this.#close();
    return { done: true, value: undefined };
  }

  #close(): void {
    if (this.isClosed) return;
    this.letGo();
    const { chunks } = this;
    this.chunks = undefined;
    chunks?.close?.();
  }
}

/**
 * Reads the header at once and the rows as they are asked for. Every row before an error is delivered first.
 *
 * ```ts
 * const rows = scan(text, { schema: Client });
 * for (const client of rows) console.log(rows.line, client);
 * ```
 */
export function scan<const Given extends Options = NoOptions>(
  input: Input,
  options?: Exact<Given>,
): RowScanner<Row<Given>> {
  const reader = new Reader(options);
  reader.feed(input, true);
  return new SyncRows(reader);
}
