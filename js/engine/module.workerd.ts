// Takes the place of module.ts under the `workerd` export condition: see build.mjs.

// @ts-expect-error The build puts this file beside the bundle, and workerd imports it as a compiled module.
import kernel from "./kernel.wasm";

export function kernelModule(): WebAssembly.Module {
  return kernel;
}
