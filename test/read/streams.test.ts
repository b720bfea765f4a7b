import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { decode, decodeStream, fromCells, scan, t } from "../../js/index.js";
import { expectFailure, onEachEngine, typed } from "../support/cases.js";
import { chunksOf, collect, lines, times, utf8 } from "../support/inputs.js";
import { stalling } from "../support/stalling.js";

const text = "id,name\n1,é\n2,b\n";
const rows = [
  { id: 1, name: "é" },
  { id: 2, name: "b" },
];

onEachEngine("streams", (engine) => {
  const item = (options?) => typed({ id: t.int(), name: t.string() }, { engine, ...options });

  test.each(
    Object.entries({
      "a DataView at an offset": () => new DataView(utf8(`??${text}`).buffer, 2),
      "a Uint8Array of another realm": () => runInNewContext("Uint8Array.from(bytes)", { bytes: utf8(text) }),
      "a Node stream": () => Readable.from(chunksOf(Buffer.from(text), 3)),
      "text and bytes mixed": () => ["id,na", utf8("me\n1,é"), "", utf8("\n2,b\n").buffer],
      *"one buffer, reused"() {
        const buffer = Buffer.alloc(5);
        for (const chunk of chunksOf(utf8(text), 5)) yield buffer.fill(0).fill(chunk).subarray(0, chunk.length);
      },
    }),
  )("read %s", async (_, source) => expect(await collect(decodeStream(source(), item()))).toEqual(rows));

  test.each([7, 70_001, 200_000])(
    "read chunks of %i bytes that a source lays side by side, and wipes",
    async (size) => {
      const many = times(Math.ceil(size / 100) + 9, (id) => ({
        id,
        name: `é\n${"x".repeat(id === 700 ? 150_000 : 99)}`,
      }));
      const bytes = utf8(lines("id,name", ...many.map(({ id, name }) => `${id},"${name}"`)));
      function* wiping() {
        const buffer = new Uint8Array(bytes.length);
        for (let at = 0; at < bytes.length; at += size) {
          buffer.fill(0).set(bytes.subarray(at, at + size), at);
          yield buffer.subarray(at, at + size);
        }
      }
      expect(await collect(decodeStream(wiping(), item()))).toEqual(many);
    },
  );

  test.each([[42], [null], [Promise.resolve(text)], [[1, 2]]])("refuse %o as a source", (source) =>
    expectFailure(() => collect(decodeStream(source, item())), { code: "source" }),
  );

  test("leave their input as it was", () => {
    const bytes = utf8('a,b\n"x""y",\\z\n');
    decode(bytes, { engine, escape: "\\" });
    expect(bytes).toEqual(utf8('a,b\n"x""y",\\z\n'));
  });

  test.each([
    ["with a schema", "id;name\r1;é\r", item()],
    ["without", "id;name\n1;é\n", { engine }],
    ["by position", "1;é\n", item({ header: false })],
  ])("give a row as soon as it has come, %s", async (_, start, options) => {
    const { source, cancel } = stalling(start);
    for await (const row of decodeStream(source, options)) {
      expect(row.name).toBe("é");
      break;
    }
    expect(cancel).toHaveBeenCalledOnce();
  });

  test("close their source at maxRows, at an error, and when left before the first row", async () => {
    const [limited, broken, unread] = [stalling(text), stalling(`${text}x,y\n`), stalling()];
    expect(await collect(decodeStream(limited.source, item({ maxRows: 2 })))).toEqual(rows);
    await expectFailure(() => collect(decodeStream(broken.source, item())), { line: 4 });
    await decodeStream(unread.source, item()).batches().return();
    for (const { cancel } of [limited, broken, unread]) expect(cancel).toHaveBeenCalledOnce();
  });

  test("pass on what the source throws, after the rows before it", async () => {
    const failure = new Error("lost");
    function* source() {
      yield text;
      throw failure;
    }
    const batches = decodeStream(source(), item()).batches();
    expect((await batches.next()).value).toEqual(rows);
    await expect(batches.next()).rejects.toBe(failure);
  });

  test("abort while the source is silent", async () => {
    const { source, cancel } = stalling(text);
    const controller = new AbortController();
    setTimeout(() => controller.abort("enough"), 5);
    await expect(collect(decodeStream(source, item({ signal: controller.signal })))).rejects.toBe("enough");
    expect(cancel).toHaveBeenCalledOnce();
  });

  test("answer calls of next in order, also if they overlap", async () => {
    const iterator = decodeStream(chunksOf(text, 2), item())[Symbol.asyncIterator]();
    const results = await Promise.all(times(3, () => iterator.next()));
    expect(results.map(({ value }) => value)).toEqual([...rows, undefined]);
  });

  test("tell of their progress, up to the totals", async () => {
    const bytes = utf8(
      lines(
        "id,name",
        times(30_000, (id) => `${id},é`),
      ),
    );
    const seen = [];
    await collect(decodeStream(bytes, item({ onProgress: (progress) => seen.push(progress) })).batches());
    expect(seen.length).toBeGreaterThan(3);
    expect(seen).toEqual(seen.toSorted((a, b) => a.bytes - b.bytes || a.rows - b.rows));
    expect(seen.at(-1)).toEqual({ bytes: bytes.length, rows: 30_000 });
  });

  test("a scanner goes on after a loop is left", () => {
    const scanner = scan(text, item());
    const [first] = scanner;
    expect([first, ...scanner]).toEqual(rows);
  });

  test("a plan that is remembered does not outlive a change of the options or the header", () => {
    const options = item({ nulls: [""] });
    expect(decode(text, options)).toEqual(rows);
    expect(decode("name,id\né,1\n", options)).toEqual([rows[0]]);
    expect(() => decode("name,id2\né,1\n", options)).toThrow("missing");
    options.delimiter = ";";
    expect(() => decode("name,id\né,1\n", options)).toThrow("missing");
  });

  test("fromCells is lazy, and keeps cells as they are", async () => {
    const cells = [
      ["name", "id"],
      ["'=a,\"\\N\n", "1"],
      ["", "2"],
      ["\\N", "3"],
      ["x", "y"],
    ];
    const options = typed({ id: t.int(), name: t.string().nullable() }, { engine, nulls: ["\\N"] });
    const expected = [
      { id: 1, name: cells[1][0] },
      { id: 2, name: null },
      { id: 3, name: null },
    ];
    const [first, second, third] = fromCells(cells, options);
    expect([first, second, third]).toEqual(expected);
    expect(await collect(fromCells(Readable.from(cells.slice(0, 4)), options))).toEqual(expected);
    await expectFailure(() => [...fromCells(cells, options)], { code: "invalid-value", line: 5, column: 2 });
    await expectFailure(
      () => [
        ...fromCells(
          [
            ["id", "name"],
            [1, "a"],
          ],
          options,
        ),
      ],
      { code: "source" },
    );
  });
});
