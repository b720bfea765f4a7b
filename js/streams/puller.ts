import { onAbort, reasonOf, throwIfAborted } from "./abort.js";

/** A source that may be slow, may be aborted and must be closed. */
export interface PullSource {
  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown>>;
  /** Lets go of the source, also while an item is awaited. Absent if there is nothing to let go of. */
  close?(reason?: unknown): unknown;
}

export const DONE = { done: true, value: undefined } as const;
/** Takes the place of a closed source, which may hold all its input. */
const ENDED: PullSource = { next: () => DONE };

/** An abort closes the source at once. That, or `close`, ends a pull that is under way, whatever the source does. */
export class Puller {
  private isClosed = false;
  private closing: Promise<unknown> | undefined;
  /** Ends the pull that is under way. */
  private interrupt: (() => void) | undefined;
  private stopListening: (() => void) | undefined;

  constructor(
    private source: PullSource,
    private readonly signal: AbortSignal | undefined,
  ) {
    // The signal would keep a source that needs no closing alive for nothing, if it is never read to its end.
    if (source.close) this.#listen();
  }

  pull(): IteratorResult<unknown> | Promise<IteratorResult<unknown>> {
    const { signal } = this;
    throwIfAborted(signal);
    const result = this.source.next();
    if (!("then" in result)) return result;
    return new Promise((resolve, reject) => {
      const settle =
        <Value>(finish: (value: Value) => void) =>
        (value: Value) => {
          this.interrupt = undefined;
          finish(value);
        };
      // Written straight into a property, V8 would make it long-lived, and with it every chunk.
      const interrupt = () => (signal?.aborted ? reject(reasonOf(signal)) : resolve(DONE));
      this.interrupt = interrupt;
      result.then(settle(resolve), settle(reject));
      if (this.isClosed) interrupt();
      else if (signal) this.#listen();
    });
  }

  /** A failure to close is dropped: it would hide the error or the result that the caller is about to get. */
  async close(reason?: unknown): Promise<void> {
    if (!this.isClosed) {
      this.isClosed = true;
      this.stopListening?.();
      const { source } = this;
      this.source = ENDED;
      this.closing = (async () => source.close?.(reason))().catch(() => {});
      this.interrupt?.();
    }
    // A generator that is stuck in an await closes only when that ends, which may be never.
    if (!this.interrupt) await this.closing;
  }

  #listen(): void {
    this.stopListening ??= onAbort(this.signal, () => this.close(reasonOf(this.signal)));
  }
}
