// A side kernel works in an engine's heap, beside the core. A bundle carries only those that it uses.
import type { Engine, Heap } from "./kernel.js";

/** Gives each engine the kernel in the engine's own form. Mark the call as pure, so that a bundler can drop it. */
export function sideKernel<Loops extends object>(
  compiled: () => WebAssembly.Module,
  fallback: (heap: Heap) => Loops,
): (engine: Engine) => Loops {
  const kernels = new WeakMap<Engine, Loops>();
  const make = ({ kernel, heap }: Engine): Loops => {
    const plain = fallback(heap);
    if (!kernel.memory) return plain;
    // On workerd, the core's module holds every kernel.
    if (Object.keys(plain).every((name) => name in kernel)) return kernel as Loops;
    return new WebAssembly.Instance(compiled(), { env: { memory: kernel.memory as WebAssembly.Memory } })
      .exports as Loops;
  };
  return (engine) => {
    if (!kernels.has(engine)) kernels.set(engine, make(engine));
    return kernels.get(engine) as Loops;
  };
}
