import { appendFileSync, createReadStream, readFileSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { compileRow, type Field, isDate, type Row } from "./fields.js";
import type { Variant } from "./variants.js";

/** A generated file, and what reading it must give. */
export interface Input {
  path: string;
  /** The same rows as JSON Lines, for the contenders that start from values. */
  valuesPath: string;
  /** That of the same rows spelled cleanly, so that speeds on two spellings compare rows, not bytes. */
  size: number;
  rows: number;
  badRows: number;
  fields: Field[];
  options?: Variant["options"];
  digest: string;
}

export function bytesOf(input: Input): Buffer {
  return readFileSync(input.path);
}

export function textOf(input: Input): string {
  return readFileSync(input.path, "utf8");
}

export function split(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
}

/** A source of 64 KB chunks that can be read many times. It is asynchronous, as a file or a socket is. */
export function chunksOf(input: Input): AsyncIterable<Buffer> {
  const chunks = split(bytesOf(input), 65_536);
  return {
    async *[Symbol.asyncIterator]() {
      for (const chunk of chunks) yield chunk;
    },
  };
}

/** The file as small files of their own: the header and ten records each. */
export function messagesOf(input: Input): Buffer[] {
  const [header, ...records] = String(bytesOf(input)).match(/(?:"[^"]*"|[^"\n])*\n/g) ?? [];
  const message = (_: unknown, at: number) => Buffer.from(header + records.slice(at * 10, at * 10 + 10).join(""));
  return Array.from({ length: records.length / 10 }, message);
}

/** The rows, made by none of the contenders. */
export async function rowsOf({ valuesPath, fields }: Input): Promise<Row[]> {
  const toRow = compileRow<[unknown[]]>("values", fields, ({ kind }, index) =>
    isDate(kind) ? `values[${index}] && new Date(values[${index}])` : `values[${index}]`,
  );
  const rows: Row[] = [];
  for await (const line of createInterface(createReadStream(valuesPath))) rows.push(toRow(JSON.parse(line)));
  return rows;
}

/** A file of about this size, with the input's rows again and again, but its digest and values. It goes with the process. */
export function repeatedFile(input: Input, size: number): Input {
  const [path, bytes] = [`${input.path}.${process.pid}.csv`, bytesOf(input)];
  const copies = Math.max(1, Math.round(size / input.size));
  process.on("exit", () => rmSync(path, { force: true }));
  for (let copy = 0; copy < copies; copy++) appendFileSync(path, bytes.subarray(copy && bytes.indexOf("\n") + 1));
  return { ...input, path, size: copies * input.size, rows: copies * input.rows };
}
