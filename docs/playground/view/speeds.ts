import { byId, element } from "./elements.js";

export function showSpeeds(wasm: number, js: number): void {
  const bar = (label: string, speed: number, className: string) => {
    const drawn = element("div", className);
    drawn.style.width = `${(speed / Math.max(wasm, js)) * 100}%`;
    return element("div", "", element("p", "", `${label}: ${speed.toFixed(speed < 10 ? 1 : 0)} MB/s`), drawn);
  };
  const verdict = element("p", "", `WebAssembly ran at ${(wasm / js).toFixed(1)}× the fallback's speed.`);
  byId("bars").replaceChildren(bar("WebAssembly", wasm, "bar wasm"), bar("Fallback", js, "bar"), verdict);
}
