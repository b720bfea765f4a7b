// A pipe that can be read again from its start.
import { randomUUID } from "node:crypto";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileError } from "../../files/paths.js";

/** So much stays in memory, so that a small input needs no disk. */
const HELD_SIZE = 4_194_304;
const READ_SIZE = 65_536;

export class Spool {
  /** Whether the pipe has ended. */
  hasEnded = false;

  private readonly held: Uint8Array[] = [];
  private heldSize = 0;
  private file: FileHandle | undefined;
  private fileSize = 0;
  /** The pull that is under way, or that has failed. A pass that gave up waiting leaves it to the next. */
  private pulling: Promise<void> | undefined;

  constructor(private readonly pipe: AsyncIterator<Uint8Array>) {}

  /** From the start, taking no more of the pipe than is asked for. The last pass keeps nothing. */
  async *pass(isLast: boolean): AsyncGenerator<Uint8Array> {
    let index = 0;
    let position = 0;
    while (true) {
      if (index < this.held.length) {
        yield this.held[index++];
      } else if (this.file && position < this.fileSize) {
        const size = Math.min(READ_SIZE, this.fileSize - position);
        const { buffer, bytesRead } = await this.file.read(Buffer.allocUnsafe(size), 0, size, position);
        position += bytesRead;
        yield buffer.subarray(0, bytesRead);
      } else if (this.hasEnded) {
        return;
      } else if (isLast && !this.pulling) {
        return yield* { [Symbol.asyncIterator]: () => this.pipe };
      } else {
        this.pulling ??= this.#pull();
        await this.pulling;
      }
    }
  }

  async #pull(): Promise<void> {
    const { done, value } = await this.pipe.next();
    if (done) {
      this.hasEnded = true;
    } else if (this.heldSize < HELD_SIZE) {
      this.held.push(value);
      this.heldSize += value.length;
    } else {
      await this.#store(value);
    }
    this.pulling = undefined;
  }

  async #store(chunk: Uint8Array): Promise<void> {
    try {
      this.file ??= await namelessFile();
      await this.file.writeFile(chunk);
      this.fileSize += chunk.length;
    } catch (cause) {
      const { message } = fileError("write", `a copy of the pipe to ${tmpdir()}`, cause);
      throw new Error(`${message}; pass a file or --schema, or name another folder in TMPDIR`, { cause });
    }
  }
}

/** With no name left, nobody else can open it, and the system frees it however the process ends. */
async function namelessFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `rowcodec-${randomUUID()}.tmp`);
  const file = await open(path, "wx+", 0o600);
  await unlink(path);
  return file;
}
