// From CSV whose options and types are settled to the bytes of JSON. Each chunk holds until the next is asked for.

import type { CodecError } from "../../base/errors/codec-error.js";
import { printableLines } from "../../base/errors/show.js";
import { OPENING_BRACKET } from "../../base/text/ascii.js";
import { NO_BYTES, toUtf8 } from "../../base/text/bytes.js";
import { encodeJson } from "../../json/codec.js";
import { Reader } from "../../read/reader.js";
import { decodeStream } from "../../read/stream.js";
import type { RecordSchema } from "../../schema/schema.js";
import type { Chunks } from "../io/input.js";
import { interleaved } from "../io/interleave.js";
import type { Tally } from "../tally.js";
import type { Typing } from "../typing.js";
import { type Framing, isFlat } from "./members.js";
import { JsonSink } from "./sink.js";

const LINES: Framing = ["", "\n"];
const ITEMS: Framing = [",\n", ""];
/** So much is gathered for one write, unless the input must be waited for. */
const WRITE_SIZE = 262_144;

/** Whole records, and no empty chunk. Those of an array each come after a comma and a line break, the first too. */
export function jsonBody(chunks: Chunks, typing: Typing, asLines: boolean, tally: Tally): AsyncGenerator<Uint8Array> {
  const { schema, signal, onProgress, unique } = typing.reading;
  const framing = asLines ? LINES : ITEMS;
  if (!schema || !isFlat(schema) || signal || onProgress || unique) return throughRows(chunks, typing, framing, tally);
  return fromCells(chunks, new Reader(typing.reading), new JsonSink(framing));
}

/** After an error the array is left open, so that no program takes a part for the whole. */
export async function* inBrackets(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let isFirst = true;
  for await (const records of body) {
    if (isFirst) records[0] = OPENING_BRACKET;
    isFirst = false;
    yield records;
  }
  yield toUtf8(isFirst ? "[]\n" : "\n]\n");
}

async function* throughRows(
  chunks: Chunks,
  typing: Typing,
  [before, after]: Framing,
  tally: Tally,
): AsyncGenerator<Uint8Array> {
  const { onError } = typing.reading;
  const raise = (error: CodecError) => {
    if (!onError) throw tally.placed(error);
    onError(tally.placed(error));
  };
  const writing = { schema: typing.schema as RecordSchema, lines: true, onError: raise };
  for await (const rows of decodeStream(chunks, typing.reading).batches()) {
    // JSON may hold some controls raw, but it may reach a terminal through a pager or another program.
    const lines = printableLines(encodeJson(rows, writing));
    tally.rows += rows.length;
    if (lines) yield toUtf8(before + lines.slice(0, -1).replaceAll("\n", after + before) + after);
  }
}

async function* fromCells(chunks: Chunks, reader: Reader, sink: JsonSink): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    reader.feed(chunk, false);
    for (const records of readOn(reader, sink)) yield records;
    if (reader.isFinished) return;
  }
  reader.feed(NO_BYTES, true);
  for (const records of readOn(reader, sink)) yield records;
}

/** Until the reader needs another chunk. Each error is raised when the records before it are out. */
function* readOn(reader: Reader, sink: JsonSink): Generator<Uint8Array> {
  try {
    while (reader.read(sink)) if (sink.reports.length || sink.size >= WRITE_SIZE) yield* handOut(reader, sink);
  } catch (thrown) {
    yield* handOut(reader, sink);
    throw thrown;
  }
  yield* handOut(reader, sink);
}

function handOut(reader: Reader, sink: JsonSink): Generator<Uint8Array> {
  return interleaved(sink.finish(), sink.reports.splice(0), (report) => reader.raise(report));
}
