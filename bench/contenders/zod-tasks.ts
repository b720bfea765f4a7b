// zod is imported on demand, so that the processes of other jobs do not hold it.
import type { Row } from "../data/fields.js";
import type { Input } from "../data/input.js";
import type { Contender, Pass } from "./contender.js";
import type { zodSchemaOf } from "./zod.js";

type Prepare = (input: Input, schema: ReturnType<typeof zodSchemaOf>) => Pass<Row[]> | Promise<Pass<Row[]>>;

/** The same reading with a zod schema as it is, and after `z.compile`. */
export function zodTasks(prepare: Prepare, takesCells = false): Contender {
  const schemaOf = async (input: Input) => (await import("./zod.js")).zodSchemaOf(input, takesCells);
  return {
    validated: async (input) => prepare(input, await schemaOf(input)),
    compiled: async (input) => prepare(input, (await import("zod")).z.compile(await schemaOf(input), { strict: true })),
  };
}
