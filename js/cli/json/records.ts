// The records of a JSON array or of JSON Lines, one by one, without holding the file.

import { CodecError } from "../../base/errors/codec-error.js";
import { raise } from "../../base/errors/cure.js";
import { show } from "../../base/errors/show.js";
import {
  BACKSLASH,
  CLOSING_BRACE,
  CLOSING_BRACKET,
  DOUBLE_QUOTE,
  LF,
  OPENING_BRACE,
  OPENING_BRACKET,
} from "../../base/text/ascii.js";
import { fromUtf8 } from "../../base/text/bytes.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { Unread } from "../../read/input/unread.js";
import type { Chunks } from "../io/input.js";

export interface JsonRecord {
  readonly text: string;
  readonly line: number;
}

/** Finds where records end, by their brackets. What is between those is for `JSON.parse` to judge. */
class Splitter {
  /** What may come next outside a record. */
  private expected = "[{";
  private isInArray = false;
  /** The line of an outer bracket that nothing has followed yet. It may open an array of rows, or a row of cells. */
  private openedOn: number | undefined;
  /** Once a row of cells stands outside any array, each outer bracket opens one. */
  private hasArrayLines = false;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  /** How many bytes of the record under way have been seen. */
  private size = 0;
  private breaks = 0;

  constructor(
    private readonly input: Unread,
    private readonly maxRecordBytes: number,
  ) {}

  *records(): Generator<JsonRecord> {
    const { input } = this;
    while (input.start + this.size < input.end) {
      if (!this.depth && !this.#opensRecord()) continue;
      if (!this.#findEnd()) return;
      const invalid = input.findInvalid(this.size);
      if (invalid) throw invalid;
      const text = fromUtf8(input.bytes, input.start, input.start + this.size);
      yield this.openedOn ? { text: `[${text}`, line: this.openedOn } : { text, line: input.line };
      this.openedOn = undefined;
      input.advance(input.start + this.size, input.line + this.breaks);
      this.size = this.breaks = 0;
      this.expected = this.isInArray ? ",]" : "[{";
    }
  }

  end(): void {
    if (this.depth || this.isInArray) this.#refuse("the JSON ends before its last bracket is closed");
  }

  #opensRecord(): boolean {
    const { input } = this;
    const character = String.fromCharCode(input.bytes[input.start]);
    if (!/[ \t\r\n]/.test(character)) {
      if (this.openedOn && character !== "]" && (this.hasArrayLines || !"[{".includes(character))) {
        this.hasArrayLines = true;
        this.isInArray = false;
        this.depth = 1;
        return true;
      }
      this.openedOn = undefined;
      if (!this.expected.includes(character)) {
        // A chunk may end inside a character, so one beyond ASCII is not shown.
        const found = character < "\x80" ? show(character) : "text";
        this.#refuse(`expected ${[...this.expected].map(show).join(" or ")}, found ${found}`);
      }
      if (character === "{" || (character === "[" && this.isInArray)) return true;
      if (character === "[") this.openedOn = input.line;
      this.isInArray = character !== "]";
      this.expected = character === "[" ? "[{]" : "[{";
    }
    input.advance(input.start + 1, input.line + (/[\r\n]/.test(character) ? 1 : 0));
    return false;
  }

  #findEnd(): boolean {
    const { bytes, start, end } = this.input;
    let at = start + this.size;
    do {
      const byte = bytes[at++];
      if (this.isEscaped) this.isEscaped = false;
      else if (byte === DOUBLE_QUOTE) this.isInString = !this.isInString;
      else if (this.isInString) this.isEscaped = byte === BACKSLASH;
      else if (byte === OPENING_BRACE || byte === OPENING_BRACKET) this.depth++;
      else if (byte === CLOSING_BRACE || byte === CLOSING_BRACKET) this.depth--;
      if (byte === LF) this.breaks++;
    } while (this.depth && at < end);
    this.size = at - start;
    if (this.size > this.maxRecordBytes) {
      throw new CodecError("limit", "a record is too long", { line: this.input.line, cure: raise("maxRecordBytes") });
    }
    return !this.depth;
  }

  #refuse(reason: string): never {
    throw new CodecError("invalid-value", reason, { line: this.input.line });
  }
}

/** `isWhole` is false for a sample, which may end anywhere. */
export async function* jsonRecords(
  chunks: Chunks,
  options: ResolvedOptions,
  isWhole = true,
): AsyncGenerator<JsonRecord> {
  const input = new Unread(options.encoding);
  const splitter = new Splitter(input, options.maxRecordBytes);
  function* take(chunk: Uint8Array | string, isLast: boolean): Generator<JsonRecord> {
    input.transcoder.feed(chunk, isLast);
    while (input.pull()) yield* splitter.records();
  }
  for await (const chunk of chunks) yield* take(chunk, false);
  yield* take("", true);
  if (isWhole) splitter.end();
}
