const MOST_REMEMBERED = 4096;

/** A function whose latest answers are kept. */
export function remembering<Value>(find: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    if (known.has(key)) return known.get(key) as Value;
    if (known.size === MOST_REMEMBERED) known.clear();
    const value = find(key);
    known.set(key, value);
    return value;
  };
}
