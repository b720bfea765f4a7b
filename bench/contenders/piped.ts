import { type Duplex, Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { chunksOf, type Input } from "../data/input.js";
import type { Pass } from "./contender.js";

/** Pipes the input into a new parser, and delivers each `data` event. */
export function piped<Item>(input: Input, makeParser: () => Duplex): Pass<Item> {
  const chunks = chunksOf(input);
  return (deliver) => finished(Readable.from(chunks).pipe(makeParser()).on("data", deliver));
}
