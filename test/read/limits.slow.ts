// Limits, and inputs larger than a window.
import { expect, test } from "vitest";
import { decode, decodeStream, t } from "../../js/index.js";
import { arrays, cases, expectFailure, onEachEngine, typed } from "../support/cases.js";
import { bytesOf, collect, lines, quoted, times, WINDOW } from "../support/inputs.js";

const limit = (says: string | string[], line = 2) => ({ code: "limit", line, says });

cases("limits", {
  "a record of just maxRecordBytes": { input: "a\néé\r\n", options: { maxRecordBytes: 4 }, rows: [{ a: "éé" }] },
  "one byte more": { input: "a\nééx\n", options: { maxRecordBytes: 4 }, error: limit("maxRecordBytes") },
  "in a quote": { input: 'a\n"bcdefg', options: { maxRecordBytes: 4 }, error: limit("unclosed quote") },
  "in the header": { input: "abcde\n", options: { maxRecordBytes: 4 }, error: limit("maxRecordBytes", 1) },
  "just maxColumns": { input: "a,b\n1,2\n", options: { maxColumns: 2 }, rows: [{ a: "1", b: "2" }] },
  "one more, in a ragged row": {
    input: "a,b\n1,2,\n",
    options: { maxColumns: 2, raggedRows: "allow" },
    error: limit("maxColumns"),
  },
  "in a schema's header": {
    input: "x;y;a\n",
    options: typed({ a: t.int() }, { maxColumns: 2 }),
    error: limit("maxColumns", 1),
  },
});

const notes = times(9000, (at) => ["a", "é🌲", 'x"y', "l\r\nm", "", "z".repeat(at % 90)][at % 6]);
const long = "é\n".repeat(WINDOW);

cases("across windows", {
  "rows of every kind, and their lines": {
    input: lines(
      "id,note",
      notes.map((note, id) => `${id},${quoted(note)}\r`),
    ),
    options: typed({ id: t.int(), note: t.string().nullable() }),
    rows: notes.map((note, id) => ({ id, note })),
    lines: notes.map((_, at) => at + 2 + Math.floor((at + 2) / 6)),
  },
  "a long record between short ones": {
    input: `a,b\n1,${quoted(long)}\n2,c`,
    options: arrays(),
    rows: [
      ["a", "b"],
      ["1", long],
      ["2", "c"],
    ],
  },
  "a bad byte late in a long record": {
    input: bytesOf(`a\n"${long}`, 0xff, '"\n'),
    error: { code: "encoding", line: WINDOW + 2 },
  },
  "comments above the header": {
    input: `${"#\n".repeat(WINDOW)}a\n1\n`,
    options: { comment: "#" },
    rows: [{ a: "1" }],
  },
});

onEachEngine("large inputs", (engine) => {
  test("50,000 columns", () => {
    const names = times(50_000, (at) => `c${at}`);
    const [row] = decode(lines(names.join(), names.join()), { engine });
    expect(Object.values(row).join()).toBe(names.join());
  });

  test("a wide row whose cells are all bad, and whose columns all have one name", () => {
    const fields = Object.fromEntries(times(20_000, (at) => [`c${at}`, t.int().catch(0).column("c")]));
    const seen = [];
    decode(
      lines(times(20_000, () => "c").join(), times(20_000, () => '"x\ny"').join()),
      typed(fields, { engine, onError: ({ line }) => seen.push(line) }),
    );
    expect(seen).toEqual(times(20_000, (at) => at + 2));
  });

  test("a million quotes in one cell", () => {
    expect(decode(`a\n${quoted('"'.repeat(1e6))}\n`, { engine })[0].a === '"'.repeat(1e6)).toBe(true);
  });

  test("an endless record is refused at its limit", async () => {
    let pulled = 0;
    function* endless() {
      for (; ; pulled++) yield ",".repeat(1000);
    }
    await expectFailure(() => collect(decodeStream(endless(), { engine })), limit("maxColumns", 1));
    expect(pulled).toBeLessThan(110);
  });
});
