import { isPlainObject, SETTINGS_DEPTH } from "./fields.js";
import type { Options } from "./options.js";
import type { ResolvedOptions } from "./resolve.js";
import { resolveOptions } from "./resolve.js";

const MOST_PER_SCHEMA = 8;

/** The options that have no say in what is remembered, as it has them. */
const OF_ONE_CALL = {
  onError: undefined,
  onProgress: undefined,
  onNote: undefined,
  signal: undefined,
  maxRows: Infinity,
  part: undefined,
};

interface Resolved<Value> {
  readonly options: ResolvedOptions;
  readonly value: Value;
}

const [LIST, OBJECT, END] = [{}, {}, {}];

/** Lists and settings count by what they hold now, since their owner may change them between calls. */
function flatten(value: unknown, parts: unknown[], depth: number): void {
  if (depth && Array.isArray(value)) {
    parts.push(LIST);
    for (const item of value) flatten(item, parts, depth - 1);
    parts.push(END);
  } else if (depth && isPlainObject(value)) {
    parts.push(OBJECT);
    for (const key in value) {
      parts.push(key);
      flatten(value[key], parts, depth - 1);
    }
    parts.push(END);
  } else {
    parts.push(value);
  }
}

/** Remembers what was made for a schema and a set of options, for as long as the schema lives. */
export class OptionsCache<Value> {
  private readonly bySchema = new WeakMap<object, (Resolved<Value> & { given: unknown[] })[]>();

  constructor(private readonly make: (options: ResolvedOptions) => Value) {}

  /** Checks the options too, unless it has seen just these. */
  resolve(options: Options | undefined): Resolved<Value> {
    // Names and values in turn. What belongs to one call is left out, so that it is not kept alive.
    const given: unknown[] = [];
    let isAll = options === undefined || options?.constructor === Object;
    let hasFunction = false;
    for (const name in options) {
      const value = options[name as keyof Options];
      if (Object.hasOwn(OF_ONE_CALL, name)) {
        isAll = false;
        continue;
      }
      given.push(name);
      if (typeof value === "object" && name !== "schema") flatten(value, given, SETTINGS_DEPTH);
      else given.push(value);
      hasFunction ||= typeof value === "function";
    }
    const owner = options?.schema ?? this;
    const entries = this.bySchema.get(owner) ?? [];
    const known = entries.find(
      (entry) => entry.given.length === given.length && given.every((part, at) => part === entry.given[at]),
    );
    if (known && isAll) return known;
    const resolved = resolveOptions(options, known?.options);
    if (known) return { options: resolved, value: known.value };

    const lasting = { ...resolved, ...OF_ONE_CALL };
    const value = this.make(lasting);
    // A function may answer otherwise the next time.
    if (!hasFunction) {
      this.bySchema.set(owner, [{ given, options: lasting, value }, ...entries.slice(0, MOST_PER_SCHEMA - 1)]);
    }
    return { options: resolved, value };
  }
}
