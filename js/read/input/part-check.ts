// Whether an input is the bytes that a part was cut from.
import { CodecError } from "../../base/errors/codec-error.js";
import { joinBytes, NO_BYTES, toUtf8 } from "../../base/text/bytes.js";
import { type CheckedPart, EDGE_SIZE, edgeHash, type Part } from "../../options/part.js";
import { chunkOf } from "./transcoder.js";

/** `found` says what the input has instead of the part's bytes. */
export function notThePart({ index, start, end }: Part, found: string): CodecError {
  return new CodecError("source", `part ${index} is the ${end - start} bytes from ${start} on, but ${found}`, {
    cure: "pass just those bytes; the file may have changed, or a server may have ignored the range",
  });
}

/** Refuses input of another size than the part's, as soon as that shows. */
export function demandSize(part: Part, size: number, isAll: boolean): void {
  const surplus = size - (part.end - part.start);
  if (surplus > 0 || (surplus && isAll)) throw notThePart(part, `the input has ${isAll ? size : "more"}`);
}

/** Checks the size and both edges, so that no row is made of a record that the range cuts in two. */
export class PartCheck {
  private size = 0;
  /** The bytes of each edge so far. */
  private first = NO_BYTES;
  private last = NO_BYTES;
  /** The first half of a surrogate pair that a chunk ended with. */
  private half = "";

  constructor(private readonly part: CheckedPart) {}

  /** Gives the bytes that may be read: none until the first edge is known to be right. Text counts as UTF-8. */
  pass(chunk: unknown, isLast: boolean): Uint8Array {
    const { part } = this;
    const { firstEdge, lastEdge } = part.context;
    const whole = part.end - part.start;
    const edgeSize = Math.min(EDGE_SIZE, whole);
    const before = this.size;
    let bytes = this.#bytesOf(chunkOf(chunk));
    this.size += bytes.length;
    demandSize(part, this.size, isLast);
    if (firstEdge === undefined || !bytes.length) return bytes;

    if (this.size > whole - edgeSize) this.last = joinBytes([this.last, bytes.subarray(-edgeSize)]).subarray(-edgeSize);
    if (before < edgeSize) {
      if (before || this.size < edgeSize) bytes = joinBytes([this.first, bytes]);
      this.first = this.size < edgeSize ? bytes : NO_BYTES;
      if (this.size < edgeSize) return NO_BYTES;
      if (edgeHash(bytes.subarray(0, edgeSize)) !== firstEdge) throw notThePart(part, "the input starts with others");
    }
    if (this.size === whole && edgeHash(this.last) !== lastEdge) throw notThePart(part, "the input ends with others");
    return bytes;
  }

  #bytesOf(chunk: string | Uint8Array): Uint8Array {
    if (typeof chunk !== "string") return chunk;
    const text = this.half + chunk;
    this.half = /^[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    return toUtf8(this.half ? text.slice(0, -1) : text);
  }
}
