import { createReadStream, type ReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { finished } from "node:stream/promises";
import type { Exact, NoOptions, Options, Row } from "../options/options.js";
import type { TableOf } from "../read/columns/table.js";
import { decodeStream, type RowStream } from "../read/stream.js";
import { unpacked } from "./gunzip.js";
import { fileError, pathOf } from "./paths.js";
import { rangeChunks } from "./range-chunks.js";

/** The file is opened when the first chunk is asked for. */
export async function* fileChunks(path: string): AsyncGenerator<Uint8Array> {
  let file: ReadStream | undefined;
  try {
    file = createReadStream(path);
    yield* unpacked(file);
  } catch (cause) {
    throw fileError("read", path, cause);
  } finally {
    if (file && !file.closed) await close(file).catch(() => {});
  }
}

async function close(file: ReadStream): Promise<void> {
  file.destroy();
  // A pipe closes only when the read under way ends, which may be never.
  if ((await stat(file.path)).isFile()) await finished(file);
}

/**
 * Reads a file as `decodeStream` reads a stream. Gzip is unpacked on the way, whatever the file's name.
 * With `part`, it reads just that range.
 *
 * ```ts
 * for await (const client of decodeFile("clients.csv.gz", { schema: Client })) console.log(client);
 * ```
 */
export function decodeFile<const Given extends Options = NoOptions>(
  path: string | URL,
  options?: Exact<Given>,
): RowStream<Row<Given>, TableOf<Given>> {
  const part = options?.part;
  return decodeStream(part ? rangeChunks(pathOf(path), { part }) : fileChunks(pathOf(path)), options);
}
