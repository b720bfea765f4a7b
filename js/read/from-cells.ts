// Cells that another reader has split go through the one reader too, as lines in which every mark is escaped.
import { CodecError } from "../base/errors/codec-error.js";
import { show } from "../base/errors/show.js";
import type { Exact, NoOptions, Options, Row } from "../options/options.js";
import { resolveOptions } from "../options/resolve.js";
import { isAsyncIterable, iterated, mapped } from "../streams/pull-source.js";
import { Reader } from "./reader.js";
import { SyncRows } from "./scan.js";
import { AsyncRows } from "./stream.js";

const CARRIER: Options = {
  delimiter: ",",
  quote: null,
  escape: "\\",
  comment: undefined,
  trim: false,
  mergeDelimiters: false,
  encoding: "utf-8",
  part: undefined,
};

function lineOf(cells: unknown): string {
  if (!Array.isArray(cells) || cells.some((cell) => typeof cell !== "string")) {
    const found = Array.isArray(cells) ? cells.find((cell) => typeof cell !== "string") : cells;
    throw new CodecError("source", `expected an array of strings for each record, found ${show(found)}`);
  }
  const escapeMark = (mark: string) => (mark === "\n" ? "\\n" : mark === "\r" ? "\\r" : `\\${mark}`);
  const line = cells.map((cell: string) => cell.replace(/[\\,\n\r]/g, escapeMark)).join();
  // Or it could pass for a blank line, a `sep=` line or a zip file.
  return /^( |sep=|PK)/i.test(line) ? `\\${line}\n` : `${line}\n`;
}

/**
 * Maps cells that another reader has split, header first, to rows. It is lazy: a sync iterable gives a sync one, and an
 * async iterable an async one. An error's `line` is the number of the record.
 */
export function fromCells<const Given extends Options = NoOptions>(
  cells: Iterable<readonly string[]>,
  options?: Exact<Given>,
): IterableIterator<Row<Given>>;
export function fromCells<const Given extends Options = NoOptions>(
  cells: AsyncIterable<readonly string[]>,
  options?: Exact<Given>,
): AsyncIterableIterator<Row<Given>>;
// The compiler tells only why the last signature does not fit, so that one takes both kinds.
export function fromCells<const Given extends Options = NoOptions>(
  cells: Iterable<readonly string[]> | AsyncIterable<readonly string[]>,
  options?: Exact<Given>,
): IterableIterator<Row<Given>> | AsyncIterableIterator<Row<Given>>;
export function fromCells(cells: Iterable<unknown> | AsyncIterable<unknown>, options?: Options): unknown {
  resolveOptions(options);
  const reader = new Reader({ ...options, ...CARRIER }, true);
  const lines = mapped(iterated(cells), lineOf);
  if (isAsyncIterable(cells)) return new AsyncRows(reader, lines)[Symbol.asyncIterator]();
  return new SyncRows(reader, lines);
}
