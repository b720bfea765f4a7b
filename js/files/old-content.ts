// What a file holds before rows are added to it.

import { isUtf8 } from "node:buffer";
import type { FileHandle } from "node:fs/promises";
import { CodecError } from "../base/errors/codec-error.js";
import { type Cure, setOption } from "../base/errors/cure.js";
import { show } from "../base/errors/show.js";
import { joinBytes, NO_BYTES, toUtf8 } from "../base/text/bytes.js";
import { byteOrderMark, otherFormat, unmarkedUtf16 } from "../base/text/file-start.js";
import type { Options } from "../options/options.js";
import { EncodingChoice } from "../read/input/encoding-choice.js";
import { encodingOf, encodingsOf } from "../read/input/encodings.js";
import { decodeStream } from "../read/stream.js";
import type { AppendWriter } from "./append-writer.js";
import { startsAsGzip, unpacked } from "./gunzip.js";
import { chunksFrom } from "./handles.js";

export interface OldContent {
  readonly name: string;
  readonly isGzip: boolean;
  readonly hasText: boolean;
  /** Whether its last line has no line end. */
  readonly isCutOff: boolean;
  /** What must come before a new line. */
  readonly lineEnd: Uint8Array;
  /** All of a small file's text; of a big one's, the whole lines at its start and those at its end. */
  readonly ends: readonly Uint8Array[];
  whole(): AsyncIterable<Uint8Array>;
}

/** So much of each end is looked at. */
const END_SIZE = 65_536;

export const TO_OWN_ENCODING: Cure = [setOption("outputEncoding"), " to the file's own"];

/** Refuses a file in another encoding than the one written. Gzip is read to its end, so a cut-off one is refused too. */
export async function surveyContent(
  file: FileHandle,
  name: string,
  writer: AppendWriter,
  options: Options,
): Promise<OldContent> {
  const whole = () => unpacked(chunksFrom(file, 0));
  const isGzip = startsAsGzip((await file.read(new Uint8Array(2), 0, 2, 0)).buffer);
  const skipped = isGzip ? 0 : (await file.stat()).size - END_SIZE;
  let head: Uint8Array = NO_BYTES;
  let tail: Uint8Array = NO_BYTES;
  let size = 0;
  for await (const chunk of whole()) {
    options.signal?.throwIfAborted();
    if (size < 2 * END_SIZE) head = joinBytes([head, chunk.subarray(0, 2 * END_SIZE - size)]);
    size += chunk.length;
    tail = joinBytes([tail, chunk.subarray(-END_SIZE)]).slice(-END_SIZE);
    if (!isGzip && size < skipped + END_SIZE && size >= 2 * END_SIZE) {
      size = skipped + END_SIZE;
      tail = (await file.read(new Uint8Array(END_SIZE), 0, END_SIZE, skipped)).buffer;
      break;
    }
  }

  const bytesOf = (text: string) => Buffer.from(writer.encoded(toUtf8(text)));
  const [lf, cr] = [bytesOf("\n"), bytesOf("\r")];
  const ends = size === head.length ? [head] : wholeLines(head.subarray(0, END_SIZE), tail, [lf, cr]);
  const written = writtenEncoding(options);
  const kind = size ? encodingIn(head, ends, written, options) : written;
  if (kind !== written) {
    throw new CodecError("encoding", `cannot add ${written} to ${name}, which is ${kind}`, { cure: TO_OWN_ENCODING });
  }
  const { newline } = writer.options;
  const last = tail.subarray(-lf.length);
  const isCutOff = size > (byteOrderMark(head)?.size ?? 0) && !lf.equals(last) && !cr.equals(last);
  // A last CR would swallow the LF of a blank row, and in a dump it would become text.
  const lineEnd = isCutOff ? bytesOf(newline) : cr.equals(last) && newline !== "\r" ? lf : NO_BYTES;
  return { name, isGzip, hasText: size > 0, isCutOff, lineEnd, ends, whole };
}

/** `head` up to its last line break, and `tail` from after its first. A break is one unit of the encoding. */
function wholeLines(head: Uint8Array, tail: Uint8Array, breaks: Buffer[]): Uint8Array[] {
  const unit = breaks[0].length;
  const endsLine = (bytes: Uint8Array, at: number) => breaks.some((each) => each.equals(bytes.subarray(at - unit, at)));
  let end = head.length;
  while (end > 0 && !endsLine(head, end)) end -= unit;
  let start = unit;
  while (start < tail.length && !endsLine(tail, start)) start += unit;
  // With no line of its own, the tail still shows how the file ends.
  return [head.subarray(0, end), start < tail.length ? tail.subarray(start) : tail];
}

/** As far as it shows without reading. Bytes that are invalid in `written` are left for the reader to find. */
function encodingIn(head: Uint8Array, ends: readonly Uint8Array[], written: string, { encoding }: Options): string {
  const evident = otherFormat(head)?.name ?? byteOrderMark(head)?.encoding ?? unmarkedUtf16(head);
  if (evident) return evident;
  if (written.startsWith("utf-16"))
    return encoding === undefined && !head.includes(0) ? "utf-8" : encodingsOf(encoding ?? written)[0];
  // Unless the user says otherwise, text beyond ASCII that is valid UTF-8 is that.
  const candidates = encodingsOf(encoding ?? ["utf-8", written]);
  const text = joinBytes(ends);
  if (encoding === undefined && !isUtf8(text)) return written;
  const choice = new EncodingChoice(candidates, Infinity);
  choice.take(text, true);
  // In a file of ASCII the new rows will settle a list, and only UTF-8 can be relied on to refuse another's bytes.
  return choice.encoding ?? candidates.find((each) => each === written || each !== "utf-8") ?? candidates[0];
}

function writtenEncoding({ outputEncoding = "utf-8" }: Options): string {
  return encodingOf(outputEncoding, "outputEncoding");
}

/** For reading cells. Nothing is guessed: the new rows are written in this dialect, whatever the file's. */
export function asWritten(options: Options): { -readonly [Name in keyof Options]: Options[Name] } {
  const { delimiter = ",", trim = false } = options;
  const unused = {
    schema: undefined,
    fields: undefined,
    onProgress: undefined,
    maxRows: undefined,
    unique: undefined,
    part: undefined,
  };
  return { ...options, ...unused, delimiter, trim, encoding: writtenEncoding(options) };
}

/** Nothing if it has only blank lines and comments. */
export async function headerIn(text: AsyncIterable<Uint8Array>, options: Options): Promise<string[] | undefined> {
  let found: string[] | undefined;
  const header = (names: string[]) => (found = names);
  const stream = decodeStream(text, { ...asWritten(options), header });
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
