export interface TypedArray<Self> extends ArrayBufferView {
  readonly length: number;
  set(values: ArrayLike<never>, offset?: number): void;
  subarray(start: number, end?: number): Self;
  slice(start: number, end?: number): Self;
}

/** `array` if it has room for `size` items, or else a larger one with its first `used`. */
export function withRoom<Items extends TypedArray<Items>>(array: Items, used: number, size: number, growth = 2): Items {
  if (size <= array.length) return array;
  const Same = array.constructor as new (length: number) => Items;
  const larger = new Same(Math.max(size, Math.min(Math.ceil(size * growth), 2 ** 31 - 1)));
  if (used) larger.set(array.subarray(0, used) as never);
  return larger;
}

/** The first `length` items. Room that was never touched costs no memory, so only much of it is worth a copy. */
export function cutTo<Items extends TypedArray<Items>>(array: Items, length: number): Items {
  return length * 2 < array.length ? array.slice(0, length) : array.subarray(0, length);
}
