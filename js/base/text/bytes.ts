// UTF-8, and work on bytes that reading and writing share.

import { BEYOND_ASCII, CR, LF } from "./ascii.js";

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

const encoder = new TextEncoder();
const decodeUtf8 = /* @__PURE__ */ decoding("utf-8");
const decodeUtf16 = /* @__PURE__ */ decoding("utf-16le");

/** Up to this many bytes, a loop beats the call into `TextDecoder`. */
const SHORT_TEXT = 10;

export function toUtf8(text: string): Uint8Array<ArrayBuffer> {
  return encoder.encode(text);
}

/** Returns the size. */
export function writeUtf8(text: string, target: Uint8Array): number {
  return encoder.encodeInto(text, target).written;
}

/** `bytes` must be the library's own: browsers refuse to decode shared and resizable buffers. */
export function fromUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= SHORT_TEXT) {
    let text = "";
    let at = start;
    while (at < end && bytes[at] < BEYOND_ASCII) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  return decodeUtf8(bytes.subarray(start, end));
}

export function fromUtf16(bytes: Uint8Array, start: number, end: number): string {
  return decodeUtf16(bytes.subarray(start, end));
}

/** A decoder is made when it is needed, and replaced after 1 GiB: Safari before 18.4 fails one after 2 GiB in all. */
function decoding(encoding: string): (bytes: Uint8Array) => string {
  let decoder: TextDecoder | undefined;
  let room = 0;
  return (bytes) => {
    if (!decoder || room < bytes.length) {
      decoder = new TextDecoder(encoding, { ignoreBOM: true });
      room = 0x3fffffff;
    }
    room -= bytes.length;
    return decoder.decode(bytes);
  };
}

/** Whether the text has no lone surrogate, and so has a form in UTF-8. */
export function isWellFormed(text: string): boolean {
  // Not as a method: V8 has a dozen kinds of string, and a property read that meets more than four is slow.
  return String.prototype.isWellFormed?.call(text) ?? !/\p{Cs}/u.test(text);
}

export function isBreak(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** A CRLF counts where its LF is. */
export function countBreaks(bytes: Uint8Array, start: number, end: number): number {
  let breaks = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) breaks++;
  }
  return breaks;
}

/** How many bytes of `wanted`, from its first on, stand at `start` and before `end`. */
export function matchLength(bytes: Uint8Array, start: number, end: number, wanted: Uint8Array): number {
  const most = Math.min(wanted.length, end - start);
  let length = 0;
  while (length < most && bytes[start + length] === wanted[length]) length++;
  return length;
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
