export { CodecError, type ErrorCode, type Fix } from "./base/errors/codec-error.js";
export type { Issue } from "./base/errors/issue.js";
export { type Detected, detect } from "./detect/detect.js";
export { fit } from "./detect/fit/fit.js";
export type { Doubt } from "./detect/fit/questions.js";
export type { Fitted, FittedColumn } from "./detect/fit/result.js";
export { activeEngine } from "./engine/pool.js";
export { decodeJson, encodeJson } from "./json/codec.js";
export type { InputRow, Options, Row } from "./options/options.js";
export type { Part } from "./options/part.js";
export { split } from "./parts/split.js";
export { decodeColumns } from "./read/columns/decode-columns.js";
export type { Column, Table, TextColumn } from "./read/columns/table.js";
export { decode } from "./read/decode.js";
export { fromCells } from "./read/from-cells.js";
export type { StreamSource } from "./read/input/source.js";
export type { Input } from "./read/input/transcoder.js";
export { type RowScanner, scan } from "./read/scan.js";
export { decodeStream, type RowStream } from "./read/stream.js";
export type { AnySchema, ConvertContext } from "./schema/description.js";
export type { Infer, InferInput, ObjectLayout, RecordSchema, Schema } from "./schema/schema.js";
export { schemaFrom } from "./standard/schema-from.js";
export type { TextLayout } from "./types/t.js";
/**
 * Builds schemas. One schema gives the TypeScript type, the reader and the writer.
 *
 * ```ts
 * const Client = t.object({ id: t.int().column("client_id"), age: t.int({ min: 0 }).nullable() });
 * ```
 */
export * as t from "./types/t.js";
export { encode, encodeBytes } from "./write/encode.js";
export { encodeStream, type RowSource } from "./write/encode-stream.js";
export { toCells } from "./write/to-cells.js";
