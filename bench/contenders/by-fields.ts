// rowcodec, with each field's spelling in the option `fields` rather than on its type.
import { decode, decodeStream, t } from "rowcodec";
import { chunksOf, type Input, messagesOf } from "../data/input.js";
import type { Contender } from "./contender.js";
import { typeWith } from "./schema.js";

/** Every field has an entry, as in stored settings, and they are parsed from JSON. */
function optionsOf({ fields, options }: Input) {
  const types = fields.map((field) => [field.name, typeWith(t, { ...field, options: undefined })]);
  const entries = fields.map((field) => [field.name, { column: field.name, ...field.options }]);
  const settings = JSON.parse(JSON.stringify({ ...options, fields: Object.fromEntries(entries) }));
  return { engine: "wasm", ...settings, schema: t.object(Object.fromEntries(types)) };
}

export const byFields: Contender = {
  stream(input) {
    const [chunks, options] = [chunksOf(input), optionsOf(input)];
    return async (deliver) => {
      for await (const batch of decodeStream(chunks, options).batches()) deliver(batch as never);
    };
  },
  messages(input) {
    const [messages, options] = [messagesOf(input), optionsOf(input)];
    return (deliver) => {
      for (const message of messages) deliver(decode(message, options) as never);
    };
  },
};
