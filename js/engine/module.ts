/** A kernel, compiled on first use from bytes that the build inlines, because bundlers lose `.wasm` files. */
export function inlined(base64: string): () => WebAssembly.Module {
  let module: WebAssembly.Module | undefined;
  return () => (module ??= new WebAssembly.Module(bytesOf(base64)));
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  // A loop that has never run is slow, so the platform does it where it can.
  const native =
    (Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> }).fromBase64?.(base64) ??
    globalThis.Buffer?.from(base64, "base64");
  if (native) return native;
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
