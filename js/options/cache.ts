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

/** What a list or settings held, since their owner may change them between calls. */
class Snapshot {
  constructor(
    readonly source: object,
    /** None for a list. */
    readonly keys: readonly string[] | undefined,
    readonly parts: readonly unknown[],
  ) {}
}

function snapshotOf(value: unknown, depth = SETTINGS_DEPTH): unknown {
  const isList = Array.isArray(value);
  if (!depth || !(isList || isPlainObject(value))) return value;
  const parts = Object.values(value).map((part) => snapshotOf(part, depth - 1));
  return new Snapshot(value, isList ? undefined : Object.keys(value), parts);
}

/** It makes nothing, as every small call pays for it. */
function isSame(value: unknown, old: unknown): boolean {
  if (typeof value !== "object" || !value || !(old instanceof Snapshot)) return value === old;
  const { source, keys, parts } = old;
  if (value !== source && Object.getPrototypeOf(value) !== Object.getPrototypeOf(source)) return false;
  if (!keys)
    return (value as unknown[]).length === parts.length && parts.every((part, at) => isSame(value[at as never], part));
  let at = 0;
  for (const key in value) {
    const part = value[key as never];
    if (key !== keys[at] || (part !== parts[at] && !isSame(part, parts[at]))) return false;
    at++;
  }
  return at === parts.length;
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
    for (const name in options) {
      const value = options[name as keyof Options];
      if (Object.hasOwn(OF_ONE_CALL, name)) isAll = false;
      else if (name !== "schema" || !value) given.push(name, value);
    }
    const owner = options?.schema ?? this;
    const entries = this.bySchema.get(owner) ?? [];
    const known = entries.find(
      (entry) => entry.given.length === given.length && given.every((part, at) => isSame(part, entry.given[at])),
    );
    if (known && isAll) return known;
    const resolved = resolveOptions(options, known?.options);
    if (known) return { options: resolved, value: known.value };

    const lasting = { ...resolved, ...OF_ONE_CALL };
    const value = this.make(lasting);
    // A function may answer otherwise the next time.
    if (!given.some((part) => typeof part === "function")) {
      const entry = { given: given.map((part) => snapshotOf(part)), options: lasting, value };
      this.bySchema.set(owner, [entry, ...entries.slice(0, MOST_PER_SCHEMA - 1)]);
    }
    return { options: resolved, value };
  }
}
