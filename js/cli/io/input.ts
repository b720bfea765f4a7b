// The file or the pipe that a command reads.
import { createReadStream, fstatSync } from "node:fs";
import { stat } from "node:fs/promises";
import { CodecError } from "../../base/errors/codec-error.js";
import { unpacked } from "../../files/gunzip.js";
import { fileError } from "../../files/paths.js";
import { rangeChunks } from "../../files/range-chunks.js";
import { UsageError } from "../flags.js";
import { Spool } from "./spool.js";
import { say, showProgress } from "./terminal.js";

/** After so many milliseconds of waiting for a pipe's end, the command says why it prints nothing. */
const SILENT_WAIT = 10_000;

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Gzip comes unpacked. A chunk holds only until the next is asked for. */
export interface CommandInput {
  readonly isPipe: boolean;
  /** Of a file, as it is stored. */
  readonly size?: number;
  /** From the start, any number of times. */
  peek(): AsyncGenerator<Uint8Array>;
  /** From the start, for the last time. */
  read(): AsyncGenerator<Uint8Array>;
}

export async function openInput(path: string | undefined): Promise<CommandInput> {
  if (path === undefined) {
    if (process.stdin.isTTY) throw new UsageError("no file given, and nothing piped in");
    // Node would read it as empty.
    if (fstatSync(0).isDirectory()) throw new UsageError("standard input is a folder");
    return pipeInput(contentOf("standard input", process.stdin));
  }
  const stats = await stat(path).catch((cause) => {
    throw new UsageError(fileError("read", path, cause).message);
  });
  if (stats.isDirectory()) throw new UsageError(`${path} is a folder`);
  if (!stats.isFile()) return pipeInput(contentOf(path, createReadStream(path)));
  const pass = (label: string) => contentOf(path, withProgress(rangeChunks(path, { blocks: true }), label, stats.size));
  return { isPipe: false, size: stats.size, peek: () => pass("detecting"), read: () => pass("reading") };
}

async function* contentOf(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* unpacked(chunks);
  } catch (cause) {
    throw cause instanceof CodecError ? cause : fileError("read", name, cause);
  }
}

async function* withProgress(chunks: Chunks, label: string, size?: number): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    showProgress(label, bytes, size);
    yield chunk;
  }
}

function pipeInput(pipe: AsyncIterator<Uint8Array>): CommandInput {
  const spool = new Spool(pipe);
  let reminder: NodeJS.Timeout | undefined;
  const remind = () => {
    if (!spool.hasEnded) say("detection waits for the pipe to end; to get rows as they come, pass only --schema");
  };
  return {
    isPipe: true,
    peek() {
      reminder ??= setTimeout(remind, SILENT_WAIT).unref();
      return withProgress(spool.pass(false), "detecting");
    },
    read() {
      clearTimeout(reminder);
      return withProgress(spool.pass(true), "reading");
    },
  };
}
