import type { Field, Row } from "./fields.js";

const float = new Float64Array(1);
const floatWords = new Int32Array(float.buffer);

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function mixNumber(hash: number, value: number): number {
  float[0] = value;
  return mix(mix(hash, floatWords[0]), floatWords[1]);
}

function mixValue(hash: number, value: unknown): number {
  if (value === null) return mix(hash, 1);
  if (typeof value === "number") return mixNumber(mix(hash, 2), value);
  if (value instanceof Date) return mixNumber(mix(hash, 3), value.getTime());
  if (typeof value !== "string") throw new Error(`no cell reads as ${typeof value}`);
  let mixed = mix(hash, 4 + value.length);
  for (let index = 0; index < value.length; index++) mixed = mix(mixed, value.charCodeAt(index));
  return mixed;
}

/** A hash of every value, its type and its place. It is kept by column, so rows and columns give the same one. */
export class Digest {
  private readonly hashes: Int32Array;

  constructor(readonly fields: Field[]) {
    this.hashes = new Int32Array(fields.length);
  }

  addRows(rows: Row[]): void {
    const { fields, hashes } = this;
    for (const row of rows) {
      for (let index = 0; index < fields.length; index++)
        hashes[index] = mixValue(hashes[index], row[fields[index].name]);
    }
  }

  addColumns(columns: Iterable<unknown>[]): void {
    for (const [index, column] of columns.entries()) {
      for (const value of column) this.hashes[index] = mixValue(this.hashes[index], value);
    }
  }

  toString(): string {
    return this.hashes.join();
  }
}
