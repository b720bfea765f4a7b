import type { Exact, InputRow, NoOptions, Options } from "../options/options.js";
import { demandIterable, isAsyncIterable, iterated } from "../streams/pull-source.js";
import { DONE, Puller } from "../streams/puller.js";
import { CellsWriter } from "./cells-writer.js";
import type { RowSource } from "./encode-stream.js";

/**
 * Maps rows to cells, header first, for another writer to handle. It is lazy: a sync iterable gives a sync one, and an
 * async iterable an async one. It does not guard formulas.
 */
export function toCells<const Given extends Options = NoOptions>(
  rows: Iterable<NoInfer<InputRow<Given>>>,
  options?: Exact<Given>,
): IterableIterator<string[]>;
export function toCells<const Given extends Options = NoOptions>(
  rows: AsyncIterable<NoInfer<InputRow<Given>>>,
  options?: Exact<Given>,
): AsyncIterableIterator<string[]>;
// The compiler tells only why the last signature does not fit, so that one takes both kinds.
export function toCells<const Given extends Options = NoOptions>(
  rows: RowSource<Given>,
  options?: Exact<Given>,
): IterableIterator<string[]> | AsyncIterableIterator<string[]>;
export function toCells(rows: Iterable<unknown> | AsyncIterable<unknown>, options?: Options): unknown {
  const writer = new CellsWriter(options);
  writer.start();
  if (isAsyncIterable(rows)) return asyncCells(new Puller(iterated(rows), writer.options.signal), writer);
  demandIterable(rows);
  return syncCells(rows, writer);
}

function* syncCells(rows: Iterable<unknown>, writer: CellsWriter): Generator<string[]> {
  yield* writer.records.splice(0);
  for (const row of rows) {
    writer.add(row);
    yield* writer.records.splice(0);
  }
  writer.start(true);
  yield* writer.records;
}

function asyncCells(source: Puller, writer: CellsWriter): AsyncIterableIterator<string[]> {
  async function* generate(): AsyncGenerator<string[], undefined> {
    try {
      yield* writer.records.splice(0);
      for (let row = await source.pull(); !row.done; row = await source.pull()) {
        writer.add(row.value);
        yield* writer.records.splice(0);
      }
      writer.start(true);
      yield* writer.records;
    } finally {
      await source.close();
    }
  }
  const records = generate();
  const leave = records.return.bind(records);
  // A generator hears of `return` only between its steps, and not at all before the first.
  records.return = () => Promise.all([source.close(), leave(undefined)]).then(() => DONE);
  return records;
}
