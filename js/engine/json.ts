// The JSON kernel, which only the command loads. It works in an engine's heap, beside the main kernel.
import { printRecords } from "./fallback/json.js";
import { base64 } from "./json.generated.js";
import type { Engine } from "./kernel.js";
import { bytesOf } from "./module.js";

export interface JsonKernel {
  /**
   * Prints rows as the record of boundary/json.ts at `record` describes them, from its row and member on, and returns
   * the output's end. It stops at `rowLimit`, or before a member whose value it leaves or that might not fit below
   * `limit`. Any value may be left, but none is printed otherwise than by its type's rule and `printableLines`.
   */
  printRecords(record: number, rowLimit: number, target: number, limit: number): number;
}

const kernels = /* @__PURE__ */ new WeakMap<Engine, JsonKernel>();
let compiled: WebAssembly.Module | undefined;

export function jsonKernel(engine: Engine): JsonKernel {
  let kernel = kernels.get(engine);
  if (!kernel) {
    const memory = engine.kernel.memory as WebAssembly.Memory | undefined;
    if (memory) compiled ??= new WebAssembly.Module(bytesOf(base64));
    kernel =
      memory && compiled
        ? (new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as JsonKernel)
        : { printRecords: printRecords.bind(undefined, engine.heap) };
    kernels.set(engine, kernel);
  }
  return kernel;
}
