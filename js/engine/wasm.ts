import { instantiateSync } from "@assemblyscript/loader";
import { compiled } from "./compiled/core.generated.js";
import { type Engine, Heap, type Kernel } from "./kernel.js";

/** Throws where WebAssembly SIMD cannot be compiled or instantiated. */
export function wasmEngine(): Engine {
  // The instance's own exports: the loader's wrappers would cost a call each time.
  const { exports } = instantiateSync(compiled(), {}).instance;
  const memory = exports.memory as WebAssembly.Memory;
  const heap = new Heap(memory.buffer);
  return {
    name: "wasm",
    kernel: exports as unknown as Kernel,
    heap,
    grow(pages) {
      memory.grow(pages);
      heap.view(memory.buffer);
    },
  };
}
