import { CodecError } from "../base/errors/codec-error.js";
import type { PullSource } from "./puller.js";

/** What is used of a `Readable`. Streams from npm lack some of it. */
interface NodeStream extends AsyncIterable<unknown> {
  readonly readableEnded?: boolean;
  readonly readableDidRead?: boolean;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  on?(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
  resume(): unknown;
}

export function isNodeStream(value: object): value is NodeStream {
  return "pipe" in value && Symbol.asyncIterator in value;
}

/** A server's request, HTTP/2 stream or socket. A client's response has no method. */
export function awaitsAnswer(stream: object): boolean {
  const { httpVersion, method, respond, server } = stream as Record<string, unknown>;
  return Boolean((httpVersion && method) || respond || server);
}

export function fromNodeStream(stream: NodeStream): PullSource {
  if (stream.readableEnded && stream.readableDidRead)
    throw new CodecError("source", "the stream has been read already");
  // Unheard, an error before the first pull would end the process. The iterator finds it later.
  stream.on?.("error", () => {});
  const sparing = awaitsAnswer(stream) ? stream.iterator?.({ destroyOnReturn: false }) : undefined;
  const iterator = sparing ?? stream[Symbol.asyncIterator]();
  return {
    next: () => iterator.next(),
    async close() {
      // The iterator destroys the stream only once started, and only after the awaited item.
      if (!sparing && !stream.readableEnded) stream.destroy?.();
      await iterator.return?.();
      // Many clients read no answer until they have sent everything, so the rest is taken and dropped.
      if (sparing) stream.resume();
    },
  };
}
