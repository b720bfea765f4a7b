// Where a command's result goes. Text from a file never reaches a terminal raw.
import { once } from "node:events";
import type { Writable } from "node:stream";
import { printableLines } from "../../base/errors/show.js";
import { fromUtf8 } from "../../base/text/bytes.js";
import type { Chunks } from "./input.js";
import { clearProgress } from "./terminal.js";

export class Output {
  private hasFailed = false;

  /** What a failed write means is for the stream's owner to say. */
  constructor(private readonly stream: Writable & { isTTY?: boolean }) {
    stream.on("error", () => (this.hasFailed = true));
  }

  /** Await `drained` before making more. Bytes are not copied, and end with a whole character. */
  write(chunk: string | Uint8Array, done?: (error: unknown) => void): void {
    if (!this.stream.isTTY) return void this.stream.write(chunk, done);
    clearProgress();
    this.stream.write(printableLines(typeof chunk === "string" ? chunk : fromUtf8(chunk)), done);
  }

  async drained(): Promise<void> {
    if (this.stream.writableNeedDrain && !this.hasFailed) await once(this.stream, "drain").catch(() => {});
  }

  /** Each chunk is written before the next is asked for, so they may share a buffer. */
  async writeAll(chunks: Chunks): Promise<void> {
    for await (const chunk of chunks) await new Promise((written) => this.write(chunk, written));
  }

  /** The input, no faster than the output is taken: for what is written from a callback, which cannot wait. */
  async *pace(input: Chunks): AsyncGenerator<Uint8Array> {
    for await (const chunk of input) {
      yield chunk;
      await this.drained();
    }
  }
}
