// What is kept of a read must not keep its input, and hosts with older signals and decoders must work.
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, onTestFinished, test, vi } from "vitest";
import type { fromUtf8 } from "../../js/base/text/bytes.js";
import { decode, decodeStream, encodeStream, fromCells, scan, split, t } from "../../js/index.js";
import { onEachEngine } from "../support/cases.js";
import { collect, utf8 } from "../support/inputs.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

async function holdsInput(read: (bytes: Uint8Array) => unknown, isExpected = false): Promise<boolean> {
  const start = () => {
    const bytes = utf8(`n\n1\nx\n${"2\n".repeat(50_000)}`);
    return [new WeakRef(bytes.buffer), (async () => read(bytes))().catch((error) => error)] as const;
  };
  const [input, result] = start();
  const kept = await result;
  // The optimising compiler holds on to what it is working on, on a thread of its own.
  for (let tries = 0; tries < (isExpected ? 2 : 100) && input.deref(); tries++) {
    await setTimeout(tries * 2);
    collectGarbage();
  }
  expect(kept).toBeTypeOf("object");
  return input.deref() !== undefined;
}

onEachEngine("the input is let go", (engine) => {
  const options = { schema: t.object({ n: t.int() }), engine };
  const failing = t.object({ n: t.string().convert({ decode: (text) => BigInt(text) }) });

  test("not by a scanner that can go on", async () =>
    expect(await holdsInput((bytes) => scan(bytes, options), true)).toBe(true));

  test.each<[string, (bytes: Uint8Array) => unknown]>([
    ["an error", (bytes) => decode(bytes, options)],
    ["an error with a cause", (bytes) => decode(bytes, { schema: failing, engine })],
    [
      "a closed stream",
      async (bytes) => {
        const stream = decodeStream(bytes, options);
        await stream.readHeader();
        await stream.close();
        return stream;
      },
    ],
    [
      "a stream that has failed",
      async (bytes) => {
        const stream = decodeStream([bytes], options);
        expect(await collect(stream).catch((error) => error.line)).toBe(3);
        return stream;
      },
    ],
    [
      "a scanner at its end",
      (bytes) => {
        const rows = scan(bytes, { engine });
        expect([...rows].length).toBe(50_002);
        return rows;
      },
    ],
  ])("by %s", async (_, read) => expect(await holdsInput(read)).toBe(false));
});

test.each<[string, (signal: AbortSignal) => AsyncIterable<unknown>]>([
  ["decodeStream", (signal) => decodeStream("a\n1\n", { signal })],
  ["split", (signal) => split(utf8("a\n1\n"), { signal })],
  ["encodeStream", (signal) => encodeStream([{ a: 1 }], { signal })],
  [
    "fromCells",
    (signal) =>
      fromCells(
        (async function* () {
          yield* [["a"], ["1"]];
        })(),
        { signal },
      ),
  ],
])("%s obeys a signal that has no reason and no throwIfAborted", async (_, start) => {
  const signal = (aborted: boolean) => ({ aborted, addEventListener() {}, removeEventListener() {} });
  expect((await collect(start(signal(false)))).length).toBe(1);
  await expect(async () => collect(start(signal(true)))).rejects.toMatchObject({ name: "AbortError" });
});

test("no one decoder is given 2 GiB", async () => {
  const sizes: number[] = [];
  class Counting {
    index = sizes.push(0) - 1;
    decode(bytes: Uint8Array) {
      sizes[this.index] += bytes.length;
      return "";
    }
  }
  vi.stubGlobal("TextDecoder", Counting);
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.resetModules();
  const fresh: { fromUtf8: typeof fromUtf8 } = await import("../../js/base/text/bytes.js");
  const bytes = new Uint8Array(2 ** 20);
  for (let turn = 0; turn < 5000; turn++) fresh.fromUtf8(bytes);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(5000 * 2 ** 20);
  expect(Math.max(...sizes)).toBeLessThan(2 ** 31);
});
