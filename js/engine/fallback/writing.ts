// The writer's kernel: from tokens and their texts to records.

import { putDay, putFloat, putInstant, putInteger, putUnits } from "../../base/print/numbers-and-dates.js";
import { SPACE } from "../../base/text/ascii.js";
import {
  BYTE_CLASSES,
  BYTES,
  DAY_CELL,
  DECIMAL_MARK,
  DELIMITER_MARK,
  FINISHED_CELL,
  IN_BYTES,
  INSTANT_CELL,
  LEFT_CELLS,
  LINE_END_MARKS,
  MAY_SPLIT,
  MAY_START_FORMULA,
  NEEDS_QUOTES,
  NUMBER_CELL,
  QUOTE_MARK,
  QUOTED_CELL,
  RECORD_END,
  RECORDS,
  SIZE_BITS,
  TEXT_CELL,
  TEXTS,
  TOKEN_KINDS,
  TOKEN_VALUES,
  UNITS_CELL,
} from "../boundary/writing.js";
import type { Heap } from "../kernel.js";

const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

/** Where the next cell's text starts. */
let nextText = 0;

export function writeRecords(heap: Heap, view: DataView, count: number): number {
  const { bytes, floats } = heap;
  let at = RECORDS;
  nextText = TEXTS;
  heap.words[LEFT_CELLS / 4] = 0;
  for (let token = 0; token < count; token++) {
    const kind = bytes[TOKEN_KINDS + token];
    const value = floats[TOKEN_VALUES / 8 + token];
    if (kind < NUMBER_CELL) at = putText(heap, at, value | 0, kind);
    else if (kind === NUMBER_CELL) {
      at = Number.isInteger(value) ? putInteger(view, at, value) : putFloat(view, at, value, bytes[DECIMAL_MARK]);
    } else if (kind === RECORD_END) {
      // In place of the last cell's delimiter.
      bytes[at - 1] = bytes[LINE_END_MARKS];
      if (bytes[LINE_END_MARKS + 1]) bytes[at++] = bytes[LINE_END_MARKS + 1];
      continue;
    } else if (kind >= UNITS_CELL) {
      at = putUnits(view, at, value, kind - UNITS_CELL, SCALES[kind - UNITS_CELL], bytes[DECIMAL_MARK]);
    } else if (kind === DAY_CELL) at = putDay(view, at, value);
    else if (kind === INSTANT_CELL) at = putInstant(view, at, value);
    else leave(heap, at, at);
    bytes[at++] = bytes[DELIMITER_MARK];
  }
  return at;
}

function putText(heap: Heap, target: number, place: number, givenKind: number): number {
  const { bytes } = heap;
  const isInBytes = (givenKind & IN_BYTES) !== 0;
  const kind = givenKind & ~IN_BYTES;
  const start = isInBytes ? BYTES + (place >>> SIZE_BITS) : nextText;
  let size = place & ((1 << SIZE_BITS) - 1);
  let classes = kind === QUOTED_CELL ? NEEDS_QUOTES : 0;
  for (let done = 0; done < size; done++) {
    const byte = bytes[start + done];
    bytes[target + done] = byte;
    classes |= bytes[BYTE_CLASSES + byte];
    // A first byte tells how many more bytes than units its character has.
    if (byte >= 0xc0 && !isInBytes) size += byte < 0xe0 ? 1 : 2;
  }
  const end = start + size;
  if (!isInBytes) nextText = end;
  if (classes & NEEDS_QUOTES && kind !== FINISHED_CELL) return putQuoted(bytes, target, start, end);
  if (classes & MAY_SPLIT && kind === TEXT_CELL && raisesDoubt(bytes, start, end)) leave(heap, target, target + size);
  return target + size;
}

function raisesDoubt(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (!(bytes[BYTE_CLASSES + bytes[at]] & MAY_SPLIT)) continue;
    if (bytes[BYTE_CLASSES + bytes[at + (bytes[at + 1] === SPACE ? 2 : 1)]] & MAY_START_FORMULA) return true;
  }
  return false;
}

function putQuoted(bytes: Uint8Array, target: number, start: number, end: number): number {
  const quote = bytes[QUOTE_MARK];
  let at = target;
  bytes[at++] = quote;
  for (let from = start; from < end; from++) {
    bytes[at++] = bytes[from];
    if (bytes[from] === quote) bytes[at++] = quote;
  }
  bytes[at] = quote;
  return at + 1;
}

function leave({ words }: Heap, start: number, end: number): void {
  const at = LEFT_CELLS / 4 + 2 * words[LEFT_CELLS / 4]++;
  words[at + 1] = start;
  words[at + 2] = end;
}
