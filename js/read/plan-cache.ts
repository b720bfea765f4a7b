// What is remembered from call to call, so that a small input costs little more than its rows.

import { matchLength } from "../base/text/bytes.js";
import { leaseEngine, releaseEngine } from "../engine/pool.js";
import { OptionsCache } from "../options/cache.js";
import type { PartContext } from "../options/part.js";
import type { ResolvedOptions } from "../options/resolve.js";
import { type FieldTree, unfold } from "../schema/fields.js";
import { Plan } from "./batch/plan.js";
import type { Waiting } from "./head/lookahead.js";
import { headOfPart } from "./head/part-head.js";
import { type Head, readPreamble, skipPreamble } from "./head/preamble.js";
import type { Unread } from "./input/unread.js";
import type { Dialect } from "./syntax/dialect.js";

const MOST_PLANS = 16;
const LONGEST_HEAD = 8192;

/** The plans of one schema and one set of options. */
export class PlanCache {
  private readonly tree: FieldTree | undefined;
  private readonly dialects = new Map<string, Dialect>();
  private readonly plans = new Map<string, Plan>();
  /** The latest preamble, up to its last line break, and what came of it. */
  private latest: { bytes: Uint8Array; nextLine: number; plan: Plan } | undefined;

  constructor(private readonly options: ResolvedOptions) {
    // Fails now, and not only once there is a row.
    if (options.engine === "wasm") releaseEngine(leaseEngine("wasm"));
    this.tree = options.schema && unfold(options.schema);
  }

  /** Reads the preamble if it is, byte for byte, the latest one. */
  recognize(input: Unread): Plan | undefined {
    if (!this.latest) return undefined;
    const { bytes, nextLine, plan } = this.latest;
    if (matchLength(input.bytes, input.start, input.end, bytes) < bytes.length) return undefined;
    input.advance(input.start + bytes.length, nextLine);
    return plan;
  }

  *read(input: Unread): Waiting<Plan> {
    const { bytes, start } = input;
    const { consumed } = input.transcoder;
    const head = yield* readPreamble(input, this.options, this.tree, this.dialects);
    const plan = this.#planFor(head);
    const isInOnePiece = consumed === input.transcoder.consumed && bytes === input.bytes;
    if (head.isSelfContained && isInOnePiece && input.start - start <= LONGEST_HEAD) {
      this.latest = { bytes: bytes.slice(start, input.start), nextLine: input.line, plan };
    }
    return plan;
  }

  /** Only the first part has the preamble, and passes over it. */
  *readPart(input: Unread, context: PartContext): Waiting<Plan> {
    const plan = this.#planFor(headOfPart(context, this.options, this.tree));
    yield* skipPreamble(input, this.options, context.rowsLine);
    return plan;
  }

  #planFor(head: Head): Plan {
    const { dialect, names, width, namedWidth, fence } = head;
    const key = JSON.stringify([dialect.delimiters, dialect.trim, names, width, namedWidth, fence]);
    const plan = this.plans.get(key) ?? new Plan(head, this.tree, this.options);
    if (this.plans.size >= MOST_PLANS) this.plans.clear();
    if (key.length + width <= LONGEST_HEAD) this.plans.set(key, plan);
    return plan;
  }
}

export const planCaches: OptionsCache<PlanCache> = /* @__PURE__ */ new OptionsCache(
  (options) => new PlanCache(options),
);
