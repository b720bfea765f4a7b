// A builder for each way to store a column.

import { CodecError } from "../../base/errors/codec-error.js";
import { Problem } from "../../base/errors/problem.js";
import { show } from "../../base/errors/show.js";
import { fromUtf8, NO_BYTES, toUtf8 } from "../../base/text/bytes.js";
import { CELL_SIZE } from "../../engine/boundary/heap.js";
import { isScalar, type Representation } from "../../schema/cell-type.js";
import { isConverted } from "../../schema/description.js";
import { writeString } from "../../types/text.js";
import type { Batch } from "../batch/batch.js";
import { fromNumber, type Slot } from "../batch/slots.js";
import { type Buffers, type ColumnOrigin, StoredColumn } from "./column.js";
import { cutTo, IN_PARTS, LONGEST_COLUMN, withRoom } from "./growing.js";

export abstract class Builder {
  length = 0;
  /** By how much a buffer outgrows what it must hold: from what is known of the input's size. */
  growth = 1;
  /** A set bit for each null or undefined cell, and one for each undefined cell. */
  private emptyBits = new Uint8Array(0);
  private undefinedBits = new Uint8Array(0);

  constructor(protected readonly origin: ColumnOrigin) {}

  push(value: unknown): void {
    if (value === null || value === undefined) this.markEmpty(this.length, value);
    this.store(value);
    this.length++;
  }

  /** Says that a cell, already added with nothing in it, is null or undefined. */
  markEmpty(at: number, value: null | undefined): void {
    this.emptyBits = withBit(this.emptyBits, at);
    if (value === undefined) this.undefinedBits = withBit(this.undefinedBits, at);
  }

  /** The same for each of the latest `count` cells that has no text. */
  markBlanks(words: Int32Array, firstCell: number, count: number, value: null | undefined): void {
    const withBlanks = (before: Uint8Array<ArrayBuffer>) => {
      const { length } = this;
      const bits = withRoom(before, before.length, (length >>> 3) + 1, this.growth);
      // Empty cells come at random, so there is no branch.
      for (let at = length - count, cell = firstCell; at < length; at++, cell += 2) {
        bits[at >>> 3] |= ((words[cell + 1] - words[cell] - 1) >>> 31) << (at & 7);
      }
      return bits;
    };
    this.emptyBits = withBlanks(this.emptyBits);
    if (value === undefined) this.undefinedBits = withBlanks(this.undefinedBits);
  }

  finish(length: number): StoredColumn {
    const size = Math.ceil(length / 8);
    const used = (at: number) => (at < size - 1 || length % 8 === 0 ? 0xff : (1 << (length % 8)) - 1);
    const hasEmpty = this.emptyBits.subarray(0, size).some((byte, at) => byte & used(at));
    const validity = hasEmpty ? new Uint8Array(size).map((_, at) => ~this.emptyBits[at] & used(at)) : null;
    const [buffers, valueAt] = this.seal(length);
    return new StoredColumn(length, buffers, validity, this.origin, valueAt, this.undefinedBits);
  }

  /** Only what a `default` or a `catch` gives can be such a value. */
  protected refuse(value: unknown): never {
    const cure = "give default and catch a value of the type, or make the field nullable() and give them null";
    throw new CodecError("schema", `a column of this type cannot hold ${show(value)}`, {
      field: this.origin.field.path,
      cure,
    });
  }

  protected abstract store(value: unknown): void;
  protected abstract seal(length: number): [Buffers, (index: number) => unknown];
}

function withBit(bits: Uint8Array<ArrayBuffer>, at: number): Uint8Array<ArrayBuffer> {
  const roomy = withRoom(bits, bits.length, (at >>> 3) + 1);
  roomy[at >>> 3] |= 1 << (at & 7);
  return roomy;
}

const ARRAYS = {
  Int8: Int8Array,
  Int16: Int16Array,
  Int32: Int32Array,
  Int64: BigInt64Array,
  Uint8: Uint8Array,
  Uint16: Uint16Array,
  Uint32: Uint32Array,
  Uint64: BigUint64Array,
  Float32: Float32Array,
  Float64: Float64Array,
};

export function arrayFor(representation: Representation): new (length: number) => Float64Array<ArrayBuffer> {
  const name =
    "array" in representation ? representation.array : representation.kind === "boolean" ? "Uint8" : "Float64";
  // One class stands for them all.
  return ARRAYS[name] as unknown as Float64ArrayConstructor;
}

export function builderFor(origin: ColumnOrigin): Builder {
  const { schema } = origin.field;
  if (isConverted(schema)) return new ValueBuilder(origin);
  if (schema.type.kind === "object") return new PresenceBuilder(origin);
  if (schema.type.kind !== "cell" || !isScalar(schema.type)) return new ValueBuilder(origin);
  const { representation } = schema.type;
  return representation.kind === "text" ? new TextBuilder(origin) : new NumberBuilder(origin, representation);
}

/** Numbers, dates and booleans. */
export class NumberBuilder extends Builder {
  private values: Float64Array<ArrayBuffer>;
  /** What rows hold, where a `default` or a `catch` has more digits than single precision. */
  private readonly unrounded = new Map<number, unknown>();

  constructor(
    origin: ColumnOrigin,
    private readonly representation: Representation,
  ) {
    super(origin);
    this.values = new (arrayFor(representation))(0);
  }

  /** Adds rows as they stand in a slot. */
  copy(batch: Batch, { values }: Slot, from: number, to: number): void {
    const source = this.representation.kind === "bigint" ? batch.bigs : batch.floats;
    this.values = withRoom(this.values, this.length, this.length + to - from, this.growth);
    this.values.set(source.subarray((values >> 3) + from, (values >> 3) + to) as Float64Array, this.length);
    this.length += to - from;
  }

  /** Sets a cell that is already added. */
  replace(at: number, value: unknown): void {
    if (value === null || value === undefined) this.markEmpty(at, value);
    this.#set(at, value);
  }

  protected store(value: unknown): void {
    this.values = withRoom(this.values, this.length, this.length + 1);
    this.#set(this.length, value);
  }

  protected seal(length: number): [Buffers, (index: number) => unknown] {
    const values = cutTo(this.values, length);
    const toValue = fromNumber(this.representation);
    const { unrounded } = this;
    return [
      { values },
      unrounded.size ? (index) => unrounded.get(index) ?? values[index] : (index) => toValue(values[index]),
    ];
  }

  #set(at: number, value: unknown): void {
    const { values } = this;
    const { kind } = this.representation;
    if (value === null || value === undefined) {
      values[at] = (kind === "bigint" ? 0n : 0) as number;
      return;
    }
    if (typeof value !== (kind === "instant" ? "object" : kind)) this.refuse(value);
    const number = (kind === "bigint" ? value : Number(value)) as number;
    values[at] = number;
    if (Object.is(values[at], number)) return;
    if (!(values instanceof Float32Array)) this.refuse(value);
    this.unrounded.set(at, value);
  }
}

export class TextBuilder extends Builder {
  private bytes = new Uint8Array(0);
  private offsets = new Int32Array(1);

  /** Adds rows as they stand in the window. */
  copy(batch: Batch, cells: number, from: number, to: number): void {
    // The entries have served their turn by now, and have room for a column's ends.
    const { entries } = batch.layout;
    const count = to - from;
    const used = this.offsets[this.length];
    const size = batch.engine.kernel.joinText(cells + from * CELL_SIZE, count, batch.scratch, entries, used);
    this.#append(batch.bytes.subarray(batch.scratch, batch.scratch + size), count, this.growth);
    this.offsets.set(batch.words.subarray(entries >> 2, (entries >> 2) + count), this.length + 1);
    this.length += count;
  }

  /** Adds rows by the indexes of their words in a slot. A flagged row has no text. */
  copyWords({ floats }: Batch, slot: Slot, from: number, to: number, words: readonly Uint8Array[]): void {
    const indexes = floats.subarray((slot.values >> 3) + from, (slot.values >> 3) + to);
    const wordAt = (at: number) => (indexes[at] >= 0 ? words[indexes[at]] : NO_BYTES);
    let size = 0;
    for (let at = 0; at < indexes.length; at++) size += wordAt(at).length;
    let used = this.#reserve(size, indexes.length, this.growth);
    const { bytes, offsets } = this;
    for (let at = 0; at < indexes.length; at++) {
      const word = wordAt(at);
      for (let byte = 0; byte < word.length; byte++) bytes[used++] = word[byte];
      offsets[++this.length] = used;
    }
  }

  protected store(value: unknown): void {
    if (value !== null && value !== undefined && writeString(value) instanceof Problem) this.refuse(value);
    const bytes = value ? toUtf8(value as string) : this.bytes.subarray(0, 0);
    this.#append(bytes, 1);
    this.offsets[this.length + 1] = this.offsets[this.length] + bytes.length;
  }

  protected seal(length: number): [Buffers, (index: number) => unknown] {
    const offsets = cutTo(this.offsets, length + 1);
    const values = cutTo(this.bytes, offsets[length]);
    return [{ values, offsets }, (index) => fromUtf8(values, offsets[index], offsets[index + 1])];
  }

  #append(bytes: Uint8Array, cells: number, growth?: number): void {
    const used = this.#reserve(bytes.length, cells, growth);
    this.bytes.set(bytes, used);
  }

  /** Gives how many bytes are used. */
  #reserve(size: number, cells: number, growth?: number): number {
    const used = this.offsets[this.length];
    if (used + size > LONGEST_COLUMN) {
      throw new CodecError("limit", "a column holds more than 2 GiB of text", {
        field: this.origin.field.path,
        cure: IN_PARTS,
      });
    }
    this.offsets = withRoom(this.offsets, this.length + 1, this.length + cells + 1, growth);
    this.bytes = withRoom(this.bytes, used, used + size, growth);
    return used;
  }
}

/** Arrays, JSON, `t.rest()` and whatever a `convert` gives. */
export class ValueBuilder extends Builder {
  private readonly values: unknown[] = [];

  protected store(value: unknown): void {
    this.values.push(value);
    this.origin.sample ??= value;
  }

  protected seal(length: number): [Buffers, (index: number) => unknown] {
    const { values } = this;
    values.length = length;
    return [{ values }, (index) => values[index]];
  }
}

/** Where an object is null or undefined. Its values are in the columns of its fields. */
export class PresenceBuilder extends Builder {
  protected store(): void {}

  protected seal(): [Buffers, () => unknown] {
    return [{ values: undefined }, () => true];
  }
}
