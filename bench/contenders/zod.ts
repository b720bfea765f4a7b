import { z } from "zod";
import { type Input, rowsOf } from "../data/input.js";
import { zodTasks } from "./zod-tasks.js";

/** Checks such as an application has: whole numbers, bounds, lengths and enums. It takes values, or else cells. */
export function zodSchemaOf({ fields }: Input, takesCells = false) {
  const { number, date } = takesCells ? z.coerce : z;
  const entries = fields.map(({ name, kind, nullable, words = [] }) => {
    const text = z.string().max(1000);
    const types = {
      int: number().int(),
      float: number().max(1e12),
      date: date(),
      datetime: date(),
      enum: z.enum(words),
      text,
      decimal: text,
    };
    if (!nullable) return [name, types[kind]] as const;
    const orNull = types[kind].nullable();
    return [name, takesCells ? z.preprocess((cell) => cell || null, orNull) : orNull] as const;
  });
  return z.object(Object.fromEntries(entries));
}

/** On rows that are already there, which no reader can beat. */
export const zodAlone = zodTasks(async (input, schema) => {
  const rows = await rowsOf(input);
  return (deliver) => deliver(rows.map((row) => schema.parse(row)));
});
