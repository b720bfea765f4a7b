// The contenders as a page runs them: with nothing of Node's, and with the browser's own decoder.
import Papa from "papaparse";
import { decode, decodeStream, t } from "rowcodec";
import type { ContenderName } from "../contenders/all.js";
import type { Pass, Task } from "../contenders/contender.js";
import { parserOf, streaming } from "../contenders/peers/udsv-parser.js";
import { schemaWith } from "../contenders/schema.js";
import { type Row, rowFromCells } from "../data/fields.js";
import type { Input } from "../data/input.js";

type Contender = Partial<Record<Task, (input: Input, bytes: Uint8Array) => Pass<Row[]>>>;

const CHUNK = 65_536;

async function* chunksOf(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += CHUNK) yield bytes.subarray(start, start + CHUNK);
}

async function* textsOf(bytes: Uint8Array): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const chunk of chunksOf(bytes)) yield decoder.decode(chunk, { stream: true });
}

function fromString(bytes: Uint8Array, read: (text: string) => Row[]): Pass<Row[]> {
  const text = new TextDecoder().decode(bytes);
  return (deliver) => deliver(read(text));
}

function rowcodec(engine: "wasm" | "js"): Contender {
  return {
    string: (_, bytes) => fromString(bytes, (text) => decode(text, { engine })),
    stream(input, bytes) {
      const options = { engine, schema: schemaWith(t, input) };
      return async (deliver) => {
        for await (const batch of decodeStream(chunksOf(bytes), options).batches()) deliver(batch);
      };
    },
  };
}

const udsv: Contender = {
  string: (input, bytes) => fromString(bytes, parserOf(input, bytes).stringObjs<Record<string, string>>),
  stream: (input, bytes) => streaming(parserOf(input, bytes), () => textsOf(bytes)),
};

const DIALECT = { delimiter: ",", newline: "\n" } as const;

const papaparse: Contender = {
  string({ fields }, bytes) {
    const toRow = rowFromCells(fields);
    return fromString(bytes, (text) => Papa.parse<string[]>(text, DIALECT).data.slice(1, -1).map(toRow));
  },
  // It takes no web stream, so it gets as much of a Node stream as it uses.
  stream({ fields }, bytes) {
    const toRow = rowFromCells(fields);
    return async (deliver) => {
      const listeners: Record<string, (text?: string) => void> = {};
      const on = (event: string, listener: () => void) => Object.assign(listeners, { [event]: listener });
      const source = { readable: true, read() {}, on, removeListener() {} };
      let headerRecords = 1;
      Papa.parse<string[]>(source as unknown as NodeJS.ReadableStream, {
        ...DIALECT,
        chunk({ data }) {
          deliver(data.slice(headerRecords).map(toRow));
          headerRecords = 0;
        },
        complete() {},
      });
      for await (const text of textsOf(bytes)) listeners.data(text);
      listeners.end();
    };
  },
};

export const contenders: Partial<Record<ContenderName, Contender>> = {
  wasm: rowcodec("wasm"),
  fallback: rowcodec("js"),
  udsv,
  papaparse,
};
