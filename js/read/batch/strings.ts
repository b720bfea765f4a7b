// Makes the strings of a batch, with a few calls of the host for all its cells.

import { fromUtf8 } from "../../base/text/bytes.js";
import {
  ASCII_SIZE,
  ENTRY_COUNT,
  ENTRY_END,
  ENTRY_FROM,
  ENTRY_SIZE,
  FROM_ASCII,
  WIDE_SIZE,
  WIDE_UNITS,
} from "../../engine/boundary/heap.js";
import type { Engine } from "../../engine/kernel.js";

/** Below this, the kernel's help in decoding costs more than it saves. */
const SHORT_TEXT = 128;

/** What the slots of text point into. */
export interface Texts {
  /** The caller's string if there is one, and else the gathered ASCII. */
  readonly main: string;
  /** The text of each entry. */
  readonly strings: readonly string[];
}

export const NO_TEXTS: Texts = { main: "", strings: [] };

/** The text of the cell whose value starts at this word. */
export function stringAt({ main, strings }: Texts, words: Int32Array, value: number): string {
  const from = words[value];
  return from < 0 ? strings[~from] : main.slice(from, words[value + 1]);
}

export function textsOf(engine: Engine, entries: number, asciiAt: number, wideAt: number, source?: string): Texts {
  const { heap } = engine;
  const { words } = heap;
  const asciiSize = words[(entries + ASCII_SIZE) >> 2];
  // ASCII is kept apart, as one other character would slow all of it.
  const ascii = asciiSize ? heap.ascii(asciiAt, asciiAt + asciiSize) : "";
  const wide = decodeWide(engine, entries, wideAt, asciiAt);
  const main = source ?? ascii;
  const strings = new Array<string>(words[(entries + ENTRY_COUNT) >> 2]);
  strings[0] = "";
  for (let index = 1, asciiEnd = 0, wideEnd = 0; index < strings.length; index++) {
    const from = words[(entries + index * ENTRY_SIZE + ENTRY_FROM) >> 2];
    const end = words[(entries + index * ENTRY_SIZE + ENTRY_END) >> 2];
    if (from >= 0) {
      strings[index] = end >= 0 ? main.slice(from, end) : withSingleQuotes(main, from, ~end);
    } else if (from === FROM_ASCII) {
      strings[index] = ascii.slice(asciiEnd, end);
      asciiEnd = end;
    } else {
      strings[index] = wide.slice(wideEnd, end);
      wideEnd = end;
    }
  }
  return { main, strings };
}

/** Joined slices take no room for their text, where a long cell's copy would. The closing quote is at `end`. */
function withSingleQuotes(source: string, start: number, end: number): string {
  const quote = source[end];
  let text = "";
  let from = start;
  for (let at = source.indexOf(quote, from); at < end; at = source.indexOf(quote, from)) {
    text += source.slice(from, at + 1);
    from = at + 2;
  }
  return text + source.slice(from, end);
}

/**
 * Node copies units many times faster than it decodes UTF-8; browsers gain nothing by it. `room` lies before the text
 * by more than its size, so the units, at most twice as large, never overtake it.
 */
function decodeWide({ heap, kernel }: Engine, entries: number, start: number, room: number): string {
  const size = heap.words[(entries + WIDE_SIZE) >> 2];
  const units = heap.words[(entries + WIDE_UNITS) >> 2];
  if (!kernel.toUnits || !heap.nodeBytes || size < SHORT_TEXT) return fromUtf8(heap.bytes, start, start + size);
  kernel.toUnits(start, start + size, room);
  return heap.utf16(room, room + units * 2);
}
