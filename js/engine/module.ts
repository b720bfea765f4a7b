import { digits, kernelText } from "./kernel.generated.js";

let compiled: WebAssembly.Module | undefined;

/** Compiled on first use, from bytes inlined here because bundlers lose `.wasm` files. */
export function kernelModule(): WebAssembly.Module {
  const byteOf = ([high, low]: string) => digits.indexOf(high) * 16 + digits.indexOf(low);
  compiled ??= new WebAssembly.Module(Uint8Array.from(kernelText.match(/../g) ?? [], byteOf));
  return compiled;
}
