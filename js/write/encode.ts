import { CodecError } from "../base/errors/codec-error.js";
import { joinBytes } from "../base/text/bytes.js";
import type { Exact, InputRow, NoOptions, Options } from "../options/options.js";
import { isTable } from "../read/columns/table-rows.js";
import { demandIterable } from "../streams/pull-source.js";
import { ByteWriter } from "./byte-writer.js";
import { CHUNK_SIZE } from "./cells/output.js";

/** V8 maps fresh memory for each string past 128 KB, which a chunk of the usual size can reach as UTF-16. */
const TEXT_CHUNK_SIZE = CHUNK_SIZE / 2;

/** Each chunk is whole records, and holds only during the call of `take`. */
function writeAll(rows: Iterable<unknown>, writer: ByteWriter, size: number, take: (chunk: Uint8Array) => void): void {
  const { output } = writer;
  demandIterable(rows);
  const steps = isTable(rows) ? writer.addTable(rows) : undefined;
  for (const row of steps ?? rows) {
    if (!steps) writer.add(row);
    if (output.size >= size) take(output.drain());
  }
  writer.start(true);
  writer.flush();
  take(output.drain());
}

/**
 * Writes rows as CSV. With a `schema`, values are checked as on reading, and what is written reads back.
 *
 * ```ts
 * const text = encode(clients, { schema: Client });
 * ```
 */
export function encode<const Given extends Options = NoOptions>(
  rows: Iterable<NoInfer<InputRow<Given>>>,
  options?: Exact<Given>,
): string {
  let text = "";
  // A string has no encoding.
  const asText = options?.outputEncoding === undefined ? options : { ...options, outputEncoding: undefined };
  const writer = new ByteWriter(asText);
  writeAll(rows, writer, TEXT_CHUNK_SIZE, (chunk) => {
    const part = writer.textOf(chunk);
    try {
      text += part;
    } catch (cause) {
      throw new CodecError("limit", "the text is too long for a string", {
        cause,
        cure: "use encodeBytes or encodeStream",
      });
    }
  });
  return text;
}

/** As `encode`, but gives bytes: UTF-8, with no string made on the way, or those of `outputEncoding`. */
export function encodeBytes<const Given extends Options = NoOptions>(
  rows: Iterable<NoInfer<InputRow<Given>>>,
  options?: Exact<Given>,
): Uint8Array<ArrayBuffer> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  writeAll(rows, new ByteWriter(options), CHUNK_SIZE, (chunk) => chunks.push(chunk.slice()));
  return chunks.length === 1 ? chunks[0] : joinBytes(chunks);
}
