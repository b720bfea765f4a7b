/**
 * A kernel, compiled on first use. The build inlines its bytes, because bundlers lose `.wasm` files. They are in hex,
 * which keeps repeats alike and so compresses a fifth better than base64.
 */
export function inlined(hex: string): () => WebAssembly.Module {
  let module: WebAssembly.Module | undefined;
  return () => (module ??= new WebAssembly.Module(bytesOf(hex)));
}

function bytesOf(hex: string): Uint8Array<ArrayBuffer> {
  // A loop that has never run is slow, so the platform does it where it can.
  const native =
    (Uint8Array as { fromHex?(text: string): Uint8Array<ArrayBuffer> }).fromHex?.(hex) ??
    globalThis.Buffer?.from(hex, "hex");
  if (native) return native;
  const bytes = new Uint8Array(hex.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16);
  return bytes;
}
