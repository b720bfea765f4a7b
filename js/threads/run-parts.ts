// Splits a file, has threads read its parts, and gives their results in file order.
import { stat } from "node:fs/promises";
import { fileError } from "../files/paths.js";
import { rangeChunks } from "../files/range-chunks.js";
import type { Options } from "../options/options.js";
import type { Part } from "../options/part.js";
import { split } from "../parts/split.js";
import { Unsplittable } from "../parts/unsplittable.js";
import { onAbort } from "../streams/abort.js";
import { type Outcome, ThreadPool } from "./pool.js";
import { demandSameFile } from "./same-file.js";
import type { PartWork } from "./serve.js";

/** So that a thread has a next part while an earlier, slower one holds the results up. */
const PARTS_PER_THREAD = 2;

export interface PartsJob<Result> {
  readonly path: string;
  /** Those that the parts are read with. `partSize` and `signal` count here too. */
  readonly options: Options;
  readonly threads: number;
  /** A module that calls `serveParts`, or else what reads a part on this thread. */
  readonly entry: URL | PartWork;
  /** What each thread's `prepare` gets a copy of. */
  readonly setup: unknown;
  /** Reads a file of one part on this thread: a small one, a pipe, or one that cannot be split. Pass on no `part`. */
  readWhole(part: Part): Result | Promise<Result>;
}

export async function* runParts<Result>(job: PartsJob<Result>): AsyncGenerator<Result, undefined> {
  const { path, options, threads, entry } = job;
  const { signal } = options;
  signal?.throwIfAborted();
  const file = await stat(path, { bigint: true }).catch((cause) => Promise.reject(fileError("read", path, cause)));
  const size = Number(file.size);
  const parts = file.isFile() ? partsOf(path, size, options) : undefined;
  const pool = typeof entry === "function" ? withoutThreads(entry) : new ThreadPool(entry, job.setup, threads);
  const stopListening = onAbort(signal, () => pool.close());
  try {
    const first = (await parts?.next())?.value;
    if (!parts || !first || first.end === size) {
      yield await job.readWhole(first ?? { index: 0, start: 0, end: size, line: 1, context: {} });
      return;
    }
    const waiting = [pool.run(first)];
    for (let hasMore = true; waiting.length; ) {
      try {
        while (hasMore && waiting.length <= threads * PARTS_PER_THREAD) {
          const { value: part } = await parts.next();
          if (part) waiting.push(pool.run(part));
          else hasMore = false;
        }
      } catch (thrown) {
        hasMore = false;
        waiting.push(Promise.resolve({ thrown }));
      }
      const outcome = (await waiting.shift()) as Outcome;
      // Also before a failure, since another file's bytes fail in ways that would mislead.
      if (!signal?.aborted) await demandSameFile(path, file);
      signal?.throwIfAborted();
      if ("thrown" in outcome) throw outcome.thrown;
      yield outcome.result as Result;
    }
    if (pool.strayFailure) throw pool.strayFailure.thrown;
  } finally {
    stopListening?.();
    await Promise.all([pool.close(), parts?.return(undefined)]);
  }
}

/** Reads one part after the other, on this thread. */
function withoutThreads(work: PartWork): Pick<ThreadPool, "run" | "close" | "strayFailure"> {
  let latest = Promise.resolve<Outcome>({ result: undefined });
  let isClosed = false;
  const outcomeOf = async (part: Part) => ({ result: isClosed ? undefined : await work(part) });
  return {
    run: (part) => (latest = latest.then(() => outcomeOf(part)).catch((thrown) => ({ thrown }))),
    async close() {
      isClosed = true;
    },
    strayFailure: undefined,
  };
}

/** None if the file cannot be split, which shows before its first part. */
async function* partsOf(path: string, end: number, options: Options): AsyncGenerator<Part, undefined> {
  try {
    yield* split(rangeChunks(path, { end }), { ...options, onProgress: undefined } as Options);
  } catch (thrown) {
    if (!(thrown instanceof Unsplittable)) throw thrown;
  }
}
