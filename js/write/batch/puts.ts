// What each short cut does with a value. The batch's loop and the generated rows both call these.

import { DAY_CELL, FINISHED_CELL, INSTANT_CELL, NUMBER_CELL } from "../../engine/boundary/writing.js";
import { type Column, Shortcut } from "../cells/column.js";
import type { Printer } from "../cells/printer.js";
import { isUsualFloat, isUsualInteger, isUsualText, isUsualTime } from "../cells/usual.js";
import type { RecordBatch } from "./batch.js";

/**
 * Makes the token and gives what it takes from the texts, or leaves the value to `putOther`. The caller joins a
 * record's texts, since each store of a new string in the long-lived batch costs as much as the rest of a cell.
 */
type Put = (batch: RecordBatch, token: number, column: Column, value: unknown) => string | undefined;

const putString: Put = (batch, token, column, value) => {
  if (typeof value !== "string") return undefined;
  // As in text.ts, so that V8 knows it for a string from here on.
  const text = `${value}`;
  const { length } = text;
  const isUsual = isUsualText(column, text, length) && batch.takes(text, length);
  return isUsual ? batch.putText(token, batch.textKind, text, length) : undefined;
};

const putInteger: Put = (batch, token, column, value) =>
  typeof value === "number" && isUsualInteger(column, value) ? batch.putNumber(token, NUMBER_CELL, value) : undefined;

const putFloat: Put = (batch, token, column, value) =>
  typeof value === "number" && isUsualFloat(column, value) ? batch.putNumber(token, NUMBER_CELL, value) : undefined;

export function putTime(batch: RecordBatch, token: number, column: Column, time: number): "" | undefined {
  if (!isUsualTime(column, time)) return undefined;
  return batch.putNumber(token, column.shortcut === Shortcut.Day ? DAY_CELL : INSTANT_CELL, time);
}

const putDate: Put = (batch, token, column, value) =>
  value instanceof Date ? putTime(batch, token, column, value.getTime()) : undefined;

const putWord: Put = (batch, token, column, value) => {
  const cell = column.wordCells?.get(value);
  return cell !== undefined && batch.takes(cell) ? batch.putText(token, FINISHED_CELL, cell) : undefined;
};

export function putUnits(batch: RecordBatch, token: number, printer: Printer, number: number): "" | undefined {
  const units = printer.tokenKind ? printer.unitsOf?.(number) : undefined;
  return Number.isSafeInteger(units) ? batch.putNumber(token, printer.tokenKind as number, units as number) : undefined;
}

const putPrinted: Put = (batch, token, column, value) => {
  if (typeof value === "number" && putUnits(batch, token, column.printer as Printer, value) === "") return "";
  const start = batch.bytes.size;
  const isPrinted = batch.hasRoomToPrint && (column.printer as Printer).print(batch.bytes, value);
  return isPrinted ? batch.putPrinted(token, start) : undefined;
};

const putAny: Put = (batch, token, column, value) => {
  if (typeof value === "string") return putString(batch, token, column, value);
  return typeof value === "number" ? putFloat(batch, token, column, value) : putDate(batch, token, column, value);
};

export const PUTS: Record<Shortcut, Put> = {
  [Shortcut.None]: () => undefined,
  [Shortcut.Text]: putString,
  [Shortcut.Word]: putWord,
  [Shortcut.Integer]: putInteger,
  [Shortcut.Float]: putFloat,
  [Shortcut.Day]: putDate,
  [Shortcut.Instant]: putDate,
  [Shortcut.Printed]: putPrinted,
  [Shortcut.Any]: putAny,
};
