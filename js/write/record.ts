// Writes a record's values as bytes.

import { setOnField, setOption } from "../base/errors/cure.js";
import { Problem } from "../base/errors/problem.js";
import { orRefuse, Refusal } from "../base/errors/refusal.js";
import { SPACE } from "../base/text/ascii.js";
import { fromUtf8, joinBytes, matchLength, NO_BYTES, toUtf8 } from "../base/text/bytes.js";
import { mayBeUtf16, otherFormat, sepLineDelimiter, unmarkedUtf16 } from "../base/text/file-start.js";
import { startsWithMark } from "../base/text/utf8-mark.js";
import { emptyRowsUnder } from "../options/empty-rows.js";
import type { ResolvedOptions } from "../options/resolve.js";
import type { FieldTree } from "../schema/fields.js";
import { EMPTY } from "../schema/prepare.js";
import type { Column } from "./cells/column.js";
import type { Output } from "./cells/output.js";
import { Quoting } from "./cells/quoting.js";
import { LONG_TEXT, lengthOf, putText, putUnmarked } from "./cells/text.js";
import { isUsualText, printUsual } from "./cells/usual.js";
import type { OutputEncoder } from "./output-encoding.js";

const NO_COLUMN = -1;

/** Immutable, so that calls can share it. */
export class RecordWriter {
  readonly quoting: Quoting;
  private readonly delimiter: Uint8Array;
  private readonly newline: Uint8Array;
  private readonly comment: Uint8Array;

  constructor(
    private readonly options: ResolvedOptions,
    private readonly tree: FieldTree | undefined,
    /** Set if the UTF-8 that is written here becomes another encoding. */
    readonly encoder?: OutputEncoder,
  ) {
    const { delimiter, comment } = options;
    const namesNoColumn = tree?.columnFields.every((field) => field === tree.rest);
    this.quoting = new Quoting(options, namesNoColumn && delimiter === undefined ? ";\t|" : "");
    // A null spelling that cannot be written fails now, and not only once there is a null.
    for (const { schema } of tree?.columnFields ?? []) this.quoting.of({ ownNulls: schema.inFile?.nulls });
    this.delimiter = toUtf8(this.quoting.delimiter);
    this.newline = toUtf8(options.newline);
    this.comment = comment ? toUtf8(comment) : NO_BYTES;
  }

  /** `forced` are columns to quote in any case. It throws a `Refusal`, and has then written nothing. */
  write(
    output: Output,
    columns: readonly Column[],
    values: readonly unknown[],
    isFirst: boolean,
    forced?: readonly number[],
  ): void {
    const start = output.size;
    try {
      this.#putRecord(output, columns, values, isFirst, forced);
    } catch (thrown) {
      output.size = start;
      throw thrown;
    }
  }

  #putRecord(
    output: Output,
    columns: readonly Column[],
    values: readonly unknown[],
    isFirst: boolean,
    forced?: readonly number[],
  ): void {
    const start = output.size;
    this.#putCells(output, columns, values, forced);
    const misleading = this.#misleadingColumn(output, start, values, isFirst);
    if (misleading !== NO_COLUMN) {
      output.size = start;
      this.#putCells(output, columns, values, [misleading, ...(forced ?? [])]);
      if (this.#misleadingColumn(output, start, values, false) !== NO_COLUMN) {
        throw new Refusal(
          new Problem("the row would be skipped on reading", setOption("quote", '"')),
          columns[misleading].path,
        );
      }
    }
    output.put(this.newline);
  }

  #putCells(output: Output, columns: readonly Column[], values: readonly unknown[], forced?: readonly number[]): void {
    const { delimiter, encoder } = this;
    for (let at = 0; at < values.length; at++) {
      // Most delimiters are one byte, for which there is room.
      if (at && delimiter.length === 1 && output.size < output.bytes.length) output.bytes[output.size++] = delimiter[0];
      else if (at) output.put(delimiter);
      const column = columns[at];
      const value = values[at];
      const isForced = forced?.includes(at) === true;
      const start = output.size;
      if (isForced || !this.#putDirectly(output, column, value)) this.#putCell(output, column, value, isForced);
      if (encoder) orRefuse(encoder.check(output.bytes, start, output.size), column.path);
    }
  }

  /** The short cuts, for values that surely pass their checks and need no quotes. */
  #putDirectly(output: Output, column: Column, value: unknown): boolean {
    const { quoting } = this;
    if (typeof value === "string" && !column.printer) {
      const length = lengthOf(value);
      const isUsual = quoting.isSimple && length < LONG_TEXT && isUsualText(column, value, length);
      return isUsual && putUnmarked(output, value, quoting.marks);
    }
    const start = output.size;
    if (!printUsual(output, column, value)) return false;
    if ((quoting.hasBareDigits && !column.printer) || quoting.isBare(output.bytes, start, output.size)) return true;
    output.size = start;
    return false;
  }

  #putCell(output: Output, column: Column, value: unknown, isForced: boolean): void {
    const quoting = this.quoting.of(column);
    if (value === EMPTY && this.options.mergeDelimiters && !quoting.emptyCell(column.isRest)) {
      const detail = "an empty cell would be lost under mergeDelimiters";
      const spelling = (column.ownNulls ? setOnField : setOption)("nulls", ["NA"]);
      throw new Refusal(new Problem(detail, [spelling, " to a spelling for it"]), column.path);
    }
    if (value === EMPTY && !(isForced && !this.tree)) {
      putText(output, quoting.emptyCell(column.isRest));
      return;
    }
    const text = value === EMPTY ? quoting.nullText : column.spell(value);
    const literal = column.needsLiteral(text) || isForced || column.isQuoted;
    putText(output, orRefuse(quoting.protect(text, column.isText(value), literal), column.path));
  }

  /** The column to quote if the record would be skipped on reading, or would say something about the file. */
  #misleadingColumn({ bytes, size }: Output, start: number, values: readonly unknown[], isFirst: boolean): number {
    const { comment, tree } = this;
    const { length } = values;
    if (comment.length && matchLength(bytes, start, size, comment) === comment.length) return 0;
    if (this.options.repeatedHeaders === "skip" && startsWithMark(bytes, start, size - start)) return 0;
    if (isFirst && length && this.#isMisleadingStart(bytes.subarray(start, size))) return 0;
    const isEmpty = size - start === (length - 1) * this.delimiter.length;
    const mayBeBlank = length === 1 && bytes[start] === SPACE;
    if (!isEmpty && !(mayBeBlank && bytes.subarray(start, size).every((byte) => byte === SPACE))) return NO_COLUMN;
    const keeps = emptyRowsUnder(this.options, tree, length);
    // A reader that looks for the header, or for the width, passes over blank lines, but for those of a dump.
    if (length === 1 ? keeps.blank && (tree || !isFirst || this.options.escape === "sql") : keeps.empty)
      return NO_COLUMN;
    const filled = values.findIndex((value) => value !== EMPTY);
    // With no schema, a null reads back as empty text anyway, so it may be quoted.
    return tree ? filled : Math.max(0, filled);
  }

  #isMisleadingStart(record: Uint8Array): boolean {
    const start = fromUtf8(record.subarray(0, 16));
    if (sepLineDelimiter(start) !== undefined) return true;
    if (this.encoder?.isMisleadingStart(record)) return true;
    if (this.options.bom) return false;
    if (start[0] === "\ufeff" || otherFormat(record) !== undefined) return true;
    return mayPassForUtf16(record, this.newline);
  }
}

/** Reading looks at the line end too, and after one of a single byte at the next record's first, which may be any. */
function mayPassForUtf16(record: Uint8Array, newline: Uint8Array): boolean {
  if (!mayBeUtf16(record)) return false;
  const line = joinBytes([record, newline]);
  return [[], [0], [SPACE]].some((next) => unmarkedUtf16(joinBytes([line, Uint8Array.from(next)])) !== undefined);
}
