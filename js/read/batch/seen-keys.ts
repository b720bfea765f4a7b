// The keys of the rows so far, for the option `unique`.

/** A `Map` holds at most 2 ** 24 entries, and some runtimes allow half of that. */
const MOST_IN_MAP = 8_000_000;

/** The line on which each value of one key was first seen. */
export class SeenKeys {
  private readonly maps = [new Map<unknown, number>()];

  constructor(private readonly mostInMap = MOST_IN_MAP) {}

  lineOf(key: unknown): number | undefined {
    for (const map of this.maps) {
      const line = map.get(key);
      if (line) return line;
    }
    return undefined;
  }

  add(key: unknown, line: number): void {
    const { maps } = this;
    if (maps[0].size === this.mostInMap) maps.unshift(new Map());
    maps[0].set(key, line);
  }
}

/** What a `Map` takes for the same if the values are equal. Text is copied, since a slice keeps all that it was cut from. */
export function keyOf(value: unknown): unknown {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || !value) return value;
  if (value instanceof Date) return +value;
  const { toJSON } = value as { toJSON?: () => unknown };
  if (typeof toJSON === "function") return keyOf(toJSON.call(value));
  if (Symbol.iterator in value)
    return ["[", Array.from(value as unknown[], (item) => String(keyOf(item))), "]"].join("");
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  // A class may show its private fields only as text.
  return keyOf(entries.length || !value.toString ? entries : String(value));
}
