// All that a command does on one part of a file, kept for the main thread to do in its turn.
import { Writable } from "node:stream";
import { type CodecError, detailsOf } from "../base/errors/codec-error.js";
import type { Part } from "../options/part.js";
import { type PackedThrow, packThrow } from "../threads/thrown.js";
import { Output } from "./io/output.js";
import { SharedBytes } from "./io/shared-bytes.js";
import { type ErrorParts, Tally } from "./tally.js";

export interface Recording {
  /** Where the part ends in the file. */
  readonly end: number;
  /** To be released once they are written. */
  readonly bytes: Uint8Array;
  /** The properties of each skipped row's error, and how many bytes come before it. */
  readonly errors: readonly { readonly at: number; readonly error: ErrorParts }[];
  /** What was thrown after all that. */
  readonly failure: PackedThrow | undefined;
  readonly counts: Pick<Tally, "rows" | "badRows" | "stopLine">;
}

type Work = (output: Output, onError: (error: CodecError) => void, tally: Tally) => Promise<void>;

export async function record({ end }: Part, work: Work): Promise<Recording> {
  const bytes = new SharedBytes();
  const store = new Writable({
    write(chunk: Buffer, _, done) {
      bytes.add(chunk);
      done();
    },
  });
  const errors: Recording["errors"][number][] = [];
  const counts = new Tally();
  let failure: PackedThrow | undefined;
  try {
    await work(new Output(store), (error) => errors.push({ at: bytes.size, error: detailsOf(error) }), counts);
  } catch (thrown) {
    failure = packThrow(thrown);
  }
  return { end, bytes: bytes.finish(), errors, failure, counts };
}
