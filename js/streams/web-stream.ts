import { CodecError } from "../base/errors/codec-error.js";
import type { PullSource } from "./puller.js";

export function isWebStream(value: unknown): value is ReadableStream<unknown> {
  return typeof Object(value).getReader === "function";
}

/** By a reader: the stream's iterator, where there is one, cancels only after the awaited item has come. */
export function fromWebStream(stream: ReadableStream<unknown>): PullSource {
  if (stream.locked) throw new CodecError("source", "the stream is locked: something else is reading it");
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    close(reason) {
      const cancelling = reader.cancel(reason).catch(() => {});
      reader.releaseLock();
      // Cancelling a branch of a tee, as the body of a cloned Response is, settles only with the other branch.
      return new Promise((resolve) => {
        const timer = setTimeout(resolve);
        cancelling.then(resolve).then(() => clearTimeout(timer));
      });
    },
  };
}
