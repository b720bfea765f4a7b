import { RECORD_START } from "../../js/engine/boundary/heap.js";
import { TABLE_MOST_CELLS } from "../../js/engine/boundary/table.js";
import { recordWord, SLACK, WINDOW_SIZE } from "../../js/engine/layout.js";
import { leaseEngine, reserve } from "../../js/engine/pool.js";
import type { Plan } from "../../js/read/batch/plan.js";
import { Reader } from "../../js/read/reader.js";
import { bytesOf } from "../data/input.js";
import type { Contender } from "./contender.js";

function planOf(bytes: Uint8Array): Plan {
  const reader = new Reader({ delimiter: "," });
  reader.feed(bytes, true);
  reader.readHeader();
  return reader.plan as Plan;
}

/** Copies each window in, checks its UTF-8 and finds its cells. It converts nothing. */
export function tokenizer(name: "wasm" | "js"): Contender {
  return {
    tokenize(input) {
      const bytes = bytesOf(input);
      const width = input.fields.length;
      const engine = leaseEngine(name);
      const { kernel, heap } = engine;
      const {
        layout,
        records: { table },
      } = planOf(bytes);
      const { window, capacity } = layout;
      reserve(engine, window + WINDOW_SIZE + SLACK);
      table?.copyTo(heap);
      heap.words[TABLE_MOST_CELLS >> 2] = width;
      return (deliver) => {
        let cells = 0;
        for (let start = 0, rows = 1; rows && start < bytes.length; cells += rows * width) {
          const part = bytes.subarray(start, start + WINDOW_SIZE);
          heap.bytes.set(part, window);
          heap.words[recordWord(0, RECORD_START)] = window;
          const end = kernel.validate(window, window + part.length);
          rows = kernel.tokenize(0, capacity, end);
          start += heap.words[recordWord(rows, RECORD_START)] - window;
        }
        deliver(cells);
      };
    },
  };
}
