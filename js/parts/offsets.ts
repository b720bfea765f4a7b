// From positions in the reader's UTF-8 back to offsets in the source.
import { CR, LF } from "../base/text/ascii.js";
import { isBreak } from "../base/text/bytes.js";

/** The transcoder passes on so much in one step. */
const LARGEST_PIECE = 65_536;

/**
 * Says in which pieces to feed the source: large ones up to where the part may end, and from there a line at a time.
 * A line break leaves nothing in a decoder, so the offset of each such line's end is known in any encoding.
 */
export class Offsets {
  /** How many bytes of the source were fed. */
  fed = 0;
  /** The part cannot end at this position or before it. */
  bulkEnd = 0;

  /** From each of these positions on, the source is ahead by so much. */
  private readonly positions: number[] = [];
  private readonly shifts: number[] = [];
  private at = 0;

  /** `earliestEnd` is the offset from which the part may end. */
  constructor(public earliestEnd: number) {}

  nextPiece(chunk: Uint8Array, start: number): Uint8Array {
    const bulk = this.earliestEnd - 1 - this.fed;
    const limit = Math.min(chunk.length, start + LARGEST_PIECE);
    if (bulk > 0) return chunk.subarray(start, Math.min(limit, start + bulk));
    let end = start + 1;
    while (end < limit && !isBreak(chunk[end - 1])) end++;
    return chunk.subarray(start, end < limit && chunk[end - 1] === CR && chunk[end] === LF ? end + 1 : end);
  }

  /** `position` is where the UTF-8 ends now that the piece is in. */
  note(piece: Uint8Array, position: number): void {
    this.fed += piece.length;
    if (this.fed < this.earliestEnd) {
      this.bulkEnd = position;
      this.positions.length = this.shifts.length = this.at = 0;
    } else if (position && isBreak(piece[piece.length - 1]) && this.shifts.at(-1) !== this.fed - position) {
      this.positions.push(position);
      this.shifts.push(this.fed - position);
    }
  }

  /** The offset of the record that starts at `position`, if the part may end there. Positions must not go back. */
  endAt(position: number): number | undefined {
    const { positions, shifts } = this;
    while (positions[this.at + 1] <= position) this.at++;
    if (this.at * 2 > positions.length) {
      positions.splice(0, this.at);
      shifts.splice(0, this.at);
      this.at = 0;
    }
    const offset = position + shifts[this.at];
    return positions[this.at] <= position && offset >= this.earliestEnd ? offset : undefined;
  }
}
