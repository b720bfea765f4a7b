import type { Options } from "./options.js";
import type { Settings } from "./settings.js";

const MOST_PER_SCHEMA = 8;

/** Remembers what was made for a schema and a set of options, for as long as the schema lives. */
export class SettingsCache<Value> {
  private readonly bySchema = new WeakMap<object, Map<string, Value>>();

  /** `make` is given the settings without those that belong to one call, so that it does not keep them alive. */
  constructor(private readonly make: (settings: Settings) => Value) {}

  get(options: Options | undefined, settings: Settings): Value {
    // A function may answer otherwise the next time.
    if (typeof settings.header === "function" || settings.normalizeHeader) return this.make(settings);
    let key = "";
    for (const name in options) {
      if (!isPerCall(name)) key += `${name}=${keyOf(settings[name as keyof Settings])};`;
    }
    const values = this.bySchema.get(settings.schema ?? this) ?? new Map<string, Value>();
    let value = values.get(key);
    if (!value) {
      value = this.make({ ...settings, onError: undefined, onProgress: undefined, signal: undefined });
      if (values.size >= MOST_PER_SCHEMA) values.clear();
      this.bySchema.set(settings.schema ?? this, values.set(key, value));
    }
    return value;
  }
}

function isPerCall(name: string): boolean {
  return ["schema", "engine", "maxRows", "onError", "onProgress", "signal"].includes(name);
}

function keyOf(value: unknown): string {
  return typeof value === "string" || Array.isArray(value) ? JSON.stringify(value) : String(value);
}
