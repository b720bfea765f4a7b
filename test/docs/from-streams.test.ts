// Each row of the table of csv-parser and fast-csv in docs/migrating.md: they run beside rowcodec.
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import csvParser from "csv-parser";
import { format, parse } from "fast-csv";
import { expect, test } from "vitest";
import { createDecoder, createEncoder } from "../../js/node.js";
import { collect } from "../support/inputs.js";

const ROWS = [{ a: "1", b: "2" }];
const read = (input: string, stream) => collect(Readable.from([input]).pipe(stream));
async function allRead(input: string, expected, ...streams) {
  for (const stream of streams) expect(await read(input, stream)).toEqual(expected);
}

const CHECKS = {
  "A stream of objects": () => allRead("a,b\n1,2", ROWS, csvParser(), parse({ headers: true }), createDecoder()),
  async "The names"() {
    const seen = [];
    const note = (names) => seen.push(names.join());
    const theirs = [csvParser(), parse({ headers: true })].map((stream) => stream.on("headers", note));
    await allRead("a,b\n1,2", ROWS, ...theirs, createDecoder().on("header", note));
    expect(seen).toEqual(["a,b", "a,b", "a,b"]);
  },
  "No header line"() {
    const headers = ["a", "b"];
    return allRead("1,2", ROWS, csvParser({ headers }), parse({ headers }), createDecoder({ header: headers }));
  },
  "The delimiter"() {
    const theirs = [csvParser({ separator: ":" }), parse({ headers: true, delimiter: ":" })];
    return allRead("a:b\n1:2", ROWS, ...theirs, createDecoder({ delimiter: ":" }));
  },
  async "A short row"() {
    await allRead("a,b\n1\n", [{ a: "1" }], csvParser());
    await allRead("a,b\n1\n", [{ a: "1", b: "" }], parse({ headers: true }), createDecoder({ raggedRows: "allow" }));
    await expect(read("a,b\n1\n", createDecoder())).rejects.toMatchObject({ code: "field-count" });
  },
  async "A stream of CSV"() {
    const written = [format({ headers: true }), createEncoder()].map((each) => text(Readable.from(ROWS).pipe(each)));
    expect(await Promise.all(written)).toEqual(["a,b\n1,2", "a,b\n1,2\n"]);
  },
};

for (const [about, check] of Object.entries(CHECKS)) test(about, check);

test("the page and the tests have the same rows", () => {
  const table = readFileSync("docs/migrating.md", "utf8").split(/## From csv-parser|## From Go/)[1];
  expect([...table.matchAll(/^\| (?!about )(.+?) \|/gm)].map(([, about]) => about)).toEqual(Object.keys(CHECKS));
});
