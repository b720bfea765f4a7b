// The spaces around a value: the plain one, and the no-break ones U+00A0 and U+202F.
import { BEYOND_ASCII, SPACE } from "../../base/text/ascii.js";

function spaceSize(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  if (first < BEYOND_ASCII) return first === SPACE ? 1 : 0;
  if (first === 0xc2 && bytes[at + 1] === 0xa0) return 2;
  return first === 0xe2 && bytes[at + 1] === 0x80 && bytes[at + 2] === 0xaf ? 3 : 0;
}

export function afterSpaces(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  for (let size = 1; size && at < end; at += size) size = spaceSize(bytes, at);
  return at;
}

export function beforeSpaces(bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  while (at > start) {
    const last = bytes[at - 1];
    const size = last === 0xa0 ? 2 : last === 0xaf ? 3 : 1;
    if (spaceSize(bytes, at - size) !== size) break;
    at -= size;
  }
  return at;
}
