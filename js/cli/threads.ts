// Has threads make the output of a big file's parts, and gives it in order, as one thread would have.
import { availableParallelism } from "node:os";
import { runParts } from "../threads/run-parts.js";
import { unpackThrow } from "../threads/thrown.js";
import type { Request } from "./arguments.js";
import type { CommandInput } from "./io/input.js";
import { interleaved } from "./io/interleave.js";
import { release } from "./io/shared-bytes.js";
import { showProgress } from "./io/terminal.js";
import type { Recording } from "./recording.js";
import type { Tally } from "./tally.js";
import { type PlainFindings, plainFindings, type Typing } from "./typing.js";

/** A smaller file is done before threads have started. Unless they are asked for, it must also repay their warming up. */
const SMALLEST_SHARED = 16 * 1_048_576;
const SMALLEST_SHARED_UNASKED = 128 * 1_048_576;
/** Small, since the output of a few parts for each thread waits in memory. */
const PART_SIZE = 4 * 1_048_576;

export interface ThreadSetup {
  readonly request: Request;
  /** A schema module is not among them: each thread loads it. */
  readonly findings: PlainFindings;
}

/** Each chunk holds until the next is asked for. Nothing, if the input is for this thread to read: a pipe, a small file or one that cannot be split. */
export async function outputOfThreads(
  request: Request,
  { size = 0 }: CommandInput,
  typing: Typing,
  tally: Tally,
): Promise<AsyncGenerator<Uint8Array> | undefined> {
  const { path, schemaPath, threads = schemaPath ? 1 : availableParallelism() } = request;
  const smallest = request.threads ? SMALLEST_SHARED : SMALLEST_SHARED_UNASKED;
  if (path === undefined || threads === 1 || size < smallest) return undefined;
  const recordings = runParts<Recording | undefined>({
    path,
    options: { ...typing.reading, partSize: PART_SIZE },
    threads,
    entry: new URL("cli-worker.js", import.meta.url),
    setup: { request, findings: plainFindings(typing.findings) } satisfies ThreadSetup,
    readWhole: () => undefined,
  });
  const { value: first } = await recordings.next();
  if (!first) return void (await recordings.return(undefined));

  return (async function* () {
    try {
      for (let part: Recording | undefined = first; part; part = (await recordings.next()).value) {
        yield* replay(part, typing, tally);
        showProgress("reading", part.end, size);
        if (tally.stopLine !== undefined) return;
      }
    } finally {
      await recordings.return(undefined);
    }
  })();
}

function* replay(recording: Recording, { reading }: Typing, tally: Tally): Generator<Uint8Array> {
  const { bytes, errors, failure, counts } = recording;
  yield* interleaved(bytes, errors, ({ error }) => reading.onError?.(tally.placed(error)));
  release(bytes);
  if (failure) throw tally.placedIfOfRow(unpackThrow(failure));
  tally.rows += counts.rows;
  tally.badRows += counts.badRows;
  tally.stopLine = counts.stopLine;
}
