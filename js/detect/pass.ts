// Detection does no I/O: it asks for passes over the input, which its driver runs on a buffer, a file or a Blob.

import { chunkOf, type Input } from "../read/input/transcoder.js";

/** Takes the input's chunks from the first on, until it returns false or has had the last. */
export type Pass = (chunk: string | Uint8Array, isLast: boolean) => boolean;

export type Passes<Result> = Generator<Pass, Result, void>;

export type Chunks = AsyncIterable<Input> | Iterable<Input>;

/** Opens the source once for each pass. */
export async function drive<Result>(passes: Passes<Result>, open: () => Chunks): Promise<Result> {
  for (let step = passes.next(); ; step = passes.next()) {
    if (step.done) return step.value;
    let wantsMore = true;
    for await (const chunk of open()) {
      wantsMore = step.value(chunkOf(chunk), false);
      if (!wantsMore) break;
    }
    if (wantsMore) step.value("", true);
  }
}
