// The Chinese, Japanese and Korean encodings. Bytes are grouped into characters here, not by `TextDecoder`, so that
// neither the runtime nor the end of a chunk has a say in it. Each fault is one `INVALID_UNIT`, and takes as many bytes
// as the WHATWG Encoding standard says.

import { INVALID_UNIT, type Index, indexOf } from "./characters.js";

/** Takes the input piece by piece, and gives UTF-16, which holds until the next piece. */
export type UnitDecoder = (bytes: Uint8Array, last: boolean) => Uint16Array;

/** Whether these bytes, as a big-endian number, are only the start of a character. */
type IsUnfinished = (sequence: number) => boolean;

const isLead: IsUnfinished = (sequence) => sequence > 0x80 && sequence < 0xff;
const isRow = (byte: number) => byte > 0xa0 && byte < 0xff;
const isDigit = (byte: number) => byte >= 0x30 && byte <= 0x39;

const UNFINISHED: Record<string, IsUnfinished | undefined> = {
  big5: isLead,
  "euc-kr": isLead,
  shift_jis: (sequence) => isLead(sequence) && (sequence < 0xa0 || (sequence >= 0xe0 && sequence <= 0xfc)),
  "euc-jp": (sequence) =>
    sequence === 0x8e || sequence === 0x8f || ((sequence < 0x100 || sequence >> 8 === 0x8f) && isRow(sequence & 0xff)),
  gb18030: (sequence) =>
    sequence < 0x1000000 && (sequence >> 8 && !(sequence >> 16) ? isDigit(sequence & 0xff) : isLead(sequence & 0xff)),
};

/** Stands for the start of a character. */
const MORE_BYTES = -1;
/** A prime, and above every pair of bytes in use. */
const CACHE_SIZE = 65_521;

/** Remembers characters, since asking the runtime takes far longer than reading one should. */
class Characters {
  /** The pairs met so far that are one valid unit, which most characters are. */
  readonly pairs = new Uint16Array(0x10000);
  private readonly index: Index;
  private readonly sequences = new Int32Array(CACHE_SIZE);
  private readonly characters = new Int32Array(CACHE_SIZE);

  constructor(private readonly encoding: string) {
    this.index = indexOf(encoding);
  }

  /** As an `Index`, or `MORE_BYTES`. A sequence of four bytes is negative, as a 32-bit integer. */
  of(sequence: number): number {
    const slot = sequence > 0 && sequence < CACHE_SIZE ? sequence : (sequence & 0x7fffffff) % CACHE_SIZE;
    if (this.sequences[slot] !== sequence) this.#learn(slot, sequence >>> 0);
    return this.characters[slot];
  }

  #learn(slot: number, sequence: number): void {
    this.sequences[slot] = sequence;
    const character = UNFINISHED[this.encoding]?.(sequence) ? MORE_BYTES : this.index(sequence);
    this.characters[slot] = character;
    if (sequence <= 0xffff && !(character >>> 16) && character !== INVALID_UNIT) this.pairs[sequence] = character;
  }
}

const known: Record<string, Characters | undefined> = {};

function charactersOf(encoding: string): Characters {
  known[encoding] ??= new Characters(encoding);
  return known[encoding];
}

/** Nothing, if the encoding is not one of these. */
export function multiByteDecoder(encoding: string): UnitDecoder | undefined {
  if (encoding === "gbk") return multiByteDecoder("gb18030");
  if (encoding === "iso-2022-jp") return iso2022JpDecoder();
  if (!UNFINISHED[encoding]) return undefined;
  const decoder = new SequenceDecoder(charactersOf(encoding), encoding === "gb18030");
  return (bytes, last) => decoder.decode(bytes, last);
}

class SequenceDecoder {
  private held = 0;
  private units = new Uint16Array(0);

  constructor(
    private readonly characters: Characters,
    private readonly hasFourBytes: boolean,
  ) {}

  decode(bytes: Uint8Array, last: boolean): Uint16Array {
    if (this.units.length < bytes.length + 4) this.units = new Uint16Array(bytes.length + 4);
    const { characters, units } = this;
    let size = 0;
    let sequence = this.held;
    const { pairs } = characters;
    const { length } = bytes;
    for (let at = 0; at < length; at++) {
      if (sequence === 0) {
        for (; at < length - 1; at++) {
          let unit = bytes[at];
          if (unit >= 0x80) {
            unit = pairs[(unit << 8) | bytes[at + 1]];
            if (unit === 0) break;
            at++;
          }
          units[size++] = unit;
        }
        if (at === length) break;
      }
      const byte = bytes[at];
      sequence = (sequence << 8) | byte;
      const character = sequence >>> 7 ? characters.of(sequence) : byte;
      if (character === MORE_BYTES) continue;
      const before = sequence >>> 8;
      sequence = 0;
      units[size++] = character;
      if (character >>> 16) units[size++] = character >>> 16;
      if (character !== INVALID_UNIT) continue;
      if (!this.hasFourBytes || before < 0x100) {
        // A broken character does not take the ASCII after it along.
        if (byte < 0x80) units[size++] = byte;
      } else if (before < 0x10000 || !isDigit(byte)) {
        // Of what only started as four bytes, all but the first are read again.
        const hasThird = before > 0xffff;
        units[size++] = (hasThird ? before >> 8 : before) & 0xff;
        if (hasThird) sequence = before & 0xff;
        at--;
      }
    }
    if (last && sequence) units[size++] = INVALID_UNIT;
    this.held = last ? 0 : sequence;
    return units.subarray(0, size);
  }
}

const ESCAPE = 0x1b;
/** The character sets of ISO-2022-JP, by the escape sequences that choose them. */
const ASCII = 0x1b2842;
const ROMAN = 0x1b284a;
const KATAKANA = 0x1b2849;
const KANJI = 0x1b2442;
const OLD_KANJI = 0x1b2440;

function iso2022JpDecoder(): UnitDecoder {
  const eucJp = charactersOf("euc-jp");
  let set = ASCII;
  let held = 0;
  /** Two escape sequences with nothing between them are an error. */
  let hasJustSwitched = false;
  return (bytes, last) => {
    const units = new Uint16Array(bytes.length + 2);
    let size = 0;
    /** What is held is cut short. Of an escape sequence, the second byte is read again. */
    function breakOff(): void {
      const second = held > 0xff && held & 0xff;
      units[size++] = INVALID_UNIT;
      held = 0;
      hasJustSwitched = false;
      if (second) take(second);
    }
    function take(byte: number): void {
      const sequence = held * 256 + byte;
      const switches = held > 0xff && [ASCII, ROMAN, KATAKANA, KANJI, OLD_KANJI].includes(sequence);
      const isEscaping = sequence === ESCAPE || sequence === 0x1b24 || sequence === 0x1b28;
      if (held && !switches && !isEscaping && (held > 0xff || held === ESCAPE || byte === ESCAPE)) {
        breakOff();
        take(byte);
        return;
      }
      const isKanji = set === KANJI || set === OLD_KANJI;
      held = isEscaping || (isKanji && sequence > 0x20 && sequence < 0x7f) ? sequence : 0;
      if (held) return;
      if (switches) {
        set = sequence;
        if (hasJustSwitched) units[size++] = INVALID_UNIT;
      } else if (byte >= 0x80 || byte === 0x0e || byte === 0x0f) units[size++] = INVALID_UNIT;
      // EUC-JP has the same kanji and katakana, with the high bits set.
      else if (isKanji && sequence > 0x2100) units[size++] = eucJp.of(sequence | 0x8080);
      else if (isKanji) units[size++] = INVALID_UNIT;
      else if (set === KATAKANA) units[size++] = eucJp.of(byte | 0x8e80);
      else units[size++] = set === ROMAN && byte === 0x5c ? 0xa5 : set === ROMAN && byte === 0x7e ? 0x203e : byte;
      hasJustSwitched = switches;
    }
    for (const byte of bytes) take(byte);
    while (last && held) breakOff();
    return units.subarray(0, size);
  };
}
