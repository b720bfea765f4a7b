// What the first bytes of an input say about it. The writer takes care that its own say none of this.
import { isBreak } from "./bytes.js";

/** The first line counts, up to this many bytes. */
const HEAD_SIZE = 64;

const MARKS: readonly [encoding: string, bytes: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

export interface OtherFormat {
  readonly name: string;
  readonly cure: string;
  readonly signature: number[];
}

const OTHER_FORMATS: readonly OtherFormat[] = [
  {
    name: "an xlsx workbook or another zip file, not CSV",
    cure: "save the sheet as CSV, or unpack it",
    signature: [0x50, 0x4b, 3, 4],
  },
  {
    name: "a gzip file, not CSV",
    cure: 'unpack it, or read it with decodeFile; in a browser, pipe its stream() through new DecompressionStream("gzip")',
    signature: [0x1f, 0x8b],
  },
  { name: "UTF-32", cure: "save it as UTF-8", signature: [0xff, 0xfe, 0, 0] },
  { name: "UTF-32", cure: "save it as UTF-8", signature: [0, 0, 0xfe, 0xff] },
  { name: "an xls workbook, not CSV", cure: "save the sheet as CSV", signature: [0xd0, 0xcf, 0x11, 0xe0] },
];

function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return bytes[0] === signature[0] && signature.every((byte, at) => bytes[at] === byte);
}

function firstLineSize(bytes: Uint8Array): number {
  let size = 0;
  while (size < bytes.length && size < HEAD_SIZE && !isBreak(bytes[size])) size++;
  return size;
}

export function mayBeUtf16(bytes: Uint8Array): boolean {
  return bytes[0] <= 6 || bytes[1] <= 6;
}

/** Whether more bytes cannot change what these say. */
export function isWholeHead(bytes: Uint8Array): boolean {
  return bytes.length > HEAD_SIZE || firstLineSize(bytes) + (mayBeUtf16(bytes) ? 1 : 0) < bytes.length;
}

export function byteOrderMark(bytes: Uint8Array): { encoding: string; size: number } | undefined {
  const mark = bytes[0] >= 0xef ? MARKS.find(([, signature]) => startsWith(bytes, signature)) : undefined;
  return mark && { encoding: mark[0], size: mark[1].length };
}

/** Says what the input is instead of CSV, and what to do. */
export function otherFormat(bytes: Uint8Array): OtherFormat | undefined {
  for (const format of OTHER_FORMATS) if (startsWith(bytes, format.signature)) return format;
  return undefined;
}

/** UTF-16 of the Latin, Greek, Cyrillic, Hebrew and Arabic scripts can pass for UTF-8, so it is looked for. */
export function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (!mayBeUtf16(bytes)) return undefined;
  const size = Math.min(firstLineSize(bytes) + 2, HEAD_SIZE, bytes.length);
  const isHighByte = (byte: number) => byte <= 6 || byte === 0x20;
  const fits = (high: number) => {
    let ascii = 0;
    for (let at = 0; at + 1 < size; at += 2) {
      if (!isHighByte(bytes[at + high]) || !bytes[at + 1 - high]) return false;
      if (!bytes[at + high]) ascii++;
    }
    return ascii >= 2;
  };
  return fits(1) ? "utf-16le" : fits(0) ? "utf-16be" : undefined;
}

/** The delimiter that a first line such as `sep=;` announces. */
export function sepLineDelimiter(line: string): string | undefined {
  return /^[sS][eE][pP]=(.)$/su.exec(line)?.[1];
}
