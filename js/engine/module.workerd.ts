// Takes the place of every file in compiled/ under the `workerd` export condition: see build.mjs.

// @ts-expect-error The build puts all the kernels in this one file, and workerd imports it as a compiled module.
import kernels from "./kernel.wasm";

export const compiled = (): WebAssembly.Module => kernels;
