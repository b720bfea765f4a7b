/**
 * A deep copy that keeps classes, so that rows never share a mutable default.
 * An instance with no own properties keeps its state out of reach (private fields, a URL) and is shared.
 */
export function copy<Value>(value: Value, copies = new Map<unknown, unknown>()): Value {
  if (!value || typeof value !== "object") return value;
  if (copies.has(value)) return copies.get(value) as Value;
  if (value instanceof Date || value instanceof Map || value instanceof Set || ArrayBuffer.isView(value)) {
    return structuredClone(value);
  }
  const prototype = Object.getPrototypeOf(value);
  const entries = Object.entries(value);
  if (!entries.length && prototype && prototype !== Object.prototype && !Array.isArray(value)) return value;
  const result = Array.isArray(value) ? [] : Object.create(prototype);
  copies.set(value, result);
  for (const [key, item] of entries) setOwn(result, key, copy(item, copies));
  return result;
}

/** Assigns a key that comes from a file or a schema, where `__proto__` is an ordinary name. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key === "__proto__") {
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    target[key] = value;
  }
}

/** Reads such a key. Getters of a class count, but not what every object inherits, such as `constructor`. */
export function getOwn(source: object, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(source, key) ? undefined : (source as Record<string, unknown>)[key];
}
