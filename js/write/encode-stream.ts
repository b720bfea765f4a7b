import type { Exact, InputRow, NoOptions, Options } from "../options/options.js";
import { isTable } from "../read/columns/table-rows.js";
import { onAbort, reasonOf, throwIfAborted } from "../streams/abort.js";
import { iterated } from "../streams/pull-source.js";
import { Puller } from "../streams/puller.js";
import { ByteWriter } from "./byte-writer.js";
import { CHUNK_SIZE } from "./cells/output.js";

/** Rows to write, from a sync or an async iterable. */
export type RowSource<Given> = Iterable<NoInfer<InputRow<Given>>> | AsyncIterable<NoInfer<InputRow<Given>>>;

/**
 * Writes rows as a stream of UTF-8. It takes rows only as it is read, and cancelling it closes their source.
 *
 * ```ts
 * return new Response(encodeStream(clients, { schema: Client }));
 * ```
 */
export function encodeStream<const Given extends Options = NoOptions>(
  rows: RowSource<Given>,
  options?: Exact<Given>,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  return writtenBy(new ByteWriter(options), rows);
}

export function writtenBy(writer: ByteWriter, rows: unknown): ReadableStream<Uint8Array<ArrayBuffer>> {
  const { output } = writer;
  const { signal, onProgress } = writer.options;
  const steps = isTable(rows) ? writer.addTable(rows) : undefined;
  const source = new Puller(iterated(steps ?? rows), signal);
  let bytes = 0;
  let isCancelled = false;
  let isDone = false;
  let failure: { thrown: unknown } | undefined;
  let stopListening: (() => void) | undefined;

  function start(controller: ReadableStreamDefaultController): void {
    stopListening = onAbort(signal, () => close(reasonOf(signal)).then(() => controller.error(reasonOf(signal))));
  }

  /** Takes rows until a chunk is full. If the source stalls, `flush` sends what there is. */
  async function fill(flush: () => void): Promise<void> {
    const before = bytes;
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      while (!isDone && output.size < CHUNK_SIZE && bytes === before) {
        const pulled = source.pull();
        if ("then" in pulled && (output.size || writer.holdsRows)) timer ??= setTimeout(flush);
        const { done = false, value } = "then" in pulled ? await pulled : pulled;
        isDone = done;
        if (done) writer.start(true);
        else if (!steps) writer.add(value);
      }
    } finally {
      clearTimeout(timer);
      writer.flush();
    }
  }

  async function pull(controller: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>): Promise<void> {
    const flush = () => {
      writer.flush();
      bytes += output.size;
      if (output.size && !isCancelled) controller.enqueue(output.drain().slice());
    };
    if (failure) throw failure.thrown;
    try {
      await fill(flush);
      onProgress?.({ bytes: bytes + output.size, rows: writer.rows });
    } catch (thrown) {
      await close(thrown);
      // An error empties the stream's queue, so it waits until the rows before it are read.
      if (!output.size || signal?.aborted) throw thrown;
      failure = { thrown };
    }
    flush();
    if (!isDone || failure) return;
    await close();
    throwIfAborted(signal);
    if (!isCancelled) controller.close();
  }

  function cancel(reason: unknown): Promise<void> {
    isCancelled = true;
    return close(reason);
  }

  function close(reason?: unknown): Promise<void> {
    stopListening?.();
    return source.close(reason);
  }

  return new ReadableStream({ start, pull, cancel }, { highWaterMark: 0 });
}
