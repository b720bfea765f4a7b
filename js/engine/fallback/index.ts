// The kernel in plain TypeScript. Each file mirrors the one of its name in assembly/, a byte at a time.

import { validate } from "../../base/text/utf8.js";
import { type Engine, Heap, PAGE_SIZE } from "../kernel.js";
import { parseAmounts } from "./numbers/amount.js";
import { parseFloats } from "./numbers/float.js";
import { parseBigInts, parseIntegers } from "./numbers/integer.js";
import { tokenizer } from "./records/tokenize.js";
import { gatherer, joinText } from "./text/gather.js";
import { transcodeBytes, transcodeUnits } from "./text/transcode.js";
import { indexUnits, unitsBefore } from "./text/units.js";

export function fallbackEngine(): Engine {
  const heap = new Heap(new ArrayBuffer(PAGE_SIZE));
  return {
    name: "js",
    heap,
    kernel: {
      transcodeUnits: transcodeUnits.bind(undefined, heap),
      transcodeBytes: transcodeBytes.bind(undefined, heap),
      validate: (start, end) => validate(heap.bytes, start, end, heap.words),
      indexUnits: indexUnits.bind(undefined, heap),
      unitsBefore: unitsBefore.bind(undefined, heap),
      ...tokenizer(heap),
      parseIntegers: parseIntegers.bind(undefined, heap),
      parseBigInts: parseBigInts.bind(undefined, heap),
      parseFloats: parseFloats.bind(undefined, heap),
      parseAmounts: parseAmounts.bind(undefined, heap),
      ...gatherer(heap),
      joinText: joinText.bind(undefined, heap),
    },
    grow(pages) {
      const grown = new Uint8Array(heap.bytes.length + pages * PAGE_SIZE);
      grown.set(heap.bytes);
      heap.view(grown.buffer);
    },
  };
}
