// How a column of each representation is converted. A slot is the place in the heap where one column's values go.

import { Problem } from "../../base/errors/problem.js";
import { stripSpaces } from "../../base/text/spaces.js";
import { PRINTED_SIZE } from "../../engine/boundary/column.js";
import { CELL_END, CELL_SIZE, CELL_START } from "../../engine/boundary/heap.js";
import type { Heap } from "../../engine/kernel.js";
import type { CellOptions, CellType, Representation, Routine } from "../../schema/cell-type.js";

/**
 * With `parse`, the engine gives a value for each cell. With `meaning`, each distinct text is turned into a number.
 * Both flag a cell that they leave to the type's own rule. With neither, the slot holds indexes of strings.
 */
export interface Conversion {
  readonly parse?: Routine;
  readonly meaning?: (text: string) => number;
  /** Whether `parse` prints text, which is then gathered as cells are. */
  readonly prints?: boolean;
}

export interface Slot extends Conversion {
  readonly column: number;
  /** The addresses of the column's cells and of their values. */
  readonly cells: number;
  readonly values: number;
  /** The cells that hold its text, if its values are strings: the column's own, or the printed ones. */
  readonly text: number | undefined;
}

/** How many times the room of one slot a conversion takes. */
export function roomOf({ prints }: Conversion): number {
  return prints ? 2 + PRINTED_SIZE / CELL_SIZE : 1;
}

export function conversionOf(type: CellType, options: CellOptions): Conversion {
  const { representation } = type;
  const { kind } = representation;
  const parse = type.routine?.(options);
  if (parse) return { parse, prints: kind === "text" };
  const { words, otherSpellings = [] } = kind === "text" ? representation : {};
  if (!words && kind !== "number" && kind !== "instant" && kind !== "boolean") return {};

  const read = type.reader(options);
  const indexes = words && new Map<unknown, number>(words.map((word, index) => [word, index]));
  const meaningOf = (text: string) => {
    // What may be an empty cell is left, since only the cell itself tells whether it is quoted.
    const stripped = stripSpaces(text);
    if (!stripped || options.nulls.includes(text) || options.nulls.includes(stripped)) return Number.NaN;
    const value = read(text);
    if (indexes) return indexes.get(value) ?? Number.NaN;
    return value instanceof Problem ? Number.NaN : Number(value);
  };
  if (!words) return { meaning: meaningOf };
  const meanings = new Map([...words, ...otherSpellings].map((text) => [text, meaningOf(text)]));
  return { meaning: (text) => meanings.get(text) ?? Number.NaN };
}

/** From the number in a slot or a column to the value in a row. */
export function fromNumber(representation: Representation): (number: number) => unknown {
  if (representation.kind === "instant") return (time) => new Date(time);
  if (representation.kind === "boolean") return (number) => number === 1;
  const words = representation.kind === "text" && representation.words;
  return words ? (index) => words[index] : (number) => number;
}

/** Whether a slot's text is empty, as a printed one is when its cell is left to the rule. */
export function isEmptyText({ words }: Heap, text: number, row: number): boolean {
  const cell = text + row * CELL_SIZE;
  return words[(cell + CELL_START) >> 2] === words[(cell + CELL_END) >> 2];
}
