import type { Options } from "./options.js";
import { resolveOptions, type Settings } from "./settings.js";

const MOST_PER_SCHEMA = 8;

interface Resolved<Value> {
  readonly settings: Settings;
  readonly value: Value;
}

/** Remembers what was made for a schema and a set of options, for as long as the schema lives. */
export class SettingsCache<Value> {
  private readonly bySchema = new WeakMap<object, (Resolved<Value> & { given: unknown[] })[]>();

  constructor(private readonly make: (settings: Settings) => Value) {}

  /** Checks the options too, unless it has seen just these. */
  resolve(options: Options | undefined): Resolved<Value> {
    // Names, values and types in turn. What belongs to one call is left out, so that it is not kept alive.
    const given: unknown[] = [];
    let isAll = options === undefined || options?.constructor === Object;
    for (const name in options) {
      const value = options[name as keyof Options];
      if (name === "onError" || name === "onProgress" || name === "signal" || name === "maxRows") isAll = false;
      else given.push(name, Array.isArray(value) ? JSON.stringify(value) : value, typeof value);
    }
    const owner = options?.schema ?? this;
    const entries = this.bySchema.get(owner) ?? [];
    const known = entries.find(
      (entry) => entry.given.length === given.length && given.every((part, at) => part === entry.given[at]),
    );
    if (known && isAll) return known;
    const settings = resolveOptions(options);
    if (known) return { settings, value: known.value };

    const lasting = { ...settings, onError: undefined, onProgress: undefined, signal: undefined, maxRows: Infinity };
    const value = this.make(lasting);
    // A function may answer otherwise the next time.
    if (!given.includes("function")) {
      this.bySchema.set(owner, [{ given, settings: lasting, value }, ...entries.slice(0, MOST_PER_SCHEMA - 1)]);
    }
    return { settings, value };
  }
}
