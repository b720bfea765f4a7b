// A part knows the bytes that it was cut from.
import { join } from "node:path";
import { expect, test } from "vitest";
import { decode, decodeStream, split } from "../../js/index.js";
import { decodeFile } from "../../js/node.js";
import { expectFailure, onEachEngine } from "../support/cases.js";
import { scratchFolder } from "../support/folder.js";
import { chunksOf, collect, lines, times, utf8 } from "../support/inputs.js";

const ids = times(3000, (at) => String(10_000 + at));
const OLD = utf8(lines("id", ...ids));

/** As version 0.1.0 made them. */
const STORED = [
  String.raw`{"index":0,"start":0,"end":17,"line":1,"context":{"cutBy":"boolean,\",,unquoted,0,0,1,","encoding":"utf-8","delimiter":",","trim":false,"cells":["id","note"],"width":2,"namedWidth":2,"rowsLine":2,"toSkip":0,"underHeader":[],"repeating":-1,"widest":0,"budget":1000000}}`,
  String.raw`{"index":1,"start":17,"end":21,"line":4,"context":{"cutBy":"boolean,\",,unquoted,0,0,1,","encoding":"utf-8","delimiter":",","trim":false,"cells":["id","note"],"width":2,"namedWidth":2,"rowsLine":2,"toSkip":0,"underHeader":[],"repeating":-1,"widest":2,"budget":1000144}}`,
  String.raw`{"index":2,"start":21,"end":33,"line":5,"context":{"cutBy":"boolean,\",,unquoted,0,0,1,","encoding":"utf-8","delimiter":",","trim":false,"cells":["id","note"],"width":2,"namedWidth":2,"rowsLine":2,"toSkip":0,"underHeader":[],"repeating":-1,"widest":2,"budget":1000208,"fence":0}}`,
];

onEachEngine("parts", (engine) => {
  test.each([
    ["a shorter row on top", ["5", ...ids]],
    ["a row of the same size on top", ["55555", ...ids]],
    ["the first row moved to the end", [...ids.slice(1), ids[0]]],
  ])("fail before any row after %s", async (_, rows) => {
    const bytes = utf8(lines("id", ...rows));
    const path = join(scratchFolder({ "ids.csv": bytes }), "ids.csv");
    for (const part of await collect(split(OLD, { engine, partSize: 5000 }))) {
      const range = bytes.subarray(part.start, part.end);
      const response = new Response(ReadableStream.from(chunksOf(range, 7)), { status: 206 });
      for (const stream of [decodeFile(path, { engine, part }), decodeStream(response, { engine, part })]) {
        await expectFailure(() => stream.batches().next(), { code: "source", says: "starts with others" });
      }
    }
  });

  test("give no row of the record that a change in their middle has cut", async () => {
    const [part] = await collect(split(OLD, { engine, partSize: 5000 }));
    const rows = ids.toSpliced(400, 0, "5");
    const range = utf8(lines("id", ...rows)).subarray(0, part.end);
    const found = [];
    const read = async () => {
      for await (const { id } of decodeStream(chunksOf(range, 100), { engine, part })) found.push(id);
    };
    await expectFailure(read, { code: "source", says: "ends with others" });
    expect(found).toEqual(rows.slice(0, Math.max(found.length, 401)));
  });

  test("are read from text that is cut inside a character", async () => {
    const text = lines("face", ...times(500, () => "😀"));
    const [part] = await collect(split(utf8(text), { engine }));
    expect(await collect(decodeStream(text.split(""), { engine, part }))).toEqual(decode(text));
  });

  test("that were stored without edges are read", () => {
    const bytes = utf8('id,note\n1,"é\nx"\n2,b\n3,c\nTotal,3\n');
    const rows = STORED.map((json) => JSON.parse(json)).flatMap((part) =>
      decode(bytes.subarray(part.start, part.end), { engine, part, skipFooter: 1 }),
    );
    expect(rows).toEqual([
      { id: "1", note: "é\nx" },
      { id: "2", note: "b" },
      { id: "3", note: "c" },
    ]);
  });
});
