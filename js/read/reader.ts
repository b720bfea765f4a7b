// The one reader. It is fed chunks and does no I/O; decode, scan, the streams and the columns only drive it.
import { leaseEngine, releaseEngine } from "../engine/pool.js";
import type { Options } from "../options/options.js";
import type { ResolvedOptions } from "../options/resolve.js";
import type { Batch, Report } from "./batch/batch.js";
import type { Plan } from "./batch/plan.js";
import { RecordSplitter } from "./batch/record-splitter.js";
import type { Keys } from "./batch/unique.js";
import type { Waiting } from "./head/lookahead.js";
import { PartCheck } from "./input/part-check.js";
import { chunkOf } from "./input/transcoder.js";
import { Unread } from "./input/unread.js";
import type { PlanCache } from "./plan-cache.js";
import { planCaches } from "./plan-cache.js";

/** Where the rows of a batch go. */
export interface Sink {
  /** How many rows it has. */
  readonly length: number;
  /** The errors among them, for the caller to pass to `raise`. */
  readonly reports: Report[];
  /**
   * `listens` says whether errors go to `onError`. If not, the first one ends the work.
   * `growth` says how many times more rows than with this batch it is likely to get.
   */
  take(batch: Batch, plan: Plan, listens: boolean, growth: number): void;
}

/** Room to spare, so that output a little larger than its start suggests is not copied. */
const GROWTH_MARGIN = 1.1;

export class Reader {
  readonly options: ResolvedOptions;
  /** Known once the header is read. */
  plan: Plan | undefined;
  /** How many rows it has given. */
  rows = 0;
  readonly input: Unread;

  private readonly planCache: PlanCache;
  private preamble: Waiting<Plan> | undefined;
  private splitter: RecordSplitter | undefined;
  /** Of an input that goes to one sink whole. */
  private size = 0;
  private keys: Keys | undefined;
  private readonly partCheck: PartCheck | undefined;

  constructor(
    options: Options | undefined,
    private readonly escapesAreOurs = false,
  ) {
    ({ options: this.options, value: this.planCache } = planCaches.resolve(options));
    const { part, encoding } = this.options;
    this.input = new Unread(part?.context.encoding ?? encoding, this.options);
    this.keys = this.options.unique && { values: [], seen: [] };
    this.partCheck = part && new PartCheck(part);
    if (!part?.start) return;
    this.input.line = part.line;
    this.input.transcoder.startMidway();
  }

  /** Whether there will be no more rows. */
  get isFinished(): boolean {
    const { input, options } = this;
    const isPastLast = this.rows >= options.maxRows || input.line > options.lastLine;
    return this.plan !== undefined && (isPastLast || (input.ended && input.start === input.end));
  }

  /** How many bytes of the source it has taken. */
  get bytes(): number {
    return this.input.transcoder.consumed;
  }

  /** For when `readHeader` or `read` has asked for more. */
  feed(chunk: unknown, isLast: boolean): void {
    this.input.transcoder.feed(this.partCheck?.pass(chunk, isLast) ?? chunk, isLast);
  }

  /** False if it needs another chunk. */
  readHeader(): boolean {
    const { input, planCache } = this;
    const { part } = this.options;
    while (!this.plan) {
      if (!input.pull()) return false;
      if (!this.preamble && input.start === input.end && !input.ended) continue;
      if (part) this.preamble ??= planCache.readPart(input, part.context);
      if (!this.preamble) this.plan = planCache.recognize(input);
      if (this.plan) break;
      this.preamble ??= planCache.read(input);
      this.plan = this.preamble.next().value ?? undefined;
    }
    return true;
  }

  /** Reads one batch, which may have no rows. False if it needs another chunk, or is finished. */
  read(sink: Sink): boolean {
    if (!this.readHeader() || this.isFinished) return false;
    const { options } = this;
    const plan = this.plan as Plan;
    this.splitter ??= new RecordSplitter(this.input, plan, options, this.escapesAreOurs);
    while (!this.splitter.findRecord()) if (this.isFinished || !this.input.pull()) return false;

    const engine = leaseEngine(options.engine);
    try {
      const before = sink.length;
      const batch = this.splitter.fill(engine, options.maxRows - this.rows);
      batch.keys = this.keys;
      sink.take(batch, plan, options.onError !== undefined, this.#growth);
      this.rows += sink.length - before;
    } finally {
      releaseEngine(engine);
    }
    return true;
  }

  /** For when nothing more will be read. */
  drop(): void {
    this.input.drop();
    this.keys = undefined;
  }

  /** Throws the error, or tells `onError`. */
  raise({ error, isFatal }: Report): void {
    const { onError } = this.options;
    if (isFatal || !onError) throw error;
    onError(error);
  }

  /** Reads an input that is all there. */
  readAll(input: unknown, sink: Sink): void {
    const chunk = chunkOf(input);
    this.size = chunk.length;
    this.feed(chunk, true);
    while (this.read(sink)) {
      for (const report of sink.reports) this.raise(report);
      if (sink.reports.length) sink.reports.length = 0;
    }
  }

  get #growth(): number {
    const { input, size } = this;
    if (!size || (input.ended && input.start === input.end)) return 1;
    if (Math.min(this.options.maxRows, this.options.lastLine) < Infinity) return 2;
    return Math.max(1, size / Math.max(1, this.bytes - (input.end - input.start))) * GROWTH_MARGIN;
  }
}
