import { CodecError } from "../../base/errors/codec-error.js";
import { show } from "../../base/errors/show.js";
import type { Exact, NoOptions, Options } from "../../options/options.js";
import { chunksOf } from "../../read/input/source.js";
import { chunkOf, type Input, isInput } from "../../read/input/transcoder.js";
import { throwIfAborted } from "../../streams/abort.js";
import { Puller } from "../../streams/puller.js";
import { drive } from "../pass.js";
import { fitting } from "./fitting.js";
import type { Fitted } from "./result.js";

/** Progress is told, and an abort is heard, once for so many bytes. */
const STEP = 1_048_576;
/** After so many steps of an input that is all there, other tasks get a turn. */
const STEPS_IN_A_TURN = 8;

/**
 * Finds the settings that read a file: its dialect, its table, and how each column spells its values. It looks at all
 * the input, in bounded memory. Where the file has two readings it applies neither, and gives a doubt. Options that are
 * passed in are kept.
 *
 * ```ts
 * const { options, doubts } = await fit(file, { schema: Customer });
 * if (!doubts.length) for await (const row of decodeStream(file, options)) save(row);
 * ```
 */
export async function fit<const Given extends Options = NoOptions>(
  input: Input | Blob,
  options?: Exact<Given>,
): Promise<Fitted<Given>> {
  if (!isInput(input) && !(typeof input?.size === "number" && typeof input.slice === "function")) {
    const cure = "fit reads its input more than once, so save a stream to a file, and pass that as a Blob";
    throw new CodecError("source", `expected text, bytes or a Blob, found ${show(input)}`, { cure });
  }
  return (await fitOf(input, options ?? {})) as unknown as Fitted<Given>;
}

async function fitOf(input: Input | Blob, options: Options): Promise<Fitted<Options>> {
  const progress = { bytes: 0, rows: 0 };
  const passes = fitting(options, (rows) => {
    progress.rows = Math.max(progress.rows, rows);
  });
  const { fitted } = await drive(passes, async function* () {
    const { signal, onProgress } = options;
    const puller = new Puller(chunksOf(input), signal);
    let bytes = 0;
    try {
      for (let item = await puller.pull(); !item.done; item = await puller.pull()) {
        const chunk = chunkOf(item.value);
        for (let at = 0; at < chunk.length; at += STEP) {
          if (signal && at && at % (STEP * STEPS_IN_A_TURN) === 0) await new Promise((resolve) => setTimeout(resolve));
          throwIfAborted(signal);
          const piece = typeof chunk === "string" ? chunk.slice(at, at + STEP) : chunk.subarray(at, at + STEP);
          yield piece;
          bytes += piece.length;
          // A later pass goes over the same bytes again.
          progress.bytes = Math.max(progress.bytes, bytes);
          onProgress?.({ ...progress });
        }
      }
    } finally {
      await puller.close();
    }
  });
  options.onProgress?.(progress);
  return fitted;
}
