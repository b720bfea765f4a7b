// The page's side of the worker.
import type { Job, Progress, Reply, Result } from "./messages.js";

export class Jobs {
  private worker: Worker | undefined;
  private readonly waiting: ((result: Result | undefined) => void)[] = [];

  constructor(private readonly progress: Progress) {}

  get isBusy(): boolean {
    return this.waiting.length > 0;
  }

  /** Gives nothing for a job that was cancelled. A new `read` cancels those before it. */
  run(job: Job): Promise<Result | undefined> {
    if (job.task === "read" && this.isBusy) this.end(undefined);
    this.worker ??= this.start();
    this.worker.postMessage(job);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker/worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if (data.kind === "progress") this.progress(data.share);
      else this.waiting.shift()?.(data);
    };
    worker.onerror = ({ message }) => {
      const text = message || "The reader could not start. Load the page again.";
      if (worker === this.worker) this.end({ kind: "failure", failure: { text, offers: [] } });
    };
    return worker;
  }

  private end(result: Result | undefined): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const resolve of this.waiting.splice(0)) resolve(result);
  }
}
