// A schema module may import a copy of an older release. In the first, a cell's type is plain data.
import { givenOnly } from "../options/options.js";
import type { AnySchema, Type } from "../schema/description.js";
import { Schema } from "../schema/schema.js";
import * as t from "../types/t.js";

/** Its other keys are the options of the function of `t` that made it. */
interface PlainType {
  readonly kind: string;
  readonly name?: string;
  readonly values?: readonly string[];
  readonly item?: AnySchema;
  readonly separator?: string;
}

/** The same schema with today's types. Its modifiers have kept their shape. */
export function upToDate(schema: AnySchema): AnySchema {
  return new Schema(typeFor(schema.type), schema);
}

function typeFor(type: Type): Type {
  if (type.kind === "object") return { ...type, fields: type.fields.map(([key, field]) => [key, upToDate(field)]) };
  if (type.kind === "repeated") return { ...type, item: upToDate(type.item) };
  if (type.kind === "cell" || type.kind === "rest") return type;
  const { kind, name = kind, values, item, ...given } = type as unknown as PlainType;
  const options: object = givenOnly(given);
  if (item) return t.list(upToDate(item), options).type;
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: the command holds every type anyway
  const make = t[name as keyof typeof t] as (argument: object) => AnySchema;
  return make(values ?? options).type;
}
