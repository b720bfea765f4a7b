import { matchLength } from "./bytes.js";

export const UTF8_MARK: Uint8Array = /* @__PURE__ */ Uint8Array.of(0xef, 0xbb, 0xbf);

/** Whether the `size` bytes at `start` begin with a byte-order mark, as each of several joined files may. */
export function startsWithMark(bytes: Uint8Array, start: number, size: number): boolean {
  return matchLength(bytes, start, start + size, UTF8_MARK) === UTF8_MARK.length;
}
