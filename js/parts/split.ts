import { CodecError } from "../base/errors/codec-error.js";
import type { Exact, NoOptions, Options } from "../options/options.js";
import type { Part } from "../options/part.js";
import { chunksOf, type StreamSource } from "../read/input/source.js";
import { chunkOf } from "../read/input/transcoder.js";
import { throwIfAborted } from "../streams/abort.js";
import { Puller } from "../streams/puller.js";
import { Cutter } from "./cutter.js";

/**
 * Cuts bytes into parts at true record ends, and gives each as soon as it is found. With the same options, and a part
 * as `part`, any reading function takes just that part's bytes.
 *
 * ```ts
 * for await (const part of split(createReadStream(path), options)) await queue.add("import", part);
 * ```
 */
export function split<const Given extends Options = NoOptions>(
  source: StreamSource,
  options?: Exact<Given>,
): AsyncIterableIterator<Part> {
  const cutter = new Cutter(options);
  const { signal, onProgress } = cutter.options;
  const chunks = new Puller(chunksOf(source), signal);
  let isLeft = false;

  async function* cut(): AsyncGenerator<Part, undefined> {
    try {
      for (let isAll = false; !isAll; ) {
        const { done = false, value } = await chunks.pull();
        // A source that was closed under a pull has not ended.
        if (isLeft) return;
        isAll = done;
        for (const part of isAll ? cutter.finish() : cutter.take(bytesOf(value))) {
          throwIfAborted(signal);
          yield part;
        }
        if (!isAll) onProgress?.({ bytes: cutter.size, rows: 0 });
      }
    } finally {
      await chunks.close();
    }
  }

  const parts = cut();
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => parts.next(),
    // A generator alone would close its source neither before its first step nor during one.
    async return() {
      isLeft = true;
      await chunks.close();
      return parts.return(undefined);
    },
  };
}

function bytesOf(value: unknown): Uint8Array {
  const chunk = chunkOf(value === "" ? new Uint8Array() : value);
  if (typeof chunk !== "string") return chunk;
  throw new CodecError("source", "split takes bytes, since a part is a range of them, but found text", {
    cure: "pass the source as it is, before it is decoded",
  });
}
