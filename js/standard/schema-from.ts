import { CodecError } from "../base/errors/codec-error.js";
import { messageOf } from "../base/errors/show.js";
import type { AnySchema } from "../schema/description.js";
import { entriesOf, type Fields } from "../schema/objects.js";
import { type ObjectLayout, Schema } from "../schema/schema.js";
import { type JsonSchema, recordOf } from "./json-schema.js";
import { Repairs } from "./repairs.js";
import { validationStep } from "./validation.js";

/** A validator with both the Standard Schema and the Standard JSON Schema interface. */
interface Validator<Input, Output> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly jsonSchema: {
      readonly input: (options: { target: "draft-2020-12"; libraryOptions: Record<string, unknown> }) => object;
    };
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/**
 * Makes a record schema from a validator of zod, ArkType or valibot (through `toStandardJsonSchema`). Each row that
 * is read goes through the validator and is its output; writing takes its input. `fields` gives the `t` schema of
 * some keys, and must have those that JSON Schema cannot express.
 *
 * ```ts
 * const schema = schemaFrom(z.object({ name: z.string(), born: z.date() }), { born: t.date().column("Birthday") });
 * ```
 */
export function schemaFrom<Input, Output>(
  source: Validator<Input, Output>,
  fields: { readonly [Key in keyof NoInfer<Input>]?: AnySchema } = {},
): Schema<Output, Input, ObjectLayout> {
  const repairs = new Repairs();
  const document = inputOf(source, repairs);
  const given = new Map(entriesOf(fields as Fields, "the second argument of schemaFrom"));
  const record = recordOf(document, repairs, given);
  return new Schema(record.type, { steps: [...record.steps, Object.freeze(validationStep(source, record))] });
}

function inputOf(source: Validator<unknown, unknown>, repairs: Repairs): JsonSchema {
  const standard = source?.["~standard"];
  if (typeof standard?.validate !== "function" || typeof standard.jsonSchema?.input !== "function") {
    throw new CodecError("schema", "schemaFrom takes a validator with the Standard JSON Schema interface", {
      cure: "use zod 4.2 or later (not zod/mini), ArkType, or valibot through toStandardJsonSchema",
    });
  }
  try {
    // So that zod and valibot give {} for a type that they cannot express, which `fields` may then give.
    const libraryOptions = { unrepresentable: "any", errorMode: "ignore", ...repairs.libraryOptions };
    return standard.jsonSchema.input({ target: "draft-2020-12", libraryOptions });
  } catch (cause) {
    throw new CodecError("schema", `the validator cannot describe its input: ${messageOf(cause)}`, { cause });
  }
}
