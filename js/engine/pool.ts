// Lends out engines. A batch has one to itself, so a `convert` that calls `decode` cannot disturb it.

import { CodecError } from "../base/errors/codec-error.js";
import { option, set } from "../base/errors/cure.js";
import { messageOf } from "../base/errors/show.js";
import { fallbackEngine } from "./fallback/index.js";
import { type Engine, PAGE_SIZE } from "./kernel.js";
import { withPowers } from "./powers.js";
import { wasmEngine } from "./wasm.js";

/** A heap never shrinks, so one that a giant record has grown past this is dropped. */
const LARGEST_KEPT = 8_388_608;
const MOST_KEPT = 4;

const idle: Record<Engine["name"], Engine[]> = { wasm: [], js: [] };
let wasmFailure: { cause: unknown } | undefined;

export function leaseEngine(wanted: "auto" | "wasm" | "js"): Engine {
  if (wanted !== "js") {
    const engine = idle.wasm.pop() ?? newWasmEngine();
    if (engine) return engine;
    if (wanted === "wasm") {
      const detail = `WebAssembly SIMD cannot run here (${messageOf(wasmFailure?.cause)})`;
      throw new CodecError("engine", detail, { ...wasmFailure, cure: set({ engine: "auto" }) });
    }
  }
  return idle.js.pop() ?? withPowers(fallbackEngine());
}

export function releaseEngine(engine: Engine): void {
  const kept = idle[engine.name];
  if (engine.heap.bytes.length <= LARGEST_KEPT && kept.length < MOST_KEPT) kept.push(engine);
}

/** Makes the heap at least this large. */
export function reserve(engine: Engine, size: number): void {
  const lacking = size - engine.heap.bytes.length;
  if (lacking <= 0) return;
  try {
    engine.grow(Math.ceil(lacking / PAGE_SIZE));
  } catch (cause) {
    throw new CodecError("limit", "a record does not fit in memory", {
      cause,
      cure: ["lower ", option("maxRecordBytes")],
    });
  }
}

/** What `engine: "auto"` uses here: `"wasm"` where WebAssembly SIMD runs, and `"js"` elsewhere. */
export function activeEngine(): "wasm" | "js" {
  const engine = leaseEngine("auto");
  releaseEngine(engine);
  return engine.name;
}

function newWasmEngine(): Engine | undefined {
  // Under a content security policy, each try would be reported as a violation. Memory may come free, though.
  if (wasmFailure && !(wasmFailure.cause instanceof RangeError)) return undefined;
  try {
    return withPowers(wasmEngine());
  } catch (cause) {
    wasmFailure = { cause };
    return undefined;
  }
}
