export { CodecError, type ErrorCode } from "./errors.js";
export type { Options, Row } from "./options.js";
export type { AnySchema, ConvertContext } from "./schema/description.js";
export type { Infer, InferInput, RecordSchema, Schema } from "./schema/schema.js";
export { t } from "./schema/t.js";
