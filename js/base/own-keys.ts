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
