import { once } from "node:events";
import { PassThrough, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setImmediate, setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { encode, t } from "../../js/index.js";
import { createDecoder, createEncoder } from "../../js/node.js";
import { onEachEngine } from "../support/cases.js";
import { chunksOf, collect, times, utf8 } from "../support/inputs.js";

const schema = t.object({ id: t.int(), note: t.string() });
const rows = times(9000, (id) => ({ id, note: `é\n${id}` }));
const text = encode(rows, { schema });
const closed = (stream) => new Promise((resolve) => stream.once("close", resolve));

function endless(item: unknown) {
  const read = vi.fn(() => source.push(item));
  const source = new Readable({ objectMode: true, read });
  return { source, read };
}

onEachEngine("pipes", (engine) => {
  const options = { engine, schema };

  test.each([7, 1_000_000])("chunks of %i bytes give the header, the rows, and the same bytes again", async (size) => {
    const events = [];
    const decoder = createDecoder(options).on("header", (names) => events.push(names));
    const bytes = buffer(
      Readable.from(chunksOf(utf8(text), size))
        .pipe(decoder)
        .pipe(createEncoder(options)),
    );
    decoder.on("data", (row) => events.push(row));
    expect(String(await bytes)).toBe(text);
    expect(events).toEqual([["id", "note"], ...rows]);
  });

  test("text stays text, whatever the encoding of bytes", async () => {
    const decoder = createDecoder({ engine, encoding: "latin1" });
    decoder.write("a\né\n");
    expect(await collect(decoder.end("e9", "hex"))).toEqual([{ a: "é" }, { a: "é" }]);
  });

  test("no rows give the header, and a lone row does not wait for more", async () => {
    expect(String(await buffer(createEncoder(options).end()))).toBe("id,note\n");
    const encoder = createEncoder({ engine });
    encoder.write({ a: 1 });
    expect(String(await once(encoder, "data"))).toBe("a\n1\n");
  });

  test.each([5, 9000])("a failure comes after the %i rows before it, to a slow reader", async (count) => {
    const good = rows.slice(0, count);
    const found = [];
    async function slowly(items) {
      for await (const item of items) if (found.push(item) % 500 < 6) await setImmediate();
    }
    const input = Readable.from([`${encode(good, { schema })}x,y\n1,z\n`]);
    await expect(pipeline(input, createDecoder(options), slowly)).rejects.toMatchObject({ line: 2 * count + 2 });
    expect(found.splice(0)).toEqual(good);
    const output = pipeline([...good, { id: 0.5, note: "" }, rows[0]], createEncoder(options), slowly);
    await expect(output).rejects.toMatchObject({ code: "invalid-value", row: count });
    expect(String(Buffer.concat(found))).toBe(encode(good, { schema }));
  });

  test("maxRows ends a pipeline well, and a null row is an error", async () => {
    const first = pipeline(chunksOf(utf8(text), 999), createDecoder({ ...options, maxRows: 20 }), collect);
    expect(await first).toEqual(rows.slice(0, 20));
    const decoder = createDecoder({ engine, schema: schema.convert({ decode: () => null, encode: () => rows[0] }) });
    await expect(collect(decoder.end(text))).rejects.toMatchObject({ code: "invalid-value", line: 2 });
  });

  test.each([
    ["decoder", createDecoder, "1,2\n".repeat(1000), 50],
    ["encoder", createEncoder, ["x".repeat(999)], 300],
  ])("the %s holds its source back, and lets go of it", async (_, create, item, most) => {
    for (const byAbort of [false, true]) {
      const { source, read } = endless(item);
      const controller = new AbortController();
      const onError = vi.fn();
      const stream = source.pipe(create({ engine, signal: controller.signal })).on("error", onError);
      await setTimeout(20);
      expect(read.mock.calls.length).toBeLessThan(most);
      if (byAbort) controller.abort("enough");
      else stream.destroy();
      await closed(source);
      expect(onError.mock.calls).toEqual(byAbort ? [["enough"]] : []);
    }
  });

  test("a source that also feeds another stream goes on", async () => {
    const source = Readable.from(chunksOf(utf8(text), 999));
    const decoder = source.pipe(createDecoder(options)).on("header", () => decoder.destroy());
    expect(String(await buffer(source.pipe(new PassThrough())))).toBe(text);
  });
});
