// A file with the options that `fit` found for it.
import {
  CodecError,
  decodeStream,
  type Fitted,
  type Fix,
  fit,
  type Options,
  type RecordSchema,
} from "../../../js/index.js";
import type { Progress, ShownColumn } from "../messages.js";

export interface Reading {
  readonly file: File;
  readonly fitted: Fitted;
  /** `fitted.options` without the schema: plain JSON. */
  readonly found: Fix;
  readonly columns: readonly ShownColumn[];
  /** It has the file's order. Since `fields` holds the file's spellings, the schema alone writes the standard ones. */
  readonly schema: RecordSchema & { pick(...keys: string[]): Reading["schema"] };
}

export async function readingOf(file: File, given: Fix, progress: Progress): Promise<Reading> {
  const options: Options = { ...given, onProgress: ({ bytes }) => progress(bytes / file.size) };
  const fitted = (await fit(file, options)) as Fitted;
  const { schema, onProgress: _, ...found } = fitted.options as Options;
  if (!schema) throw new CodecError("empty-input", "there is no table to read");
  const columns = fitted.columns.filter((column): column is ShownColumn => column.field !== undefined);
  const ordered = (schema as Reading["schema"]).pick(...columns.map(({ field }) => field));
  return { file, fitted, found: found as Fix, columns, schema: ordered };
}

export interface Listeners {
  readonly progress: Progress;
  onError?(error: CodecError): void;
  /** Hears of the error past which nothing can be read. */
  onStop?(error: CodecError): void;
}

/** The good rows with their lines, as far as the file can be read. */
export async function* batchesOf(
  { file, found, schema }: Reading,
  { progress, onError = () => {}, onStop }: Listeners,
) {
  const onProgress = ({ bytes }: { bytes: number }) => progress(bytes / file.size);
  try {
    yield* decodeStream(file, { ...found, schema, onError, onProgress }).batches({ lines: true });
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    onStop?.(error);
  }
}
