// From the UTF-8 that the writer makes to the bytes of another encoding, which read back as the same text.

import { CodecError } from "../base/errors/codec-error.js";
import { offer, option, set } from "../base/errors/cure.js";
import { Problem } from "../base/errors/problem.js";
import { show } from "../base/errors/show.js";
import { fromUtf8, joinBytes, toUtf8 } from "../base/text/bytes.js";
import { byteOrderMark, otherFormat, unmarkedUtf16 } from "../base/text/file-start.js";
import type { ResolvedOptions } from "../options/resolve.js";
import { INVALID_UNIT, indexOf } from "../read/input/characters.js";
import { encodingOf, singleByteTable } from "../read/input/encodings.js";

/** The options that put characters of their own in the output. */
type Marks = Pick<ResolvedOptions, "bom" | "delimiter" | "nulls">;

/** Nothing for UTF-8. Throws an `options` error if the encoding cannot be written, or not with these marks. */
export function outputEncoderOf(label: string | undefined, marks: Marks): OutputEncoder | undefined {
  const encoding = label === undefined ? "utf-8" : encodingOf(label, "outputEncoding");
  return encoding === "utf-8" ? undefined : new OutputEncoder(encoding, marks);
}

export class OutputEncoder {
  /** Nothing for UTF-16, which has every character. */
  private readonly sequences: Uint16Array | undefined;
  private readonly hasMark: boolean;

  constructor(
    private readonly encoding: string,
    { bom, delimiter, nulls }: Marks,
  ) {
    this.hasMark = bom;
    if (encoding.startsWith("utf-16")) return;
    this.sequences = sequencesOf(encoding);
    if (bom)
      throw new CodecError("options", `${encoding} has no byte-order mark`, {
        cure: [
          "leave out bom or ",
          option("outputEncoding"),
          offer({ bom: false }),
          offer({ outputEncoding: "utf-8" }),
        ],
      });
    for (const [name, text] of Object.entries({ delimiter, nulls: nulls[0] })) {
      const problem = this.#checkText(text ?? "");
      if (problem) throw new CodecError("options", `in ${name}, ${problem.detail}`, { cure: problem.cure });
    }
  }

  /** Names the first character that the encoding lacks in a cell, given as the UTF-8 from `start` to `end`. */
  check(utf8: Uint8Array, start: number, end: number): Problem | undefined {
    if (!this.sequences) return undefined;
    let at = start;
    while (at < end && utf8[at] < 0x80) at++;
    return at < end ? this.#checkText(fromUtf8(utf8, at, end)) : undefined;
  }

  /** Takes whole characters that have passed `check`, and gives a new buffer. U+FEFF becomes the mark of UTF-16. */
  encode(utf8: Uint8Array): Uint8Array<ArrayBuffer> {
    const text = fromUtf8(utf8);
    return this.sequences ? toLegacy(text, this.sequences) : toUtf16(text, this.encoding === "utf-16le");
  }

  /** Whether a file with this first record would pass for another encoding or format, as `ÿþ` in windows-1252 does. */
  isMisleadingStart(record: Uint8Array): boolean {
    const head = this.encode(this.hasMark ? joinBytes([toUtf8("\ufeff"), record]) : record);
    return Boolean(
      otherFormat(head) || (!this.hasMark && byteOrderMark(head)) || (this.sequences && unmarkedUtf16(head)),
    );
  }

  #checkText(text: string): Problem | undefined {
    const sequences = this.sequences as Uint16Array;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit < 0x80 || sequences[unit]) continue;
      const code = text.codePointAt(at) as number;
      const name = `${show(String.fromCodePoint(code))} (U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
      return new Problem(`${this.encoding} has no ${name}`, set({ outputEncoding: "utf-8" }));
    }
    return undefined;
  }
}

const knownSequences: Record<string, Uint16Array | undefined> = {};

/**
 * For each UTF-16 unit beyond ASCII, its bytes as a big-endian number, or 0. It is the reader's index turned round, so
 * it lacks what the standard's encoder writes as a look-alike: `¥`, `‾` and `−` in Shift JIS.
 */
function sequencesOf(encoding: string): Uint16Array {
  const known = knownSequences[encoding];
  if (known) return known;
  const sequences = new Uint16Array(0x10000);
  const table = singleByteTable(encoding);
  if (table) {
    for (const [at, unit] of table.entries()) sequences[unit] = 0x80 + at;
  } else if (encoding === "shift_jis") {
    const index = indexOf(encoding);
    // Of a character's two codes the standard writes the first, but for NEC's copy of IBM's rows, led by 0xed and 0xee.
    for (const sequence of shiftJisSequences()) sequences[index(sequence)] ||= sequence;
  } else {
    const reason = `outputEncoding must be UTF-8, UTF-16, Shift JIS or a single-byte encoding, found ${show(encoding)}`;
    throw new CodecError("options", reason);
  }
  sequences[INVALID_UNIT] = 0;
  knownSequences[encoding] = sequences;
  return sequences;
}

function* shiftJisSequences(): Generator<number> {
  for (let first = 0x80; first <= 0xfc; first++) {
    if (first === 0x80 || (first >= 0xa0 && first < 0xe0)) yield first;
    else if (first !== 0xed && first !== 0xee)
      for (let second = 0x40; second <= 0xfc; second++) yield first * 256 + second;
  }
}

function toLegacy(text: string, sequences: Uint16Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length * 2);
  let size = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const sequence = unit < 0x80 ? unit : sequences[unit];
    if (sequence > 0xff) bytes[size++] = sequence >> 8;
    bytes[size++] = sequence;
  }
  return bytes.slice(0, size);
}

function toUtf16(text: string, isLittleEndian: boolean): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}
