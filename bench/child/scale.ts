// The process of one scale case at one size.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createReadStream, openAsBlob } from "node:fs";
import { pipeline } from "node:stream/promises";
import { setTimeout } from "node:timers/promises";
import {
  type AnySchema,
  decode,
  decodeColumns,
  decodeJson,
  decodeStream,
  encodeBytes,
  fit,
  type Options,
  t,
} from "rowcodec";
import { createEncoder } from "rowcodec/node";
import { onTwoThreads } from "../contenders/big-file.js";
import { schemaOf } from "../contenders/rowcodec.js";
import { CLI } from "../contenders/whole-process.js";
import { bytesOf, type Input, repeatedFile, split } from "../data/input.js";
import type { Total } from "../data/total.js";
import { peakMemory, peakMemoryOf } from "./memory.js";

export interface ScaleAssignment {
  name: keyof typeof cases;
  size: number;
  input: Input;
}

export interface ScaleResult {
  seconds: number;
  peak: number;
  /** How many more bytes are resident after the work than before it. */
  retained: number;
}

/** That of the process that a case starts, which then stands for the case's own. */
let otherPeak = 0;

const underUnnamedColumns = (size: number) => `a${",".repeat(size)}\n${"1\n".repeat(size)}`;

function objectOf<Field extends AnySchema>(size: number, field: Field) {
  return t.object(Object.fromEntries(Array.from({ length: size }, (_, at) => [`c${at}`, field])));
}

/** Well below what the writer makes, so that rows would pile up if nothing held them back. */
const SLOW_BYTES_A_MILLISECOND = 40_000;

type Work = () => unknown;

/** Each case builds its input, and gives the work to time, which checks its own result. */
const cases = {
  stream(size, input) {
    const copies = Math.round(size / input.size);
    const bodyStart = input.fields.reduce((length, { name }) => length + name.length + 1, 0);
    async function* source() {
      for (let copy = 0; copy < copies; copy++) yield* createReadStream(input.path, { start: copy && bodyStart });
    }
    return async () => {
      let rows = 0;
      for await (const batch of decodeStream(source(), { schema: schemaOf(input) }).batches()) rows += batch.length;
      assert.equal(rows, copies * input.rows);
    };
  },
  encoder(size, input) {
    const options: Options = { schema: schemaOf(input), header: false };
    const rows = decode(bytesOf(input).subarray(0, 1e6), { schema: options.schema, maxRows: 1000 } as Options);
    function* source() {
      for (let at = 0; at < size; at++) yield { ...(rows[at % rows.length] as object) };
    }
    return async () => {
      let bytes = 0;
      await pipeline(source, createEncoder(options), async (chunks: AsyncIterable<Uint8Array>) => {
        for await (const { length } of chunks) {
          bytes += length;
          await setTimeout(length / SLOW_BYTES_A_MILLISECOND);
        }
      });
      assert.equal(bytes, (size / rows.length) * encodeBytes(rows, options).length);
    };
  },
  columns(size, input) {
    const [copies, file] = [Math.round(size / input.size), bytesOf(input)];
    const bytes = Buffer.concat([file, ...Array(copies - 1).fill(file.subarray(file.indexOf("\n") + 1))]);
    return () => assert.equal(decodeColumns(bytes, { schema: schemaOf(input) }).length, copies * input.rows);
  },
  record(size) {
    const chunks = ['id,text\n1,"', ...split(Buffer.alloc(size, "a line, and a break\n"), 1000), '"\n2,b\n'];
    return async () => {
      const lengths = [];
      for await (const row of decodeStream(chunks)) lengths.push(row.text.length);
      assert.deepEqual(lengths, [size, 1]);
    };
  },
  wide(size) {
    const header = Array.from({ length: size }, (_, index) => `c${index}`).join(",");
    const bytes = Buffer.from(`${header}\n`.repeat(21));
    return () => assert.equal(decode(bytes)[19][`c${size - 1}`], `c${size - 1}`);
  },
  quotes(size) {
    const bytes = Buffer.from(`id,text\n1,"${'""'.repeat(size)}"\n`);
    return () => assert.equal(decode(bytes)[0].text, '"'.repeat(size));
  },
  errors(size) {
    const bytes = Buffer.from(`id,age\n${"1,abc\n".repeat(size)}`);
    return () => {
      let errors = 0;
      const rows = decode(bytes, { schema: t.object({ id: t.int(), age: t.int() }), onError: () => errors++ });
      assert.deepEqual([rows.length, errors], [0, size]);
    };
  },
  caught(size) {
    const text = `a\n"${"x,".repeat(size - 1)}x"\n`;
    return () => {
      let errors = 0;
      const [{ a }] = decode(text, { schema: t.object({ a: t.list(t.int().catch(0)) }), onError: () => errors++ });
      assert.deepEqual([a.length, errors], [size, size]);
    };
  },
  unnamed(size) {
    const text = underUnnamedColumns(size);
    return () => assert.equal(decode(text, { schema: t.object({ a: t.int() }) }).length, size);
  },
  madeUp(size) {
    const text = underUnnamedColumns(size);
    return () => assert.throws(() => decode(text, { maxColumns: size + 1 }), { code: "limit" });
  },
  ragged(size) {
    const text = underUnnamedColumns(size);
    return () => assert.deepEqual(decode(text, { header: false, raggedRows: "allow" })[size], ["1"]);
  },
  booleans(size) {
    const schema = objectOf(size, t.boolean());
    const text = `${"y,".repeat(size - 1)}n\n`.repeat(20);
    return () => assert.equal(decode(text, { schema, header: false })[19][`c${size - 1}`], false);
  },
  blankJson(size) {
    const text = `${"\n".repeat(size)}{"a":1}\n{"a":2}\n`;
    return () => assert.equal(decodeJson(text, { schema: t.object({ a: t.int() }) }).length, 2);
  },
  absent(size) {
    const schema = t.object({ a: t.int(), group: objectOf(size / 10, t.int()).optional() });
    const text = `a\n${"1\n".repeat(size)}`;
    return () => assert.deepEqual(decode(text, { schema })[size - 1], { a: 1, group: undefined });
  },
  async parts(size, input) {
    const repeated = repeatedFile(input, size);
    const pass = await onTwoThreads.bigFile?.(repeated);
    return async () => {
      let total: Promise<Total> | undefined;
      await pass?.((result) => (total = result()));
      assert.equal((await total)?.rows, repeated.rows);
    };
  },
  async fit(size, input) {
    const { path, rows } = repeatedFile(input, size);
    const blob = await openAsBlob(path);
    return async () => {
      let seen = 0;
      const { columns, doubts } = await fit(blob, { onProgress: (progress) => (seen = progress.rows) });
      assert.deepEqual([columns.length, doubts, seen], [input.fields.length, [], rows]);
    };
  },
  wideFit(size) {
    const header = Array.from({ length: size }, (_, index) => `c${index}`).join(",");
    const text = `${header}\n${`${Array(size).fill("23/04/2024")}\n`.repeat(3)}`;
    return async () => assert.equal((await fit(text)).columns[size - 1].type, "date");
  },
  command(size, input) {
    const { path, rows } = repeatedFile(input, size);
    return async () => {
      const child = spawn(process.execPath, [CLI, "json", "--lines", "--threads", "1", path]);
      let lines = 0;
      for await (const chunk of child.stdout) {
        for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
        otherPeak = Math.max(otherPeak, peakMemoryOf(child.pid));
      }
      assert.equal(lines, rows);
    };
  },
} satisfies Record<string, (size: number, input: Input) => Work | Promise<Work>>;

/** Buffers and WebAssembly memories are freed some time after the collection that finds them dead. */
async function settledMemory(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.();
    await setTimeout(20);
  }
  return process.memoryUsage.rss();
}

const { name, size, input }: ScaleAssignment = JSON.parse(process.argv[2]);
const work = await cases[name](size, input);
// Loads the kernel, which is no part of any case.
decode("a,b\n1,2\n");
const before = await settledMemory();
const start = performance.now();
await work();
const seconds = (performance.now() - start) / 1000;
process.send?.({
  seconds,
  peak: otherPeak || peakMemory(),
  retained: (await settledMemory()) - before,
} satisfies ScaleResult);
