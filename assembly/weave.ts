// The writer's kernel: from tokens and their texts to records.

import { BEYOND_ASCII, SEMICOLON, SPACE } from "../js/base/text/ascii";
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
} from "../js/engine/boundary/writing";
import { putDay, putInstant, putNumber } from "./print";

/** Where the next cell's text starts. */
let nextText: usize = 0;

export function weave(count: u32): usize {
  let at: usize = RECORDS;
  nextText = TEXTS;
  store<u32>(LEFT_CELLS, 0);
  for (let token: u32 = 0; token < count; token++) {
    const kind: i32 = load<u8>(token, TOKEN_KINDS);
    const value = load<f64>(8 * token, TOKEN_VALUES);
    if (kind <= FINISHED_CELL) at = inline.always(putText(at, i32(value), kind));
    else if (kind == NUMBER_CELL) at = inline.always(putNumber(at, value, load<u8>(DECIMAL_MARK)));
    else if (kind == RECORD_END) {
      // In place of the last cell's delimiter.
      store<u16>(at - 1, load<u16>(LINE_END_MARKS));
      at += usize(load<u8>(LINE_END_MARKS + 1) != 0);
      continue;
    } else if (kind == DAY_CELL) at = putDay(at, value);
    else if (kind == INSTANT_CELL) at = putInstant(at, value);
    else leave(at, at);
    store<u8>(at++, load<u8>(DELIMITER_MARK));
  }
  return at;
}

/** Copies 16 bytes a step, as if the text were ASCII with no byte of any class, and starts again if it may not be. */
function putText(at: usize, units: i32, kind: i32): usize {
  if (kind == QUOTED_CELL) return putAnyText(at, units, kind);
  const start = nextText;
  for (let done = 0; done < units; done += 16) {
    const bytes = v128.load(start + done);
    v128.store(at + done, bytes);
    const marks = v128.or(
      i8x16.eq(bytes, v128.load8_splat(DELIMITER_MARK)),
      i8x16.eq(bytes, v128.load8_splat(QUOTE_MARK)),
    );
    // As signed numbers, the bytes beyond ASCII are below the control characters.
    const others = v128.or(i8x16.lt_s(bytes, i8x16.splat(i8(SPACE))), i8x16.eq(bytes, i8x16.splat(i8(SEMICOLON))));
    const first = ctz(i8x16.bitmask(v128.or(marks, others)));
    if (first < min(units - done, 16)) return putAnyText(at, units, kind);
  }
  nextText = start + units;
  return at + units;
}

function putAnyText(at: usize, units: i32, kind: i32): usize {
  const start = nextText;
  let end = start;
  let classes = kind == QUOTED_CELL ? NEEDS_QUOTES : 0;
  for (let left = units; left > 0; left--) {
    const byte: i32 = load<u8>(end++);
    if (byte < BEYOND_ASCII) classes |= load<u8>(byte, BYTE_CLASSES);
    else if (byte < 0xe0) end += 1;
    else if (byte < 0xf0) end += 2;
    else {
      end += 3;
      left--;
    }
  }
  nextText = end;
  if (classes & NEEDS_QUOTES && kind != FINISHED_CELL) return putQuoted(at, start, end);
  const size = end - start;
  for (let done: usize = 0; done < size; done += 16) v128.store(at + done, v128.load(start + done));
  if (classes & RAISES_DOUBT && kind == TEXT_CELL) leave(at, at + size);
  return at + size;
}

function putQuoted(target: usize, start: usize, end: usize): usize {
  const quote = load<u8>(QUOTE_MARK);
  let at = target;
  store<u8>(at++, quote);
  for (let from = start; from < end; ) {
    const bytes = v128.load(from);
    v128.store(at, bytes);
    const plain: usize = ctz(i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(quote))));
    const size = min(min(plain + 1, 16), end - from);
    from += size;
    at += size;
    if (plain < size) store<u8>(at++, quote);
  }
  store<u8>(at, quote);
  return at + 1;
}

function leave(start: usize, end: usize): void {
  const count = load<u32>(LEFT_CELLS);
  store<u32>(LEFT_CELLS, count + 1);
  store<u32>(8 * count, start, LEFT_CELLS + 4);
  store<u32>(8 * count, end, LEFT_CELLS + 8);
}
