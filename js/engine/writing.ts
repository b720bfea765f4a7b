// The writer's kernel, which only writing loads. It has a heap of its own, laid out in boundary/writing.ts.
import { WRITING_HEAP_SIZE } from "./boundary/writing.js";
import { compiled } from "./compiled/writing.generated.js";
import { writeRecords } from "./fallback/writing.js";
import { Heap, PAGE_SIZE } from "./kernel.js";

/** All writers share one, so nothing may stay in its heap while a user's code runs. */
export interface WritingKernel {
  readonly heap: Heap;
  /** Writes the records of `count` tokens, and returns their end. */
  writeRecords(count: number): number;
  /** These two are only in WebAssembly, where they beat the platform. assembly/writing.ts tells what they do. */
  encodeTexts?(units: number): number;
  decodeRecords?(size: number): number;
}

let inWasm: WritingKernel | undefined;
let inJs: WritingKernel | undefined;

export function writingKernel(wanted: "auto" | "wasm" | "js"): WritingKernel {
  if (wanted === "js") return fallbackKernel();
  inWasm ??= wasmKernel() ?? fallbackKernel();
  return inWasm;
}

function wasmKernel(): WritingKernel | undefined {
  try {
    const { exports } = new WebAssembly.Instance(compiled());
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow(Math.ceil((WRITING_HEAP_SIZE - memory.buffer.byteLength) / PAGE_SIZE));
    const { writeRecords, encodeTexts, decodeRecords } = exports as unknown as WritingKernel;
    return { heap: new Heap(memory.buffer), writeRecords, encodeTexts, decodeRecords };
  } catch {
    // Writing works where WebAssembly SIMD does not, whatever `engine` says.
    return undefined;
  }
}

function fallbackKernel(): WritingKernel {
  if (!inJs) {
    const buffer = new ArrayBuffer(WRITING_HEAP_SIZE);
    const heap = new Heap(buffer);
    inJs = { heap, writeRecords: writeRecords.bind(undefined, heap, new DataView(buffer)) };
  }
  return inJs;
}
