// The value of the option `part`. It may have been through a queue, so nothing in it is taken on trust.
import { isStrings } from "../schema/demand.js";
import { hasColumnNumbers } from "./fields.js";
import type { ResolvedOptions } from "./resolve.js";

/** A run of whole records, as `split` gives it. It is plain JSON. Pass it on whole, as the option `part`. */
export interface Part {
  /** Its place among the file's parts, from 0. */
  readonly index: number;
  /** The offset in the source of its first byte, and of the byte after its last. */
  readonly start: number;
  readonly end: number;
  /** The physical line at `start`. */
  readonly line: number;
  /** What a reader needs to know of the rest of the file. Its form is not promised. */
  readonly context: object;
}

/** All that one record's fate owes to those before it. */
export interface RowState {
  /** How many records under the header are still to be dropped. */
  toSkip: number;
  /** Under `repeatedHeaders: "skip"`: the cells of those that were, and which of them may come again next, or -1. */
  readonly underHeader: string[][];
  repeating: number;
  /** How many cells a row may have, the surplus ones empty: as many as the first. 0 until that is read. */
  widest: number;
  /** What is left of the budget of made-up cells. */
  budget: number;
}

export interface PartContext extends RowState {
  readonly cutBy: string;
  readonly encoding: string;
  readonly delimiter: string;
  readonly trim: boolean;
  /** The header as the file has it, and the names that a `header` function made of it. */
  readonly cells?: readonly string[];
  readonly names?: readonly string[];
  readonly width: number;
  readonly namedWidth: number;
  /** The first line below the header. */
  readonly rowsLine: number;
  /** Only in a part that ends with a footer: the mark of the fence that it may close, or 0. */
  readonly fence?: number;
  /** The hashes of its first and its last bytes. A stored part may have neither, and is then known by its size alone. */
  readonly firstEdge?: number;
  readonly lastEdge?: number;
}

export interface CheckedPart extends Part {
  readonly context: PartContext;
}

/** How many bytes make an edge of a part. Stored parts depend on this, and on the hash. */
export const EDGE_SIZE = 1024;

/** FNV-1a, of 32 bits. */
export function edgeHash(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (const byte of bytes) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash >>> 0;
}

export function isPart(value: unknown): value is CheckedPart {
  const { index, start, end, line, context }: CheckedPart = Object(value);
  const known: PartContext = Object(context);
  const { width, namedWidth, cells = [], names = [], underHeader, delimiter, firstEdge = 0, lastEdge = 0 } = known;
  const fromZero = [index, start, namedWidth, known.toSkip, known.widest, known.fence ?? 0, firstEdge, lastEdge];
  const fromOne = [end, line, width, known.rowsLine];
  return (
    [...fromZero, ...fromOne, known.repeating, known.budget].every(Number.isSafeInteger) &&
    Math.min(...fromZero, width - namedWidth) >= 0 &&
    Math.min(...fromOne, end - start) >= 1 &&
    Array.isArray(underHeader) &&
    [[known.cutBy, known.encoding, delimiter], cells, names, ...underHeader].every(isStrings) &&
    /^[^\r\n]+$/.test(delimiter) &&
    typeof known.trim === "boolean"
  );
}

/** The option, if one is set, under which a row's fate hangs on all the rows above it. */
export function needsWholeInput({ maxRows, unique }: ResolvedOptions): string | undefined {
  return maxRows < Infinity ? "maxRows" : unique && "unique";
}

/** The options that a part owes its ends and its context to. Under others it would be misread. */
export function cutBy(options: ResolvedOptions): string {
  const { header, quote, strayQuotes, comment, skipLines, skipAfterHeader, skipFooter } = options;
  // With no header, column numbers have a say in the width.
  const kind = header ? typeof header : hasColumnNumbers(options.fields) && "numbers";
  const always = [kind, quote, options.escape, strayQuotes, skipLines, skipAfterHeader, skipFooter, comment];
  // Stored parts may know nothing of these, so they count only where they are set.
  const { trim, mergeDelimiters, lastLine } = options;
  const whereSet = [trim === "all" && trim, mergeDelimiters && "merge", lastLine < Infinity && lastLine];
  return [always, ...whereSet.filter(Boolean)].join("\n");
}
