import { CodecError, decodeStream, type Options } from "../../../js/index.js";
import type { Progress } from "../messages.js";
import type { Reading } from "./reading.js";

const RACED_SIZE = 16_000_000;
const ROUNDS = 4;
const TURN_MILLISECONDS = 150;

/** The engines take turns, so that a slow spell of the machine falls on both. Each one's best turn counts. */
export async function race({ file, found, schema }: Reading, progress: Progress) {
  const bytes = new Uint8Array(await file.slice(0, RACED_SIZE).arrayBuffer());
  const speeds = { wasm: 0, js: 0 };
  for (let round = 1; round <= ROUNDS; round++) {
    for (const engine of ["wasm", "js"] as const) {
      speeds[engine] = Math.max(speeds[engine], await megabytesPerSecond(bytes, { ...found, schema, engine }));
    }
    progress(round / ROUNDS);
  }
  return speeds;
}

async function megabytesPerSecond(bytes: Uint8Array, options: Options): Promise<number> {
  const start = performance.now();
  let total = 0;
  while (performance.now() - start < TURN_MILLISECONDS) {
    // The table may end before the bytes do.
    let read = 0;
    const onProgress = (progress: { bytes: number }) => {
      read = progress.bytes;
    };
    try {
      for await (const _ of decodeStream(bytes, { ...options, onProgress, onError() {} }).batches());
    } catch (error) {
      // The file may be broken, and the cut may fall inside a quoted cell or a character.
      if (!(error instanceof CodecError) || error.code === "engine") throw error;
    }
    total += read || bytes.length;
  }
  return total / 1000 / (performance.now() - start);
}
