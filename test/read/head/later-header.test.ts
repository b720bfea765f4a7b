// What may stand between a file's start and its header.
import { expect, test } from "vitest";
import { decode, split, t } from "../../../js/index.js";
import { cases, typed } from "../../support/cases.js";
import { utf8 } from "../../support/inputs.js";

const options = typed({ shop: t.string(), n: t.int() });
const rows = [{ shop: "A", n: 3 }];

cases("a line that names some of the columns", {
  "above a blank line": { input: "Shop,Equals:A\n\nReport\nShop,Day,N\nA,mon,3\n", options, rows, lines: [5] },
  "above a padded one": { input: "Shop;A;\n;;\nN;5;\nShop;Day;N\nA;mon;3\n", options, rows },
  "with another delimiter": { input: "Shop,A\n\nShop\tN\nA\t3\n", options, rows },
  "right above the header": {
    input: "\nShop,A\nShop,N\nA,3\n",
    options,
    error: { code: "missing-column", line: 2, says: "skipLines: 2" },
  },
  "is the header if no other has them all": {
    input: "Shop,M\n\nA,3\n",
    options,
    error: { code: "missing-column", line: 1, says: '"M"' },
  },
});

cases("a byte-order mark after sep=", {
  "before a name": { input: 'sep=;\r\n\ufeff"a";b\r\n1;2\r\n', rows: [{ a: "1", b: "2" }] },
  "before a row": { input: "sep=;\n\ufeffa;b\n", options: { header: false }, rows: [["a", "b"]] },
});

test("the first part drops it too", async () => {
  const input = utf8("sep=;\n\ufeffa;b\nc;d\n");
  const read = [];
  for await (const part of split([input], { header: false, partSize: 1 })) {
    read.push(...decode(input.subarray(part.start, part.end), { header: false, part }).flat());
  }
  expect(read).toEqual(["a", "b", "c", "d"]);
});

cases("a header function", {
  "with a bad name": {
    input: "a,b\n1,2\n",
    options: { header: (names) => [names[0], null] },
    error: { code: "options", says: "null as name 2" },
  },
});
