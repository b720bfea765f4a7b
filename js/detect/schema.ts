// Found fields as a schema, and as the code of one.

import { keyLiteral } from "../base/codegen/generate.js";
import { printable } from "../base/errors/show.js";
import type { TYPE_NAMES } from "../options/field-types.js";
import type { Options } from "../options/options.js";
import type { RecordSchema, Schema } from "../schema/schema.js";
import * as t from "../types/t.js";
import type { FoundField } from "./columns/verdict.js";
import { withRowNames } from "./dialect/top.js";

export type FoundType = FoundField["type"] | (typeof TYPE_NAMES)[number];

/** As much of a found field as its schema needs. */
export interface FieldOutline extends Pick<FoundField, "key" | "name" | "nullable" | "format"> {
  readonly type: FoundType;
}

/** The function of `t` that makes the field's type, and its argument. */
function callOf({
  type,
  format,
}: Pick<FieldOutline, "type" | "format">): [name: Exclude<FoundType, "nonFinite">, argument?: object] {
  return type === "nonFinite" ? ["float", { finite: false }] : [type, format === undefined ? undefined : { format }];
}

export function fieldSchema(field: Omit<FieldOutline, "key" | "name">): Schema<unknown> {
  const [name, argument] = callOf(field);
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: detection may find any type
  const type = (t[name] as (options?: object) => unknown)(argument) as Schema<unknown>;
  return field.nullable ? type.nullable() : type;
}

export function schemaOf(fields: readonly FieldOutline[]): RecordSchema {
  const named = (field: FieldOutline) =>
    field.key === field.name ? fieldSchema(field) : fieldSchema(field).column(field.name);
  return t.object(Object.fromEntries(fields.map((field) => [field.key, named(field)])));
}

/** A file's text enters the code only as a string literal, with no character that a terminal would act on. */
function literal(value: unknown): string {
  if (value === withRowNames) return `(names) => [${literal(withRowNames([])[0])}, ...names]`;
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (value && typeof value === "object") {
    return `{ ${Object.entries(value)
      .map(([key, item]) => `${keyCode(key)}: ${literal(item)}`)
      .join(", ")} }`;
  }
  return typeof value === "string" ? printable(JSON.stringify(value)) : String(value);
}

const keyCode = (key: string) => (/^[a-z]\w*$/i.test(key) ? key : printable(keyLiteral(key)));

/** What reading assumes anyway. The decimal mark is not among them: left out, it makes `2.000` no integer. */
const ASSUMED: Options = { quote: '"', skipLines: 0, encoding: "utf-8" };

const ONLY_HERE = " // For this file only: it would cut a longer one short.";

/** A module that exports `schema` and `options`. */
export function moduleCode(fields: readonly FieldOutline[], options: Options): string {
  const fieldLines = fields.map((field) => {
    const [name, argument] = callOf(field);
    const modifiers =
      (field.nullable ? ".nullable()" : "") + (field.key === field.name ? "" : `.column(${literal(field.name)})`);
    return `  ${keyCode(field.key)}: t.${name}(${argument ? literal(argument) : ""})${modifiers},`;
  });
  const optionLines = Object.entries(options)
    .filter(([key, value]) => key !== "schema" && value !== undefined && value !== ASSUMED[key as keyof Options])
    .map(([key, value]) => `  ${key}: ${literal(value)},${key === "lastLine" ? ONLY_HERE : ""}`);
  return [
    ...['import { t } from "rowcodec";', ""],
    ...["export const schema = t.object({", ...fieldLines, "});", ""],
    ...["export const options = {", "  schema,", ...optionLines, "};", ""],
  ].join("\n");
}
