// Cuts a source into parts. Like the reader, it is fed chunks and does no I/O.

import { NO_BYTES } from "../base/text/bytes.js";
import type { Options } from "../options/options.js";
import { type CheckedPart, cutBy, needsWholeInput } from "../options/part.js";
import type { ResolvedOptions } from "../options/resolve.js";
import { Footer } from "../read/batch/footer.js";
import type { Plan } from "../read/batch/plan.js";
import { encodingsOf } from "../read/input/encodings.js";
import { Reader } from "../read/reader.js";
import { Scanner } from "../read/syntax/scanner.js";
import { EdgeKeeper } from "./edge-keeper.js";
import { Offsets } from "./offsets.js";
import { RecordWalker } from "./record-walker.js";
import { demandSplittableEncoding, demandSplittableMarks, Unsplittable } from "./unsplittable.js";

const GZIP_START = 0x1f8b;

/** What is known once the header is read. */
interface Rows {
  readonly plan: Plan;
  readonly walker: RecordWalker;
  readonly line: number;
  /** Whether records at the input's end may be dropped. They must then all be in the last part. */
  readonly hasFooter: boolean;
}

export class Cutter {
  readonly options: ResolvedOptions;
  /** How many bytes it has taken. */
  size = 0;

  private readonly reader: Reader;
  private readonly offsets: Offsets;
  private readonly edges = new EdgeKeeper();
  private rows: Rows | undefined;
  /** The part that has no end yet. */
  private open: Omit<CheckedPart, "end"> | undefined;
  /** Looks past the record before which the part would end. */
  private footer: Footer | undefined;
  /** Set at a footer, past `lastLine`, or at a record that ends all reading, whose error is for the last part's reader to give. */
  private isInLastPart = false;
  private firstBytes = 0;

  constructor(options: Options | undefined) {
    this.reader = new Reader(options);
    this.options = this.reader.options;
    const whole = needsWholeInput(this.options);
    if (whole) throw new Unsplittable(`reading with ${whole}`, `leave ${whole} out`);
    if (this.options.part) throw new Unsplittable("a part", "split the whole with a smaller partSize");
    this.offsets = new Offsets(this.options.partSize);
  }

  /** Gives the parts that the chunk completes. After that the chunk may be reused. */
  *take(chunk: Uint8Array): Generator<CheckedPart, void> {
    for (const byte of chunk.subarray(0, Math.max(0, 2 - this.size))) this.firstBytes = (this.firstBytes << 8) | byte;
    if (this.firstBytes === GZIP_START) throw new Unsplittable("gzip", "unpack it, or read it whole with decodeFile");
    this.size += chunk.length;
    this.edges.add(chunk);
    for (let at = 0; at < chunk.length && !this.isInLastPart; ) {
      const piece = this.offsets.nextPiece(chunk, at);
      at += piece.length;
      yield* this.#feed(piece, false);
    }
    if (this.rows) this.reader.input.pull();
    this.edges.release(this.isInLastPart ? Infinity : this.offsets.earliestEnd);
  }

  /** Gives the parts that are left when the source has ended. */
  *finish(): Generator<CheckedPart, void> {
    if (!this.isInLastPart) yield* this.#feed(NO_BYTES, true);
    const { plan, hasFooter } = this.rows as Rows;
    const last = this.#close(this.size);
    if (last.start === last.end) return;
    yield hasFooter ? { ...last, context: { ...last.context, fence: plan.head.fence ?? 0 } } : last;
  }

  *#feed(piece: Uint8Array, isLast: boolean): Generator<CheckedPart, void> {
    const { input } = this.reader;
    this.reader.feed(piece, isLast);
    if (this.rows) input.pull();
    else this.#readHeader();
    this.offsets.note(piece, input.position + input.end - input.start);
    const { rows } = this;
    if (!rows) return;
    do {
      const end = input.line > rows.line ? this.offsets.endAt(input.position) : undefined;
      const mayEnd = end !== undefined && this.#mayEndHere(rows);
      if (mayEnd === undefined) break;
      if (end === undefined || !mayEnd) continue;
      yield this.#close(end);
      this.#open(rows, end, input.line);
    } while (input.start < input.end && rows.walker.pass(this.offsets.bulkEnd));
    this.isInLastPart ||= rows.walker.record.isFatal || input.line > this.options.lastLine;
  }

  #readHeader(): void {
    const { reader, options } = this;
    const { input } = reader;
    reader.readHeader();
    const { plan } = reader;
    if (!plan) return;
    const { dialect, fence } = plan.head;
    demandSplittableEncoding(input.transcoder.encoding);
    const isList = Array.isArray(options.encoding);
    demandSplittableMarks(dialect, isList ? encodingsOf(options.encoding) : [input.transcoder.encoding]);
    const walker = new RecordWalker(input, plan, options);
    // A skipped last line with no line end has not been counted.
    const line = input.line + Number(input.ended && input.start === input.end);
    this.rows = { plan, walker, line, hasFooter: Boolean(options.skipFooter || fence) };
    this.#open(this.rows, 0, 1);
  }

  /** Whether a part may end before the record at the input's start. Nothing, if that is not yet known. */
  #mayEndHere({ plan, walker: { record }, hasFooter }: Rows): boolean | undefined {
    const { input } = this.reader;
    if (input.line > this.options.lastLine) return undefined;
    if (input.start === input.end) return hasFooter || input.ended || input.awaitsLF ? undefined : true;
    if (!hasFooter) return true;
    if (!record.scan(input, input.start)) return undefined;
    if (record.isFatal || record.holdsNothing(input, input.start)) return false;
    const { dialect, fence } = plan.head;
    this.footer ??= new Footer(input, new Scanner(dialect, record.skipsMarks), this.options.skipFooter, fence);
    if (this.footer.isAbove(input.position)) return true;
    this.isInLastPart = this.footer.overflows || this.footer.isPastLastLine;
    return undefined;
  }

  #open({ plan, walker, line: rowsLine }: Rows, start: number, line: number): void {
    const { options } = this;
    const { dialect, cells, names, width, namedWidth } = plan.head;
    const context = {
      cutBy: cutBy(options),
      encoding: "",
      delimiter: dialect.delimiters[0],
      trim: dialect.trim,
      ...(cells && { cells: [...cells] }),
      ...(names && typeof options.header === "function" && { names: [...names] }),
      width,
      namedWidth,
      rowsLine,
      ...walker.rules.snapshot(),
    };
    this.open = { index: (this.open?.index ?? -1) + 1, start, line, context };
    this.offsets.earliestEnd = start + options.partSize;
    this.footer = undefined;
  }

  /** If a list of encodings is not settled even now, the part is all ASCII, which any of them reads. */
  #close(end: number): CheckedPart {
    const { index, start, line, context } = this.open as CheckedPart;
    const { encoding } = this.reader.input.transcoder;
    return { index, start, end, line, context: { ...context, encoding, ...this.edges.cut(end) } };
  }
}
