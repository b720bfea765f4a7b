import { CodecError } from "../base/errors/codec-error.js";
import type { Exact, NoOptions, Options, Row } from "../options/options.js";
import { throwIfAborted } from "../streams/abort.js";
import { type Disposes, disposable } from "../streams/disposable.js";
import { DONE, Puller, type PullSource } from "../streams/puller.js";
import { type BatchOptions, checkBatchOptions } from "./batching.js";
import type { Table, TableOf } from "./columns/table.js";
import { TableSink } from "./columns/table-sink.js";
import { Cursor, type ReadPosition } from "./cursor.js";
import { chunksOfPart } from "./input/part-source.js";
import { chunksOf, type StreamSource } from "./input/source.js";
import { Reader } from "./reader.js";

/** Rows as they arrive. It pulls from its source only as it is read, and leaving a loop over it cancels the source. */
export interface RowStream<Value, Tables = Table> extends AsyncIterable<Value>, ReadPosition, Disposes {
  /** Reads as far as the header, sets `header`, `extraColumns` and `missingColumns`, and gives the header. */
  readHeader(): Promise<string[]>;
  /** The rows in arrays, which saves an `await` for each row. They are of no promised size, unless `size` is given. */
  batches(options?: { size?: number; lines?: false }): AsyncIterableIterator<Value[]>;
  /** The same, with the line of each row. */
  batches(options: { size?: number; lines: true }): AsyncIterableIterator<{ rows: Value[]; lines: number[] }>;
  batches(options?: BatchOptions): AsyncIterableIterator<Value[] | { rows: Value[]; lines: number[] }>;
  /** The rows as tables of no promised size. It needs a schema. */
  columns(): AsyncIterableIterator<Tables>;
  /** Lets go of the source, as leaving a loop or an `await using` block does. The stream then has no more rows. */
  close(): Promise<void>;
}

/** One way to hand out what is read. */
interface Delivery<Item> {
  /** False if the reader needs another chunk, or is finished. */
  find(): boolean;
  take(): Item;
  /** Whether it has gathered rows, which must go out before the end or an error. */
  holdsRows?(): boolean;
}

/** Not a generator: that would cost several promises a row, and could not close its source before its first step. */
export class AsyncRows<Value, Tables> extends Cursor {
  private readonly source: Puller;
  private failure: { thrown: unknown } | undefined;
  /** The calls that are under way, and the last of them: each waits for the one before. */
  private pending = 0;
  private latest: Promise<unknown> | undefined;
  private told = { bytes: 0, rows: 0 };

  constructor(reader: Reader, chunks: PullSource) {
    super(reader);
    this.source = new Puller(chunks, reader.options.signal);
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<Value> {
    const rows = this.#iterate({ find: () => this.findRow(), take: () => this.takeRow() as Value });
    const { next } = rows;
    const { signal } = this.reader.options;
    // Most rows are waiting, and cost one promise and no more.
    rows.next = () =>
      this.isRowReady && !this.pending && !signal?.aborted
        ? Promise.resolve({ done: false, value: this.takeRow() as Value })
        : next();
    return rows;
  }

  batches(options: BatchOptions = {}): AsyncIterableIterator<Value[] | { rows: Value[]; lines: number[] }> {
    checkBatchOptions(options);
    const { size, lines: hasLines } = options;
    let rows: Value[] = [];
    let lines: number[] = [];
    return this.#iterate({
      find: () => {
        while (rows.length < (size ?? 1)) {
          if (!this.findRow()) return false;
          const more = this.takeRows((size ?? Infinity) - rows.length, hasLines ? lines : undefined) as Value[];
          if (!rows.length) rows = more;
          else for (const row of more) rows.push(row);
        }
        return true;
      },
      take() {
        const batch = hasLines ? { rows, lines } : rows;
        rows = [];
        lines = [];
        return batch;
      },
      holdsRows: () => rows.length > 0,
    });
  }

  columns(): AsyncIterableIterator<Tables> {
    const { reader } = this;
    const sink = new TableSink(reader.options);
    let table: Table | undefined;
    let failure: { thrown: unknown } | undefined;
    const findTable = () => {
      if (this.hasRow()) throw new CodecError("options", "columns() cannot go on where reading rows has stopped");
      table = undefined;
      while (!table?.length && !failure) {
        if (this.isClosed || !this.takeHeader() || !reader.read(sink)) return false;
        const stop = sink.reports.splice(0).find((report) => {
          try {
            reader.raise(report);
          } catch (thrown) {
            failure = { thrown };
          }
          return failure || this.isClosed;
        });
        table = sink.finish(stop?.at);
        this.line = sink.line;
      }
      if (!table?.length) throw failure?.thrown;
      return true;
    };
    return this.#iterate({ find: findTable, take: () => table as Tables });
  }

  async readHeader(): Promise<string[]> {
    await this.#enqueue({ find: () => this.takeHeader(), take() {} });
    return this.header;
  }

  close(): Promise<void> {
    this.letGo();
    return this.source.close(this.failure?.thrown);
  }

  #iterate<Item>(delivery: Delivery<Item>): AsyncIterableIterator<Item> {
    const iterator: AsyncIterableIterator<Item> = {
      [Symbol.asyncIterator]: () => iterator,
      next: () => this.#enqueue(delivery),
      return: () => this.close().then(() => DONE),
    };
    return iterator;
  }

  #enqueue<Item>(delivery: Delivery<Item>): Promise<IteratorResult<Item>> {
    const step = () => this.#step(delivery);
    const result = this.pending++ ? (this.latest as Promise<unknown>).then(step, step) : step();
    this.latest = result;
    return result;
  }

  /** Feeds the reader until the delivery has something. */
  async #step<Item>(delivery: Delivery<Item>): Promise<IteratorResult<Item>> {
    const { reader } = this;
    try {
      while (!this.isClosed) {
        throwIfAborted(reader.options.signal);
        const isFound = delivery.find();
        if (reader.options.onProgress) this.#tellProgress();
        if (this.isClosed) break;
        if (isFound) return { done: false, value: delivery.take() };
        if (reader.isFinished) return await this.#end(delivery);
        const { done = false, value } = await this.source.pull();
        reader.feed(done ? "" : value, done);
      }
      if (this.failure) throw this.failure.thrown;
      return DONE;
    } catch (thrown) {
      this.failure = { thrown };
      return await this.#end(delivery);
    } finally {
      this.pending--;
    }
  }

  async #end<Item>(delivery: Delivery<Item>): Promise<IteratorResult<Item>> {
    const isWanted = !this.isClosed && !this.reader.options.signal?.aborted;
    await this.close();
    if (isWanted && delivery.holdsRows?.()) return { done: false, value: delivery.take() };
    if (this.failure) throw this.failure.thrown;
    return DONE;
  }

  #tellProgress(): void {
    const { bytes, rows, options } = this.reader;
    if (bytes === this.told.bytes && rows === this.told.rows) return;
    this.told = { bytes, rows };
    options.onProgress?.({ bytes, rows });
  }
}

/**
 * Reads a stream, a `Blob`, a `Request`, a `Response` or any iterable of chunks, in bounded memory.
 *
 * ```ts
 * for await (const client of decodeStream(await fetch(url), { schema: Client })) console.log(client);
 * ```
 */
export function decodeStream<const Given extends Options = NoOptions>(
  source: StreamSource,
  options?: Exact<Given>,
): RowStream<Row<Given>, TableOf<Given>> {
  const reader = new Reader(options);
  const { part } = reader.options;
  const chunks = part ? chunksOfPart(source, part) : chunksOf(source);
  return disposable(new AsyncRows(reader, chunks)) as RowStream<Row<Given>, TableOf<Given>>;
}
