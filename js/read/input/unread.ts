import { CodecError } from "../../base/errors/codec-error.js";
import { cure, set, setOption } from "../../base/errors/cure.js";
import { CR, LF } from "../../base/text/ascii.js";
import { countBreaks, fromUtf8, NO_BYTES } from "../../base/text/bytes.js";
import { countUnits, validate } from "../../base/text/utf8.js";
import type { Options } from "../../options/options.js";
import { PIECE_SIZE, Transcoder, type TranscoderOptions } from "./transcoder.js";

/** A buffer of its own that a giant record has grown past this is let go once the record is read. */
const LARGEST_KEPT = 4_194_304;

/** The UTF-8 that has arrived and is not yet read. It always starts at a record. */
export class Unread {
  bytes = NO_BYTES;
  start = 0;
  end = 0;
  /** The physical line at `start`. */
  line = 1;
  /** A CR ended the last record and the input so far, so an LF that comes next is part of it. */
  awaitsLF = false;
  /** The first line that was left out as a row of empty cells. */
  emptyRowLine: number | undefined;
  /** How much a `pull` asks for. */
  pieceSize = PIECE_SIZE;
  readonly transcoder: Transcoder;

  /** How many bytes came before the first of `bytes`. */
  private passed = 0;
  private own = NO_BYTES;
  /** The piece before, while its chunk is held. */
  private previous = NO_BYTES;
  /** A position, and the unit of a chunk of text that it is at. */
  private noted: { chunk: number; position: number; unit: number } | undefined;

  constructor(encoding: Options["encoding"], options?: TranscoderOptions) {
    this.transcoder = new Transcoder(encoding, options);
  }

  /** Whether nothing will come after `end`. */
  get ended(): boolean {
    return this.transcoder.done;
  }

  /** How many bytes came before `start`. */
  get position(): number {
    return this.passed + this.start;
  }

  /** Takes in another piece. If there is none, it lets go of the chunk, which its source may now reuse. */
  pull(): boolean {
    const piece = this.transcoder.next(this.pieceSize, this);
    const view = piece && piece.buffer !== this.own.buffer && this.#joinedInPlace(piece);
    this.previous = piece ?? NO_BYTES;
    if (view) {
      this.passed += this.start;
      this.bytes = view;
      this.start = 0;
      this.end = view.length;
    } else {
      this.#append(piece ?? NO_BYTES);
    }
    if (this.awaitsLF && this.start < this.end) {
      this.awaitsLF = false;
      if (this.bytes[this.start] === LF) this.start++;
    }
    return piece !== undefined;
  }

  /** For when nothing more will be read. */
  drop(): void {
    this.passed += this.start;
    this.bytes = this.own = this.previous = NO_BYTES;
    this.start = this.end = 0;
    this.transcoder.feed("", false);
  }

  /** Marks all before `to` as read. `to` is just past a line break or the input's end. */
  advance(to: number, line: number): void {
    if (to > this.start) {
      const afterCR = this.bytes[to - 1] === CR;
      this.awaitsLF = afterCR && to >= this.end;
      this.start = Math.min(this.end, afterCR && this.bytes[to] === LF ? to + 1 : to);
    }
    this.line = line;
  }

  /**
   * The unit of the transcoder's `text` at which the unread input starts, given that its first `size` bytes have so
   * many `units`. It is counted from the end, and is below zero if a record began in an earlier chunk. None if
   * all of those bytes surely did, as when a long footer is held back.
   */
  unitAtStart(size: number, units: number): number | undefined {
    const { noted, transcoder, start, end } = this;
    if (noted?.chunk === transcoder.chunks && noted.position === this.position) return noted.unit;
    if (end - start - size > 3 * Math.max(0, transcoder.textEnd)) return undefined;
    const rest = transcoder.isAscii ? end - start - size : countUnits(this.bytes, start + size, end);
    return transcoder.textEnd - rest - units;
  }

  /** Saves `unitAtStart` from counting. */
  noteUnit(unit: number): void {
    this.noted = { chunk: this.transcoder.chunks, position: this.position, unit };
  }

  /** Space for `size` bytes, straight after the unread ones. */
  room(size: number): Uint8Array {
    const held = this.end - this.start;
    const needed = held + size;
    const isOversized = this.own.length > Math.max(LARGEST_KEPT, needed * 4);
    if (this.bytes !== this.own || this.end + size > this.own.length || isOversized) {
      // Doubling keeps a long record linear, however small its chunks.
      if (needed * 1.5 > this.own.length || isOversized) this.own = new Uint8Array(needed * 2);
      if (held) this.own.set(this.bytes.subarray(this.start, this.end));
      this.passed += this.start;
      this.bytes = this.own;
      this.start = 0;
      this.end = held;
    }
    return this.own.subarray(this.end, this.end + size);
  }

  /** The error for the first invalid byte of the next `size`, if there is one. */
  findInvalid(size: number): CodecError | undefined {
    const end = Math.min(this.end, this.start + size);
    const at = validate(this.bytes, this.start, end);
    if (at === end) return undefined;
    const { isText, encoding, isMarked } = this.transcoder;
    const line = this.line + countBreaks(this.bytes, this.start, at);
    const replace = cure`${set({ invalidBytes: "replace" })} if it is only damaged`;
    if (isText) {
      const detail = "the text has a lone surrogate, which no encoding can hold";
      return new CodecError("encoding", detail, { line, cure: replace });
    }
    // Any bytes are valid windows-1252, but a byte-order mark would overrule it.
    const others = isMarked ? [] : ["windows-1252"];
    const another = [
      setOption("encoding", ...others),
      ` to the file's own${encoding === "utf-8" ? ', such as "windows-1252" or "utf-16le"' : ""}`,
    ];
    const hasGoodUtf8 = encoding === "utf-8" && /[^\p{ASCII}\ufffd]/u.test(fromUtf8(this.bytes.slice(this.start, end)));
    const cures = hasGoodUtf8 ? [replace, ", or ", another] : [another, ", or ", replace];
    return new CodecError("encoding", `the bytes are not valid ${encoding}`, { line, cure: cures });
  }

  /** What is unread and the piece, if they stand side by side in a chunk. That saves a copy of most of a large one. */
  #joinedInPlace(piece: Uint8Array): Uint8Array | undefined {
    const { previous } = this;
    const size = this.end - this.start;
    if (!size) return piece;
    if (size > previous.length || piece.byteOffset !== previous.byteOffset + previous.length) return undefined;
    if (piece.buffer !== previous.buffer) return undefined;
    return new Uint8Array(piece.buffer, piece.byteOffset - size, size + piece.length);
  }

  #append(piece: Uint8Array): void {
    const isInPlace = piece.buffer === this.bytes.buffer && this.bytes === this.own && piece.byteOffset === this.end;
    if (!isInPlace) this.room(piece.length).set(piece);
    this.end += piece.length;
  }
}
