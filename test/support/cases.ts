// Runs a table of cases. Each is checked once against what it expects, then every other way to read it must agree.
import { describe, expect, test } from "vitest";
import { type AnySchema, type Options, t } from "../../js/index.js";
import { BLOCK, chunksOf, cutAt, type Input, PIECE, times, utf8, WINDOW } from "./inputs.js";
import {
  byBatches,
  byColumns,
  byDecode,
  byScan,
  byStream,
  byTables,
  difference,
  type ErrorFacts,
  factsOf,
  fitsColumns,
  type Outcome,
} from "./outcome.js";

export const ENGINES = ["wasm", "js"] as const;

/** The properties given must be equal, also to `undefined`; the message must hold each of `says`. */
export type ExpectedError = Partial<ErrorFacts> & { says?: string | string[] };

export interface Case {
  input: Input;
  options?: Options;
  /** With `error`: the rows delivered before it, if they matter. */
  rows?: unknown[];
  /** The line on which each row starts. */
  lines?: number[];
  /** Giving this sets `onError`, which must hear just these. */
  reported?: ExpectedError[];
  error?: ExpectedError;
}

/** Options with a schema of these fields. */
export const typed = (fields: Record<string, AnySchema>, options?: Options) => ({
  schema: t.object(fields),
  ...options,
});

/** Options that give each record as an array of its cells. */
export const arrays = (options?: Options) => ({ header: false, delimiter: ",", ...options });

export function cases(title: string, table: Record<string, Case>): void {
  describe(title, () => {
    for (const [name, one] of Object.entries(table)) test(name, () => check(one));
  });
}

export function onEachEngine(title: string, define: (engine: (typeof ENGINES)[number]) => void): void {
  for (const engine of ENGINES) describe(`${title} (${engine})`, () => define(engine));
}

export async function check({ input, options: given, rows, lines, reported, error }: Case): Promise<void> {
  const options = reported ? { ...given, onError() {} } : { ...given };
  const first = await byScan(input, { ...options, engine: "wasm" });
  if (error) expectError(first.error, error);
  else expect(first.error).toBeUndefined();
  expect(first.reported.length, first.reported.map(({ message }) => message).join("\n")).toBe(reported?.length ?? 0);
  for (const [at, expected] of (reported ?? []).entries()) expectError(first.reported[at], expected);
  if (rows || !error) expect(difference({ ...first, rows }, first)).toBeUndefined();
  if (lines) expect(first.lines).toEqual(lines);

  for (const [way, read] of everyWay(input, options)) {
    const found = difference(first, await read());
    if (found) expect.fail(`${way}: ${found}`);
  }
}

function expectError(actual: ErrorFacts | undefined, { says = [], ...facts }: ExpectedError): void {
  expect(actual).toMatchObject(facts);
  for (const words of [says].flat()) expect(actual.message).toContain(words);
}

/** Expects `action` to throw or reject with such a `CodecError`, and gives it. */
export async function expectFailure(action: () => unknown, expected: ExpectedError): Promise<Error> {
  const thrown = await (async () => action())().then(
    () => expect.fail("nothing was thrown"),
    (error) => error,
  );
  expectError(factsOf(thrown), expected);
  return thrown;
}

function* everyWay(given: Input, base: Options): Generator<[string, () => Promise<Outcome>]> {
  const alsoAsBytes = typeof given === "string" && given.isWellFormed() && !base.encoding;
  for (const input of alsoAsBytes ? [given, utf8(given)] : [given]) {
    for (const engine of ENGINES) {
      const where = `${engine}, ${typeof input === "string" ? "string" : "bytes"}`;
      const size = input.length > 4096 ? 4093 : 1;
      for (const codegen of [true, false]) {
        const options = { ...base, engine, codegen };
        const how = `${where}, codegen ${codegen}`;
        yield [`decode (${how})`, () => byDecode(input, options)];
        yield [`scan (${how})`, () => byScan(input, options)];
        yield [`batches from chunks of ${size} (${how})`, () => byBatches(chunksOf(input, size), options)];
        if (!fitsColumns(base.schema)) continue;
        yield [`columns (${how})`, () => byColumns(input, options)];
        yield [`tables from chunks of ${size * 3} (${how})`, () => byTables(chunksOf(input, size * 3), options)];
      }
      for (const cut of cutsFor(input.length)) {
        const options = { ...base, engine, codegen: cut % 2 === 0 };
        yield [`stream cut at ${cut} (${where})`, () => byStream(cutAt(input, [cut]), options)];
      }
    }
  }
}

/** Every cut of a short input; of a long one, those at the edges of a block, a piece and a window. */
function cutsFor(length: number): number[] {
  if (length <= 400) return times(length + 1, (cut) => cut);
  return [BLOCK - 1, PIECE, PIECE + 1, WINDOW, WINDOW + 1, length - 1].filter((cut) => cut < length);
}
