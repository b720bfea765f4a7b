// The grammar. Every record that a kernel's tokenizer leaves comes here, and so does every error of syntax.
//
//   record  = mark* (comment | cell (delimiter cell)*) (CR | LF | CRLF | the end)
//   mark    = a byte-order mark                    only where the scanner is told to skip them
//   cell    = spaces (quoted | bare) spaces        the spaces only under `trim`
//   quoted  = quote (text | quote quote | escape any)* quote
//   bare    = (text | escape any)*                 no delimiter or line break; a quote is text, by `strayQuotes`
//
// Under `escape: "in-quotes"`, only a quote or a backslash is escaped, and only in a quoted cell.
// Under `trim: "all"`, tabs and no-break spaces are spaces. Under `mergeDelimiters`, an empty bare cell is none.
// In a dump with no header line, a CR is text unless an LF or the end follows.

import type { ErrorCode } from "../../base/errors/codec-error.js";
import { type Cure, raise } from "../../base/errors/cure.js";
import { CONTROL_Z, CR, LF, SPACE } from "../../base/text/ascii.js";
import { countBreaks, fromUtf8, isBreak, matchLength } from "../../base/text/bytes.js";
import { isGuarded } from "../../base/text/formula.js";
import { isEscape, unescapeCell } from "../../base/text/unescape.js";
import { UTF8_MARK } from "../../base/text/utf8-mark.js";
import type { Unread } from "../input/unread.js";
import { BREAK, DELIMITER, type Dialect, ESCAPE, QUOTE, TEXT } from "./dialect.js";

/** What a cell's flags tell. */
export const QUOTED = 1;
export const ESCAPED = 2;
export const DOUBLED = 4;

enum State {
  RecordStart,
  Comment,
  CellStart,
  Bare,
  Quoted,
  /** Past a quote that closes its cell if a delimiter or a line end follows. */
  AfterQuote,
  Done,
}

/** A delimiter or a no-break space may start here, but its other bytes have not arrived. */
const UNDECIDED = -1;

type Input = Pick<Unread, "bytes" | "end" | "ended">;

export interface Fault {
  readonly code: ErrorCode;
  readonly detail: string;
  /** Only of a limit. That of a quote depends on the whole record. */
  readonly cure: Cure | undefined;
  /** The index of the cell, and its offset. */
  readonly cell: number;
  readonly offset: number;
}

/**
 * Scans one record, and goes on where it stopped when more input comes, so no byte is scanned twice.
 * Positions are offsets from the record's start, because the input moves in its buffer.
 */
export class Scanner {
  /** Each cell's text, without its quotes. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly flags: number[] = [];
  count = 0;
  /** The bytes scanned. Once done, the record's size without its line end. */
  size = 0;
  /** The line breaks inside cells. */
  breaks = 0;
  fault: Fault | undefined;
  started = false;

  private state = State.RecordStart;
  /** The size of the byte-order marks that were skipped. */
  private marked = 0;
  private cellStart = 0;
  private cellFlags = 0;
  /** Trimming stops here, after an escaped character. In a quoted cell, the place of the latest quote. */
  private kept = 0;
  private hasBreaks = false;

  constructor(
    readonly dialect: Dialect,
    readonly skipsMarks = false,
  ) {}

  get isComment(): boolean {
    return this.count === 0 && !this.fault;
  }

  /** Whether reading cannot go on after this record. */
  get isFatal(): boolean {
    return this.fault !== undefined && this.fault.code !== "stray-quote";
  }

  /** Whether the cells from `first` on are bare and empty. */
  isEmptyFrom(first: number): boolean {
    for (let cell = first; cell < this.count; cell++) {
      if (this.flags[cell] || this.starts[cell] < this.ends[cell]) return false;
    }
    return true;
  }

  isBlank(bytes: Uint8Array, origin: number): boolean {
    let at = this.marked;
    while (at < this.size && bytes[origin + at] === SPACE) at++;
    const { trim, merges } = this.dialect;
    return this.count === 1 && (at === this.size || ((trim || merges) && this.isEmptyFrom(0)));
  }

  /** Whether it is no record: a comment, a blank line, or the Ctrl-Z or NULs that pad a file after its last line end. */
  holdsNothing({ bytes, end }: Input, origin: number): boolean {
    if (this.fault || this.count > 1) return false;
    if (this.isComment || this.isBlank(bytes, origin)) return true;
    return origin + this.size === end && bytes.subarray(origin, end).every((byte) => !byte || byte === CONTROL_Z);
  }

  reset(): void {
    this.state = State.RecordStart;
    this.count = this.size = this.breaks = this.marked = this.cellStart = 0;
    this.started = this.hasBreaks = false;
    this.fault = undefined;
  }

  /** Scans the record at `origin`, which must have a byte at least. False if it needs more input. */
  scan({ bytes, end, ended }: Input, origin: number): boolean {
    if (this.state === State.Done) return true;
    const { classes, quote, trim, merges, comment, strayQuotes, maxRecordBytes } = this.dialect;
    const stop = Math.min(end, origin + maxRecordBytes + 1);
    let at = origin + this.size;
    this.started = true;

    scanning: while (at < stop && this.state !== State.Done) {
      switch (this.state) {
        case State.RecordStart: {
          const ofMark = this.skipsMarks ? matchLength(bytes, at, end, UTF8_MARK) : 0;
          if (ofMark === UTF8_MARK.length) {
            at += ofMark;
            this.marked = this.cellStart = at - origin;
            break;
          }
          if (at + ofMark === end && !ended) break scanning;
          const matched = matchLength(bytes, at, end, comment);
          if (matched < comment.length && at + matched === end && !ended) break scanning;
          this.state = matched && matched === comment.length ? State.Comment : State.CellStart;
          break;
        }
        case State.Comment:
          while (at < stop && !isBreak(bytes[at])) at++;
          if (at < stop) this.state = State.Done;
          break;
        case State.CellStart:
          if (trim || merges) {
            const size = this.#gapAt(bytes, at, end, ended);
            if (size === UNDECIDED) break scanning;
            at += size;
            if (size) break;
          }
          this.state = bytes[at] === quote ? State.Quoted : State.Bare;
          this.cellFlags = bytes[at] === quote ? QUOTED : 0;
          if (this.cellFlags) at++;
          this.cellStart = this.kept = at - origin;
          break;
        case State.Bare:
        case State.Quoted: {
          while (at < stop && classes[bytes[at]] === TEXT) at++;
          if (at === stop) break;
          const kind = classes[bytes[at]];
          if (kind === ESCAPE) {
            if (at + 1 === end && !ended) break scanning;
            if (!isEscape(bytes[at + 1], this.state === State.Quoted, this.dialect)) {
              at++;
              break;
            }
            at = Math.min(at + 2, end);
            this.cellFlags |= ESCAPED;
            this.kept = at - origin;
            this.hasBreaks ||= isBreak(bytes[at - 1]);
          } else if (this.state === State.Quoted) {
            if (kind === QUOTE) this.state = State.AfterQuote;
            this.hasBreaks ||= kind === BREAK;
            this.kept = at++ - origin;
          } else if (kind === QUOTE) {
            if (strayQuotes === "error") this.#fail("stray-quote", "a quote inside an unquoted cell");
            at++;
          } else {
            if (bytes[at] === CR && this.dialect.loneCRIsText) {
              if (at + 1 === end && !ended) break scanning;
              if (at + 1 < end && bytes[at + 1] !== LF) {
                this.hasBreaks = true;
                at++;
                break;
              }
            }
            const size = this.#delimiterAt(bytes, at, end, ended);
            if (size === UNDECIDED) break scanning;
            if (size || kind === BREAK) this.#closeCell(bytes, origin, at, size);
            if (kind !== BREAK) at += size || 1;
          }
          break;
        }
        case State.AfterQuote: {
          const size = this.#delimiterAt(bytes, at, end, ended);
          if (size === UNDECIDED) break scanning;
          if (size || isBreak(bytes[at])) {
            this.#closeCell(bytes, origin, at, size);
            at += size;
          } else if (bytes[at] === quote && at - origin === this.kept + 1) {
            this.cellFlags |= DOUBLED;
            this.state = State.Quoted;
            at++;
          } else {
            const gap = this.#gapAt(bytes, at, end, ended);
            if (gap === UNDECIDED) break scanning;
            at += gap;
            if (gap) break;
            // After a fault the rest of the cell counts as bare, so that the damage ends with this record.
            if (strayQuotes !== "lazy") this.#fail("stray-quote", "text after a closing quote");
            this.state = strayQuotes === "lazy" ? State.Quoted : State.Bare;
          }
        }
      }
    }

    this.size = at - origin;
    if (this.state !== State.Done) {
      if (this.size > maxRecordBytes) this.#failTooLong();
      else if (ended) this.#closeAtEnd(bytes, origin, at);
      else return false;
    }
    if (this.hasBreaks) this.breaks = countBreaks(bytes, origin, at);
    return true;
  }

  raw(bytes: Uint8Array, origin: number): string {
    return fromUtf8(bytes.slice(origin, origin + this.size));
  }

  /** The text of each cell, as a column of text would have it. */
  texts(source: Uint8Array, origin: number): string[] {
    const { starts, ends, flags, dialect } = this;
    const bytes = source.slice(origin, origin + this.size);
    return Array.from({ length: this.count }, (_, cell) => {
      const isQuoted = (flags[cell] & QUOTED) !== 0;
      const text = fromUtf8(bytes, starts[cell], unescapeCell(bytes, starts[cell], ends[cell], isQuoted, dialect));
      return isQuoted && isGuarded(text, dialect.options.formulas) ? text.slice(1) : text;
    });
  }

  /** The size of the delimiter at `at`, or 0. */
  #delimiterAt(bytes: Uint8Array, at: number, end: number, ended: boolean): number {
    const { classes, delimiter } = this.dialect;
    if (classes[bytes[at]] !== DELIMITER) return 0;
    if (delimiter.length === 1) return 1;
    const matched = matchLength(bytes, at, end, delimiter);
    if (matched === delimiter.length) return matched;
    return at + matched === end && !ended ? UNDECIDED : 0;
  }

  /** The size of what is passed over at `at`, a character of padding or a delimiter that is merged; or 0. */
  #gapAt(bytes: Uint8Array, at: number, end: number, ended: boolean): number {
    const { padding, merges } = this.dialect;
    const size = this.#delimiterAt(bytes, at, end, ended);
    if (size) return merges || size === UNDECIDED ? size : 0;
    for (const mark of padding) {
      if (mark[0] !== bytes[at]) continue;
      const matched = matchLength(bytes, at, end, mark);
      if (matched === mark.length) return matched;
      if (at + matched === end && !ended) return UNDECIDED;
    }
    return 0;
  }

  /** Where the text from `start` to `end` ends without its padding. */
  #trimmedEnd(bytes: Uint8Array, start: number, end: number): number {
    const { padding } = this.dialect;
    let at = end;
    for (let tried = 0; tried < padding.length; ) {
      const mark = padding[tried++];
      if (at - mark.length < start || matchLength(bytes, at - mark.length, at, mark) < mark.length) continue;
      at -= mark.length;
      tried = 0;
    }
    return at;
  }

  /** With no delimiter after it, the cell is the record's last. */
  #closeCell(bytes: Uint8Array, origin: number, at: number, delimiterSize: number): void {
    const { trim, merges, maxColumns } = this.dialect;
    let end = this.state === State.AfterQuote ? this.kept : at - origin;
    if (trim) end = this.#trimmedEnd(bytes, origin + this.kept, origin + end) - origin;
    const isAfterLast = merges && this.count > 0 && !this.cellFlags && end === this.cellStart;
    this.starts[this.count] = this.cellStart;
    this.ends[this.count] = end;
    if (!isAfterLast) this.flags[this.count++] = this.cellFlags;
    this.state = delimiterSize ? State.CellStart : State.Done;
    this.cellStart = at + delimiterSize - origin;
    if (merges ? this.count > maxColumns : delimiterSize && this.count === maxColumns) {
      this.#fail("limit", `a record has more than ${maxColumns} cells`, [raise("maxColumns"), " if that is right"]);
    }
  }

  #closeAtEnd(bytes: Uint8Array, origin: number, at: number): void {
    if (this.state === State.Quoted) {
      this.#fail("unclosed-quote", "the quote that opens this cell is never closed");
    } else if (this.state !== State.Comment) {
      if (this.state === State.CellStart || this.state === State.RecordStart) {
        this.cellStart = this.kept = at - origin;
        this.cellFlags = 0;
      }
      this.#closeCell(bytes, origin, at, 0);
    }
    this.state = State.Done;
  }

  #failTooLong(): void {
    const cure = this.state === State.Quoted ? "this cell may have an unclosed quote, or else " : "";
    this.#fail("limit", `a record is longer than ${this.dialect.maxRecordBytes} bytes`, [
      cure,
      raise("maxRecordBytes"),
    ]);
  }

  /** The first stray quote is the record's fault, unless something worse ends it. */
  #fail(code: ErrorCode, detail: string, cure?: Cure): void {
    if (code !== "stray-quote") this.state = State.Done;
    else if (this.fault) return;
    this.fault = { code, detail, cure, cell: this.count, offset: this.cellStart };
  }
}
