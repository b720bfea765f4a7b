// The one place that calls `new Function`.

/** Past this many, an object is a hash table anyway and the code too large to be optimised. */
export const MOST_GENERATED_FIELDS = 500;

const REMEMBERED_SOURCES = 64;

type Factory = (...bindings: unknown[]) => unknown;

/** Compiling costs as much as reading dozens of rows, and a new function starts unoptimised. */
let factories: Map<string, Factory> | undefined;
let forbidden = false;

/**
 * Runs `body` with `bindings` in scope and gives what it returns, or undefined where code generation is forbidden.
 * Users' text may enter `body` only through {@link keyLiteral} or `JSON.stringify`.
 */
export function generate<Result>(bindings: Record<string, unknown>, body: string): Result | undefined {
  if (forbidden) return undefined;
  const names = Object.keys(bindings);
  const source = `${names};${body}`;
  factories ??= new Map();
  let factory = factories.get(source);
  if (!factory) {
    try {
      factory = new Function(...names, `"use strict";${body}`) as Factory;
    } catch (thrown) {
      if (thrown instanceof SyntaxError) throw thrown;
      forbidden = true;
      return undefined;
    }
    if (factories.size >= REMEMBERED_SOURCES) factories.delete(factories.keys().next().value as string);
    factories.set(source, factory);
  }
  return factory(...Object.values(bindings)) as Result;
}

/** A key for an object literal. Only the computed form makes `__proto__` an own property. */
export function keyLiteral(key: string): string {
  return key === "__proto__" ? '["__proto__"]' : JSON.stringify(key);
}
