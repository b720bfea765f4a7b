// The records of JSON or JSON Lines, as rows to write.

import { CodecError, detailsOf } from "../../base/errors/codec-error.js";
import { raise } from "../../base/errors/cure.js";
import { show } from "../../base/errors/show.js";
import { decodeJson } from "../../json/codec.js";
import type { Options } from "../../options/options.js";
import { type ResolvedOptions, resolveOptions } from "../../options/resolve.js";
import type { Request } from "../arguments.js";
import { answersLive, LIVE_CURE } from "../findings.js";
import type { Chunks, CommandInput } from "../io/input.js";
import { sampleOf } from "../io/sample.js";
import type { SchemaOptions } from "../schema-module.js";
import { type FlatRow, flatten } from "./flatten.js";
import { type JsonRecord, jsonRecords } from "./records.js";

export function typedRows(chunks: Chunks, given: SchemaOptions): AsyncGenerator<unknown> {
  const options = resolveOptions(given);
  const strict = { ...given, lines: false, onError: undefined };
  return rowsOf(jsonRecords(chunks, options), options, ({ text, line }) => {
    try {
      return decodeJson(`[${text}]`, strict)[0];
    } catch (error) {
      if (!(error instanceof CodecError) || error.code === "schema" || error.code === "options") throw error;
      throw new CodecError(error.code, error.detail, { ...detailsOf(error), row: undefined, line });
    }
  });
}

/** The header comes first. Its columns are all keys that any record has. */
export async function* flatRows(
  request: Request,
  input: CommandInput,
  read: () => Chunks,
  given: Options,
): AsyncGenerator<unknown[]> {
  const options = resolveOptions(given);
  const sample = input.isPipe && answersLive(request) ? await sampleOf(input, true) : undefined;
  const isLive = sample?.end === "pause";
  const names = await namesIn(jsonRecords(isLive ? [sample.bytes] : input.peek(), options, !isLive), options);
  const header = [...names];
  if (header.length && options.header) yield header;

  // Where records are arrays, the first one is the header.
  const maxRows = options.maxRows + (header.length || !options.header ? 0 : 1);
  yield* rowsOf(jsonRecords(read(), options), { ...options, maxRows }, (record) => {
    const row = flatten(record, options.decimal);
    if (Array.isArray(row)) return row;
    for (const name of row.keys()) {
      if (names.has(name)) continue;
      throw new CodecError("extra-column", `the key ${show(name)} is new; ${LIVE_CURE}`, { line: record.line });
    }
    return header.map((name) => row.get(name));
  });
}

async function namesIn(records: AsyncIterable<JsonRecord>, options: ResolvedOptions): Promise<Set<string>> {
  const names = new Set<string>();
  // Bad records are told of when they are read again. With no rows to write, the first still gives the header.
  const looking = { maxRows: options.maxRows || 1, onError: options.onError && (() => {}) };
  for await (const row of rowsOf<FlatRow>(records, looking, flatten)) {
    if (row instanceof Map) for (const name of row.keys()) names.add(name);
    if (names.size > options.maxColumns) {
      throw new CodecError("limit", "the records have too many keys", { cure: raise("maxColumns") });
    }
  }
  return names;
}

async function* rowsOf<Row>(
  records: AsyncIterable<JsonRecord>,
  { maxRows, onError }: Pick<ResolvedOptions, "maxRows" | "onError">,
  rowOf: (record: JsonRecord) => Row,
): AsyncGenerator<Row> {
  let left = maxRows;
  if (!left) return;
  for await (const record of records) {
    try {
      yield rowOf(record);
      if (!--left) return;
    } catch (error) {
      if (!onError || !(error instanceof CodecError) || error.code === "schema") throw error;
      onError(error);
    }
  }
}
