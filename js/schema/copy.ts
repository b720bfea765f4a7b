import { setOwn } from "../base/own-keys.js";

/**
 * A deep copy that keeps classes, so that rows never share a mutable default.
 * An instance with no own properties keeps its state out of reach (private fields, a URL) and is shared.
 */
export function copy<Value>(value: Value, copies = new Map<unknown, unknown>()): Value {
  if (!value || typeof value !== "object") return value;
  if (copies.has(value)) return copies.get(value) as Value;
  const prototype = Object.getPrototypeOf(value);
  const builtIn = copyOfBuiltIn(
    value,
    (inner) => copy(inner, copies),
    (made) => copies.set(value, made),
  );
  // A subclass, such as Node's Buffer, keeps its methods.
  if (builtIn) return Object.setPrototypeOf(builtIn, prototype);
  const entries = Object.entries(value);
  if (!entries.length && prototype && prototype !== Object.prototype && !Array.isArray(value)) return value;
  const result = Array.isArray(value) ? [] : Object.create(prototype);
  copies.set(value, result);
  for (const [key, item] of entries) setOwn(result, key, copy(item, copies));
  return result;
}

/** By tag, so that those of other realms pass. `started` hears of a collection before its items, which may hold it. */
function copyOfBuiltIn(
  value: object,
  copyItem: (item: unknown) => unknown,
  started: (made: object) => void,
): object | undefined {
  const tag = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (tag === "Date") return new Date(value as Date);
  if (tag === "ArrayBuffer") return (value as ArrayBuffer).slice(0);
  if (ArrayBuffer.isView(value)) {
    const View = (globalThis as unknown as Record<string, new (buffer: ArrayBufferLike) => object>)[tag];
    return new View(value.buffer.slice(value.byteOffset, value.byteOffset + value.byteLength));
  }
  if (tag !== "Map" && tag !== "Set") return undefined;
  const made = tag === "Map" ? new Map() : new Set();
  started(made);
  for (const [key, item] of (value as Map<unknown, unknown>).entries()) {
    if (made instanceof Map) made.set(copyItem(key), copyItem(item));
    else made.add(copyItem(item));
  }
  return made;
}
