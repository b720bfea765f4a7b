import { inferSchema, initParser, type Parser } from "udsv";
import type { Row } from "../../data/fields.js";
import type { Input } from "../../data/input.js";
import type { Pass } from "../contender.js";

const TYPES = { int: "n", float: "n", date: "d", datetime: "d", text: "s", enum: "s", decimal: "s" } as const;

/** Built once, with the types given, and with the test for an empty cell only where one can occur. */
export function parserOf(input: Input, bytes: Uint8Array): Parser {
  const schema = inferSchema(new TextDecoder().decode(bytes.subarray(0, 10_000)));
  for (const [index, { kind, nullable }] of input.fields.entries()) {
    schema.cols[index].type = TYPES[kind];
    schema.cols[index].repl.empty = nullable ? null : undefined;
  }
  return initParser(schema);
}

/** Reads the pieces of text that `texts` gives, and delivers a batch for each. */
export function streaming(parser: Parser, texts: () => AsyncIterable<string>): Pass<Row[]> {
  let batch: Row[] = [];
  const collect = (row: Row) => void batch.push(row);
  return async (deliver) => {
    for await (const text of texts()) {
      parser.chunk<Row>(text, parser.typedObjs, collect);
      deliver(batch);
      batch = [];
    }
    parser.end();
    deliver(batch.splice(0));
  };
}
