import { readingSchema } from "../../js/detect/output.js";
import { CodecError, decodeStream, type Options } from "../../js/index.js";
import { type Found, startOf } from "./findings.js";
import type { Send } from "./messages.js";

const RACED_SIZE = 16_000_000;
const ROUNDS = 4;
const TURN_MILLISECONDS = 150;

/** The engines take turns, so that a slow spell of the machine falls on both. Each one's best turn counts. */
export async function race(file: Blob, { reading, fields }: Found, send: Send): Promise<void> {
  const bytes = await startOf(file, RACED_SIZE);
  const options = { ...reading, schema: readingSchema(fields), onError() {} };
  const speeds = { wasm: 0, js: 0 };
  for (let round = 1; round <= ROUNDS; round++) {
    for (const engine of ["wasm", "js"] as const) {
      speeds[engine] = Math.max(speeds[engine], await megabytesPerSecond(bytes, { ...options, engine }));
    }
    send({ kind: "progress", share: round / ROUNDS });
  }
  send({ kind: "speeds", ...speeds });
}

async function megabytesPerSecond(bytes: Uint8Array, options: Options): Promise<number> {
  const start = performance.now();
  let passes = 0;
  for (; performance.now() - start < TURN_MILLISECONDS; passes++) {
    try {
      for await (const _ of decodeStream(bytes, options).batches());
    } catch (error) {
      // The cut may fall inside a quoted cell.
      if (!(error instanceof CodecError && error.code === "unclosed-quote")) throw error;
    }
  }
  return (bytes.length * passes) / 1000 / (performance.now() - start);
}
