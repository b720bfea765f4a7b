// JSON text, gathered as bytes: joining a string for each key and value, and flattening them, costs several times more.
// Only ASCII becomes a string quickly, so other text is set aside, and a byte keeps its place.

import { LONGEST_NUMBER, putDay, putFloat, putInstant, putInteger } from "../../base/print/numbers-and-dates.js";
import { BACKSLASH, BEYOND_ASCII, DOUBLE_QUOTE, POINT, SPACE } from "../../base/text/ascii.js";
import { isWellFormed } from "../../base/text/bytes.js";
import { DAY, FIRST_INSTANT, LAST_INSTANT } from "../../types/dates/calendar.js";

/** Small enough to stay in the processor's cache until it becomes a string. */
const PIECE = 1 << 15;
/** Longer text is cheaper to set aside than to copy. */
const SHORT_TEXT = 64;
const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

/** Text that is printed often, as words of four bytes. */
export interface Label {
  readonly words: Int32Array;
  readonly length: number;
}

/** Undefined unless the text is ASCII. */
export function labelOf(json: string): Label | undefined {
  if (/[^ -~]/.test(json)) return undefined;
  const view = new DataView(new TextEncoder().encode(`${json}   `).buffer);
  const words = Int32Array.from({ length: view.byteLength >> 2 }, (_, at) => view.getInt32(4 * at, true));
  return { words, length: json.length };
}

let spare: Output | undefined;

export class Output {
  /** Where the next byte goes. */
  at = 0;
  bytes = new Uint8Array(2 * PIECE);
  private view = new DataView(this.bytes.buffer);
  private pieces: string[] = [];
  private asides: { at: number; text: string }[] = [];
  private readonly decoder = new TextDecoder();

  /** One that nobody is using: a hook may write JSON too. */
  static take(): Output {
    const out = spare ?? new Output();
    spare = undefined;
    return out;
  }

  startRow(): number {
    if (this.at >= PIECE) this.flush();
    return this.at;
  }

  /** Takes back what was printed from `at` on, within one row. */
  rewind(at: number): void {
    const { asides } = this;
    while (asides.length && asides[asides.length - 1].at >= at) asides.pop();
    this.at = at;
  }

  /** Gives the text, and gives up the output. */
  finish(): string {
    this.flush();
    const text = this.pieces.join("");
    this.pieces = [];
    if (this.bytes.length === 2 * PIECE) spare = this;
    return text;
  }

  byte(byte: number): void {
    this.room(1)[this.at++] = byte;
  }

  label({ words, length }: Label): void {
    this.room(length + 3);
    const { view, at } = this;
    for (let word = 0; word < words.length; word++) view.setInt32(at + 4 * word, words[word], true);
    this.at = at + length;
  }

  /** Text that is JSON already. */
  json(text: string): void {
    const { length } = text;
    const bytes = this.room(SHORT_TEXT);
    let done = 0;
    if (length <= SHORT_TEXT) {
      for (; done < length && text.charCodeAt(done) < BEYOND_ASCII; done++)
        bytes[this.at + done] = text.charCodeAt(done);
    }
    if (done === length) this.at += done;
    else this.setAside(text);
  }

  /** Declines one with a lone surrogate. */
  string(text: string): boolean {
    const { length } = text;
    if (length > SHORT_TEXT) return this.unusualString(text);
    const bytes = this.room(SHORT_TEXT + 2);
    let { at } = this;
    bytes[at++] = DOUBLE_QUOTE;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code < SPACE || code >= BEYOND_ASCII || code === DOUBLE_QUOTE || code === BACKSLASH)
        return this.unusualString(text);
      bytes[at++] = code;
    }
    bytes[at] = DOUBLE_QUOTE;
    this.at = at + 1;
    return true;
  }

  /** A finite one. -0 keeps its sign. */
  number(number: number): void {
    this.room(LONGEST_NUMBER);
    if (Object.is(number, -0)) this.json("-0");
    else if (Number.isSafeInteger(number)) this.at = putInteger(this.view, this.at, number);
    else this.at = putFloat(this.view, this.at, number, POINT);
  }

  /** Declines NaN, a year that has not four digits, and a day that does not start at midnight. */
  instant(time: number, isDay: boolean): boolean {
    if (!(time >= FIRST_INSTANT && time <= LAST_INSTANT) || (isDay && !Number.isInteger(time / DAY))) return false;
    const bytes = this.room(LONGEST_NUMBER);
    bytes[this.at] = DOUBLE_QUOTE;
    const end = isDay ? putDay(this.view, this.at + 1, time) : putInstant(this.view, this.at + 1, time);
    bytes[end] = DOUBLE_QUOTE;
    this.at = end + 1;
    return true;
  }

  private unusualString(text: string): boolean {
    if (MAY_NEED_ESCAPE.test(text)) {
      if (!isWellFormed(text)) return false;
      this.json(JSON.stringify(text));
    } else {
      this.byte(DOUBLE_QUOTE);
      this.setAside(text);
      this.byte(DOUBLE_QUOTE);
    }
    return true;
  }

  private setAside(text: string): void {
    this.asides.push({ at: this.at, text });
    this.byte(SPACE);
  }

  private room(count: number): Uint8Array {
    if (this.at + count > this.bytes.length) this.grow(count);
    return this.bytes;
  }

  private grow(count: number): void {
    const bytes = new Uint8Array(2 * this.at + count);
    bytes.set(this.bytes.subarray(0, this.at));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }

  private flush(): void {
    const ascii = this.decoder.decode(this.bytes.subarray(0, this.at));
    const parts: string[] = [];
    let from = 0;
    for (const { at, text } of this.asides) {
      parts.push(ascii.slice(from, at), text);
      from = at + 1;
    }
    parts.push(ascii.slice(from));
    this.pieces.push(parts.join(""));
    this.asides = [];
    this.at = 0;
  }
}
