// Hands a batch's tokens to the kernel, and finishes the cells that it leaves.

import { fromUtf8, writeUtf8 } from "../base/text/bytes.js";
import {
  BYTE_CLASSES,
  DECIMAL_MARK,
  DELIMITER_MARK,
  LEFT_CELLS,
  LINE_END_MARKS,
  NEEDS_QUOTES,
  QUOTE_MARK,
  QUOTED_CELL,
  RAISES_DOUBT,
  RECORDS,
  TEXT_CELL,
  TEXTS,
  TOKEN_KINDS,
  TOKEN_VALUES,
} from "../engine/boundary/writing.js";
import { type Weaver, weaverFor } from "../engine/weave.js";
import type { ResolvedOptions } from "../options/resolve.js";
import type { Output } from "./output.js";
import type { Quoting } from "./quoting.js";
import { putText } from "./text.js";

/** Whole records, in the terms of boundary/writing.ts. */
export interface Tokens {
  readonly count: number;
  readonly kinds: Uint8Array;
  readonly values: Float64Array;
  /** Joined, since the platform encodes one long text faster than a loop reads many short ones. */
  readonly texts: string;
  /** The finished cell for each gap. */
  readonly gaps: readonly string[];
}

/** The kernel knows doubled quotes and a delimiter of one byte, and does not look at how a record starts. */
export function canWeave(options: ResolvedOptions, quoting: Quoting): boolean {
  const { quote, escape: escapes, trim, comment, repeatedHeaders } = options;
  const isPlain = quote !== null && !escapes && !trim && !comment && repeatedHeaders !== "skip";
  return isPlain && !quoting.rivals && /^\p{ASCII}$/u.test(quoting.delimiter);
}

/** Immutable, so that calls can share it. */
export class Weaving {
  /** The kind of token for usual text. */
  readonly textKind: number;
  private readonly weaver: Weaver;
  /** The heap from `DELIMITER_MARK` up to the tokens. */
  private readonly dialect = new Uint8Array(TOKEN_KINDS - DELIMITER_MARK);

  constructor(
    { quote, quoteAll, decimal = ".", newline, engine }: ResolvedOptions,
    readonly quoting: Quoting,
  ) {
    this.textKind = quoteAll ? QUOTED_CELL : TEXT_CELL;
    this.weaver = weaverFor(engine);
    const set = (address: number, byte: number) => (this.dialect[address - DELIMITER_MARK] = byte);
    set(DELIMITER_MARK, quoting.delimiter.charCodeAt(0));
    set(QUOTE_MARK, (quote as string).charCodeAt(0));
    set(DECIMAL_MARK, decimal.charCodeAt(0));
    for (let at = 0; at < newline.length; at++) set(LINE_END_MARKS + at, newline.charCodeAt(at));
    for (const [code, isMarked] of quoting.marks.entries()) {
      if (isMarked)
        set(BYTE_CLASSES + code, quoting.isAmbiguous(String.fromCharCode(code)) ? NEEDS_QUOTES : RAISES_DOUBT);
    }
  }

  write({ count, kinds, values, texts, gaps }: Tokens, output: Output): void {
    const { bytes, words, floats } = this.weaver.heap;
    bytes.set(this.dialect, DELIMITER_MARK);
    bytes.set(kinds.subarray(0, count), TOKEN_KINDS);
    floats.set(values.subarray(0, count), TOKEN_VALUES / 8);
    if (texts) writeUtf8(texts, bytes.subarray(TEXTS, RECORDS));
    const end = this.weaver.weave(count);

    let copied = RECORDS;
    let gap = 0;
    for (let left = 0, at = LEFT_CELLS / 4 + 1; left < words[LEFT_CELLS / 4]; left++, at += 2) {
      const bare = fromUtf8(bytes, words[at], words[at + 1]);
      // With a quote, only text that may start a formula is ever refused, and that does not come here.
      const cell = bare ? (this.quoting.protect(bare, true, false) as string) : gaps[gap++];
      if (cell === bare) continue;
      output.putMany(bytes.subarray(copied, words[at]));
      putText(output, cell);
      copied = words[at + 1];
    }
    output.putMany(bytes.subarray(copied, end));
  }
}
