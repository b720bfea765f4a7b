// A group is a part of the schema that is read as one: a field, or an object whose modifiers need all its fields.

import { getOwn } from "../../base/own-keys.js";
import { toUtf8 } from "../../base/text/bytes.js";
import { FLAGGED_BIGINT } from "../../engine/kernel.js";
import type { CellType } from "../../schema/cell-type.js";
import { isConverted, mayBeEmpty } from "../../schema/description.js";
import type { Field } from "../../schema/fields.js";
import type { Failure } from "../../schema/modifiers.js";
import type { Batch } from "../batch/batch.js";
import type { Binding } from "../batch/cell-binding.js";
import { isEmptyText, type Slot } from "../batch/slots.js";
import { type Builder, NumberBuilder, TextBuilder } from "./builders.js";

/** Whether the field's columns are those of its children. */
export function isMirrored(field: Field): boolean {
  return field.schema.type.kind === "object" && !isConverted(field.schema);
}

export function columnGroupsOf(binding: Binding): ColumnGroup[] {
  const field = binding.field as Field;
  const isTransparent =
    !binding.checksKeys && isMirrored(field) && field.schema.steps.every((step) => step.kind === "json");
  return isTransparent ? binding.children.flatMap(columnGroupsOf) : [new ColumnGroup(binding, field)];
}

export class ColumnGroup {
  /** The slots that must be filled. Text that is copied as bytes needs none. */
  readonly slots: readonly Slot[];
  private readonly copiedText: number | undefined;
  /** The rows of the batch that were read one by one, in order, and their values. */
  private rows: number[] = [];
  private values: unknown[] = [];
  private stored = 0;
  private hasBlanks = false;
  /** The bytes of each word, if cells may spell one in another way, and so cannot be copied. */
  private readonly words: readonly Uint8Array[] | undefined;

  constructor(
    private readonly binding: Binding,
    private readonly field: Field,
  ) {
    this.copiedText = binding.direct?.meaning ? undefined : binding.direct?.text;
    this.slots = this.copiedText === undefined ? binding.slots : [];
    const { representation } = field.schema.type as Partial<CellType>;
    const isRespelled = representation?.kind === "text" && representation.otherSpellings?.length;
    this.words = isRespelled ? representation.words?.map(toUtf8) : undefined;
  }

  /** Reads the cells that cannot simply be copied, and adds what fails to `failures`, by row. */
  evaluate(batch: Batch, failures: Map<number, Failure[]>): void {
    if (this.copiedText !== undefined) batch.parse(this.binding.direct as Slot);
    const { direct, blank } = this.binding;
    this.hasBlanks = Boolean(blank && direct && batch.flagged?.has(direct));
    if (this.hasBlanks) zeroBlanks(batch, direct as Slot);
    this.rows = this.#exceptions(batch);
    this.stored = 0;
    this.values = this.rows.map((row) => {
      const value = this.binding.read(batch, row);
      if (batch.failures.length) {
        const ofRow = failures.get(row) ?? [];
        for (const failure of batch.failures.splice(0)) ofRow.push(failure);
        failures.set(row, ofRow);
        batch.uncaught = 0;
      }
      return value;
    });
  }

  /** Adds a run of good rows. Runs come in order. */
  store(batch: Batch, from: number, to: number, builders: ReadonlyMap<Field, Builder>): void {
    const { rows, values, field } = this;
    const slot = this.binding.direct;
    const builder = builders.get(field);
    while (this.stored < rows.length && rows[this.stored] < from) this.stored++;
    const first = this.stored;
    while (this.stored < rows.length && rows[this.stored] < to) this.stored++;

    if (slot && builder instanceof NumberBuilder) {
      builder.copy(batch, slot, from, to);
      if (this.hasBlanks)
        builder.markBlanks(batch.words, batch.cellAt(slot.column, from), to - from, this.binding.blank?.value);
      for (let at = first; at < this.stored; at++) builder.replace(builder.length - to + rows[at], values[at]);
    } else if (slot && builder instanceof TextBuilder) {
      const text = slot.text as number;
      const { words } = this;
      const copy = (start: number, end: number) =>
        words ? builder.copyWords(batch, slot, start, end, words) : builder.copy(batch, text, start, end);
      let start = from;
      for (let at = first; at < this.stored; at++) {
        const value = values[at];
        if ((value === null || value === undefined) && isEmptyText(batch.engine.heap, text, rows[at])) {
          builder.markEmpty(builder.length + rows[at] - start, value);
        } else {
          copy(start, rows[at]);
          builder.push(value);
          start = rows[at] + 1;
        }
      }
      copy(start, to);
    } else {
      for (let at = first; at < this.stored; at++) scatter(field, values[at], builders);
    }
  }

  #exceptions(batch: Batch): number[] {
    const { direct: slot } = this.binding;
    const { schema } = this.field;
    const rows: number[] = [];
    const { count, floats, bigs } = batch;
    if (!slot) {
      for (let row = 0; row < count; row++) rows.push(row);
    } else if (this.copiedText !== undefined) {
      const mayHaveAny = slot.prints ? batch.flagged?.has(slot) : mayBeEmpty(schema);
      for (let row = mayHaveAny ? 0 : count; row < count; row++) {
        if (isEmptyText(batch.engine.heap, this.copiedText, row) && (slot.prints || !batch.isLiteral(slot.column, row)))
          rows.push(row);
      }
    } else if (batch.flagged?.has(slot)) {
      const first = slot.values >> 3;
      const isBig = (schema.type as CellType).representation.kind === "bigint";
      for (let row = 0; row < count; row++) {
        if (isBig ? bigs[first + row] === FLAGGED_BIGINT : Number.isNaN(floats[first + row])) rows.push(row);
      }
    }
    return rows;
  }
}

/** Gives the cells that have no text the value 0, so that they are copied with the rest. */
function zeroBlanks({ words, count }: Batch, { cells, values }: Slot): void {
  for (let at = 0; at < count * 2; at += 2) {
    const kept = (words[(cells >> 2) + at] - words[(cells >> 2) + at + 1]) >> 31;
    words[(values >> 2) + at] &= kept;
    words[(values >> 2) + at + 1] &= kept;
  }
}

/** An object that is null or undefined makes each of its columns so. */
function scatter(field: Field, value: unknown, builders: ReadonlyMap<Field, Builder>): void {
  builders.get(field)?.push(value);
  if (!isMirrored(field)) return;
  for (const child of field.children) scatter(child, value && getOwn(value, child.key), builders);
}
