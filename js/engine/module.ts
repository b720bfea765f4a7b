import { kernelBase64 } from "./kernel.generated.js";

let compiled: WebAssembly.Module | undefined;

/** Compiled on first use, from bytes inlined here because bundlers lose `.wasm` files. */
export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(kernelBase64), (character) => character.charCodeAt(0)));
  return compiled;
}
