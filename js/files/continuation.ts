// Whether a row that is added to a file will be read as one more row. The reader decides, by a trial.
import { CodecError } from "../base/errors/codec-error.js";
import { toUtf8 } from "../base/text/bytes.js";
import type { Options } from "../options/options.js";
import { decodeStream } from "../read/stream.js";
import type { AppendWriter } from "./append-writer.js";
import { asWritten, headerIn, type OldContent, TO_OWN_ENCODING } from "./old-content.js";

/** A row as JSON, or the error that stands in its place. */
type Found = string | CodecError | undefined;

interface Ending {
  readonly count: number;
  readonly beforeLast: Found;
  readonly last: Found;
}

/** A big file is tried by its two ends. Those may meet inside quotes, so only the whole of it is ever refused. */
export async function demandContinuation(old: OldContent, writer: AppendWriter, options: Options): Promise<void> {
  const { width, header } = writer;
  const { delimiter = ",", newline } = writer.options;
  const record = writer.encoded(toUtf8(new Array(width ?? 1).fill("0").join(delimiter) + newline));
  // Arrays get no header, and the first of them is then read as one.
  const lacksHeader =
    writer.options.header && !Array.isArray(writer.options.header) && !(await headerIn(old.whole(), options));
  const added = [old.lineEnd, ...(lacksHeader ? [header?.bytes ?? record] : []), record];
  const reading = asWritten(options);
  if (typeof reading.header === "function") reading.header = true;
  if (!width || (lacksHeader && !header)) reading.raggedRows = "allow";
  const refuse = (reason: string) => new CodecError("source", `cannot add to ${old.name}: ${reason}`);

  async function tryOn(chunks: () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void> {
    async function* longer(): AsyncGenerator<Uint8Array> {
      yield* chunks();
      yield* added;
    }
    const before = await endingOf(chunks(), reading, old.name);
    if (before.last instanceof CodecError && old.isCutOff) throw refuse(`it seems cut off, at ${before.last.message}`);
    const after = await endingOf(longer(), reading, old.name);
    if (after.last instanceof CodecError) throw refuse(`a new row would not be read: ${after.last.detail}`);
    if (after.count !== before.count + 1 || String(after.beforeLast) !== String(before.last)) {
      throw refuse("a new row would be skipped or would change the last; it may end in a backslash, Ctrl-Z or NULs");
    }
  }

  if (options.skipFooter) {
    throw new CodecError("options", `cannot add to ${old.name} under skipFooter: its footer would become a row`);
  }
  if (writer.options.lastLine < Infinity) {
    throw new CodecError("options", `cannot add to ${old.name} under lastLine: a new row might not be read`);
  }
  await tryOn(() => old.ends).catch((thrown) => (old.ends.length > 1 ? tryOn(old.whole) : Promise.reject(thrown)));
}

async function endingOf(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: Options,
  name: string,
): Promise<Ending> {
  let count = 0;
  let latest: unknown[] = [];
  const note = (found: unknown[]) => {
    count += found.length;
    latest = [...latest, ...found.slice(-2)].slice(-2);
  };
  try {
    const stream = decodeStream(chunks, { ...options, onError: (error: CodecError) => note([error]) } as Options);
    for await (const rows of stream.batches()) note(rows);
  } catch (cause) {
    if (!(cause instanceof CodecError)) throw cause;
    const cure = cause.code === "encoding" ? TO_OWN_ENCODING : cause.cure;
    throw new CodecError(cause.code, `cannot add to ${name}: ${cause.detail}`, { line: cause.line, cause, cure });
  }
  const [last, beforeLast] = latest
    .reverse()
    .map((found) => (found instanceof CodecError ? found : JSON.stringify(found)));
  return { count, last, beforeLast };
}
