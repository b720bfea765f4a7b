import { fromUtf8 } from "../../base/text/bytes.js";
import type { Representation } from "../../schema/cell-type.js";
import type { Field } from "../../schema/fields.js";
import type { Column } from "./table.js";

export interface Buffers {
  readonly values: unknown;
  readonly offsets?: Int32Array;
}

/** What the columns of one field share, from table to table of a stream. */
export interface ColumnOrigin {
  readonly field: Field;
  /** For a field that is stored as plain values: the first that is not empty. */
  sample?: unknown;
  /** The type that Arrow has been given for them. */
  arrowType?: unknown;
}

/** The hidden key, on the columns of a nested object, of the column whose `validity` tells where that is not empty. */
export const PRESENCE: unique symbol = Symbol.for("rowcodec.presence");

/** A finished column. */
export class StoredColumn implements Column {
  readonly values: unknown;
  readonly offsets: Int32Array | undefined;

  constructor(
    readonly length: number,
    buffers: Buffers,
    readonly validity: Uint8Array | null,
    readonly origin: ColumnOrigin,
    private readonly valueAt: (index: number) => unknown,
    /** The indexes at which a clear bit means `undefined`, not `null`. */
    private readonly undefinedBits: Uint8Array | null,
  ) {
    this.values = buffers.values;
    this.offsets = buffers.offsets;
  }

  at(index: number): unknown {
    const whole = Math.trunc(index) || 0;
    const at = whole < 0 ? whole + this.length : whole;
    if (at < 0 || at >= this.length) return undefined;
    if (!this.validity || hasBit(this.validity, at)) return this.valueAt(at);
    return this.undefinedBits && hasBit(this.undefinedBits, at) ? undefined : null;
  }

  /** What `values` holds, if it is a buffer. */
  get storedAs(): Representation["kind"] | undefined {
    const { type } = this.origin.field.schema;
    return type.kind === "cell" && ArrayBuffer.isView(this.values) ? type.representation.kind : undefined;
  }

  /** For a column of numbers or instants: those of a range, as rows hold them. An empty cell has any. */
  numbersWithin(from: number, to: number): Float64Array {
    const part = (this.values as Float64Array).subarray(from, to);
    if (this.values instanceof Float64Array) return part;
    const numbers = new Float64Array(part);
    // Only there can a `default` have more digits than the buffer.
    return this.values instanceof Float32Array ? numbers.map((_, at) => this.valueAt(from + at) as number) : numbers;
  }

  /** As `at`, for the cells of a range. Their text is decoded in one call if it is ASCII. */
  valuesWithin(from: number, to: number): (index: number) => unknown {
    const { offsets, validity } = this;
    const text = offsets && fromUtf8(this.values as Uint8Array, offsets[from], offsets[to]);
    if (!offsets || text?.length !== offsets[to] - offsets[from]) return (index) => this.at(index);
    const start = offsets[from];
    return (index) =>
      validity && !hasBit(validity, index)
        ? this.at(index)
        : text.slice(offsets[index] - start, offsets[index + 1] - start);
  }

  toArray(): unknown[] {
    const values = new Array(this.length);
    for (let at = 0; at < values.length; at++) values[at] = this.at(at);
    return values;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (let at = 0; at < this.length; at++) yield this.at(at);
  }
}

export function hasBit(bits: Uint8Array, at: number): boolean {
  return ((bits[at >>> 3] >> (at & 7)) & 1) === 1;
}
