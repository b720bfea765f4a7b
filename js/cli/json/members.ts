// A flat record's fields, as the JSON kernel and its caller print them.

import { printableLines } from "../../base/errors/show.js";
import { fromUtf8 } from "../../base/text/bytes.js";
import {
  ALWAYS_NULL,
  FORM_BIGINT,
  FORM_DAY,
  FORM_END,
  FORM_FLOAT,
  FORM_INSTANT,
  FORM_LEFT,
  FORM_PRINTED,
  FORM_TEXT,
  FORM_WHOLE,
  FORM_WORD,
  NEVER_NULL,
  NULL_IF_BARE,
} from "../../engine/boundary/json.js";
import { jsonName } from "../../json/fields.js";
import type { Batch } from "../../read/batch/batch.js";
import type { Binding } from "../../read/batch/cell-binding.js";
import type { Plan } from "../../read/batch/plan.js";
import { isEmptyText, type Slot } from "../../read/batch/slots.js";
import { type CellType, isScalar, isText, type JsonForm, type JsonRule } from "../../schema/cell-type.js";
import { type AnySchema, mayBeEmpty, type Step } from "../../schema/description.js";
import type { Field } from "../../schema/fields.js";

/** What stands before and after each record. */
export type Framing = readonly [before: string, after: string];

export interface Member {
  /** All that comes before its value. */
  readonly label: string;
  /** A `FORM_` of boundary/json.ts, and when it is null. */
  readonly form: number;
  readonly empty: number;
  readonly slot?: Slot;
  /** For `FORM_WORD`: the JSON of each value. */
  readonly words?: readonly string[];
  /** The value's JSON by the type's own rule. It means nothing if that has added to the batch's failures. */
  byRule(batch: Batch, row: number): string;
}

/** Whether each field is one cell that always has a JSON value once it is read, with no code of the user's to run. */
export function isFlat({ type, steps }: AnySchema): boolean {
  const isInert = (step: Step) =>
    step.kind === "json" ? !step.encode : step.kind === "empty" && step.value === null && !step.absent;
  const isInertScalar = ({ type, steps }: AnySchema) => type.kind === "cell" && isScalar(type) && steps.every(isInert);
  if (type.kind !== "object" || steps.length) return false;
  const names = new Set(type.fields.map(([key, field]) => jsonName(key, field)));
  return names.size === type.fields.length && type.fields.every(([, field]) => isInertScalar(field));
}

/** For the plan of a flat schema. The last member ends the record. */
export function membersOf({ root }: Plan, [before, after]: Framing): Member[] {
  const members = root.children.map((binding, at) => {
    const { key, schema } = binding.field as Field;
    return memberOf(binding, `${at ? "," : `${before}{`}${printableLines(JSON.stringify(jsonName(key, schema)))}:`);
  });
  return [...members, { label: `}${after}`, form: FORM_END, empty: NEVER_NULL, byRule: () => "" }];
}

function memberOf(binding: Binding, label: string): Member {
  const { schema } = binding.field as Field;
  const type = schema.type as CellType;
  const { representation } = type;
  const [slot] = binding.slots;
  // The kernel knows only the call's null spellings, so a field's own are left to its rule.
  const hasOwnNulls = mayBeEmpty(schema) && schema.inFile?.nulls;
  const form = hasOwnNulls && type.jsonForm === "text" ? FORM_LEFT : formOf(type, binding);
  const read = valueReader(binding, form);
  const { write } = (type.json as () => JsonRule)();
  const print = (value: unknown) => (value === null ? "null" : printableLines(write(value) as string));
  const values = representation.kind === "text" ? representation.words : [false, true];
  return {
    label,
    form,
    empty: !slot || !mayBeEmpty(schema) || hasOwnNulls ? NEVER_NULL : isText(type) ? NULL_IF_BARE : ALWAYS_NULL,
    slot,
    words: form === FORM_WORD ? values?.map(print) : undefined,
    byRule(batch, row) {
      const value = read(batch, row);
      return batch.failures.length ? "" : print(value);
    },
  };
}

const FORMS: Record<JsonForm, number> = {
  integer: FORM_WHOLE,
  float: FORM_FLOAT,
  boolean: FORM_WORD,
  word: FORM_WORD,
  bigint: FORM_BIGINT,
  decimal: FORM_PRINTED,
  day: FORM_DAY,
  instant: FORM_INSTANT,
  text: FORM_TEXT,
};

function formOf({ jsonForm, isPlain }: CellType, { slots, direct }: Binding): number {
  // The kernel copies text from its cell, so that must also read as it is.
  const isInSlot = jsonForm === "text" ? slots.length && isPlain : direct;
  return jsonForm && isInSlot ? FORMS[jsonForm] : FORM_LEFT;
}

/** The binding's own reader wants gathered strings, which are not made for the text that the kernel copies. */
function valueReader({ read, place, field, slots: [slot] }: Binding, form: number): Binding["read"] {
  if (form === FORM_TEXT) {
    const isNullable = mayBeEmpty((field as Field).schema);
    return (batch, row) => (isNullable && place.isEmpty(batch, row) ? null : batch.text(slot.column, row));
  }
  if (form !== FORM_PRINTED) return read;
  const cells = slot.text as number;
  return (batch, row) => {
    if (isEmptyText(batch.engine.heap, cells, row)) return read(batch, row);
    const cell = (cells >> 2) + row * 2;
    return fromUtf8(batch.bytes, batch.words[cell], batch.words[cell + 1]);
  };
}
