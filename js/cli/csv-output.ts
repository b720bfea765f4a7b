// From CSV whose options and types are settled to clean CSV. Each chunk holds until the next is asked for.
import { decodeStream } from "../read/stream.js";
import { ByteWriter } from "../write/byte-writer.js";
import type { Request } from "./arguments.js";
import type { Chunks } from "./io/input.js";
import type { Tally } from "./tally.js";
import type { Typing } from "./typing.js";

export async function* csvOutput(
  chunks: Chunks,
  { reading, schema }: Typing,
  { writing, skipBadRows }: Request,
  tally: Tally,
): AsyncGenerator<Uint8Array> {
  const onError = skipBadRows ? reading.onError : undefined;
  const writer = new ByteWriter({ schema, header: reading.header !== false, ...writing, onError });
  if (reading.part?.index) writer.startMidway();
  function* written(): Generator<Uint8Array> {
    writer.flush();
    if (writer.output.size) yield writer.output.drain();
  }
  try {
    for await (const rows of decodeStream(chunks, reading).batches()) {
      for (const row of rows) writer.add(row);
      tally.rows += rows.length;
      yield* written();
    }
    writer.start(true);
  } catch (thrown) {
    yield* written();
    throw thrown;
  }
  yield* written();
}
