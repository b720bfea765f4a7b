import { open } from "node:fs/promises";
import { CodecError } from "../base/errors/codec-error.js";
import type { Exact, NoOptions, Options } from "../options/options.js";
import { untilAborted } from "../streams/abort.js";
import { ByteWriter } from "../write/byte-writer.js";
import { type RowSource, writtenBy } from "../write/encode-stream.js";
import { appendFile } from "./append-file.js";
import { AppendWriter } from "./append-writer.js";
import { gzipped } from "./gzip.js";
import { type Content, withFile, writerTo, writerToDescriptor } from "./handles.js";
import { fileError, isGzipped, pathOf } from "./paths.js";
import { replaceFile } from "./replace-file.js";
import { type Target, targetOf } from "./target.js";

/**
 * Writes rows to a file, gzipped if its name ends in `.gz`. They go to a temporary file beside it, which takes its
 * place, with its permissions, only once every row is written: a failure leaves the old file whole. With `append`, they
 * are added to the file, and a failure leaves it as it was.
 */
export async function encodeFile<const Given extends Options = NoOptions>(
  path: string | URL,
  rows: RowSource<Given>,
  options?: Exact<Given>,
): Promise<void> {
  const name = pathOf(path);
  const writer = options?.append ? new AppendWriter(options) : new ByteWriter(options);
  const reader = writtenBy(writer, rows).getReader();
  const { signal } = writer.options;
  // What the rows, their source or the signal throw is passed on as it is; all else is about the file.
  let rowFailure: { thrown: unknown } | undefined;
  const read = () =>
    reader.read().catch((thrown) => {
      rowFailure = { thrown };
      throw thrown;
    });
  const text: Content = async (write) => {
    for (let chunk = await read(); !chunk.done; chunk = await read()) await write(chunk.value);
  };

  try {
    const target = await targetOf(name);
    const content = isGzipped(name) ? gzipped(text) : text;
    signal?.throwIfAborted();
    const isFile = target.stats?.isFile() ?? true;
    if (isFile && writer instanceof AppendWriter) await appendFile(target, text, writer, options as Options);
    else if (isFile && target.descriptor === undefined) await replaceFile(target, content, signal);
    else await untilAborted(writeThrough(target, content), signal);
  } catch (cause) {
    await reader.cancel(cause).catch(() => {});
    if (rowFailure) throw rowFailure.thrown;
    signal?.throwIfAborted();
    throw cause instanceof CodecError ? cause : fileError("write", name, cause);
  }
}

/**
 * A pipe, a device or an open descriptor cannot be replaced.
 * @internal Declared, it would make users' projects need Node's types.
 */
export async function writeThrough({ name, descriptor }: Target, content: Content): Promise<void> {
  if (descriptor !== undefined) return content(writerToDescriptor(descriptor));
  return withFile(await open(name, "w"), (file) => content(writerTo(file)));
}
