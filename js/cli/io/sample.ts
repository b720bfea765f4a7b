// The start of an input, for the jobs that must not wait for its end.

import { CR, DOUBLE_QUOTE, LF } from "../../base/text/ascii.js";
import { countBreaks, joinBytes } from "../../base/text/bytes.js";
import { wholeLines } from "../../detect/dialect/sample.js";
import type { CommandInput } from "./input.js";

export const SAMPLE_SIZE = 1_048_576;
/** A pipe that has given a header and a row, and then nothing for so many milliseconds, is live. */
const PATIENCE = 1000;

export interface Sample {
  readonly bytes: Uint8Array;
  /** What ended it: the input's end, the size that was asked for, or a live pipe's pause. */
  readonly end: "input" | "size" | "pause";
}

/** A sample that ends at its size is the same however the input was cut into chunks. */
export async function sampleOf(input: CommandInput, endsAtPause: boolean, size = SAMPLE_SIZE): Promise<Sample> {
  const chunks = input.peek();
  const held: Uint8Array[] = [];
  let breaks = 0;
  for (let taken = 0; taken <= size; ) {
    const result = await (endsAtPause && input.isPipe && breaks >= 2 ? unlessLate(chunks.next()) : chunks.next());
    if (!result) return { bytes: wholeRecords(joinBytes(held)), end: "pause" };
    if (result.done) return { bytes: joinBytes(held), end: "input" };
    held.push(new Uint8Array(result.value));
    taken += result.value.length;
    if (breaks < 2) breaks += countBreaks(result.value, 0, result.value.length);
  }
  await chunks.return(undefined);
  return { bytes: wholeRecords(joinBytes(held).subarray(0, size)), end: "size" };
}

function unlessLate<Value>(promise: Promise<Value>): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, PATIENCE, undefined);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Up to a late line end that is outside quotes, as far as that can be told before the dialect is known. */
function wholeRecords(bytes: Uint8Array): Uint8Array {
  const lines = wholeLines(bytes);
  let end = 0;
  let isQuoted = false;
  for (let at = 0; at < lines.length; at++) {
    if (lines[at] === DOUBLE_QUOTE) isQuoted = !isQuoted;
    if (!isQuoted && (lines[at] === LF || lines[at] === CR)) end = at + 1;
  }
  // One more byte, since in UTF-16LE a zero belongs to the line end.
  return isQuoted && end > lines.length / 2 ? wholeLines(lines.subarray(0, end + 1)) : lines;
}
