// The writer's kernel, which only writing loads. It has a heap of its own, laid out in boundary/writing.ts.
import { WEAVE_HEAP_SIZE } from "./boundary/writing.js";
import { compiled } from "./compiled/weave.generated.js";
import { weave } from "./fallback/weave.js";
import { Heap, PAGE_SIZE } from "./kernel.js";

/** All writers share one, so nothing may stay in its heap while a user's code runs. */
export interface Weaver {
  readonly heap: Heap;
  /** Writes the records of `count` tokens, and returns their end. */
  weave(count: number): number;
}

let inWasm: Weaver | undefined;
let inJs: Weaver | undefined;

export function weaverFor(wanted: "auto" | "wasm" | "js"): Weaver {
  if (wanted === "js") return fallbackWeaver();
  inWasm ??= wasmWeaver() ?? fallbackWeaver();
  return inWasm;
}

function wasmWeaver(): Weaver | undefined {
  try {
    const { exports } = new WebAssembly.Instance(compiled());
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow(Math.ceil((WEAVE_HEAP_SIZE - memory.buffer.byteLength) / PAGE_SIZE));
    return { heap: new Heap(memory.buffer), weave: exports.weave as Weaver["weave"] };
  } catch {
    // Writing works where WebAssembly SIMD does not, whatever `engine` says.
    return undefined;
  }
}

function fallbackWeaver(): Weaver {
  if (!inJs) {
    const buffer = new ArrayBuffer(WEAVE_HEAP_SIZE);
    const heap = new Heap(buffer);
    inJs = { heap, weave: weave.bind(undefined, heap, new DataView(buffer)) };
  }
  return inJs;
}
