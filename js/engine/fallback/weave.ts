// The writer's kernel: from tokens and their texts to records.

import { putDay, putFloat, putInstant, putInteger } from "../../base/print/numbers-and-dates.js";
import { BEYOND_ASCII } from "../../base/text/ascii.js";
import {
  BYTE_CLASSES,
  DAY_CELL,
  DECIMAL_MARK,
  DELIMITER_MARK,
  FINISHED_CELL,
  INSTANT_CELL,
  LEFT_CELLS,
  LINE_END_MARKS,
  NEEDS_QUOTES,
  NUMBER_CELL,
  QUOTE_MARK,
  QUOTED_CELL,
  RAISES_DOUBT,
  RECORD_END,
  RECORDS,
  TEXT_CELL,
  TEXTS,
  TOKEN_KINDS,
  TOKEN_VALUES,
} from "../boundary/writing.js";
import type { Heap } from "../kernel.js";

/** Where the next cell's text starts. */
let nextText = 0;

export function weave(heap: Heap, view: DataView, count: number): number {
  const { bytes, floats } = heap;
  let at = RECORDS;
  nextText = TEXTS;
  heap.words[LEFT_CELLS / 4] = 0;
  for (let token = 0; token < count; token++) {
    const kind = bytes[TOKEN_KINDS + token];
    const value = floats[TOKEN_VALUES / 8 + token];
    if (kind <= FINISHED_CELL) at = putText(heap, at, value | 0, kind);
    else if (kind === NUMBER_CELL) {
      at = Number.isInteger(value) ? putInteger(view, at, value) : putFloat(view, at, value, bytes[DECIMAL_MARK]);
    } else if (kind === RECORD_END) {
      // In place of the last cell's delimiter.
      bytes[at - 1] = bytes[LINE_END_MARKS];
      if (bytes[LINE_END_MARKS + 1]) bytes[at++] = bytes[LINE_END_MARKS + 1];
      continue;
    } else if (kind === DAY_CELL) at = putDay(view, at, value);
    else if (kind === INSTANT_CELL) at = putInstant(view, at, value);
    else leave(heap, at, at);
    bytes[at++] = bytes[DELIMITER_MARK];
  }
  return at;
}

function putText(heap: Heap, target: number, units: number, kind: number): number {
  const { bytes } = heap;
  const start = nextText;
  let size = units;
  let classes = kind === QUOTED_CELL ? NEEDS_QUOTES : 0;
  for (let done = 0; done < size; done++) {
    const byte = bytes[start + done];
    bytes[target + done] = byte;
    if (byte < BEYOND_ASCII) classes |= bytes[BYTE_CLASSES + byte];
    // A first byte tells how many more bytes than units its character has.
    else if (byte >= 0xc0) size += byte < 0xe0 ? 1 : 2;
  }
  nextText = start + size;
  if (classes & NEEDS_QUOTES && kind !== FINISHED_CELL) return putQuoted(bytes, target, start, start + size);
  if (classes & RAISES_DOUBT && kind === TEXT_CELL) leave(heap, target, target + size);
  return target + size;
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
