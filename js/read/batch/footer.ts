// Tells rows from the records that end the input: those of `skipFooter`, and a line that closes a fence.
import { CR, LF } from "../../base/text/ascii.js";
import { RECORD_END, RECORD_START } from "../../engine/boundary/heap.js";
import { recordWord } from "../../engine/layout.js";
import { closesFence } from "../head/fence.js";
import type { Unread } from "../input/unread.js";
import type { Scanner } from "../syntax/scanner.js";
import type { Batch } from "./batch.js";

/** Looks just far enough past a record to know that it is not among the last. Positions are those of `Unread`. */
export class Footer {
  /** Set if what it would have to hold back is too much. */
  overflows = false;
  /** The line on which `scout` goes on. */
  line = 0;

  /** Where the latest `size` records start, in a ring, and how many it has seen. */
  private readonly starts: number[] = [];
  private seen = 0;
  /** Where the latest record ends, and where `scout` goes on. */
  private latestEnd = 0;
  private next = 0;
  /** The start of a line that closes the fence. It is a record only if another follows. */
  private closing: number | undefined;
  /** Reading will stop at an error, so the input has no end to drop. */
  private isBroken = false;

  constructor(
    private readonly input: Unread,
    private readonly scout: Scanner,
    private readonly size: number,
    private readonly fence: number | undefined,
  ) {}

  /** Whether it has seen all the records that `lastLine` leaves. */
  get isPastLastLine(): boolean {
    return this.line > this.scout.dialect.options.lastLine;
  }

  /** Whether the record that starts at `position` is known to be above the footer. */
  isAbove(position: number): boolean {
    while (position >= this.#start && this.#scanRecord());
    return position < this.#start;
  }

  /** Takes note of the rows from `first` on, which the kernel has made, and drops those that may be the footer. */
  holdBack(batch: Batch, first: number): void {
    const { input, size } = this;
    const shift = input.position - input.start - batch.shift;
    const at = (row: number, part: number) => batch.words[recordWord(row, part)] + shift;
    for (let row = Math.max(first, batch.count - size - 1); row < batch.count; row++) {
      if (at(row, RECORD_START) < this.next) continue;
      this.#note(at(row, RECORD_START), at(row, RECORD_END));
      this.next = at(row + 1, RECORD_START);
      this.line = batch.line(row + 1);
      this.scout.reset();
    }
    while (batch.count > first && !this.isAbove(at(batch.count - 1, RECORD_START))) batch.count--;
  }

  /** Where the footer starts if no more records come. */
  get #start(): number {
    const { size, seen } = this;
    if (this.isBroken) return Infinity;
    if (!size) return this.closing ?? this.next;
    return seen < size ? 0 : this.starts[seen % size];
  }

  /** False if there is no whole record to scan. The LF of a CRLF passes for a blank line. */
  #scanRecord(): boolean {
    const { input, scout } = this;
    const start = Math.max(this.next, input.position);
    const origin = input.start + start - input.position;
    if (origin === input.start) this.line = input.line;
    if (this.overflows || this.isPastLastLine || origin >= input.end || !scout.scan(input, origin)) return false;
    const endsCRLF = origin > input.start && input.bytes[origin - 1] === CR && input.bytes[origin] === LF;
    if (!endsCRLF) this.line += scout.breaks + 1;
    this.isBroken = scout.isFatal;
    if (!scout.holdsNothing(input, origin)) {
      this.#note(start, start + scout.size);
    } else if (this.latestEnd && start - this.latestEnd > scout.dialect.mostPassedOver) {
      this.overflows = true;
    }
    this.next = start + scout.size + 1;
    scout.reset();
    return true;
  }

  #note(start: number, end: number): void {
    const { input } = this;
    const shift = input.start - input.position;
    if (this.closing !== undefined) this.#count(this.closing);
    this.closing = closesFence(this.fence, input.bytes, start + shift, end + shift) ? start : undefined;
    if (this.closing === undefined) this.#count(start);
    this.latestEnd = end;
  }

  #count(start: number): void {
    if (this.size) this.starts[this.seen++ % this.size] = start;
  }
}
