// How the values of one column are spelled.

import { expected, Problem } from "../../base/errors/problem.js";
import { orRefuse } from "../../base/errors/refusal.js";
import { BEYOND_ASCII } from "../../base/text/ascii.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { type CellType, type CellWriter, isText } from "../../schema/cell-type.js";
import { mayBeEmpty } from "../../schema/description.js";
import { type Field, isAlwaysQuoted, optionsOf, takesEmpty } from "../../schema/fields.js";
import { EMPTY, type Prepare, preparer } from "../../schema/prepare.js";
import type { Printing } from "../../schema/printing.js";
import { dateType, timeOf } from "../../types/date.js";
import { isEmptyCell, needsLiteral } from "../../types/empty.js";
import { floatType } from "../../types/float.js";
import { textType, writeString } from "../../types/text.js";
import { datePrinter } from "./date-printer.js";
import { numberPrinter } from "./number-printers.js";
import type { Printer } from "./printer.js";

/** The short cut that a column's usual values may take. */
export enum Shortcut {
  None,
  Text,
  /** One of a few values, whose cells are remembered. */
  Word,
  Integer,
  Float,
  Day,
  Instant,
  Printed,
  /** No schema: by the value's own type. */
  Any,
}

const REST_TEXT = /* @__PURE__ */ textType();

export class Column {
  readonly shortcut: Shortcut;
  readonly printer: Printer | undefined;
  /** The decimal mark, if it is one byte. */
  readonly decimal: number | undefined;
  readonly min: number;
  readonly max: number;
  /** Whether an empty cell, or a null spelling, means something else than its text. */
  readonly takesEmpty: boolean;
  readonly isQuoted: boolean;
  /** No longer text needs quotes to tell it from an empty cell. */
  readonly longestNull: number;
  readonly type: CellType | undefined;
  /** If the type has only a few values: the finished cells of those that a batch has seen. */
  readonly wordCells: Map<unknown, string> | undefined;

  /** What null or undefined is written as, if the field has no hooks. It throws a `Refusal`. */
  readonly prepareEmpty: Prepare;

  readonly options: ResolvedOptions;
  /** The null spellings that the option `fields` gives it. */
  readonly ownNulls: readonly string[] | undefined;

  private readonly write: CellWriter;

  /** With no `field`, it takes any plain value. With that of a `t.rest()`, it takes strings. */
  constructor(
    ofCall: ResolvedOptions,
    readonly path: string,
    private readonly field?: Field,
  ) {
    const options = optionsOf(field, ofCall);
    this.options = options;
    this.ownNulls = field?.schema.inFile?.nulls;
    const own = field?.schema.type;
    const type = own?.kind === "rest" ? REST_TEXT : (own as CellType | undefined);
    this.type = type;
    this.write = type ? type.writer(options) : plainWriter(options);
    this.takesEmpty = field !== undefined && takesEmpty(field);
    this.isQuoted = field !== undefined && isAlwaysQuoted(field);
    this.longestNull = this.takesEmpty ? options.nulls.reduce((most, text) => Math.max(most, text.length), 0) : -1;
    this.wordCells = type && hasFewValues(type) ? new Map() : undefined;
    const bounds = type?.representation.kind === "number" ? type.representation : undefined;
    this.min = bounds?.min ?? -Number.MAX_VALUE;
    this.max = bounds?.max ?? Number.MAX_VALUE;
    const maySpellNull = this.takesEmpty && type !== REST_TEXT && options.nulls.some((text) => /\d/.test(text));
    const mark = (options.decimal ?? ".").charCodeAt(0);
    this.decimal = mark < BEYOND_ASCII ? mark : undefined;
    const needsRule = maySpellNull || this.isQuoted;
    this.printer = needsRule || type?.isPlain ? undefined : printerOf(type?.printing?.(options), this.decimal);
    const shortcut = this.printer ? Shortcut.Printed : needsRule ? Shortcut.None : shortcutOf(type);
    this.shortcut = this.wordCells ? Shortcut.Word : shortcut;
    this.prepareEmpty = field ? (preparer(field.schema, path) ?? ((value) => value)) : () => EMPTY;
  }

  /** A `t.rest()` knows no null spellings. */
  get isRest(): boolean {
    return this.type === REST_TEXT;
  }

  spell(value: unknown): string {
    return orRefuse(this.write(value), this.path);
  }

  isText(value: unknown): boolean {
    return this.type ? isText(this.type) && !this.type.isFormula?.(value) : typeof value === "string";
  }

  /** Whether the bare text would read as an empty cell. */
  needsLiteral(text: string): boolean {
    if (!this.takesEmpty) return false;
    if (this.isRest) return !text;
    const result = needsLiteral(this.type as CellType, text, this.options.nulls);
    // In an object that may be empty, such a cell does no harm as long as another one is not empty.
    return mayBeEmpty((this.field as Field).schema) ? orRefuse(result, this.path) : result === true;
  }

  /** Whether the value's cell counts as empty, however it is written. */
  readsAsEmpty(value: unknown): boolean {
    if (value === EMPTY) return true;
    if (this.isRest) return !Object.keys(Object(value)).length;
    const text = this.write(value);
    return !(text instanceof Problem) && isEmptyCell(this.type as CellType, text, true, this.options.nulls);
  }
}

function hasFewValues({ representation }: CellType): boolean {
  return representation.kind === "boolean" || (representation.kind === "text" && representation.words !== undefined);
}

function printerOf(printing: Printing | undefined, decimal: number | undefined): Printer | undefined {
  return printing && (printing.kind === "date" ? datePrinter(printing) : numberPrinter(printing, decimal));
}

function shortcutOf(type: CellType | undefined): Shortcut {
  if (!type) return Shortcut.Any;
  const { representation, isPlain } = type;
  if (!isPlain) return Shortcut.None;
  if (representation.kind === "number") return representation.isWhole ? Shortcut.Integer : Shortcut.Float;
  if (representation.kind === "instant") return representation.isDay ? Shortcut.Day : Shortcut.Instant;
  return representation.kind === "text" ? Shortcut.Text : Shortcut.None;
}

const ANY_NUMBER = /* @__PURE__ */ floatType("float", "Float64", { finite: false });
const ANY_DATE = /* @__PURE__ */ dateType("datetime", false);

/** Each value prints as its `t` type does. */
function plainWriter(options: ResolvedOptions): CellWriter {
  return (value): string | Problem => {
    if (typeof value === "string") return writeString(value);
    if (typeof value === "bigint" || typeof value === "boolean") return String(value);
    if (typeof value === "number") return ANY_NUMBER.writer(options)(value);
    if (value instanceof Date || !Number.isNaN(timeOf(value))) return ANY_DATE.writer(options)(value);
    return expected("a string, number, bigint, boolean or Date", value, "use a schema for other values");
  };
}
