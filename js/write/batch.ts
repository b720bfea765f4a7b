// Gathers many records for the kernel to write. Each value is checked as it comes, so what is gathered cannot fail.

import { orRefuse } from "../base/errors/refusal.js";
import { isWellFormed } from "../base/text/bytes.js";
import { mayStartFormula } from "../base/text/formula.js";
import {
  DAY_CELL,
  FINISHED_CELL,
  GAP_CELL,
  INSTANT_CELL,
  MOST_TEXT_UNITS,
  MOST_TOKENS,
  NUMBER_CELL,
  QUOTED_CELL,
  RECORD_END,
  SPELLED_CELL,
  TEXT_CELL,
} from "../engine/boundary/writing.js";
import { EMPTY } from "../schema/lowering.js";
import { type Column, Shortcut } from "./column.js";
import type { Output } from "./output.js";
import { codeAt, lengthOf } from "./text.js";
import { isUsualNumber, isUsualText, isUsualTime } from "./usual.js";
import type { Tokens, Weaving } from "./weaving.js";

/** A batch is written once it has this much, while its strings are still in the cache. That leaves room for a record. */
const FULL_TOKENS = 384;

export class RecordBatch implements Tokens {
  count = 0;
  readonly kinds: Uint8Array = new Uint8Array(MOST_TOKENS);
  readonly values: Float64Array = new Float64Array(MOST_TOKENS);
  texts = "";
  readonly gaps: string[] = [];

  constructor(
    private readonly weaving: Weaving,
    private readonly output: Output,
  ) {}

  /**
   * Takes all of a record or nothing, and throws the `Refusal` of its first bad value. It declines one that is too
   * wide, or so empty that reading might skip it.
   */
  add(columns: readonly Column[], record: readonly unknown[]): boolean {
    const { length } = record;
    if (length >= MOST_TOKENS - FULL_TOKENS) return false;
    const { kinds, values, count, gaps } = this;
    const { quoting, textKind } = this.weaving;
    const { hasBareDigits } = quoting;
    // Any that are here came with a record that was then refused.
    if (gaps.length) gaps.length = 0;
    let texts = `${this.texts}`;
    let room = MOST_TEXT_UNITS - texts.length;
    const stringUnits = unitsIn(record);
    const stringsFit = stringUnits <= room;
    if (stringsFit) room -= stringUnits;
    let isFilled = false;
    for (let at = 0; at < length; at++) {
      const column = columns[at];
      const value = record[at];
      const token = count + at;
      if (typeof value === "number") {
        if (hasBareDigits && isUsualNumber(column, value)) {
          kinds[token] = NUMBER_CELL;
          values[token] = value;
          isFilled = true;
          continue;
        }
      } else if (typeof value === "string") {
        // As in text.ts, so that V8 knows it for a string from here on.
        const text = `${value}`;
        const units = text.length;
        if (stringsFit && isUsualText(column, text, units) && isWellFormed(text)) {
          kinds[token] = textKind;
          values[token] = units;
          texts += text;
          isFilled ||= units > 0;
          continue;
        }
      } else if (hasBareDigits && value instanceof Date) {
        const time = value.getTime();
        if (isUsualTime(column, time)) {
          kinds[token] = column.shortcut === Shortcut.Day ? DAY_CELL : INSTANT_CELL;
          values[token] = time;
          isFilled = true;
          continue;
        }
      }
      if (value === EMPTY && !quoting.nullText) {
        kinds[token] = FINISHED_CELL;
        values[token] = 0;
        continue;
      }
      const text = `${this.stageOther(token, column, value, room)}`;
      values[token] = text.length;
      texts += text;
      room -= text.length;
      isFilled ||= gaps.length > 0 || (length > 1 ? text.length > 0 : /[^ ]/.test(text));
    }
    return isFilled && this.closeRecord(length, texts);
  }

  /** Keeps the `length` cells that were just staged, unless `texts`, which has theirs added, is too long. */
  closeRecord(length: number, texts: string): boolean {
    if (texts.length > MOST_TEXT_UNITS) return false;
    this.kinds[this.count + length] = RECORD_END;
    this.count += length + 1;
    this.texts = texts;
    if (this.count >= FULL_TOKENS || texts.length >= MOST_TEXT_UNITS / 2 || this.gaps.length) this.flush();
    return true;
  }

  /** Moves the records to the output. */
  flush(): void {
    if (this.count) this.weaving.write(this, this.output);
    this.count = 0;
    this.texts = "";
    this.gaps.length = 0;
  }

  /** Sets the token's kind, and gives its text. */
  stageOther(token: number, column: Column, value: unknown, room: number): string {
    const { quoting, textKind } = this.weaving;
    const known = value === EMPTY ? quoting.emptyCell(column.isRest) : column.wordCells?.get(value);
    if (known !== undefined) return this.#stageFinished(token, known, room);

    const text = column.spell(value);
    const isText = column.isText(value);
    const literal = column.needsLiteral(text) || column.isQuoted;
    const mayRun = isText && mayStartFormula(codeAt(text, 0));
    if (mayRun || column.wordCells || lengthOf(text) > room || !isWellFormed(text)) {
      const cell = orRefuse(quoting.protect(text, isText, literal), column.path);
      column.wordCells?.set(value, cell);
      return this.#stageFinished(token, cell, room);
    }
    this.kinds[token] = literal || textKind === QUOTED_CELL ? QUOTED_CELL : isText ? TEXT_CELL : SPELLED_CELL;
    return text;
  }

  #stageFinished(token: number, cell: string, room: number): string {
    const fits = lengthOf(cell) <= room && isWellFormed(cell);
    this.kinds[token] = fits ? FINISHED_CELL : GAP_CELL;
    if (fits) return cell;
    this.gaps.push(cell);
    return "";
  }
}

/** In a pass of its own, the processor fetches all of a record's values from memory at once, not one after another. */
function unitsIn(record: readonly unknown[]): number {
  let units = 0;
  for (let at = 0; at < record.length; at++) {
    const value = record[at];
    if (typeof value === "string") units += lengthOf(value);
  }
  return units;
}
