// A command's output in a file, which stays as it was unless the command ends well.
import { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { CodecError } from "../../base/errors/codec-error.js";
import { joinBytes } from "../../base/text/bytes.js";
import { writeThrough } from "../../files/encode-file.js";
import { gzipped } from "../../files/gzip.js";
import type { Content, Write } from "../../files/handles.js";
import { fileError, isGzipped } from "../../files/paths.js";
import { replaceFile } from "../../files/replace-file.js";
import { type Target, targetOf } from "../../files/target.js";
import { Output } from "./output.js";
import { stdout } from "./stdout.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** So much may wait for the disk while more is made. */
const BUFFERED = 1_048_576;

export async function writeOutput(path: string, command: (output: Output) => Promise<void>): Promise<void> {
  const target = await targetOf(path).catch((cause) => Promise.reject(fileError("write", path, cause)));
  // It may be a terminal.
  if (target.descriptor === 1) return command(new Output(stdout));
  const interruption = new AbortController();
  // What the command throws is passed on as it is; all else is about the file.
  let failure: { thrown: unknown } | undefined;
  const text: Content = async (write) => {
    const stream = streamTo(write, interruption.signal);
    const end = (thrown: unknown) => {
      failure = { thrown };
      stream.destroy();
    };
    command(new Output(stream)).then(() => stream.end(), end);
    await finished(stream);
  };
  try {
    await store(target, isGzipped(path) ? gzipped(text) : text, interruption);
  } catch (cause) {
    if (failure) throw failure.thrown;
    throw cause instanceof CodecError ? cause : fileError("write", path, cause);
  }
}

function streamTo(write: Write, signal: AbortSignal): Writable {
  return new Writable({
    signal,
    highWaterMark: BUFFERED,
    writev(entries, done) {
      write(joinBytes(entries.map(({ chunk }) => chunk))).then(() => done(), done);
    },
  });
}

async function store(target: Target, content: Content, interruption: AbortController): Promise<void> {
  if (target.descriptor !== undefined || target.stats?.isFile() === false) return writeThrough(target, content);
  // A signal ends the process only once the temporary file is gone.
  const interrupt = (signal: string) => interruption.abort(signal);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    await replaceFile(target, content, interruption.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason);
  }
}
