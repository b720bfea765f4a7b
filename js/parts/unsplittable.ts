// What cannot be cut into parts.
import { CodecError } from "../base/errors/codec-error.js";
import { show } from "../base/errors/show.js";
import type { Dialect } from "../read/syntax/dialect.js";

export class Unsplittable extends CodecError {
  constructor(what: string, cure = "read it whole") {
    super("options", `${what} cannot be split`, { cure });
  }
}

/** The ASCII bytes that can be a later byte of a character. */
const LATER_BYTES: Record<string, RegExp | undefined> = {
  shift_jis: /[@-~]/,
  big5: /[@-~]/,
  gbk: /[0-9@-~]/,
  gb18030: /[0-9@-~]/,
  "euc-kr": /[A-Za-z]/,
};

const AS_UTF8 = "read it whole, or convert it to UTF-8";

export function demandSplittableEncoding(encoding: string): void {
  if (/utf-16|2022/.test(encoding)) throw new Unsplittable(`input in the encoding ${encoding.toUpperCase()}`, AS_UTF8);
}

export function demandSplittableMarks({ delimiters, options }: Dialect, encodings: readonly string[]): void {
  const marks = { delimiter: delimiters[0], quote: options.quote, escape: options.escape && "\\" };
  for (const encoding of encodings) {
    for (const [name, mark] of Object.entries(marks)) {
      if (!mark || !LATER_BYTES[encoding]?.test(mark)) continue;
      const reason = `where the ${name} ${show(mark)} can be a later byte of a character,`;
      throw new Unsplittable(`input in the encoding ${encoding}, ${reason}`, AS_UTF8);
    }
  }
}
