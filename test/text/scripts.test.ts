import { isUtf8 } from "node:buffer";
import { expect, test } from "vitest";
import { CELLS } from "../../js/engine/boundary/heap.js";
import { leaseEngine, releaseEngine, reserve } from "../../js/engine/pool.js";
import { decode, decodeStream } from "../../js/index.js";
import { textRound } from "../fuzz/text.js";
import { onEachEngine } from "../support/cases.js";
import { collect, times, utf8 } from "../support/inputs.js";
import { rounds } from "../support/rounds.js";

test("text in many scripts reads the same from strings and bytes, wherever windows and chunks end", async () => {
  for (let seed = 1; seed <= rounds(150); seed++) expect(await textRound(seed), `seed ${seed}`).toBeUndefined();
});

onEachEngine("text", (engine) => {
  test("every character comes back, from a string and from bytes", () => {
    const blocks = times(0x110, (block) => times(0x1000, (at) => block * 0x1000 + at));
    const cells = blocks.map((codes) => `x${String.fromCodePoint(...codes.filter((code) => code >> 11 !== 0x1b))}"`);
    const text = cells.map((cell) => `"${cell.replaceAll('"', '""')}"\n`).join("");
    for (const input of [text, utf8(text)]) {
      const rows = decode(input, { header: false, delimiter: ",", engine });
      expect(rows.length).toBe(cells.length);
      expect(rows.findIndex(([cell], at) => cell !== cells[at])).toBe(-1);
    }
  });

  test("validation stops at the first bad sequence, in any place of a block", () => {
    const leased = leaseEngine(engine);
    reserve(leased, CELLS + 256);
    const edges = [
      0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5,
    ];
    const sequences = edges.flatMap((a) =>
      edges.flatMap((b) => [0x41, 0x80, 0xe0].flatMap((c) => [0x41, 0xbf].map((d) => [a, b, c, d]))),
    );
    const wrong = sequences.filter((sequence) => {
      const validSize = [4, 3, 2, 1, 0].find((size) => isUtf8(Uint8Array.from(sequence.slice(0, size))));
      return times(97, (at) => at).some((at) => {
        leased.heap.bytes.fill(0x61, CELLS, CELLS + 128).set(sequence, CELLS + at);
        return leased.kernel.validate(CELLS, CELLS + 100) - CELLS !== (validSize === 4 ? 100 : at + validSize);
      });
    });
    releaseEngine(leased);
    expect(wrong).toEqual([]);
  });

  test("a live stream gives a long record as soon as it is whole", async () => {
    const long = "x".repeat(100_000);
    let pulled = 0;
    function* chunks() {
      for (const chunk of ["a,b\n1,2\n3,", `"${long}`, long, '"', "\n", "4,5\n"]) {
        pulled++;
        yield chunk;
      }
    }
    const seen = [];
    for await (const row of decodeStream(chunks(), { engine })) seen.push([row.b.length, pulled]);
    expect(seen).toEqual([
      [1, 1],
      [200_000, 5],
      [1, 6],
    ]);
  });

  test("a wide row has any name as a key of its own", async () => {
    const names = ["__proto__", "7", 'a"b', "constructor", ...times(200, (at) => `c${at}`)];
    const text = `${names.map((name) => `"${name.replace('"', '""')}"`)}\n${names.map((_, at) => at)}\n`;
    const [row] = await collect(decodeStream(text, { engine }));
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
    expect(new Map(Object.entries(row))).toEqual(new Map(names.map((name, at) => [name, String(at)])));
  });
});
