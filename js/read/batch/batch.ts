import type { CodecError } from "../../base/errors/codec-error.js";
import { countBreaks, fromUtf8 } from "../../base/text/bytes.js";
import { LITERAL_MARK } from "../../base/text/escapes.js";
import { MISSING_CELL, RECORD_BREAKS, RECORD_END, RECORD_LINE, RECORD_START } from "../../engine/boundary/heap.js";
import type { Engine } from "../../engine/kernel.js";
import { type Layout, recordWord, SLACK } from "../../engine/layout.js";
import { reserve } from "../../engine/pool.js";
import type { Failure, Source } from "../../schema/modifiers.js";
import type { Unread } from "../input/unread.js";
import type { Plan } from "./plan.js";
import type { Slot } from "./slots.js";
import { NO_TEXTS, textsOf } from "./strings.js";
import type { Keys } from "./unique.js";

/** An error, and how many rows come before it. */
export interface Report {
  readonly at: number;
  readonly error: CodecError;
  /** Whether it is thrown even with `onError`. */
  readonly isFatal: boolean;
}

/** The records of one window, as cells in an engine's heap. It holds only while the engine is leased. */
export class Batch implements Source {
  readonly failures: Failure[] = [];
  uncaught = 0;
  /** Under `unique`: the call's. */
  keys: Keys | undefined;

  readonly layout: Layout;
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly floats: Float64Array;
  readonly bigs: BigInt64Array;
  count = 0;
  /** The records that did not become rows. */
  readonly reports: Report[] = [];
  texts = NO_TEXTS;
  /** The slots that have cells left to the type's own rule, if any has. */
  flagged: Set<Slot> | undefined;
  /** For ragged arrays: the rows that have a length of their own. */
  ownCells: Map<number, string[]> | undefined;
  /** The rows that lack many cells, and how many they have. Only the columns that every row reads are filled in. */
  shortRows: Map<number, number> | undefined;
  /** Free space, for as many copies of the window as were asked for. `convert` and `raw` write to it. */
  readonly scratch: number;
  /** From an offset in `source` to its address in the window. */
  readonly shift: number;
  /** The heap holds lines counted from this one, since a stream may have more than a word can count. */
  firstLine = 0;
  /** The row that is the first record under the header, if it is in this batch. */
  firstRow = -1;
  private readonly source: Uint8Array;
  /** If the input is a string: that, the unit of it at which the window starts, and the index of the window's units. */
  private origin: { text: string; unit: number; index: number } | undefined;
  private readonly quote: number;
  private readonly textRoom: number;
  private counted: [address: number, line: number] = [0, 0];

  /** Copies `size` bytes of the input into the window. Cells are unescaped there, so the input stays as it was. */
  constructor(
    readonly engine: Engine,
    readonly plan: Plan,
    input: Unread,
    private readonly size: number,
  ) {
    const { layout, copies } = plan;
    const { bytes: source, start } = input;
    this.source = source;
    this.layout = layout;
    this.quote = plan.head.dialect.quote;
    // Printed text fits in the room of the slots.
    this.textRoom = aligned(size * copies + (layout.entries - layout.values(0)) + SLACK);
    this.shift = layout.window - start;
    this.scratch = aligned(layout.window + size + SLACK);
    reserve(engine, this.#unitIndex + (size >> 2) + SLACK);
    ({ bytes: this.bytes, words: this.words, floats: this.floats, bigs: this.bigs } = engine.heap);
    // The bytes beside a cell may be marks.
    this.bytes[layout.window - 1] = this.bytes[layout.window + size] = 0;
    this.bytes.set(size === source.length ? source : source.subarray(start, start + size), layout.window);
    if (plan.hasText) this.#findOrigin(input);
  }

  /** Tells the input, which has moved on, how many units of its string it has passed. */
  leave(input: Unread): void {
    const { origin, layout, engine } = this;
    const offset = input.start + this.shift - layout.window;
    if (origin?.index && offset <= this.size)
      input.noteUnit(origin.unit + engine.kernel.unitsBefore(origin.index, offset));
  }

  /** Fills the slots, a column at a time. Unless it is for rows, every cell of text gets an entry. */
  convert(slots: readonly Slot[], isForRows = true): void {
    const { count, engine } = this;
    if (this.ownCells) this.#fillShortRows(slots);
    let gathered = false;
    for (const slot of slots) {
      this.parse(slot);
      if (slot.text === undefined) continue;
      if (!gathered) this.#startText();
      gathered = true;
      engine.kernel.gatherText(slot.text, count, slot.values, isForRows && !slot.meaning);
    }
    if (!gathered) return;
    this.texts = textsOf(engine, this.layout.entries, this.scratch, this.#wideText, this.origin?.text);
    // These columns have entries of their own, but for that of the empty string, which means nothing in any.
    let known: (number | undefined)[] | undefined;
    for (const slot of slots) {
      if (!slot.meaning) continue;
      known ??= new Array(this.texts.strings.length);
      this.#lookUpMeanings(slot, slot.meaning, known);
    }
  }

  /** The engine's part of filling a slot, which makes no strings. */
  parse(slot: Slot): void {
    if (slot.parse?.(this.engine, slot.cells, this.count, slot.text ?? slot.values)) this.#flag(slot);
  }

  /** The index in `words` of a cell's start. Its end follows. */
  cellAt(column: number, row: number): number {
    return (this.layout.cells(column) >> 2) + row * 2;
  }

  setMissing(column: number, row: number): void {
    const cell = this.cellAt(column, row);
    this.words[cell] = this.words[cell + 1] = MISSING_CELL;
  }

  text(column: number, row: number): string {
    const cell = this.cellAt(column, row);
    return fromUtf8(this.bytes, this.words[cell], this.words[cell + 1]);
  }

  /** Whether the cell was quoted or escaped. */
  isLiteral(column: number, row: number): boolean {
    const before = this.bytes[this.words[this.cellAt(column, row)] - 1];
    return before === this.quote || before === LITERAL_MARK;
  }

  /** Whether the formula guard was taken off the cell: its mark then follows the opening quote. */
  wasGuarded(column: number, row: number): boolean {
    const start = this.words[this.cellAt(column, row)];
    return this.bytes[start - 1] === LITERAL_MARK && this.bytes[start - 2] === this.quote;
  }

  isBareEmpty(column: number, row: number): boolean {
    const cell = this.cellAt(column, row);
    return this.words[cell] === this.words[cell + 1] && !this.isLiteral(column, row);
  }

  /** The line on which the cell, or else the record, starts. */
  line(row: number, column?: number): number {
    const { words, shift } = this;
    const line = this.firstLine + words[recordWord(row, RECORD_LINE)];
    if (column === undefined || !words[recordWord(row, RECORD_BREAKS)]) return line;
    const recordStart = words[recordWord(row, RECORD_START)];
    const start = words[this.cellAt(column, row)];
    if (start < recordStart) return line;
    // Counting goes on from the latest cell, or a wide record would take quadratic time.
    const [from, before] =
      this.counted[0] >= recordStart && this.counted[0] <= start ? this.counted : [recordStart, line];
    this.counted = [start, before + countBreaks(this.source, from - shift, start - shift)];
    return this.counted[1];
  }

  raw(row: number): string {
    const { words, shift, source } = this;
    const start = words[recordWord(row, RECORD_START)] - shift;
    const end = words[recordWord(row, RECORD_END)] - shift;
    // The source may be a shared buffer, which cannot be decoded. A copy into the heap needs no new one.
    this.bytes.set(source.subarray(start, end), this.scratch);
    return fromUtf8(this.bytes, this.scratch, this.scratch + end - start);
  }

  #flag(slot: Slot): void {
    this.flagged ??= new Set();
    this.flagged.add(slot);
  }

  get #wideText(): number {
    return this.scratch + this.textRoom;
  }

  /** Ragged arrays read no column of such rows, but a slot is converted for all rows at once. */
  #fillShortRows(slots: readonly Slot[]): void {
    for (const [row, count] of this.shortRows ?? []) {
      for (const { column } of slots) if (column >= count) this.setMissing(column, row);
    }
  }

  get #unitIndex(): number {
    return this.#wideText + this.textRoom;
  }

  /** Before any cell is unescaped, since that moves its bytes. */
  #findOrigin(input: Unread): void {
    const { text, isAscii } = input.transcoder;
    if (text === undefined) return;
    const { size, layout } = this;
    const { kernel } = this.engine;
    const index = isAscii ? 0 : this.#unitIndex;
    if (index) kernel.indexUnits(layout.window, layout.window + size, index);
    const unit = input.unitAtStart(size, index ? kernel.unitsBefore(index, size) : size);
    if (unit !== undefined) this.origin = { text, index, unit };
  }

  #startText(): void {
    const { engine, layout, origin } = this;
    engine.kernel.startText(layout.entries, this.scratch, this.#wideText);
    if (origin) engine.kernel.sliceFrom(layout.window, origin.index, origin.unit);
  }

  #lookUpMeanings(slot: Slot, meaning: (text: string) => number, known: (number | undefined)[]): void {
    const { words, floats } = this;
    const { strings } = this.texts;
    let flagged = false;
    for (let row = 0; row < this.count; row++) {
      const index = ~words[(slot.values >> 2) + row * 2];
      known[index] ??= meaning(strings[index]);
      floats[(slot.values >> 3) + row] = known[index];
      flagged ||= Number.isNaN(known[index]);
    }
    if (flagged) this.#flag(slot);
  }
}

function aligned(size: number): number {
  return Math.ceil(size / 16) * 16;
}
