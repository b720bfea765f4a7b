// Streams a CSV file into an Arrow IPC stream, a batch at a time, in bounded memory.
// npx tsx docs/examples/arrow-ipc.ts node_modules/vega-datasets/data/zipcodes.csv zipcodes.arrows
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { RecordBatch, RecordBatchStreamWriter } from "apache-arrow";
import { decodeColumns, t } from "rowcodec";
import { toArrow } from "rowcodec/arrow";
import { decodeFile } from "rowcodec/node";

const ZipCode = t.object({ zip_code: t.string(), latitude: t.float(), longitude: t.float(), city: t.string() });
const [input, output] = process.argv.slice(2);

async function* batches(): AsyncGenerator<RecordBatch> {
  for await (const table of decodeFile(input, { schema: ZipCode }).columns()) yield* toArrow(table).batches;
  // A batch of no rows gives the stream its schema, even if the file has only a header.
  yield new RecordBatch(toArrow(decodeColumns("", { schema: ZipCode, header: false })).schema, undefined);
}

await pipeline(batches, RecordBatchStreamWriter.throughNode(), createWriteStream(output));
