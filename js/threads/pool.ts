// Threads that each read one part at a time. They start as they are needed.
import { Worker } from "node:worker_threads";
import { CodecError } from "../base/errors/codec-error.js";
import type { Part } from "../options/part.js";
import type { Reply } from "./serve.js";
import { unpackThrow } from "./thrown.js";

/** Never a rejection, since it may wait unheard behind earlier parts. */
export type Outcome = { readonly result: unknown } | { readonly thrown: unknown };

interface Task {
  readonly part: Part;
  settle(outcome: Outcome): void;
}

export class ThreadPool {
  /** Each thread, and the task that it has. */
  private readonly workers = new Map<Worker, Task | undefined>();
  private readonly queue: Task[] = [];
  /** The first failure of a thread that had no part: a callback of its last one, most likely. */
  strayFailure: { thrown: unknown } | undefined;
  private closing: Promise<unknown> | undefined;

  constructor(
    private readonly entry: URL,
    private readonly setup: unknown,
    private readonly size: number,
  ) {}

  run(part: Part): Promise<Outcome> {
    return new Promise((settle) => {
      if (this.closing) return settle({ result: undefined });
      this.queue.push({ part, settle });
      this.#dispatch();
    });
  }

  /** Ends the threads. Tasks that are left get no result. */
  async close(): Promise<void> {
    for (const task of [...this.queue.splice(0), ...this.workers.values()]) task?.settle({ result: undefined });
    this.closing ??= Promise.all([...this.workers.keys()].map((worker) => worker.terminate()));
    this.workers.clear();
    await this.closing;
  }

  #dispatch(): void {
    while (this.queue.length) {
      const idle = [...this.workers].find(([, task]) => !task)?.[0];
      if (!idle && this.workers.size >= this.size) return;
      const task = this.queue.shift() as Task;
      try {
        const worker = idle ?? this.#start();
        this.workers.set(worker, task);
        worker.ref();
        worker.postMessage(task.part);
      } catch (thrown) {
        task.settle({ thrown });
      }
    }
  }

  #start(): Worker {
    // A thread inherits the flags of its process, and under `--input-type` it could not start from a file.
    const worker = new Worker(`import(${JSON.stringify(this.entry.href)})`, { eval: true, workerData: this.setup });
    const finish = (outcome: Outcome) => {
      if (!this.workers.has(worker)) return;
      this.workers.get(worker)?.settle(outcome);
      this.workers.set(worker, undefined);
      // Results that are never asked for must not keep the process alive.
      worker.unref();
      this.#dispatch();
    };
    const lose = (failure: (part?: Part) => unknown) => {
      const task = this.workers.get(worker);
      if (!this.workers.delete(worker)) return;
      if (task) task.settle({ thrown: failure(task.part) });
      else this.strayFailure ??= { thrown: failure() };
      this.#dispatch();
    };
    return worker
      .on("message", (reply: Reply) => finish("thrown" in reply ? { thrown: unpackThrow(reply.thrown) } : reply))
      .on("messageerror", (thrown) => finish({ thrown }))
      .on("error", (error) => lose((part) => (isOutOfMemory(error) ? outOfMemory(error, part) : error)))
      .on("exit", (code) =>
        lose((part) => new CodecError("engine", `${threadOf(part)} exited with code ${code}`, { line: part?.line })),
      );
  }
}

const threadOf = (part?: Part) => (part ? `the thread that read part ${part.index}` : "a thread");

const isOutOfMemory = (error: unknown) => Object(error).code === "ERR_WORKER_OUT_OF_MEMORY";

function outOfMemory(cause: unknown, part?: Part): CodecError {
  const cure = "lower partSize, or keep less of each part";
  return new CodecError("limit", `${threadOf(part)} ran out of memory`, { line: part?.line, cause, cure });
}
