// The part of a plan that is about whole records.

import { BACKSLASH, NO_BYTE, SPACE } from "../../base/text/ascii.js";
import { fromUtf8 } from "../../base/text/bytes.js";
import { SQL_ESCAPES } from "../../base/text/escapes.js";
import {
  NAME_START_SIZE,
  TABLE,
  TABLE_COLUMN_SIZE,
  TABLE_COMMENT,
  TABLE_DELIMITER,
  TABLE_ESCAPES,
  TABLE_LEAST_CELLS,
  TABLE_MAX_RECORD_BYTES,
  TABLE_NAME,
  TABLE_NAME_COLUMN,
  TABLE_NAME_SIZE,
  TABLE_QUOTE,
  TABLE_SIZE,
  TABLE_TRIMS,
  TABLE_WIDTH,
} from "../../engine/boundary/table.js";
import { Description } from "../../engine/description.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import type { Plan } from "./plan.js";
import { RepeatedHeader } from "./repeated-header.js";

/** A row may lack so many cells at no cost. More are not worth placing, and count against a budget. */
export const FEW_CELLS = 32;

export class RecordPlan {
  /** For the kernel's tokenizer, if that can take regular records. */
  readonly table: Description | undefined;
  /** None if no record can repeat it. */
  readonly header: RepeatedHeader | undefined;
  /** Whether a byte-order mark at a record's start is passed over. */
  readonly skipsMarks: boolean;
  /** The columns that every row reads, also one that lacks them. */
  readonly readColumns: readonly number[];
  /** How many columns every row reads because the header has them, and not because a field names each. */
  readonly keyedWidth: number;

  constructor(plan: Plan, options: ResolvedOptions) {
    const { head, tree, columns, textColumns, isRagged } = plan;
    const cells = head.cells ?? head.names;
    this.header = cells && new RepeatedHeader(cells, plan);
    this.skipsMarks = options.repeatedHeaders === "skip" || !textColumns.has(0);
    this.readColumns = isRagged ? [] : plan.root.slots.map((slot) => slot.column);
    const inRest = columns.byKey.filter(([, at]) => at < head.namedWidth).length;
    this.keyedWidth =
      tree?.repeated.reduce((sum, { children }) => sum + children.length, inRest) ?? this.readColumns.length;
    this.table = isRegular(plan) ? this.#describe(plan, options) : undefined;
  }

  #describe({ head, layout, isRagged }: Plan, options: ResolvedOptions): Description {
    const { dialect, width, namedWidth } = head;
    const least = isRagged ? width : Math.max(options.raggedRows === "allow" ? 1 : namedWidth, width - FEW_CELLS);
    const sought = options.repeatedHeaders === "skip" ? this.header : undefined;
    return new Description(TABLE, TABLE_SIZE)
      .word(TABLE_DELIMITER, dialect.delimiter[0])
      .word(TABLE_QUOTE, dialect.quote)
      .word(TABLE_ESCAPES, dialect.escapes)
      .word(TABLE_COMMENT, dialect.comment[0] ?? NO_BYTE)
      .word(TABLE_MAX_RECORD_BYTES, dialect.maxRecordBytes)
      .word(TABLE_WIDTH, width)
      .word(TABLE_COLUMN_SIZE, layout.columnSize)
      .word(TABLE_LEAST_CELLS, least)
      .word(TABLE_TRIMS, Number(dialect.trim))
      .word(TABLE_NAME_COLUMN, sought?.column ?? 0)
      .word(TABLE_NAME_SIZE, sought?.name.length ?? -1)
      .table(TABLE_NAME, sought?.name.subarray(0, NAME_START_SIZE) ?? []);
  }
}

function isRegular({ head: { dialect, width }, escapedNulls }: Plan): boolean {
  const { delimiter, trim, padding, merges, escapes, maxColumns } = dialect;
  if (merges || padding.length > 1) return false;
  if (delimiter.length > 1 || width > maxColumns || (trim && delimiter[0] === SPACE)) return false;
  // A null spelling counts before its escapes are undone, and the kernel knows only a dump's own.
  const hasOtherEscape = (nulls: readonly Uint8Array[]) =>
    nulls.some((bytes) => bytes.includes(BACKSLASH) && fromUtf8(bytes) !== "\\N");
  return escapes !== SQL_ESCAPES || !(trim || [...escapedNulls.values()].some(hasOtherEscape));
}
