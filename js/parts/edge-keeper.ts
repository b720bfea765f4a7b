import { joinBytes } from "../base/text/bytes.js";
import { EDGE_SIZE, edgeHash } from "../options/part.js";

/** Keeps the few bytes of a source that may turn out to be an edge of a part, since a cut is known only later. */
export class EdgeKeeper {
  /** In order and with no gap. Each has its offset in the source. */
  private readonly pieces: { offset: number; bytes: Uint8Array }[] = [];
  private size = 0;
  /** The open part's start, and the hash of its first edge once all of that has come. */
  private start = 0;
  private firstEdge: number | undefined;

  add(chunk: Uint8Array): void {
    this.pieces.push({ offset: this.size, bytes: chunk });
    this.size += chunk.length;
  }

  /** Lets go of the latest chunk, and of all that a part which ends at `earliestEnd` or later does not need. */
  release(earliestEnd: number): void {
    const { pieces, start, size } = this;
    if (size >= start + EDGE_SIZE) this.firstEdge ??= this.#hash(start, start + EDGE_SIZE);
    const from = Math.max(start, Math.min(size, earliestEnd) - EDGE_SIZE);
    const latest = pieces[pieces.length - 1];
    latest.bytes = latest.bytes.slice(Math.max(0, from - latest.offset));
    latest.offset = size - latest.bytes.length;
    while (pieces[1]?.offset <= from) pieces.shift();
  }

  /** The edges of the open part, which ends at `end`. The next starts there. */
  cut(end: number): { firstEdge: number; lastEdge: number } {
    const { start } = this;
    const size = Math.min(EDGE_SIZE, end - start);
    const firstEdge = (size === EDGE_SIZE ? this.firstEdge : undefined) ?? this.#hash(start, start + size);
    this.start = end;
    this.firstEdge = undefined;
    return { firstEdge, lastEdge: this.#hash(end - size, end) };
  }

  #hash(from: number, to: number): number {
    const within = (offset: number) => Math.max(0, offset);
    return edgeHash(
      joinBytes(this.pieces.map(({ offset, bytes }) => bytes.subarray(within(from - offset), within(to - offset)))),
    );
  }
}
