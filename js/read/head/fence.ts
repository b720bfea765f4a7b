// A Markdown code fence around a table, as chat programs and wikis put one.
import { SPACE } from "../../base/text/ascii.js";

const BACKTICK = 96;
const TILDE = 126;

/** The fewest marks of a fence. */
export const FENCE_SIZE = 3;

function fenceMark(bytes: Uint8Array, start: number, end: number): number | undefined {
  const mark = bytes[start];
  const isFence = end - start >= FENCE_SIZE && bytes[start + 1] === mark && bytes[start + 2] === mark;
  return isFence && (mark === BACKTICK || mark === TILDE) ? mark : undefined;
}

/** The mark of the fence that is open after the line at `start`, given the one that was open before it. */
export function fenceAfter(
  open: number | undefined,
  bytes: Uint8Array,
  start: number,
  end: number,
): number | undefined {
  const mark = fenceMark(bytes, start, end);
  if (open === undefined) return mark;
  return mark === open ? undefined : open;
}

export function closesFence(open: number | undefined, bytes: Uint8Array, start: number, end: number): boolean {
  if (open === undefined || fenceMark(bytes, start, end) !== open) return false;
  return bytes.subarray(start, end).every((byte) => byte === open || byte === SPACE);
}
