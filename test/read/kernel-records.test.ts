// The kernels take whole records, and the scanner those that arrive in pieces. They must make the same of them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { t } from "../../js/index.js";
import { ENGINES } from "../support/cases.js";
import { chunksOf, utf8 } from "../support/inputs.js";
import { byScan, byStream, difference } from "../support/outcome.js";
import { rounds } from "../support/rounds.js";

const run = (unit: string) => fc.nat(70).map((length) => unit.repeat(length));
const spaces = fc.oneof(fc.constantFrom("", "", "", " ", " ", "  "), fc.constant(""), run(" "));
const piece = fc.oneof(
  fc.constantFrom(
    "a",
    "b",
    "c",
    "é",
    " ",
    "\\N",
    "\\n",
    "\\\\",
    "\\",
    '\\"',
    '""',
    "\\,",
    "\\\n",
    "\\\r",
    "'=",
    "\ufeff",
  ),
  fc.constantFrom("a", "b", "\\N"),
  run("x"),
);
const bare = fc.array(piece, { maxLength: 2 }).map((pieces) => pieces.join(""));
const quoted = fc.tuple(bare, fc.constantFrom("", "", ",", "\n", "\r\n", '"'), bare).map((all) => `"${all.join("")}"`);
const cell = fc.tuple(spaces, fc.oneof(bare, quoted), spaces).map((all) => all.join(""));
const cells = fc.array(fc.oneof(cell, bare, quoted), { minLength: 1, maxLength: 4 }).map((all) => all.join());
const record = fc.oneof({ weight: 5, arbitrary: cells }, fc.constantFrom("a,b", 'a,"b",', "", ",", " , ", "a,,"));
const body = fc.array(fc.tuple(record, fc.constantFrom("\n", "\r\n", "\r")), { maxLength: 12 });
const nullable = t.string().nullable();

const options = fc.record(
  {
    schema: fc.constantFrom(t.object({ a: nullable, b: nullable }), t.object({ b: t.string(), more: t.rest() })),
    escape: fc.constantFrom("\\", "in-quotes", "sql", "sql"),
    quote: fc.constantFrom('"', null),
    trim: fc.boolean(),
    strayQuotes: fc.constantFrom("error", "lazy"),
    raggedRows: fc.constant("allow"),
    repeatedHeaders: fc.constant("skip"),
    skipAfterHeader: fc.nat(1),
    skipFooter: fc.nat(3),
  },
  { requiredKeys: [] },
);

test("whole records and records in pieces give the same rows, lines and errors", async () => {
  const header = fc.constantFrom("a,b\n", "a,b,\n", "a,b,c\n");
  const property = fc.asyncProperty(header, body, options, async (head, records, given) => {
    const input = utf8(head + records.flat().join(""));
    const all = { ...given, delimiter: ",", onError() {} };
    const inPieces = await byStream(chunksOf(input, 1), all);
    for (const engine of ENGINES) expect(difference(inPieces, await byScan(input, { ...all, engine }))).toBeUndefined();
  });
  await fc.assert(property, { seed: 11, numRuns: rounds(1500) });
});
