// What each short cut does with a value. The batch's loop and the generated rows both call these.

import { DAY_CELL, FINISHED_CELL, INSTANT_CELL, NUMBER_CELL } from "../../engine/boundary/writing.js";
import { type Column, Shortcut } from "../cells/column.js";
import type { Printer } from "../cells/printer.js";
import { lengthOf } from "../cells/text.js";
import { isUsualNumber, isUsualText, isUsualTime } from "../cells/usual.js";
import type { RecordBatch } from "./batch.js";

/** Makes the token, or gives false and leaves the value to `putOther`. */
type Put = (batch: RecordBatch, token: number, column: Column, value: unknown) => boolean;

const putString: Put = (batch, token, column, value) =>
  typeof value === "string" &&
  isUsualText(column, value, lengthOf(value)) &&
  batch.takes(value) &&
  batch.putText(token, batch.textKind, value);

export const putNumber: Put = (batch, token, column, value) => {
  if (typeof value !== "number" || !batch.hasBareDigits || !isUsualNumber(column, value)) return false;
  batch.kinds[token] = NUMBER_CELL;
  batch.values[token] = value;
  return true;
};

export function putTime(batch: RecordBatch, token: number, column: Column, time: number): boolean {
  if (!batch.hasBareDigits || !isUsualTime(column, time)) return false;
  batch.kinds[token] = column.shortcut === Shortcut.Day ? DAY_CELL : INSTANT_CELL;
  batch.values[token] = time;
  return true;
}

const putDate: Put = (batch, token, column, value) =>
  value instanceof Date && putTime(batch, token, column, value.getTime());

const putWord: Put = (batch, token, column, value) => {
  const cell = column.wordCells?.get(value);
  return cell !== undefined && batch.takes(cell) && batch.putText(token, FINISHED_CELL, cell);
};

const putPrinted: Put = (batch, token, column, value) => {
  const start = batch.bytes.size;
  return (
    batch.hasRoomToPrint && (column.printer as Printer).print(batch.bytes, value) && batch.putPrinted(token, start)
  );
};

const putAny: Put = (batch, token, column, value) =>
  (typeof value === "string" ? putString : typeof value === "number" ? putNumber : putDate)(
    batch,
    token,
    column,
    value,
  );

export const PUTS: Record<Shortcut, Put> = {
  [Shortcut.None]: () => false,
  [Shortcut.Text]: putString,
  [Shortcut.Word]: putWord,
  [Shortcut.Integer]: putNumber,
  [Shortcut.Float]: putNumber,
  [Shortcut.Day]: putDate,
  [Shortcut.Instant]: putDate,
  [Shortcut.Printed]: putPrinted,
  [Shortcut.Any]: putAny,
};
