// The JSON kernel: a module of its own, so that only the command carries it. It works in the memory of the main one.
// Each printer takes the address to print at and gives the end of what it printed, or `LEFT`.

import { LITERAL_MARK } from "../js/base/text/escapes";
import { CELL_SIZE } from "../js/engine/boundary/heap";
import {
  ALWAYS_NULL,
  FORM_BIGINT,
  FORM_DAY,
  FORM_END,
  FORM_FLOAT,
  FORM_INSTANT,
  FORM_PRINTED,
  FORM_TEXT,
  FORM_WHOLE,
  FORM_WORD,
  JSON_MEMBER,
  JSON_MEMBERS,
  JSON_NULLS,
  JSON_NULLS_END,
  JSON_QUOTE,
  JSON_RECORD_START,
  JSON_ROW,
  MEMBER_CELLS,
  MEMBER_EMPTY,
  MEMBER_FORM,
  MEMBER_SIZE,
  MEMBER_VALUES,
  MEMBER_WORDS,
  NEVER_NULL,
  TEXT_LENGTH,
  TEXT_SIZE,
  TEXT_START,
  VALUE_ROOM,
} from "../js/engine/boundary/json";
import { cellEnd, cellStart } from "./cells";
import { printString } from "./json-string";
import { LEFT, printBigInt, printInstant, printNumber } from "./json-value";

const NULL_BYTES: u32 = 0x6c6c756e;

export function printRecords(record: usize, rowLimit: usize, target: usize, limit: usize): usize {
  const first = record + JSON_MEMBERS;
  let offset = load<usize>(record, JSON_ROW) * CELL_SIZE;
  let member = load<usize>(record, JSON_MEMBER);
  let out = target;
  while (out + load<usize>(member, TEXT_LENGTH) + VALUE_ROOM <= limit) {
    const at = inline.always(copyText(out, member));
    if (load<u32>(member, MEMBER_FORM) == FORM_END) {
      out = at;
      member = first;
      offset += CELL_SIZE;
      store<usize>(record, out, JSON_RECORD_START);
      if (offset == rowLimit * CELL_SIZE) break;
      continue;
    }
    let end = inline.always(printValue(at, record, member, offset, limit));
    if (end == LEFT) {
      if (!inline.always(isNull(record, member, offset))) break;
      store<u32>(at, NULL_BYTES);
      end = at + 4;
    }
    out = end;
    member += MEMBER_SIZE;
  }
  store<usize>(record, offset / CELL_SIZE, JSON_ROW);
  store<usize>(record, member, JSON_MEMBER);
  return out;
}

function printValue(at: usize, record: usize, member: usize, offset: usize, limit: usize): usize {
  const value = load<usize>(member, MEMBER_VALUES) + offset;
  const form = load<u32>(member, MEMBER_FORM);
  if (form == FORM_TEXT || form == FORM_PRINTED) {
    const start = cellStart(value);
    const end = cellEnd(value);
    const isEmpty = form == FORM_TEXT ? inline.always(isNull(record, member, offset)) : start == end;
    // An escape doubles a byte.
    return isEmpty || at + 2 * (end - start) + VALUE_ROOM > limit ? LEFT : inline.always(printString(at, start, end));
  }
  const number = load<f64>(value);
  // Adding 0 takes the sign off a whole -0.
  if (form == FORM_WHOLE || form == FORM_FLOAT)
    return inline.always(printNumber(at, form == FORM_WHOLE ? number + 0 : number));
  if (form == FORM_BIGINT) return printBigInt(at, load<i64>(value));
  if (form == FORM_DAY || form == FORM_INSTANT) return printInstant(at, number, form == FORM_INSTANT);
  if (form != FORM_WORD || Number.isNaN(number)) return LEFT;
  const word = load<usize>(member, MEMBER_WORDS) + usize(i32(number)) * TEXT_SIZE;
  return at + load<usize>(word, TEXT_LENGTH) + VALUE_ROOM > limit ? LEFT : inline.always(copyText(at, word));
}

function copyText(target: usize, text: usize): usize {
  const start = load<usize>(text, TEXT_START);
  const length = load<usize>(text, TEXT_LENGTH);
  v128.store(target, v128.load(start));
  for (let at: usize = 16; at < length; at += 16) v128.store(target + at, v128.load(start + at));
  return target + length;
}

/** False also for one that is null only without its spaces. */
function isNull(record: usize, member: usize, offset: usize): bool {
  const empty = load<u32>(member, MEMBER_EMPTY);
  if (empty == NEVER_NULL) return false;
  const cell = load<usize>(member, MEMBER_CELLS) + offset;
  const start = cellStart(cell);
  const before = u32(load<u8>(start - 1));
  if (empty != ALWAYS_NULL && (before == load<u32>(record, JSON_QUOTE) || before == LITERAL_MARK)) return false;
  const length = cellEnd(cell) - start;
  if (!length) return true;
  for (let text = load<usize>(record, JSON_NULLS); text < load<usize>(record, JSON_NULLS_END); text += TEXT_SIZE) {
    if (load<usize>(text, TEXT_LENGTH) != length) continue;
    let at: usize = 0;
    while (at < length && load<u8>(start + at) == load<u8>(load<usize>(text, TEXT_START) + at)) at++;
    if (at == length) return true;
  }
  return false;
}
