// One round of the differential fuzzer.
import { isUtf8 } from "node:buffer";
import { CodecError, detect } from "../../js/index.js";
import { cutAt, times } from "../support/inputs.js";
import { byBatches, byColumns, byDecode, byScan, byStream, byTables, difference } from "../support/outcome.js";
import { mutated, validFile } from "./files.js";
import { Random } from "./random.js";

export function caseOf(seed: number) {
  const random = new Random(seed);
  const { bytes, options } = validFile(random);
  return { input: mutated(bytes, random), options, random };
}

/** Says how two ways to read the seed's file differ, if they do. Any exception but a `CodecError` is thrown. */
export async function fuzzRound(seed: number): Promise<string | undefined> {
  const { input, options, random } = caseOf(seed);
  const chunks = () => {
    const count = random.pick([1, 3, Math.min(input.length, 400)]);
    return cutAt(
      input,
      times(count, () => random.below(input.length + 1)).sort((a, b) => a - b),
    );
  };
  const any = () => ({ ...options, engine: random.pick(["wasm", "js"]), codegen: random.oneIn(2) });
  const expected = await byScan(input, { ...options, engine: "wasm" });
  const ways = {
    fallback: () => byScan(input, { ...options, engine: "js" }),
    decode: () => byDecode(input, any()),
    stream: () => byStream(chunks(), any()),
    batches: () => byBatches(chunks(), any()),
    string: isUtf8(input) && !options.encoding && (() => byScan(Buffer.from(input).toString(), any())),
    columns: options.schema && (() => byColumns(input, any())),
    tables: options.schema && (() => byTables(chunks(), any())),
  };
  for (const [way, read] of Object.entries(ways)) {
    const found = read && difference(expected, await read());
    if (found) return `${way}: ${found}`;
  }
  return random.oneIn(4) ? detectedTypesFail(input) : undefined;
}

/** Whatever else is wrong with a file, its cells fit the types that were detected in it. */
async function detectedTypesFail(input: Uint8Array): Promise<string | undefined> {
  try {
    const { reported } = await byDecode(input, { ...detect(input), onError() {} });
    return reported.find(({ code }) => code === "invalid-value")?.message;
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}
