import assert from "node:assert/strict";
import * as library from "rowcodec";
import { isDate, type Row } from "../data/fields.js";
import { bytesOf, chunksOf, type Input, messagesOf, rowsOf, textOf } from "../data/input.js";
import type { Contender } from "./contender.js";
import { flat, jsonOf } from "./json.js";
import { piped } from "./piped.js";
import { schemaWith, typeWith } from "./schema.js";
import { CLI, firstCall, writingLines } from "./whole-process.js";
import { zodTasks } from "./zod-tasks.js";

const { decode, decodeColumns, decodeJson, decodeStream, detect, encode, encodeBytes, encodeJson, t } = library;
type Options = library.Options;

export const schemaOf = (input: Input) => schemaWith(t, input);

const countedStream: Contender["detect"] = (input) => {
  const [chunks, options] = [chunksOf(input), { schema: schemaOf(input) }];
  return async (deliver) => {
    let rows = 0;
    for await (const batch of decodeStream(chunks, options).batches()) rows += batch.length;
    assert.equal(rows, input.rows);
    deliver(() => decode(bytesOf(input), options));
  };
};

/** Takes the place of other calls, for a speed to compare them with. */
export const streamedRead: Contender = {
  rows(input) {
    const [chunks, options] = [chunksOf(input), { schema: schemaOf(input) }];
    return async (deliver) => {
      for await (const batch of decodeStream(chunks, options).batches()) for (const row of batch) deliver(row);
    };
  },
  detect: countedStream,
  fit: countedStream,
};

/** What reading would cost if the validator cost nothing. */
export const withoutValidator: Contender = { validated: rowcodec({ engine: "wasm" }).objects };

export const fromTable: Contender = {
  write(input) {
    const options = { schema: schemaOf(input) };
    const table = decodeColumns(bytesOf(input), options);
    return (deliver) => deliver(encodeBytes<Options>(table, options));
  },
};

const BERLIN = { kind: "datetime", options: { format: "DD.MM.YYYY HH:mm", zone: "Europe/Berlin" } } as const;

export const inGerman: Contender = {
  async write(input) {
    const fields = input.fields.map((field) => (isDate(field.kind) ? { ...field, ...BERLIN } : field));
    const [rows, options] = [
      await rowsOf(input),
      { schema: schemaOf({ ...input, fields }), delimiter: ";", decimal: "," },
    ];
    return (deliver) => {
      const bytes = encodeBytes<Options>(rows, options);
      deliver(() => decode(bytes, options));
    };
  },
};

export function rowcodec(settings: Pick<Options, "engine" | "codegen">): Contender {
  const optionsOf = (input: Input) => ({ ...settings, ...input.options, schema: schemaOf(input) });
  return {
    objects(input) {
      const [bytes, options] = [bytesOf(input), optionsOf(input)];
      return (deliver) => deliver(decode(bytes, options));
    },
    string(input) {
      const text = textOf(input);
      return (deliver) => deliver(decode(text, settings));
    },
    typedString(input) {
      const [text, options] = [textOf(input), optionsOf(input)];
      return (deliver) => deliver(decode(text, options));
    },
    rows(input) {
      const [chunks, options] = [chunksOf(input), optionsOf(input)];
      return async (deliver) => {
        for await (const row of decodeStream(chunks, options)) deliver(row);
      };
    },
    async piped(input) {
      const { createDecoder } = await import("rowcodec/node");
      return piped(input, () => createDecoder(settings));
    },
    untyped(input) {
      const bytes = bytesOf(input);
      return (deliver) => deliver(decode(bytes, settings));
    },
    stream(input) {
      const [chunks, options] = [chunksOf(input), optionsOf(input)];
      return async (deliver) => {
        let errors = 0;
        const onError = input.badRows ? () => void errors++ : undefined;
        for await (const batch of decodeStream(chunks, { ...options, onError }).batches()) deliver(batch);
        assert.equal(errors, input.badRows);
      };
    },
    ...zodTasks((input, validator) => {
      const dates = input.fields.filter(({ kind }) => isDate(kind)).map((field) => [field.name, typeWith(t, field)]);
      const [bytes, schema] = [bytesOf(input), library.schemaFrom(validator, Object.fromEntries(dates))];
      return (deliver) => deliver(decode(bytes, { ...settings, schema }) as Row[]);
    }),
    async toJson(input) {
      const [rows, options] = [await rowsOf(input), optionsOf(input)];
      return (deliver) => deliver(flat(encodeJson(rows as never, options)));
    },
    async fromJson(input) {
      const [text, options] = [await jsonOf(input), optionsOf(input)];
      return (deliver) => deliver(decodeJson(text, options));
    },
    detect(input) {
      const bytes = bytesOf(input);
      return (deliver) => {
        const found = detect(bytes, settings);
        deliver(() => decode(bytes, found) as Row[]);
      };
    },
    fit(input) {
      const bytes = bytesOf(input);
      return async (deliver) => {
        const { options } = await library.fit(bytes, settings);
        deliver(() => decode(bytes, options) as Row[]);
      };
    },
    command: ({ path }) => writingLines([CLI, "json", "--lines", "--threads", "1", path]),
    commandOnTwo: ({ path }) => writingLines([CLI, "json", "--lines", "--threads", "2", path]),
    firstCall: (input) => firstCall("rowcodec", input),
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
    async writeText(input) {
      const rows = await rowsOf(input);
      return (deliver) => deliver(flat(encode(rows, settings)));
    },
    async write(input) {
      const [rows, options] = [await rowsOf(input), optionsOf(input)];
      return (deliver) => deliver(encodeBytes<Options>(rows, options));
    },
  };
}
