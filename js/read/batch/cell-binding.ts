// Reading the fields of one cell from a batch: the slot's value if there is one, and else the type's own rule.

import { Problem } from "../../base/errors/problem.js";
import { BEYOND_ASCII, SPACE } from "../../base/text/ascii.js";
import { toUtf8 } from "../../base/text/bytes.js";
import { FLAGGED_BIGINT } from "../../engine/kernel.js";
import type { CellOptions, CellType, Surroundings } from "../../schema/cell-type.js";
import { type ConvertContext, mayBeEmpty } from "../../schema/description.js";
import { type Field, isRepeat } from "../../schema/fields.js";
import { accept, applySteps, fail, type Place, type Read } from "../../schema/modifiers.js";
import { cellReader, isEmptyCell } from "../../types/empty.js";
import type { Batch } from "./batch.js";
import { fromNumber, isEmptyText, type Slot } from "./slots.js";
import { stringAt } from "./strings.js";

/** A field, bound to the columns of one header. */
export interface Binding {
  readonly field: Field | undefined;
  readonly place: BatchPlace;
  readonly read: Read<Batch>;
  readonly children: readonly Binding[];
  /** The slots that `read` needs. */
  readonly slots: readonly Slot[];
  /** Set if a value in this slot, unless it is flagged or an empty string, is the field's value as it stands. */
  readonly direct?: Slot;
  /** Set if a cell with no text is null or undefined, quoted or not, so that nothing need be asked about it. */
  readonly blank?: { readonly value: null | undefined };
  /** Set on a row under `unique`, which must then be read as one. */
  readonly checksKeys?: boolean;
}

export interface BatchPlace extends Place<Batch> {
  /** The first of its columns: errors come in that order. */
  readonly order: number;
}

class CellSurroundings implements Surroundings {
  constructor(
    private readonly batch: Batch,
    private readonly row: number,
    private readonly place: BatchPlace,
  ) {}

  context(): ConvertContext {
    return this.place.context(this.batch, this.row);
  }

  caught(problem: Problem): void {
    fail(this.batch, this.place, problem, true);
  }

  get wasGuarded(): boolean {
    const { column } = this.place;
    return column !== undefined && this.batch.wasGuarded(column, this.row);
  }
}

/** `slot` is none if the file lacks the column. */
export function bindCell(field: Field, slot: Slot | undefined, columnName: string, options: CellOptions): Binding {
  const { steps } = field.schema;
  const type = field.schema.type as CellType;
  const column = slot?.column;
  const place: BatchPlace = {
    path: field.path,
    typeName: type.name,
    column,
    columnName: slot && columnName,
    order: column ?? Infinity,
    isEmpty: column === undefined ? () => true : emptinessTest(type, column, options.nulls),
    context: (batch, row) => ({ columnName, line: batch.line(row, column) }),
    text: column === undefined ? undefined : (batch, row) => batch.text(column, row),
  };
  const readText = cellReader(type, options, mayBeEmpty(field.schema) || isRepeat(field));
  const byRule = (batch: Batch, row: number, text = column === undefined ? "" : batch.text(column, row)) =>
    accept(batch, place, readText(text, new CellSurroundings(batch, row, place)));
  const read = applySteps(slot ? slotReader(type, slot, byRule) : byRule, steps, place);

  const changesValues = steps.some((step) => step.kind === "convert" || step.kind === "check");
  // A null spelling such as -999 is a number to the kernel, and any is a string.
  const passesForValue = (text: string) => text !== "" && !(readText(text) instanceof Problem);
  const holdsValues =
    slot?.meaning ||
    ((slot?.parse || isVerbatim(type)) && !(mayBeEmpty(field.schema) && options.nulls.some(passesForValue)));
  const empty = steps.findLast((step) => step.kind === "empty");
  // Only text tells a quoted empty cell from a bare one.
  const isBlank = empty && (empty.value ?? null) === null && type.representation.kind !== "text";
  return {
    field,
    place,
    read,
    children: [],
    slots: slot ? [slot] : [],
    direct: holdsValues && !changesValues ? slot : undefined,
    blank: isBlank ? { value: empty.value as null | undefined } : undefined,
  };
}

function isVerbatim({ representation, isPlain }: CellType): boolean {
  return representation.kind === "text" && isPlain === true;
}

export function stringReader({ values }: Slot): (batch: Batch, row: number) => string {
  return (batch, row) => stringAt(batch.texts, batch.words, (values >> 2) + row * 2);
}

function slotReader(
  type: CellType,
  slot: Slot,
  byRule: (batch: Batch, row: number, text?: string) => unknown,
): Read<Batch> {
  const first = slot.values >> 3;
  const { text } = slot;
  if (text !== undefined && !slot.meaning) {
    const readString = stringReader(slot);
    if (slot.prints)
      return (batch, row) => (isEmptyText(batch.engine.heap, text, row) ? byRule(batch, row) : readString(batch, row));
    return isVerbatim(type) ? readString : (batch, row) => byRule(batch, row, readString(batch, row));
  }
  if (type.representation.kind === "bigint") {
    return (batch, row) => {
      const value = batch.bigs[first + row];
      return value === FLAGGED_BIGINT ? byRule(batch, row) : value;
    };
  }
  const toValue = fromNumber(type.representation);
  return (batch, row) => {
    const number = batch.floats[first + row];
    return Number.isNaN(number) ? byRule(batch, row) : toValue(number);
  };
}

/** Most cells show by their first byte that they are not empty, and need no string. */
function emptinessTest(type: CellType, column: number, nulls: readonly string[]): Place<Batch>["isEmpty"] {
  const nullStarts = nulls.filter(Boolean).map((text) => toUtf8(text)[0]);
  const keepsSpaces = type.representation.kind === "text" && type.representation.isFree;
  return (batch, row) => {
    const cell = batch.cellAt(column, row);
    const start = batch.words[cell];
    const first = batch.bytes[start];
    const hasText = start < batch.words[cell + 1];
    if (hasText && (keepsSpaces || (first > SPACE && first < BEYOND_ASCII)) && !nullStarts.includes(first))
      return false;
    const isLiteral = batch.isLiteral(column, row);
    return (!hasText && !isLiteral) || isEmptyCell(type, batch.text(column, row), isLiteral, nulls);
  };
}
