import type { Exact, NoOptions, Options } from "../options/options.js";
import { chunkOf, type Input } from "../read/input/transcoder.js";
import type { RecordSchema } from "../schema/schema.js";
import { detection } from "./detection.js";
import { noteOf } from "./finding.js";
import { schemaOf } from "./schema.js";

/** These are null only if they were passed in so. */
type MayBeNull = "comment" | "escape" | "thousands";

/** What `detect` gives. Unless a schema was passed in, the compiler cannot see it, and rows are `unknown`. */
export type Detected<Given = NoOptions> = Omit<Options, "schema" | MayBeNull> & {
  [Key in MayBeNull]?: NonNullable<Options[Key]> | (Given extends Record<Key, infer Own> ? Own & null : never);
} & {
  schema: Given extends { schema: infer S extends RecordSchema } ? S : RecordSchema;
};

/**
 * Finds a file's encoding, dialect, the lines that are no rows, number marks, null spellings and schema, as options to
 * pass on. It looks at all the input, and picks a type only if no cell loses by it. Options passed in are kept, and
 * `onNote` hears of each guess and doubt.
 *
 * ```ts
 * const rows = decode(bytes, detect(bytes));
 * ```
 */
export function detect<const Given extends Options = NoOptions>(input: Input, options?: Exact<Given>): Detected<Given> {
  const chunk = chunkOf(input);
  const passes = detection(options);
  let step = passes.next();
  for (; !step.done; step = passes.next()) step.value(chunk, true);
  const { options: found, fields, notes, typeNotes } = step.value;
  for (const finding of [...notes, ...typeNotes]) options?.onNote?.(noteOf(finding));
  return (fields.length ? { ...found, schema: schemaOf(fields) } : found) as Detected<Given>;
}
