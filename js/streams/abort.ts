/** One listener serves all that wait on a signal, since Node warns of a leak past ten. */
const waiting = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>();

function tellAll(this: AbortSignal): void {
  for (const action of waiting.get(this) ?? []) action();
}

/** The signals of React Native have neither a `reason` nor the method of this name. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw reasonOf(signal);
}

export function reasonOf(signal: AbortSignal | undefined): unknown {
  if (signal?.reason !== undefined) return signal.reason;
  return Object.assign(new Error("This operation was aborted"), { name: "AbortError" });
}

/** Runs `action` when the signal aborts, or now if it has. Gives the function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): (() => void) | undefined {
  if (signal?.aborted) action();
  if (!signal || signal.aborted) return undefined;
  const actions = waiting.get(signal) ?? new Set();
  waiting.set(signal, actions.add(action));
  signal.addEventListener("abort", tellAll);
  return () => {
    actions.delete(action);
    if (!actions.size) signal.removeEventListener("abort", tellAll);
  };
}

/** Stops waiting for work that cannot itself be stopped. */
export function untilAborted<Result>(work: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, () => reject(reasonOf(signal)));
    work.finally(stopListening).then(resolve, reject);
  });
}
