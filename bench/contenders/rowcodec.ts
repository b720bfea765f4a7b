import { decode, decodeColumns, decodeStream, encodeBytes, type Options, t } from "rowcodec";
import { bytesOf, chunksOf, type Input, messagesOf, rowsOf } from "../data/input.js";
import type { Contender } from "./contender.js";

export function schemaOf({ fields }: Input) {
  const types = { int: t.int(), float: t.float(), date: t.date(), text: t.string() };
  const entries = fields.map(
    ({ name, kind, nullable }) => [name, nullable ? types[kind].nullable() : types[kind]] as const,
  );
  return t.object(Object.fromEntries(entries));
}

export function rowcodec(settings: Pick<Options, "engine" | "codegen">): Contender {
  const optionsOf = (input: Input) => ({ ...settings, ...input.options, schema: schemaOf(input) });
  return {
    objects(input) {
      const [bytes, options] = [bytesOf(input), optionsOf(input)];
      return (deliver) => deliver(decode(bytes, options));
    },
    strings(input) {
      const bytes = bytesOf(input);
      return (deliver) => deliver(decode(bytes, settings));
    },
    stream(input) {
      const [chunks, options] = [chunksOf(input), optionsOf(input)];
      return async (deliver) => {
        for await (const batch of decodeStream(chunks, options).batches()) deliver(batch);
      };
    },
    messages(input) {
      const [messages, options] = [messagesOf(input), optionsOf(input)];
      return (deliver) => {
        for (const message of messages) deliver(decode(message, options));
      };
    },
    columns(input) {
      const [bytes, options] = [bytesOf(input), optionsOf(input)];
      return (deliver) => {
        const { columns } = decodeColumns(bytes, options);
        deliver(() => Object.values(columns));
      };
    },
    async write(input) {
      const [rows, options] = [await rowsOf(input), optionsOf(input)];
      return (deliver) => deliver(encodeBytes<Options>(rows, options));
    },
  };
}
