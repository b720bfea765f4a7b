import { kernelHex } from "./kernel.generated.js";

let compiled: WebAssembly.Module | undefined;

/** Compiled on first use, from bytes inlined here because bundlers lose `.wasm` files. */
export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(Uint8Array.from(kernelHex.match(/../g) ?? [], (byte) => Number(`0x${byte}`)));
  return compiled;
}
