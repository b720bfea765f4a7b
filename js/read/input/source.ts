// Every kind of stream, as chunks to pull.
import { CodecError } from "../../base/errors/codec-error.js";
import { show } from "../../base/errors/show.js";
import { isAsyncIterable, iterated } from "../../streams/pull-source.js";
import type { PullSource } from "../../streams/puller.js";
import { type Input, isInput } from "./transcoder.js";

/** What `decodeStream` reads. A Node stream is an async iterable. */
export type StreamSource =
  Input | ReadableStream<Input> | Blob | Request | Response | Iterable<Input> | AsyncIterable<Input>;

/** By shape, not by class, so that polyfills and other realms pass. */
export function chunksOf(source: unknown): PullSource {
  if (isInput(source)) return iterated([source]);
  const given = Object(source) as Partial<Blob & Response>;
  if (typeof given.ok === "boolean" || "bodyUsed" in given) return bodyOf(given as Request | Response);
  if (Symbol.iterator in given || isAsyncIterable(source)) return iterated(source);
  if (typeof given.stream === "function") return chunksOf(given.stream());
  if (globalThis.FileReader && source instanceof Blob) return iterated(slicesOf(source));
  const cure = "then" in given ? "await it first" : undefined;
  throw new CodecError("source", `expected text, bytes, a stream or an iterable, found ${show(source)}`, { cure });
}

function bodyOf(message: Request | Response): PullSource {
  const isResponse = "ok" in message;
  const refuse = (reason: string, cure?: string) =>
    new CodecError("source", `the ${isResponse ? "response" : "request"}${reason}`, { cure });
  if (message.bodyUsed) throw refuse("'s body has been read already");
  if (!isResponse && /^multipart\//i.test(message.headers?.get("content-type") ?? "")) {
    throw refuse(" is a form", "pass the file from its formData()");
  }
  const chunks = chunksOf(message.body === undefined ? wholeBody(message) : (message.body ?? ""));
  if (!isResponse || message.ok) return chunks;
  const reason = ` has the status ${message.status} ${message.statusText}`.trimEnd();
  return { next: () => Promise.reject(refuse(reason)), close: chunks.close };
}

/** Where the platform has no `body`, which must not pass for an empty one. */
async function* wholeBody(message: Request | Response): AsyncGenerator<ArrayBuffer> {
  yield await message.arrayBuffer();
}

const SLICE_SIZE = 1_048_576;

/** For a `Blob` with no `stream()`, as jsdom's is. */
async function* slicesOf(blob: Blob): AsyncGenerator<unknown> {
  for (let start = 0; start < blob.size; start += SLICE_SIZE) {
    const reader = new FileReader();
    yield await new Promise((resolve, reject) => {
      reader.onload = () => resolve(reader.result);
      reader.onerror = () => reject(reader.error);
      reader.readAsArrayBuffer(blob.slice(start, start + SLICE_SIZE));
    });
  }
}
