// The encoding of bytes that do not say what it is.

import { type Cure, cure, setOption } from "../../base/errors/cure.js";
import { show, showAll } from "../../base/errors/show.js";
import { BEYOND_ASCII } from "../../base/text/ascii.js";
import { joinBytes, NO_BYTES } from "../../base/text/bytes.js";
import { byteOrderMark, unmarkedUtf16 } from "../../base/text/file-start.js";
import { validate } from "../../base/text/utf8.js";
import { type Finding, guess } from "../finding.js";
import type { Passes } from "../pass.js";

const LONGEST_SEQUENCE = 4;
const HEAD_SIZE = 256;
/** So many bytes from the first invalid one on suggest the code page. */
const EXCERPT_SIZE = 4096;

const LATIN_PAGES = ["windows-1250", "windows-1254", "windows-1257", "macintosh"];
const OTHER_PAGES = ["windows-1251", "windows-1253", "windows-1256"];
const MULTI_BYTE_PAGES = ["shift_jis", "gbk", "big5", "euc-kr"];

export interface FoundEncoding {
  readonly encoding?: string;
  /** If not, it holds only if all the input reads in it. */
  readonly isSettled: boolean;
  readonly notes: Finding[];
  /** For a code page that was guessed: bytes that are not ASCII, and the other pages that they may be in. */
  readonly excerpt?: Uint8Array;
  readonly pages?: readonly string[];
}

/** What the first bytes say. Otherwise UTF-8 is tried, since reading it checks it. */
export function* encodingAtStart(): Passes<FoundEncoding> {
  let head = NO_BYTES;
  let isText = false;
  yield (chunk) => {
    if (typeof chunk === "string") isText = !head.length;
    else head = joinBytes([head, chunk.subarray(0, HEAD_SIZE)]);
    return !isText && head.length < HEAD_SIZE;
  };
  const marked = byteOrderMark(head)?.encoding;
  const encoding = marked ?? unmarkedUtf16(head);
  const notes = encoding && !marked ? [noteOn(encoding, cure`${setOption("encoding", "utf-8")} if that is wrong`)] : [];
  return { encoding: encoding ?? "utf-8", isSettled: isText || encoding !== undefined, notes };
}

export function* encodingOfAll(): Passes<FoundEncoding> {
  const counter = new EncodingGuess();
  yield (chunk) => {
    if (typeof chunk !== "string") counter.add(chunk);
    return true;
  };
  const { encoding, excerpt } = counter;
  if (encoding === "utf-8") return { encoding, isSettled: true, notes: [] };
  const pages = likelyPages(excerpt);
  const ifAnother = cure`${setOption("encoding", ...pages)} if it is another, such as ${showAll(pages)}`;
  return { encoding, isSettled: true, notes: [noteOn(encoding, ifAnother)], excerpt, pages };
}

function noteOn(encoding: string, advice: Cure): Finding {
  return guess("encoding", `the input is not UTF-8; guessed ${show(encoding)}`, advice);
}

/** Latin letters beyond ASCII stand one by one among others. Those of other scripts make up whole words. */
function likelyPages(excerpt: Uint8Array): string[] {
  const isHigh = (at: number) => excerpt[at] >= BEYOND_ASCII;
  const high = [...excerpt.keys()].filter(isHigh);
  if (high.filter((at) => isHigh(at - 1) || isHigh(at + 1)).length * 2 <= high.length) return LATIN_PAGES;
  return [...OTHER_PAGES, ...MULTI_BYTE_PAGES.filter((label) => isValid(excerpt, label))];
}

function isValid(excerpt: Uint8Array, label: string): boolean {
  try {
    new TextDecoder(label, { fatal: true }).decode(excerpt, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** Tells UTF-8 from a legacy code page, over all the bytes that it is given. */
class EncodingGuess {
  /** From the word on in which the first invalid byte stands. */
  excerpt = NO_BYTES;

  private validSequences = 0;
  private invalidBytes = 0;
  /** What may be the start of a character that the next chunk ends. */
  private carried = NO_BYTES;

  /** Damaged UTF-8 is still UTF-8: reading it as a code page would garble the rest without an error. */
  get encoding(): string {
    const isCutOff = this.carried[0] >= 0xc2 && this.carried.subarray(1).every((byte) => (byte & 0xc0) === 0x80);
    const atEnd = this.carried.filter((byte) => byte >= BEYOND_ASCII).length;
    const invalid = this.invalidBytes + (isCutOff && this.validSequences ? 0 : atEnd);
    return invalid > this.validSequences ? "windows-1252" : "utf-8";
  }

  add(chunk: Uint8Array): void {
    const bytes = this.carried.length ? joinBytes([this.carried, chunk]) : chunk;
    for (let at = 0; ; at++) {
      const end = validate(bytes, at, bytes.length);
      for (; at < end; at++) if (bytes[at] >= 0xc2) this.validSequences++;
      if (end < bytes.length && !this.invalidBytes) this.excerpt = excerptAt(bytes, end);
      if (bytes.length - end < LONGEST_SEQUENCE) {
        this.carried = bytes.slice(end);
        return;
      }
      this.invalidBytes++;
    }
  }
}

function excerptAt(bytes: Uint8Array, at: number): Uint8Array {
  let start = at;
  while (at - start < EXCERPT_SIZE && bytes[start - 1] >= BEYOND_ASCII) start--;
  return bytes.slice(start, at + EXCERPT_SIZE);
}
