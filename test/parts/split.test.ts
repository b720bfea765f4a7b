import { truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { decode, decodeColumns, decodeStream, encode, split, t } from "../../js/index.js";
import { decodeFile } from "../../js/node.js";
import { ENGINES } from "../support/cases.js";
import { scratchFolder } from "../support/folder.js";
import { bytesOf, chunksOf, collect, lines, times, utf8, utf16le } from "../support/inputs.js";
import { byScan, difference } from "../support/outcome.js";
import { stalling } from "../support/stalling.js";
import { byParts } from "./round.js";

const schema = t.object({ id: t.int(), note: t.string() });
const NOTES = utf8(lines("id,note", ...times(40, (id) => `${id},"é\n${id},x"`)));
const ranges = (parts) => parts.map(({ index, start, end, line }) => [index, start, end, line]);
const failure = (code: string, says: string) => ({ code, message: expect.stringContaining(says) });

describe.each(ENGINES)("%s", (engine) => {
  test("a part ends with the record that reaches partSize, in the source's own bytes", async () => {
    const input = Buffer.from('a,b\r\n\xe9\xe9,"x\r\ny"\r\n2,z\r\n3,z\r\n4,z', "latin1");
    for (const size of [1, 100]) {
      const parts = await collect(split(chunksOf(input, size), { engine, encoding: "latin1", partSize: 9 }));
      expect(ranges(parts)).toEqual([
        [0, 0, 16, 1],
        [1, 16, 26, 4],
        [2, 26, 29, 6],
      ]);
    }
  });

  test("no input has no parts, and a header alone has one", async () => {
    expect(await collect(split(utf8(""), { engine }))).toEqual([]);
    expect(ranges(await collect(split(utf8("a,b\n"), { engine, partSize: 1 })))).toEqual([[0, 0, 4, 1]]);
  });

  test("the budget of cells that short rows lack runs out on the same line", async () => {
    const input = utf8(lines(times(900, (at) => `c${at}`).join(), ...times(100, () => "1")));
    const options = { engine, raggedRows: "allow", maxColumns: 900, partSize: 6 } as const;
    const whole = await byScan(input, options);
    expect(whole.error?.code).toBe("limit");
    expect(difference(whole, await byParts(input, await collect(split(input, options)), options))).toBeUndefined();
  });

  test("a dump with no header line is not cut at a CR that is text", async () => {
    const input = utf8(lines(...times(200, (id) => `${id}\ta\rb`)));
    const options = { engine, escape: "sql", delimiter: "\t", header: false, partSize: 301 } as const;
    const parts = await collect(split(input, options));
    expect(parts.map(({ end }) => input[end - 1])).toEqual(parts.map(() => 10));
    expect(difference(await byScan(input, options), await byParts(input, parts, options))).toBeUndefined();
  });

  test.each(["\n", "\r\n", "\r"])("counts %j and judges a quote anywhere after a stretch with none", async (end) => {
    for (const cells of ['x,"a\nb"', 'x"a,b', '"a\r\n",b']) {
      for (let padding = 0; padding < 64; padding++) {
        const plain = times(40, (id) => `${id},y`);
        const records = ["a,b", ...plain, `${"1".repeat(padding)},y`, ...plain, cells, ...plain, cells, ...plain];
        const head = records.join(end) + end;
        const parts = await collect(split(utf8(`${head}9,z${end}`), { engine, partSize: head.length }));
        expect(ranges(parts)[1]).toEqual([1, head.length, head.length + 3 + end.length, head.split(/\r\n?|\n/).length]);
      }
    }
  });

  test("a source may reuse its buffer, and records may span windows", async () => {
    const input = utf8(lines("id,note", ...times(30, (id) => `${id},"${"x\n".repeat(id * 2500)}"`)));
    function* reusing() {
      const buffer = new Uint8Array(100_000);
      for (const chunk of chunksOf(input, buffer.length)) {
        buffer.set(chunk);
        yield buffer.subarray(0, chunk.length);
      }
    }
    const options = { engine, schema, skipFooter: 2, partSize: 300_000 };
    const parts = await collect(split(reusing(), options));
    expect(parts.length).toBeGreaterThan(4);
    expect(difference(await byScan(input, options), await byParts(input, parts, options))).toBeUndefined();
  });
});

test("a part comes as soon as it is found, and leaving the loop cancels the source", async () => {
  const { source, cancel } = stalling(utf8("a,b\n1,2\n"));
  for await (const part of split(source, { partSize: 5 })) {
    expect(part.end).toBe(8);
    break;
  }
  expect(cancel).toHaveBeenCalledOnce();
});

test("closing under a pull gives no last part, and an abort is thrown", async () => {
  const parts = split(stalling(utf8("a,b\n1,2")).source);
  const next = parts.next();
  await new Promise((resolve) => setTimeout(resolve));
  await parts.return();
  expect((await next).done).toBe(true);

  const { source, cancel } = stalling(utf8("a,b\n"));
  await expect(collect(split(source, { signal: AbortSignal.timeout(5) }))).rejects.toMatchObject({
    name: "TimeoutError",
  });
  expect(cancel).toHaveBeenCalledOnce();
});

test("a header function is called once, no hook is, and a part holds the header once", async () => {
  const [header, onError] = [vi.fn((names) => names), vi.fn()];
  const input = utf8('id,note\n"a"b,c\n1\n2,x\n');
  const parts = await collect(split(input, { header, onError, partSize: 1 }));
  expect(onError).not.toHaveBeenCalled();
  await byParts(input, parts, { header, onError });
  expect(header).toHaveBeenCalledOnce();
  const [part] = await collect(split(input));
  expect(JSON.stringify(part).match(/note/g)).toHaveLength(1);
});

test.each([
  ["maxRows", NOTES, { maxRows: 5 }],
  ["gzip", chunksOf(gzipSync(NOTES), 1), {}],
  ["UTF-16", utf16le("\ufeffa,b\n1,2\n"), {}],
  ["UTF-16", utf16le("a,b\n1,2\n"), { encoding: "utf-16le" }],
  ["ISO-2022-JP", utf8("a,b\n"), { encoding: "iso-2022-jp" }],
  ['delimiter "|"', utf8("a|b\n"), { encoding: "shift_jis" }],
  ["escape", utf8("a,b\n"), { encoding: ["utf-8", "big5"], escape: "sql" }],
])("%s cannot be split", async (says, source, options) => {
  await expect(async () => collect(split(source, options))).rejects.toMatchObject(failure("options", says));
});

test("text has no bytes to cut", async () => {
  await expect(collect(split("a,b\n"))).rejects.toMatchObject(failure("source", "takes bytes"));
});

describe("reading a part", async () => {
  const [first, part] = await collect(split(NOTES, { schema, partSize: 100 }));
  const bytes = NOTES.subarray(part.start, part.end);
  const rows = decode(bytes, { schema, part });

  test("takes text and gives columns, and a writer ignores it", () => {
    expect(decode(Buffer.from(bytes).toString(), { schema, part })).toEqual(rows);
    expect(decodeColumns(bytes, { schema, part }).columns.id.toArray()).toEqual(rows.map(({ id }) => id));
    expect(encode(rows, { schema, part, partSize: 1 })).toBe(encode(rows, { schema }));
  });

  test("refuses one that lost or changed a property", () => {
    const damaged = (object) =>
      Object.keys(object).flatMap((key) => [null, -2, {}].map((value) => ({ ...object, [key]: value })));
    const parts = [...damaged(part), ...damaged(part.context).map((context) => ({ ...part, context }))];
    const wide = { ...part, context: { ...part.context, width: 2 ** 40 } };
    for (const each of [
      ...parts.filter(({ context }) => context?.budget !== -2 && context?.repeating !== -2),
      wide,
      JSON.stringify(part),
    ]) {
      expect(() => decode(bytes, { schema, part: each })).toThrow(expect.objectContaining({ code: "options" }));
    }
  });

  test.each([{ quote: null }, { delimiter: ";" }, { header: false }, { skipFooter: 1 }, { maxRows: 1 }])(
    "refuses the other options %j",
    (other) => {
      expect(() => decode(bytes, { schema, part, ...other })).toThrow(expect.objectContaining({ code: "options" }));
    },
  );

  const response = (body, status: number, headers = {}) =>
    new Response(ReadableStream.from(chunksOf(body, 20)), { status, headers });
  const range = ({ start, end }) => ({ "content-range": `bytes ${start}-${end - 1}/${NOTES.length}` });

  test.each([
    ["a range", () => response(bytes, 206, range(part))],
    ["a length", () => response(bytes, 200, { "content-length": bytes.length })],
    ["a packed length", () => response(bytes, 200, { "content-length": 9, "content-encoding": "br" })],
    ["neither", () => response(bytes, 200)],
  ])("takes a response with %s", async (_, source) => {
    expect(await collect(decodeStream(source(), { schema, part }))).toEqual(rows);
  });

  test.each([
    ["another range", () => response(bytes, 206, range(first))],
    ["the whole, with its length", () => response(NOTES, 200, { "content-length": NOTES.length })],
    ["the whole, without", () => response(NOTES.subarray(8), 200)],
    ["a longer Blob", () => new Blob(chunksOf(NOTES.subarray(part.start), 20))],
    ["a shorter Blob", () => new Blob([bytes.subarray(0, -1)])],
  ])("fails before any row on %s", async (_, source) => {
    const stream = decodeStream(source(), { schema, part })[Symbol.asyncIterator]();
    await expect(stream.next()).rejects.toMatchObject(failure("source", "part 1"));
  });

  test("gives no row of a record that is cut off", async () => {
    const note = "ab".repeat(1000);
    const input = bytesOf(`id,note\n1,${note}\n2,cd\n`);
    const [whole] = await collect(split(input));
    const read = await byParts(input.subarray(0, -2), [whole], {}, 4);
    expect(read).toMatchObject({ rows: [{ id: "1", note }], error: { code: "source" } });
  });

  test("reads its range of a file, unless that has shrunk", async () => {
    const path = join(scratchFolder({ "notes.csv": NOTES }), "notes.csv");
    expect(await collect(decodeFile(path, { schema, part }))).toEqual(rows);
    truncateSync(path, part.end - 1);
    await expect(decodeFile(path, { schema, part }).readHeader()).rejects.toMatchObject(failure("source", "changed"));
  });
});
