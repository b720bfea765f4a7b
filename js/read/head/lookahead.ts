// Looks at the first records under one dialect, without reading them.

import type { CodecError } from "../../base/errors/codec-error.js";
import { CR, LF, SPACE } from "../../base/text/ascii.js";
import { documentError } from "../../base/text/documents.js";
import type { Unread } from "../input/unread.js";
import { DELIMITER, type Dialect } from "../syntax/dialect.js";
import { faultError } from "../syntax/dialect-cures.js";
import { QUOTED, Scanner } from "../syntax/scanner.js";

/** A step that yields whenever it needs more input. */
export type Waiting<Result> = Generator<void, Result, void>;

/** How many records are looked at for the header and for the delimiter. */
export const LOOKAHEAD_RECORDS = 20;

/** So many delimiters in one record are no accident of its text. */
const SURELY_CELLS = 4096;

/** Its accessors tell of the latest record that `next` found. */
export class Lookahead {
  readonly record: Scanner;
  /** Where the record starts: its offset in the unread input, and its line. */
  offset = 0;
  line: number;
  /** The latest line that `next` has passed over for being blank, or padded with delimiters. */
  blankLine = 0;

  private found = false;

  constructor(
    private readonly input: Unread,
    readonly dialect: Dialect,
    /** Whether rows of bare empty cells are passed over, as blank lines and comments are. */
    private readonly skipsEmpty: boolean,
    from?: Lookahead,
  ) {
    this.record = new Scanner(dialect);
    this.offset = from?.offset ?? 0;
    this.line = from?.line ?? input.line;
  }

  /** The offset just past the record's line break, and the line there. */
  get nextOffset(): number {
    return this.offset + this.record.size + 1;
  }

  get nextLine(): number {
    return this.line + this.record.breaks + 1;
  }

  /** The record's cells, less the bare empty ones at its end. */
  get filledCount(): number {
    const { count, flags, starts, ends } = this.record;
    let filled = count;
    while (filled > 1 && !flags[filled - 1] && starts[filled - 1] === ends[filled - 1]) filled--;
    return filled;
  }

  get error(): CodecError | undefined {
    return this.record.fault && faultError(this.record, this.input.bytes, this.#origin, this.line);
  }

  /** Whether the record is over a limit, and surely has this delimiter. Under another it would be taken in whole. */
  get overflows(): boolean {
    return this.record.isFatal && this.record.count > SURELY_CELLS;
  }

  get isBlank(): boolean {
    return this.record.isBlank(this.input.bytes, this.#origin);
  }

  /** The error for a record that starts a page or a picture. */
  get documentError(): CodecError | undefined {
    const { input, record } = this;
    return documentError(input.bytes, this.#origin, record.isFatal ? input.end : this.#origin + record.size, this.line);
  }

  get #origin(): number {
    return this.input.start + this.offset;
  }

  /** Moves to the next record that holds something. False if there is none, or none that can be reached. */
  *next(): Waiting<boolean> {
    while (yield* this.nextLineOrRecord()) {
      const { record } = this;
      const isPassed =
        record.holdsNothing(this.input, this.#origin) || (!record.fault && this.skipsEmpty && record.isEmptyFrom(0));
      if (!isPassed) return true;
      if (!record.isComment) this.blankLine = this.line;
    }
    return false;
  }

  /** Passes over so many records, of empty cells too. */
  *skip(count: number): Waiting<void> {
    for (let skipped = 0; skipped < count && (yield* this.nextLineOrRecord()); ) {
      if (!this.record.holdsNothing(this.input, this.#origin)) skipped++;
    }
  }

  /** Stops at blank lines and comments too. */
  *nextLineOrRecord(): Waiting<boolean> {
    const { input, record } = this;
    // All that is passed over stays in memory.
    if (record.isFatal || this.offset > this.dialect.mostPassedOver) return false;
    if (this.found) {
      this.line = this.nextLine;
      this.offset = this.nextOffset;
      this.found = false;
      record.reset();
    }
    if (this.line > this.dialect.options.lastLine) return false;
    while (this.#origin >= input.end && !input.ended) yield;
    if (this.offset && input.bytes[this.#origin - 1] === CR && input.bytes[this.#origin] === LF) this.offset++;
    while (this.#origin >= input.end || !record.scan(input, this.#origin)) {
      if (input.ended) return false;
      yield;
    }
    this.found = true;
    return true;
  }

  cells(): string[] {
    return this.record.texts(this.input.bytes, this.#origin);
  }

  /** The delimiter before a cell, where each is a byte. */
  delimiterBefore(cell: number): number {
    let at = this.#beforeCell(cell);
    while (this.dialect.classes[this.input.bytes[at]] !== DELIMITER) at--;
    return this.input.bytes[at];
  }

  /** Whether the record has delimiters and a space after each, but for those that end it. */
  hasSpacedDelimiters(): boolean {
    const { bytes } = this.input;
    const count = this.filledCount;
    for (let cell = 1; cell < count; cell++) if (bytes[this.#beforeCell(cell)] !== SPACE) return false;
    return count > 1;
  }

  /** Whether a space follows the first delimiter, for a dialect that does not trim. */
  startsSpaced(): boolean {
    const { count, starts, flags } = this.record;
    return count > 1 && !(flags[1] & QUOTED) && this.input.bytes[this.#origin + starts[1]] === SPACE;
  }

  #beforeCell(cell: number): number {
    return this.#origin + this.record.starts[cell] - (this.record.flags[cell] & QUOTED ? 2 : 1);
  }
}
