// Fills a batch with records: regular ones by the kernel, and each other one by the scanner and the rules for rows.

import { CodecError } from "../../base/errors/codec-error.js";
import { raise } from "../../base/errors/cure.js";
import { RECORD_IS_CUT, RECORD_LINE, RECORD_START } from "../../engine/boundary/heap.js";
import { TABLE_MOST_CELLS } from "../../engine/boundary/table.js";
import type { Engine } from "../../engine/kernel.js";
import { LARGEST_WINDOW, recordWord, WINDOW_SIZE } from "../../engine/layout.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { PIECE_SIZE } from "../input/transcoder.js";
import type { Unread } from "../input/unread.js";
import { faultError } from "../syntax/dialect-cures.js";
import { Scanner } from "../syntax/scanner.js";
import { Batch } from "./batch.js";
import { Footer } from "./footer.js";
import type { Plan } from "./plan.js";
import { RecordPlacer } from "./record-placer.js";
import { RowRules } from "./row-rules.js";

const SMALLEST_WINDOW = 512;
/** The window grows until it holds so many long records. */
const ENOUGH_ROWS = 1024;

export class RecordSplitter {
  private readonly record: Scanner;
  private readonly rules: RowRules;
  private readonly placer: RecordPlacer;
  private readonly footer: Footer | undefined;
  /** It follows the size of the rows. */
  private windowSize = WINDOW_SIZE;
  /** How much of the next record the kernel has seen, if the window ended within it. */
  private cut = 0;

  constructor(
    private readonly input: Unread,
    private readonly plan: Plan,
    private readonly options: ResolvedOptions,
    escapesAreOurs: boolean,
  ) {
    const { dialect, fence } = plan.head;
    const { skipsMarks } = plan.records;
    this.record = new Scanner(dialect, skipsMarks);
    this.rules = new RowRules(input, plan, options, escapesAreOurs);
    this.placer = new RecordPlacer(input, plan, escapesAreOurs);
    if (options.part ? options.part.context.fence !== undefined : options.skipFooter || fence) {
      this.footer = new Footer(input, new Scanner(dialect, skipsMarks), options.skipFooter, fence);
    }
  }

  /**
   * Whether `fill` has something to do. A long record is scanned as it comes, and copied only when it is whole.
   * A footer is dropped here, once the records have ended.
   */
  findRecord(): boolean {
    const { input, footer } = this;
    if (input.start === input.end) return false;
    if (!footer || footer.isAbove(input.position)) return this.#mayBeWhole();
    if (footer.overflows) {
      const detail = "too many blank lines and comments follow a record that may be the last";
      throw new CodecError("limit", detail, { line: input.line, cure: raise("maxRecordBytes") });
    }
    if (input.ended || footer.isPastLastLine) input.advance(input.end, footer.line);
    return false;
  }

  fill(engine: Engine, mostRows: number): Batch {
    const { input, record, plan } = this;
    const { layout } = plan;
    const { start } = input;
    const wanted = record.isFatal ? 0 : Math.max(this.windowSize, record.size + 1, this.cut * 2);
    const size = Math.min(input.end - start, wanted);
    this.cut = 0;
    const batch = new Batch(engine, plan, input, size);
    const validEnd = input.transcoder.isValid
      ? start + size
      : engine.kernel.validate(layout.window, layout.window + size) - batch.shift;
    const rowLimit = Math.min(mostRows, layout.capacity);
    plan.records.table?.copyTo(engine.heap);
    batch.firstLine = input.line;

    while (this.#hasRoom(batch, rowLimit)) {
      if (plan.records.table && !record.started && input.start < validEnd && this.rules.expectsRow) {
        this.#takeRegular(batch, rowLimit, validEnd);
        if (!this.#hasRoom(batch, rowLimit) || this.#noteCut(batch, start + size, validEnd)) break;
      }
      if (!this.#takeScanned(batch, start + size, validEnd)) break;
    }
    batch.leave(input);
    if (batch.count) this.#fitWindow((input.start - start) / batch.count);
    return batch;
  }

  /**
   * The kernel tries a record that was cut off again if it has grown by a quarter, which keeps all tries linear.
   * Else the scanner takes it, which is slower but goes on where it stopped.
   */
  #mayBeWhole(): boolean {
    const { input, record, cut } = this;
    const size = input.end - input.start;
    if (size === cut && !input.ended) return false;
    return (!record.started && size >= cut * 1.25) || record.scan(input, input.start);
  }

  /** Whether the kernel has stopped only for want of more input, which may come. */
  #noteCut(batch: Batch, windowEnd: number, validEnd: number): boolean {
    const { input } = this;
    const size = windowEnd - input.start;
    // The window may end within a character.
    const isCut = batch.words[recordWord(batch.count, RECORD_IS_CUT)] === 1 && windowEnd - validEnd < 4;
    const mayGoOn = (windowEnd < input.end || !input.ended) && size <= this.options.maxRecordBytes;
    if (isCut && mayGoOn) this.cut = size;
    return this.cut > 0;
  }

  /** A window should hold about as many rows as a batch may have: more would be copied in vain, and few cost more each. */
  #fitWindow(rowSize: number): void {
    const { capacity } = this.plan.layout;
    const roomy = Math.min(LARGEST_WINDOW, Math.ceil(rowSize * Math.min(capacity * 0.9, ENOUGH_ROWS)));
    this.windowSize = Math.min(Math.max(WINDOW_SIZE, roomy), SMALLEST_WINDOW + Math.ceil(2 * capacity * rowSize));
    this.input.pieceSize = Math.max(PIECE_SIZE, roomy - (WINDOW_SIZE - PIECE_SIZE));
  }

  /** Whether the batch can take the input's next record. */
  #hasRoom(batch: Batch, rowLimit: number): boolean {
    const { input, footer } = this;
    const isRecord = input.start < input.end && input.line <= this.options.lastLine;
    return batch.count < rowLimit && isRecord && (!footer || footer.isAbove(input.position));
  }

  #takeRegular(batch: Batch, rowLimit: number, validEnd: number): void {
    const { input, plan } = this;
    const { state } = this.rules;
    const { width } = plan.head;
    const { words, shift, count: first } = batch;
    words[TABLE_MOST_CELLS >> 2] = state.widest > width && !plan.isRagged ? width + 1 : width;
    words[recordWord(first, RECORD_START)] = input.start + shift;
    words[recordWord(first, RECORD_LINE)] = input.line - batch.firstLine;
    batch.count = batch.engine.kernel.tokenize(first, rowLimit, validEnd + shift);
    if (batch.count === first) return;
    while (batch.count > first && batch.line(batch.count - 1) > this.options.lastLine) batch.count--;
    this.footer?.holdBack(batch, first);
    input.advance(words[recordWord(batch.count, RECORD_START)] - shift, batch.line(batch.count));
    if (!state.widest) batch.firstRow = first;
    state.widest ||= width;
  }

  /** False if the batch ends here. */
  #takeScanned(batch: Batch, windowEnd: number, validEnd: number): boolean {
    const { input, record } = this;
    if (!record.scan(input, input.start)) return false;
    const end = input.start + record.size;
    if (end > windowEnd && !record.isFatal) return false;
    const isUnreadable = end > validEnd || record.isFatal;
    const isFirst = !this.rules.state.widest;
    const verdict = isUnreadable ? this.#fatalError() : this.rules.judge(record);
    if (typeof verdict === "number") {
      if (isFirst) batch.firstRow = batch.count;
      this.placer.place(batch, record, verdict);
    } else if (verdict) {
      const isFatal = isUnreadable || verdict.code === "limit";
      batch.reports.push({ at: batch.count, error: verdict, isFatal });
      if (isFatal) return false;
    }
    input.advance(end + 1, input.line + record.breaks + 1);
    record.reset();
    return !(verdict instanceof CodecError) || this.options.onError !== undefined;
  }

  #fatalError(): CodecError {
    const { input, record } = this;
    const invalid = input.findInvalid(record.isFatal ? (record.fault?.offset as number) : record.size);
    return invalid ?? faultError(record, input.bytes, input.start, input.line, this.plan.head.namedWidth);
  }
}
