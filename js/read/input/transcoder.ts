// From chunks of text or of bytes in any encoding to pieces of UTF-8.

import { CodecError } from "../../base/errors/codec-error.js";
import { set } from "../../base/errors/cure.js";
import { show } from "../../base/errors/show.js";
import { joinBytes, NO_BYTES } from "../../base/text/bytes.js";
import { byteOrderMark, isWholeHead, otherFormat, unmarkedUtf16 } from "../../base/text/file-start.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { type Decoder, decoderOf } from "./decoders.js";
import { EncodingChoice } from "./encoding-choice.js";
import { encodingsOf } from "./encodings.js";
import { Mender } from "./mender.js";
import { encodeText, type Space, withInvalid } from "./text-encoder.js";

/** Text, or bytes: an `ArrayBuffer` or any view of one. It is never changed. */
export type Input = string | ArrayBufferLike | ArrayBufferView;

export const PIECE_SIZE = 65_536;

export type TranscoderOptions = Pick<ResolvedOptions, "engine" | "maxRecordBytes" | "invalidBytes">;

/** For a look at a sample, which is not worth compiling WebAssembly for. */
const FOR_SAMPLES: TranscoderOptions = { engine: "js", maxRecordBytes: Infinity, invalidBytes: "error" };

/** By tag, not by class, so that buffers of other realms pass. */
export function isInput(value: unknown): value is Input {
  if (typeof value === "string" || ArrayBuffer.isView(value)) return true;
  return /^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(value));
}

/** Bytes always come back as a plain `Uint8Array`: the `slice` of a Node `Buffer` does not copy. */
export function chunkOf(input: unknown): string | Uint8Array {
  if (!isInput(input)) throw new CodecError("source", `expected a string or bytes, found ${show(input)}`);
  if (typeof input === "string") return input;
  if (!input.byteLength) return NO_BYTES;
  if (!ArrayBuffer.isView(input)) return new Uint8Array(input);
  return input.constructor === Uint8Array ? input : new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
}

/** Unless it is replaced, invalid input is passed on as invalid UTF-8, for the reader to report if it gets there. */
export class Transcoder {
  /** The encoding of byte chunks. Until a line settles a list, its first. */
  encoding: string;
  /** How many bytes of the source have been passed on. Text counts as UTF-8. */
  consumed = 0;
  /** Whether the last piece has been passed on. */
  done = false;
  isText = false;
  /** Whether a byte-order mark has set the encoding. */
  isMarked = false;
  /** How many chunks it has been fed. */
  chunks = 0;
  /** Whether each unit of `text` that it has passed on was one byte. */
  isAscii = true;
  /** Whether all that it has passed on is known to be valid, as well-formed text is. */
  isValid = true;

  private chunk: string | Uint8Array = "";
  private at = 0;
  private last = false;
  /** The first bytes, held until they have been looked at. */
  private head: Uint8Array | undefined = NO_BYTES;
  private choice: EncodingChoice | undefined;
  private decoder: Decoder | undefined;
  private readonly mender: Mender | undefined;
  /** The first half of a surrogate pair that a piece ended with. */
  private half = "";

  constructor(
    private readonly labels: string | readonly string[] | undefined,
    private readonly options = FOR_SAMPLES,
  ) {
    const encodings = encodingsOf(labels);
    this.encoding = encodings[0];
    if (encodings.length > 1) this.choice = new EncodingChoice(encodings, options.maxRecordBytes);
    if (options.invalidBytes === "replace") this.mender = new Mender(options.engine);
  }

  /** The latest chunk, if that is a string and was passed on as it is. */
  get text(): string | undefined {
    return typeof this.chunk === "string" && !this.mender?.hasReplaced ? this.chunk : undefined;
  }

  /** How many units of `text` have been passed on. */
  get textEnd(): number {
    return this.at - this.half.length;
  }

  /** For bytes from the middle of a file, whose first ones are no mark and no signature. */
  startMidway(): void {
    this.head = undefined;
    this.#settle(this.encoding);
  }

  /** Only once `next` has nothing more to give. */
  feed(input: unknown, last: boolean): void {
    // An empty string, as ends every stream, must not make text of what a decoder still holds.
    this.chunk = input === "" && !this.isText ? NO_BYTES : chunkOf(input);
    this.at = 0;
    this.last = last;
    this.chunks++;
    this.isAscii = true;
    this.isValid &&= typeof input === "string";
    if (this.mender) this.mender.hasReplaced = false;
  }

  /** A piece may be a view of the chunk, and holds only until the next one is fed. Text may be put in `space`. */
  next(size = PIECE_SIZE, space?: Space): Uint8Array | undefined {
    const piece = this.#next(size, space);
    return piece && this.mender ? this.mender.take(piece, this.done) : piece;
  }

  #next(size: number, space: Space | undefined): Uint8Array | undefined {
    const { chunk, at } = this;
    if (this.done || (at === chunk.length && !this.last)) return undefined;
    const isPlain = this.encoding === "utf-8" && !this.choice;
    if (!isPlain && this.consumed && chunk.length && this.isText !== (typeof chunk === "string"))
      return this.#changeKind();
    const needsNoWork = isPlain && !this.mender && typeof chunk !== "string" && this.last && !this.head?.length;
    const whole = needsNoWork && !(this.head && chunk[0] >= 0xfe);
    this.at = whole ? chunk.length : Math.min(chunk.length, at + size);
    this.done = this.last && this.at === chunk.length;

    if (chunk.length) this.isText = typeof chunk === "string";
    let bytes: Uint8Array;
    if (typeof chunk === "string") bytes = this.#encode(chunk.slice(at, this.at), space);
    else bytes = this.at - at === chunk.length ? chunk : chunk.subarray(at, this.at);
    this.consumed += bytes.length;
    if (this.head) bytes = this.#passHead(this.head.length ? joinBytes([this.head, bytes]) : bytes);
    if (!this.isText) bytes = this.#decode(bytes, this.done);
    if (!this.half || typeof chunk === "string") return bytes;
    this.half = "";
    return joinBytes([Uint8Array.of(0xff), bytes]);
  }

  /** Passes on what is held before text follows bytes, or bytes text, since only bytes are decoded. */
  #changeKind(): Uint8Array {
    const held = this.head ? this.#passHead(this.head, true) : NO_BYTES;
    this.isText = !this.isText;
    return this.isText ? this.#decode(held, true) : held;
  }

  #decode(piece: Uint8Array, last: boolean): Uint8Array {
    const bytes = this.choice?.take(piece, last) ?? piece;
    if (this.choice?.encoding) this.#settle(this.choice.encoding);
    return this.decoder?.(bytes, last) ?? bytes;
  }

  #settle(encoding: string): void {
    this.encoding = encoding;
    this.choice = undefined;
    if (encoding !== "utf-8") this.decoder = decoderOf(encoding, this.options.engine);
  }

  #passHead(bytes: Uint8Array, isAll = this.done): Uint8Array {
    if (!isAll && !isWholeHead(bytes)) {
      this.head = bytes.slice();
      return NO_BYTES;
    }
    this.head = undefined;
    const mark = byteOrderMark(bytes);
    this.isMarked = mark !== undefined;
    const saysUnicode = typeof this.labels === "string" && this.encoding.startsWith("utf-");
    const format = otherFormat(bytes);
    if (format) throw new CodecError("encoding", `the input is ${format.name}`, { line: 1, cure: format.cure });
    const unmarked = mark || saysUnicode ? undefined : unmarkedUtf16(bytes);
    if (unmarked) {
      const cure = set({ encoding: unmarked });
      throw new CodecError("encoding", "the input looks like UTF-16 without a byte-order mark", { line: 1, cure });
    }
    if (mark || !this.choice) this.#settle(mark?.encoding ?? this.encoding);
    return mark ? bytes.subarray(mark.size) : bytes;
  }

  #encode(piece: string, space: Space | undefined): Uint8Array {
    let text = this.half + piece;
    const endsInHalf = !this.done && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.half = endsInHalf ? text.slice(-1) : "";
    if (endsInHalf) text = text.slice(0, -1);
    const valid = encodeText(text, this.options.engine, space);
    const bytes = valid ?? withInvalid(text);
    this.isValid &&= valid !== undefined;
    this.isAscii &&= bytes.length === text.length;
    return bytes;
  }
}
