import { BACKSLASH, DELETE, DOUBLE_QUOTE, SPACE } from "../../base/text/ascii.js";
import { LITERAL_MARK } from "../../base/text/escapes.js";
import { CELL_SIZE } from "../boundary/heap.js";
import {
  ALWAYS_NULL,
  FORM_BIGINT,
  FORM_DAY,
  FORM_END,
  FORM_FLOAT,
  FORM_LEFT,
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
} from "../boundary/json.js";
import { FLAGGED_BIGINT, type Heap } from "../kernel.js";

/** In place of the output's end, for a value that is left to the caller. */
const LEFT = 0;

export function printRecords(heap: Heap, record: number, rowLimit: number, target: number, limit: number): number {
  const { bytes, words } = heap;
  let row = words[(record + JSON_ROW) >> 2];
  let member = words[(record + JSON_MEMBER) >> 2];
  let out = target;
  while (row < rowLimit && out + words[(member + TEXT_LENGTH) >> 2] + VALUE_ROOM <= limit) {
    const at = copyText(heap, out, member);
    if (words[(member + MEMBER_FORM) >> 2] === FORM_END) {
      out = words[(record + JSON_RECORD_START) >> 2] = at;
      member = record + JSON_MEMBERS;
      row++;
      continue;
    }
    const end = isNull(heap, record, member, row)
      ? printAscii(bytes, at, "null")
      : printValue(heap, at, member, row, limit);
    if (end === LEFT) break;
    out = end;
    member += MEMBER_SIZE;
  }
  words[(record + JSON_ROW) >> 2] = row;
  words[(record + JSON_MEMBER) >> 2] = member;
  return out;
}

function printValue(heap: Heap, at: number, member: number, row: number, limit: number): number {
  const { bytes, words } = heap;
  const value = words[(member + MEMBER_VALUES) >> 2] + row * CELL_SIZE;
  const form = words[(member + MEMBER_FORM) >> 2];
  if (form === FORM_TEXT || form === FORM_PRINTED) {
    const start = words[value >> 2];
    const end = words[(value >> 2) + 1];
    const isLeft = (form === FORM_PRINTED && start === end) || at + 2 * (end - start) + VALUE_ROOM > limit;
    return isLeft ? LEFT : printString(bytes, at, start, end);
  }
  if (form === FORM_BIGINT) {
    const big = heap.bigs[value >> 3];
    return big === FLAGGED_BIGINT ? LEFT : printAscii(bytes, at, `"${big}"`);
  }
  const number = heap.floats[value >> 3];
  if (form === FORM_LEFT || !Number.isFinite(number)) return LEFT;
  if (form === FORM_WHOLE) return printAscii(bytes, at, String(number));
  if (form === FORM_FLOAT) return printAscii(bytes, at, Object.is(number, -0) ? "-0" : String(number));
  if (form === FORM_WORD) {
    const word = words[(member + MEMBER_WORDS) >> 2] + number * TEXT_SIZE;
    return at + words[(word + TEXT_LENGTH) >> 2] + VALUE_ROOM > limit ? LEFT : copyText(heap, at, word);
  }
  const instant = new Date(number).toISOString();
  return printAscii(bytes, at, `"${form === FORM_DAY ? instant.slice(0, instant.indexOf("T")) : instant}"`);
}

function copyText({ bytes, words }: Heap, target: number, text: number): number {
  const start = words[(text + TEXT_START) >> 2];
  const length = words[(text + TEXT_LENGTH) >> 2];
  for (let at = 0; at < length; at++) bytes[target + at] = bytes[start + at];
  return target + length;
}

function printAscii(bytes: Uint8Array, target: number, text: string): number {
  for (let at = 0; at < text.length; at++) bytes[target + at] = text.charCodeAt(at);
  return target + text.length;
}

/** This twin leaves text with any control, or with a character that starts as one that a terminal acts on does. */
function printString(bytes: Uint8Array, target: number, start: number, end: number): number {
  let out = target;
  bytes[out++] = DOUBLE_QUOTE;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte < SPACE || byte === DELETE || byte === 0xc2 || byte === 0xe2) return LEFT;
    if (byte === DOUBLE_QUOTE || byte === BACKSLASH) bytes[out++] = BACKSLASH;
    bytes[out++] = byte;
  }
  bytes[out++] = DOUBLE_QUOTE;
  return out;
}

function isNull({ bytes, words }: Heap, record: number, member: number, row: number): boolean {
  const empty = words[(member + MEMBER_EMPTY) >> 2];
  if (empty === NEVER_NULL) return false;
  const cell = (words[(member + MEMBER_CELLS) >> 2] + row * CELL_SIZE) >> 2;
  const start = words[cell];
  const before = bytes[start - 1];
  if (empty !== ALWAYS_NULL && (before === words[(record + JSON_QUOTE) >> 2] || before === LITERAL_MARK)) return false;
  const length = words[cell + 1] - start;
  if (!length) return true;
  for (let text = words[(record + JSON_NULLS) >> 2]; text < words[(record + JSON_NULLS_END) >> 2]; text += TEXT_SIZE) {
    if (words[(text + TEXT_LENGTH) >> 2] !== length) continue;
    const spelling = words[(text + TEXT_START) >> 2];
    let at = 0;
    while (at < length && bytes[start + at] === bytes[spelling + at]) at++;
    if (at === length) return true;
  }
  return false;
}
