// Knows the header when it comes again, as it does in joined files.
import { Problem } from "../../base/errors/problem.js";
import { APOSTROPHE } from "../../base/text/ascii.js";
import { matchLength, toUtf8 } from "../../base/text/bytes.js";
import { startsWithMark } from "../../base/text/utf8-mark.js";
import type { CellType } from "../../schema/cell-type.js";
import { optionsOf, takesEmpty } from "../../schema/fields.js";
import { cellReader, isEmptyCell } from "../../types/empty.js";
import { QUOTED, Scanner } from "../syntax/scanner.js";
import type { Plan } from "./plan.js";

/** Empty cells at a record's end make no difference to whether it is another's repeat. */
export function filledCells(cells: readonly string[]): string[] {
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** Whether the scanned record has just these cells, which `filledCells` gave. */
export function hasCells(record: Scanner, bytes: Uint8Array, origin: number, cells: readonly string[]): boolean {
  const own = filledCells(record.texts(bytes, origin));
  return own.length === cells.length && own.every((cell, at) => cell === cells[at]);
}

export class RepeatedHeader {
  /** The longest name and its column, by which most records show at once that they are not the header. */
  readonly column: number;
  readonly name: Uint8Array;

  private readonly cells: readonly string[];

  /** `cells` are the header's, as the file has them. */
  constructor(
    cells: readonly string[],
    private readonly plan: Plan,
  ) {
    this.cells = filledCells(cells);
    const inRow = cells.slice(0, plan.head.width);
    this.column = inRow.reduce((longest, cell, at) => (cell.length > cells[longest].length ? at : longest), 0);
    this.name = toUtf8(cells[this.column] ?? "");
  }

  /** Whether the scanned record is the header, with or without a byte-order mark. */
  matches(record: Scanner, bytes: Uint8Array, origin: number): boolean {
    if (!record.skipsMarks && startsWithMark(bytes, origin, record.size)) {
      const unmarked = new Scanner(record.dialect, true);
      unmarked.scan({ bytes, end: origin + record.size, ended: true }, origin);
      return this.matches(unmarked, bytes, origin);
    }
    const { column, name } = this;
    if (record.fault || column >= record.count) return false;
    const start = origin + record.starts[column];
    const isOtherName = matchLength(bytes, start, origin + record.ends[column], name) < name.length;
    if (isOtherName && record.flags[column] <= QUOTED && bytes[start] !== APOSTROPHE) return false;
    return hasCells(record, bytes, origin, this.cells);
  }

  /** The same for the text of a record that has `value` in `column`. */
  isRepeatedBy(raw: string, column: number, value: string): boolean {
    if (value !== (this.cells[column] ?? "")) return false;
    const bytes = toUtf8(raw);
    const record = new Scanner(this.plan.head.dialect, true);
    record.scan({ bytes, end: bytes.length, ended: true }, 0);
    return this.matches(record, bytes, 0);
  }

  /** Whether the header cannot be a row, since a name fails its column's type. */
  get failsType(): boolean {
    const surroundings = { context: () => ({ columnName: "", line: 0 }), caught() {}, wasGuarded: false };
    return [...this.plan.columns.byField].some(([field, column]) => {
      const type = field.schema.type as CellType;
      const options = optionsOf(field, this.plan.head.dialect.options);
      const name = this.cells[column] ?? "";
      if (takesEmpty(field) && isEmptyCell(type, name, false, options.nulls)) return false;
      return cellReader(type, options)(name, surroundings) instanceof Problem;
    });
  }
}
