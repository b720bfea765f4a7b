// Every kind of iterable, as a source to pull from: chunks for reading, rows for writing.
import { CodecError } from "../base/errors/codec-error.js";
import { show } from "../base/errors/show.js";
import { fromNodeStream, isNodeStream } from "./node-stream.js";
import type { PullSource } from "./puller.js";
import { fromWebStream, isWebStream } from "./web-stream.js";

/** Also a `ReadableStream` in a browser that cannot iterate over one. */
export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return Symbol.asyncIterator in Object(value) || isWebStream(value);
}

/** A string does not count. */
export function demandIterable(items: unknown): asserts items is Iterable<unknown> {
  if (typeof items === "object" && Symbol.iterator in Object(items)) return;
  throw new CodecError("source", `expected an iterable of rows, found ${show(items)}`);
}

export function iterated(items: unknown): PullSource {
  if (isWebStream(items)) return fromWebStream(items);
  if (isAsyncIterable(items)) {
    return isNodeStream(items) ? fromNodeStream(items) : fromIterator(items[Symbol.asyncIterator]());
  }
  demandIterable(items);
  return fromIterator(items[Symbol.iterator]());
}

function fromIterator(iterator: Iterator<unknown> | AsyncIterator<unknown>): PullSource {
  return { next: () => iterator.next(), close: iterator.return && (() => iterator.return?.()) };
}

export function mapped(source: PullSource, map: (item: unknown) => unknown): PullSource {
  const mapResult = (result: IteratorResult<unknown>) => (result.done ? result : { value: map(result.value) });
  return {
    next() {
      const result = source.next();
      return "then" in result ? result.then(mapResult) : mapResult(result);
    },
    close: source.close,
  };
}
