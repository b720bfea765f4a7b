// What a file holds before rows are added to it.
import type { FileHandle } from "node:fs/promises";
import { CodecError } from "../base/errors/codec-error.js";
import { show } from "../base/errors/show.js";
import { isBreak, joinBytes, NO_BYTES } from "../base/text/bytes.js";
import { byteOrderMark, otherFormat, unmarkedUtf16 } from "../base/text/file-start.js";
import type { Options } from "../options/options.js";
import { encodingOf, encodingsOf } from "../read/input/encodings.js";
import { decodeStream } from "../read/stream.js";
import { startsAsGzip, unpacked } from "./gunzip.js";
import { chunksFrom } from "./handles.js";

export interface OldContent {
  readonly isGzip: boolean;
  readonly hasText: boolean;
  readonly lacksLineEnd: boolean;
}

/** Enough to tell the encoding by. */
const HEAD_SIZE = 128;

/** Refuses a file in another encoding than the one written. Gzip is read to its end, so a cut-off one is refused too. */
export async function surveyContent(file: FileHandle, name: string, options: Options): Promise<OldContent> {
  const isGzip = startsAsGzip((await chunksFrom(file, 0).next()).value ?? NO_BYTES);
  let head: Uint8Array = NO_BYTES;
  let size = 0;
  let tail: Uint8Array = NO_BYTES;
  for await (const chunk of unpacked(chunksFrom(file, 0))) {
    options.signal?.throwIfAborted();
    if (size < HEAD_SIZE) head = joinBytes([head, chunk.subarray(0, HEAD_SIZE)]);
    size += chunk.length;
    tail = joinBytes([tail, chunk.subarray(-2)]).subarray(-2);
    if (!isGzip) break;
  }
  if (size > 2 && !isGzip) tail = (await file.read(new Uint8Array(2), 0, 2, (await file.stat()).size - 2)).buffer;

  const mark = byteOrderMark(head);
  const written = writtenEncoding(options);
  const told = encodingsOf(options.encoding ?? written).find((encoding) => encoding !== written) ?? written;
  const kind = otherFormat(head)?.name ?? mark?.encoding ?? unmarkedUtf16(head) ?? told;
  if (size && kind !== written) {
    throw new CodecError("encoding", `cannot add ${written} to ${name}, which is ${kind}`, {
      cure: "set outputEncoding to the file's own",
    });
  }
  const last =
    written.startsWith("utf-16") && size > 1
      ? new DataView(tail.slice().buffer).getUint16(0, written === "utf-16le")
      : tail[tail.length - 1];
  return { isGzip, hasText: size > 0, lacksLineEnd: size > (mark?.size ?? 0) && !isBreak(last) };
}

function writtenEncoding({ outputEncoding = "utf-8" }: Options): string {
  return encodingOf(outputEncoding, "outputEncoding");
}

/** Nothing if it has only blank lines and comments. */
export async function headerIn(file: FileHandle, options: Options): Promise<string[] | undefined> {
  let found: string[] | undefined;
  const header = (names: string[]) => (found = names);
  // Nothing is guessed: the new rows are written in this dialect, whatever the file's.
  const { delimiter = ",", trim = false } = options;
  const asWritten = {
    ...options,
    delimiter,
    trim,
    header,
    encoding: writtenEncoding(options),
    schema: undefined,
    onProgress: undefined,
  };
  const stream = decodeStream(unpacked(chunksFrom(file, 0)), asWritten);
  await stream.readHeader();
  await stream.close();
  return found;
}

export function demandSameHeader(found: readonly string[], names: readonly string[], name: string): void {
  const refuse = (code: "missing-column" | "extra-column", reason: string, columns: readonly string[]) =>
    new CodecError(code, `cannot add to ${name}: its header ${reason}`, { columns });
  const present = new Set(found);
  const missing = names.filter((column) => !present.has(column));
  if (missing.length)
    throw refuse("missing-column", `lacks ${show(missing[0])}; it starts with ${show(found[0])}`, missing);
  const wanted = new Set(names);
  const extra = found.filter((column, at) => !wanted.has(column) || (at >= names.length && found.indexOf(column) < at));
  if (extra.length) throw refuse("extra-column", `has ${show(extra[0])}, which the rows do not`, extra);
  const at = names.findIndex((column, at) => column !== found[at]);
  if (at >= 0) throw refuse("missing-column", `does not have ${show(names[at])} as column ${at + 1}`, [names[at]]);
}
