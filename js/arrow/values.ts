// From plain values to Arrow's data. Its own builders generate code, and change a value that does not fit.

import * as arrow from "apache-arrow";
import { CodecError } from "../base/errors/codec-error.js";
import { Problem } from "../base/errors/problem.js";
import { show } from "../base/errors/show.js";
import { getOwn } from "../base/own-keys.js";
import { joinBytes, NO_BYTES, toUtf8 } from "../base/text/bytes.js";
import { IN_PARTS, LONGEST_COLUMN } from "../read/columns/growing.js";
import { timeOf } from "../types/date.js";
import { DAY } from "../types/dates/calendar.js";
import { writeString } from "../types/text.js";
import { isRecord } from "./types.js";

export function nullsOf(validity: Uint8Array | null): { nullBitmap: Uint8Array | null; nullCount: number } {
  // Arrow counts them when it is asked.
  return { nullBitmap: validity, nullCount: validity ? -1 : 0 };
}

/** Booleans and times, from the numbers that stand for them. Other numbers are shared. */
export function fromNumbers(type: arrow.DataType, numbers: Float64Array): unknown {
  const whole = (number: number) => {
    if (!Number.isInteger(number)) throw new Problem(`Arrow's ${type} cannot hold one of these values`);
    return number;
  };
  if (arrow.DataType.isBool(type)) return arrow.util.packBools(numbers);
  if (arrow.DataType.isDate(type)) return Int32Array.from(numbers, (time) => whole(time / DAY));
  if (arrow.DataType.isTime(type))
    return Int32Array.from(numbers, (time) => whole(time >= 0 && time < DAY ? time : Number.NaN));
  const isLong = arrow.DataType.isTimestamp(type) || arrow.DataType.isDuration(type);
  return isLong ? BigInt64Array.from(numbers, (time) => BigInt(whole(time))) : numbers;
}

/** It throws a `Problem` for a value that the type cannot hold. */
export function dataOfValues(type: arrow.DataType, values: readonly unknown[]): arrow.Data {
  const isValid = values.map((value) => value !== null && value !== undefined);
  const nulls = nullsOf(isValid.includes(false) ? arrow.util.packBools(isValid) : null);
  /** Each value as `take` has it, which gives undefined for one that does not fit. */
  const each = <Item>(take: (value: unknown) => Item | undefined, empty: Item) =>
    values.map((value, at) => {
      const item = isValid[at] ? take(value) : empty;
      if (item === undefined) throw new Problem(`Arrow's ${type} cannot hold ${show(value)}`);
      return item;
    });
  return arrow.makeData({ type, length: values.length, ...nulls, ...buffersOf(type, each) } as never);
}

function buffersOf(
  type: arrow.DataType,
  each: <Item>(take: (value: unknown) => Item | undefined, empty: Item) => Item[],
): object {
  const { DataType } = arrow;
  if (DataType.isUtf8(type) || DataType.isBinary(type)) {
    const isText = DataType.isUtf8(type);
    const ofText = (value: unknown) => (writeString(value) instanceof Problem ? undefined : toUtf8(value as string));
    const parts = each(isText ? ofText : (value) => (value instanceof Uint8Array ? value : undefined), NO_BYTES);
    return { data: joinBytes(parts), valueOffsets: offsetsOf(parts) };
  }
  if (DataType.isList(type)) {
    const lists = each((value) => (Array.isArray(value) ? Array.from(value) : undefined), []);
    return { child: dataOfValues(type.children[0].type, lists.flat()), valueOffsets: offsetsOf(lists) };
  }
  if (DataType.isStruct(type)) {
    const names = new Set(type.children.map(({ name }) => name));
    const records = each(
      (value) => (isRecord(value) && Object.keys(value).every((key) => names.has(key)) ? value : undefined),
      {},
    );
    return {
      children: type.children.map((child) =>
        dataOfValues(
          child.type,
          records.map((record) => getOwn(record, child.name)),
        ),
      ),
    };
  }
  if (DataType.isBool(type))
    return { data: arrow.util.packBools(each((value) => (typeof value === "boolean" ? value : undefined), false)) };
  if (DataType.isDate(type) || DataType.isTimestamp(type))
    return { data: fromNumbers(type, Float64Array.from(each(timeOf, 0))) };
  if (DataType.isTime(type) || DataType.isDuration(type))
    return {
      data: fromNumbers(type, Float64Array.from(each((value) => (typeof value === "number" ? value : undefined), 0))),
    };

  const probe = new type.ArrayType(1);
  const zero = probe[0];
  const fitting = (value: unknown) => {
    if (typeof value !== typeof zero) return undefined;
    probe[0] = value;
    return Object.is(probe[0], value) || probe instanceof Float32Array ? value : undefined;
  };
  return { data: type.ArrayType.from(each(fitting, zero)) };
}

function offsetsOf(parts: readonly ArrayLike<unknown>[]): Int32Array {
  const offsets = new Int32Array(parts.length + 1);
  for (const [at, { length }] of parts.entries()) {
    if (offsets[at] + length > LONGEST_COLUMN)
      throw new CodecError("limit", "a column is too long for Arrow", { cure: IN_PARTS });
    offsets[at + 1] = offsets[at] + length;
  }
  return offsets;
}
