import type { Options } from "../../options/options.js";
import { unfold } from "../../schema/fields.js";
import { encodeStream } from "../../write/encode-stream.js";
import type { Request } from "../arguments.js";
import { BadRows } from "../bad-rows.js";
import { csvOutput } from "../csv-output.js";
import type { CommandInput } from "../io/input.js";
import type { Output } from "../io/output.js";
import { isJson } from "../json/is-json.js";
import { flatRows, typedRows } from "../json/rows.js";
import { loadSchemaModule } from "../schema-module.js";
import { overruled } from "../settings.js";
import { Tally } from "../tally.js";
import { outputOfThreads } from "../threads.js";
import { typingOf } from "../typing.js";

export async function csvCommand(request: Request, input: CommandInput, output: Output): Promise<void> {
  const badRows = new BadRows(request.skipBadRows);
  const from = (await isJson(request, input)) ? fromJson : fromCsv;
  await output.writeAll(await from(request, input, badRows));
  badRows.sayCount();
}

async function fromCsv(request: Request, input: CommandInput, badRows: BadRows): Promise<AsyncIterable<Uint8Array>> {
  const typing = badRows.listeningTo(await typingOf(request, input));
  const tally = new Tally();
  // The first row names the columns of a `t.rest()`, and no thread but one sees it.
  const hasRest = typing.schema && unfold(typing.schema).rest;
  const shared = !hasRest && (await outputOfThreads(request, input, typing, tally));
  return shared ? badRows.pace(shared) : csvOutput(badRows.pace(input.read()), typing, request, tally);
}

/** JSON has no dialect, so here the flags for one describe the output. */
async function fromJson(request: Request, input: CommandInput, badRows: BadRows): Promise<AsyncIterable<Uint8Array>> {
  const { schemaPath, reading, writing } = request;
  const options = {
    ...overruled<Options>(schemaPath ? await loadSchemaModule(schemaPath) : {}, reading),
    ...badRows.options,
  };
  const { schema } = options;
  const read = () => badRows.pace(input.read());
  const rows = schema ? typedRows(read(), { ...options, schema }) : flatRows(request, input, read, options);
  return encodeStream(rows, { ...reading, schema, header: schema && reading.header, ...writing, ...badRows.options });
}
