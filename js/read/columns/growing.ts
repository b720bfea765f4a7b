import { CodecError } from "../../base/errors/codec-error.js";

export interface TypedArray<Self> extends ArrayBufferView {
  readonly length: number;
  set(values: ArrayLike<never>, offset?: number): void;
  subarray(start: number, end?: number): Self;
  slice(start: number, end?: number): Self;
}

/** What the 32-bit offsets of a column of text can count. */
export const LONGEST_COLUMN = 0x7fffffff;
export const IN_PARTS = "read it in parts with decodeStream(…).columns()";
/** However little is expected to come, growing again must not copy everything each time. */
const LEAST_GROWTH = 1.25;

/** `array` if it has room for `size` items, or else a larger one with its first `used`. */
export function withRoom<Items extends TypedArray<Items>>(array: Items, used: number, size: number, growth = 2): Items {
  if (size <= array.length) return array;
  const Same = array.constructor as new (length: number) => Items;
  let larger: Items;
  try {
    larger = new Same(Math.min(Math.ceil(size * Math.max(growth, used ? LEAST_GROWTH : 1)), LONGEST_COLUMN));
  } catch (cause) {
    // The growth is a guess from the input's start, and may be far too high.
    if (growth > LEAST_GROWTH) return withRoom(array, used, size, LEAST_GROWTH);
    throw new CodecError("limit", "a column does not fit in memory", { cause, cure: IN_PARTS });
  }
  if (used) larger.set(array.subarray(0, used) as never);
  return larger;
}

/** The first `length` items. Room that was never touched costs no memory, so only much of it is worth a copy. */
export function cutTo<Items extends TypedArray<Items>>(array: Items, length: number): Items {
  return length * 2 < array.length ? array.slice(0, length) : array.subarray(0, length);
}
