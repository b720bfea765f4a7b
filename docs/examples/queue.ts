// Imports one big file on many machines: a producer queues its parts in BullMQ, and workers store their rows in Redis.
import { Queue, Worker, type WorkerOptions } from "bullmq";
import type { Redis } from "ioredis";
import { type CodecError, decodeStream, type Part, split, t } from "rowcodec";

// Both sides must read with the same options.
const options = { schema: t.object({ id: t.int(), note: t.string(), quantity: t.int() }) };

// A compressed answer has other offsets and another ETag.
const AS_STORED = { "accept-encoding": "identity" };

type Task = { url: string; etag: string; part: Part };

/** The producer. The server at `url` must offer ranges and a strong ETag. */
export async function queueParts(redis: Redis, url: string, partSize?: number): Promise<void> {
  const queue = new Queue<Task>("import", { connection: redis });
  try {
    const file = await fetch(url, { headers: AS_STORED });
    const etag = file.headers.get("etag") ?? "";
    if (file.ok && !etag.startsWith('"')) {
      await file.body?.cancel();
      throw new Error(`${url} has no strong ETag`);
    }
    for await (const part of split(file, { ...options, partSize })) {
      await queue.add("part", { url, etag, part }, { attempts: 5, backoff: { type: "exponential", delay: 1000 } });
    }
  } finally {
    await queue.close();
  }
}

/** A worker: start one for each core of each machine. Make `redis` with `maxRetriesPerRequest: null`. */
export function startWorker(redis: Redis, settings?: Partial<WorkerOptions>): Worker<Task> {
  return new Worker<Task>("import", ({ data }) => storePart(redis, data), { ...settings, connection: redis });
}

/** Rows and errors are stored under their line, so a part that is read twice only overwrites its own. */
async function storePart(redis: Redis, { url, etag, part }: Task): Promise<void> {
  const errors = new Map<number | undefined, string>();
  const onError = ({ line, message }: CodecError) => errors.set(line, message);
  // If the file has changed, the answer has the status 412, which fails the job.
  const headers = { ...AS_STORED, range: `bytes=${part.start}-${part.end - 1}`, "if-match": etag };
  const range = await fetch(url, { headers });
  const stream = decodeStream(range, { ...options, part, onError });
  for await (const { rows, lines } of stream.batches({ size: 1000, lines: true })) {
    await redis.hset(`rows:${url}`, new Map(rows.map((row, at) => [lines[at], JSON.stringify(row)])));
  }
  await Promise.all(Array.from(errors, ([line, message]) => redis.hset(`errors:${url}`, String(line), message)));
}
