// The option `fields`: paths are checked where the compiler sees them, and JSON is accepted.
import { z } from "zod";
import { type CodecError, decode, detect, encode, fit, type Options, schemaFrom, t } from "../../js/index.js";

const schema = t.object({
  day: t.date(),
  2024: t.int().nullable(),
  tags: t.list(t.string()),
  home: t.object({ zip: t.string() }).optional(),
  hidden: t.object({ a: t.int() }).convert({ decode: ({ a }) => a }),
});
const fields = { day: { format: null }, 2024: { column: 3 }, tags: {}, "home.zip": { nulls: ["-"] }, "hidden.a": {} };
const day: Date = decode("", { schema, fields, comment: null, escape: null, thousands: null })[0].day;
encode([], { schema, fields });

// @ts-expect-error: an object has no spelling of its own
decode("", { schema, fields: { home: {} } });
// @ts-expect-error: no such key
decode("", { schema, fields: { day: { fromat: "YYYY" } } });

declare const error: CodecError;
declare const stored: Options["fields"];
declare const imported: { fields: { day: { type: string; format: string[] } } };
const days: Date[] = [
  decode("", { schema, fields: JSON.parse("{}") })[0].day,
  decode("", { schema, fields: stored })[0].day,
  decode("", { ...imported, schema })[0].day,
  decode("", { schema, fields, ...error.fixes[0] })[0].day,
];
decode("", { ...JSON.parse("{}"), schema });
decode("", error.fixes[0]);
fit("", { ...error.fixes[0] }).then(({ options, settings }) => [decode("", options), fit("", settings)]);
decode("", { schema: schemaFrom(z.object({ n: z.number() })), fields: { n: { unit: "$" } } });

// Nothing that detect finds by itself is null.
const mark: string | undefined = detect("").thousands;

export const used = [day, days, mark];
