// Pulling from a source that may be slow, may be aborted and must be closed: chunks for reading, rows for writing.
import { CodecError, show } from "./errors.js";

export interface Supply {
  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown>>;
  /** Closes the source, also while an item is awaited. */
  close(): unknown;
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return Symbol.asyncIterator in Object(value);
}

export function demandIterable(items: unknown): void {
  if (typeof items !== "object" || !(isAsyncIterable(items) || Symbol.iterator in Object(items))) {
    throw new CodecError("source", `expected an iterable, found ${show(items)}`);
  }
}

export function iterated(items: Iterable<unknown> | AsyncIterable<unknown>): Supply {
  demandIterable(items);
  const iterator = isAsyncIterable(items) ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  return {
    next: () => iterator.next(),
    close() {
      // The iterator of a Node stream closes it only once started, and only after the awaited item.
      if ("pipe" in Object(items)) (items as { destroy?(): void }).destroy?.();
      return iterator.return?.();
    },
  };
}

export function mapped(supply: Supply, map: (item: unknown) => unknown): Supply {
  const mapResult = (result: IteratorResult<unknown>) => (result.done ? result : { value: map(result.value) });
  return {
    next() {
      const result = supply.next();
      return "then" in result ? result.then(mapResult) : mapResult(result);
    },
    close: supply.close,
  };
}

export const DONE = { done: true, value: undefined } as const;

/** Gives up on a pull as soon as the signal aborts or the puller is closed, whatever the source does. */
export class Puller {
  private closed = false;
  /** Ends the pull that is under way. */
  private interrupt: (() => void) | undefined;

  constructor(
    private readonly supply: Supply,
    private readonly signal: AbortSignal | undefined,
  ) {}

  pull(): IteratorResult<unknown> | Promise<IteratorResult<unknown>> {
    const { signal } = this;
    signal?.throwIfAborted();
    const result = this.closed ? DONE : this.supply.next();
    if (!("then" in result)) return result;
    return new Promise((resolve, reject) => {
      const interrupt = () => {
        signal?.removeEventListener("abort", interrupt);
        if (signal?.aborted) reject(signal.reason);
        else resolve(DONE);
      };
      const settle =
        <Value>(finish: (value: Value) => void) =>
        (value: Value) => {
          this.interrupt = undefined;
          signal?.removeEventListener("abort", interrupt);
          finish(value);
        };
      this.interrupt = interrupt;
      signal?.addEventListener("abort", interrupt);
      result.then(settle(resolve), settle(reject));
      if (signal?.aborted) interrupt();
    });
  }

  /** A failure to close is dropped: it would hide the error or the result that the caller is about to get. */
  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    const closing = (async () => this.supply.close())().catch(() => {});
    // A generator that is stuck in an await closes only when that ends, which may be never.
    if (this.interrupt) this.interrupt();
    else await closing;
  }
}
