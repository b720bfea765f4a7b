import {
  COLUMN,
  COLUMN_CELLS,
  COLUMN_FLAGS,
  COLUMN_MAX,
  COLUMN_MIN,
  COLUMN_PLAIN_END,
  COLUMN_SIZE,
  COLUMN_VALUES,
  LEFT_EMPTY,
} from "./boundary/column.js";
import type { Engine, Heap } from "./kernel.js";

/** A struct of boundary/heap.ts, filled once and copied into a heap before each call that follows it. */
export class Description {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(
    private readonly address: number,
    size: number,
  ) {
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer);
  }

  word(address: number, value: number): this {
    this.view.setInt32(address - this.address, value, true);
    return this;
  }

  double(address: number, value: number): this {
    this.view.setFloat64(address - this.address, value, true);
    return this;
  }

  table(address: number, bytes: ArrayLike<number>): this {
    this.bytes.set(bytes, address - this.address);
    return this;
  }

  /** The words before `end`. For so few, a loop beats the call that copies them all. */
  copyStartTo({ words }: Heap, end: number): void {
    const { address, view } = this;
    for (let at = address; at < end; at += 4) words[at >> 2] = view.getInt32(at - address, true);
  }

  copyTo(heap: Heap): void {
    heap.bytes.set(this.bytes, this.address);
  }
}

export function describeColumn(min = -Infinity, max = Infinity, flags = 0): Description {
  return new Description(COLUMN, COLUMN_SIZE).double(COLUMN_MIN, min).double(COLUMN_MAX, max).word(COLUMN_FLAGS, flags);
}

type Parser = (engine: Engine, count: number) => number;

/**
 * A routine that runs `plain`, which follows no table of the column's, and then `spelled` on what that has left.
 * The tables are asked for, and copied, only if it comes to that.
 */
export function following(
  column: Description,
  plain: Parser | undefined,
  spelled: (engine: Engine, count: number, onlyLeft: boolean) => number,
  addTables: () => void,
) {
  let hasTables = false;
  return (engine: Engine, cells: number, count: number, values: number): number => {
    const { heap } = engine;
    column.word(COLUMN_CELLS, cells).word(COLUMN_VALUES, values);
    if (plain) {
      column.copyStartTo(heap, COLUMN_PLAIN_END);
      const left = plain(engine, count);
      if (!left || left === LEFT_EMPTY) return left;
    }
    if (!hasTables) addTables();
    hasTables = true;
    column.copyTo(heap);
    return spelled(engine, count, plain !== undefined);
  };
}
