import { setOption } from "../base/errors/cure.js";
import { Problem } from "../base/errors/problem.js";
import { Refusal } from "../base/errors/refusal.js";
import { fromUtf8, toUtf8 } from "../base/text/bytes.js";
import { documentAt } from "../base/text/documents.js";
import type { Options } from "../options/options.js";
import type { StoredColumn } from "../read/columns/column.js";
import type { Table } from "../read/columns/table.js";
import { columnAt, readerOf } from "../read/columns/table-rows.js";
import { RecordBatch } from "./batch/batch.js";
import { BatchWriter, canBatch } from "./batch/batch-writer.js";
import { type RowAdder, rowAdderOf } from "./batch/generated-row.js";
import { TableBlocks } from "./batch/table-blocks.js";
import { Column } from "./cells/column.js";
import { Output } from "./cells/output.js";
import { putText } from "./cells/text.js";
import { type OutputEncoder, outputEncoderOf } from "./output-encoding.js";
import { RecordWriter } from "./record.js";
import type { Mapping, Shape } from "./shape.js";
import { Writer } from "./writer.js";

const recordWriters = /* @__PURE__ */ new WeakMap<Mapping, RecordWriter>();
const batchWriters = /* @__PURE__ */ new WeakMap<RecordWriter, BatchWriter>();
const rowAdders = /* @__PURE__ */ new WeakMap<Shape, RowAdder | undefined>();

/** A call with no more rows than this would not earn back the kernel's start and a batch's arrays. */
const ROWS_BEFORE_BATCH = 128;

/** Holds UTF-8, and hands on the bytes of another encoding. */
class EncodedOutput extends Output {
  constructor(private readonly encoder: OutputEncoder) {
    super();
  }

  override drain(): Uint8Array {
    return this.encoder.encode(super.drain());
  }
}

/** Writes CSV, for encode, encodeBytes and encodeStream. */
export class ByteWriter extends Writer {
  readonly output: Output;
  private readonly record: RecordWriter;
  private hasHeader = false;
  private batch: RecordBatch | undefined;
  private rowAdder: RowAdder | undefined;

  /** The first row is never in a batch, since it may say something about the file. */
  constructor(
    options: Options | undefined,
    private readonly rowsBeforeBatch: number = ROWS_BEFORE_BATCH,
  ) {
    super(options);
    const { mapping } = this;
    const { outputEncoding } = mapping.options;
    this.record =
      recordWriters.get(mapping) ??
      new RecordWriter(mapping.options, mapping.tree, outputEncoderOf(outputEncoding, mapping.options));
    recordWriters.set(mapping, this.record);
    this.output = this.record.encoder ? new EncodedOutput(this.record.encoder) : new Output();
    if (this.options.bom) putText(this.output, "\ufeff");
    this.start();
  }

  override add(row: unknown): void {
    const { rowAdder, batch } = this;
    const isTried = rowAdder && row && typeof row === "object";
    const left = isTried ? rowAdder(batch as RecordBatch, row) : row;
    if (isTried && !left) {
      this.seen++;
      this.rows++;
    } else {
      super.add(left);
    }
  }

  /** Adds a table's rows, a few at each step. */
  *addTable(table: Table): Generator<undefined, undefined> {
    const rowAt = readerOf(table.columns);
    let blocks: TableBlocks | undefined;
    for (let at = 0; at < table.length; yield) {
      const count = blocks?.write(at) ?? 0;
      this.seen += count;
      this.rows += count;
      at += count;
      if (count) continue;
      const hadBatch = this.batch !== undefined;
      this.add(rowAt(at++));
      if (!hadBatch && this.batch) blocks = this.#blocksOf(table);
    }
  }

  /** For rows that will stand below others: takes back the byte-order mark and the header. */
  startMidway(): void {
    this.output.size = 0;
    this.hasHeader = true;
  }

  /** Whether there are rows that are not yet in `output`. */
  get holdsRows(): boolean {
    return this.batch !== undefined && this.batch.count > 0;
  }

  /** Moves those to `output`. */
  flush(): void {
    this.batch?.flush();
  }

  /** Some of the writer's UTF-8, as a string. A short output does not start the kernel for that. */
  textOf(utf8: Uint8Array): string {
    return this.batch ? this.batch.writer.textOf(utf8) : fromUtf8(utf8);
  }

  /** Some of the writer's UTF-8, in the output's encoding. */
  encoded(utf8: Uint8Array): Uint8Array {
    return this.record.encoder?.encode(utf8) ?? utf8;
  }

  protected get position(): number {
    return this.output.size;
  }

  protected set position(size: number) {
    this.output.size = size;
  }

  protected putHeader(names: readonly string[]): void {
    const columns = new Array<Column>(names.length).fill(new Column(this.options, ""));
    const last = names.length - 1;
    const named = names.slice(1, names.findLastIndex(Boolean) + 1);
    const turnsOnTrim = this.options.trim === undefined && named.length && named.every((name) => name[0] === " ");
    // Bare, an empty last name would pass for a trailing separator, and a lone blank one for no header at all.
    const isUnnamed = last ? !names[last] && this.mapping.tree : /^ *$/.test(names[0]);
    if (!last && !names[0] && this.options.quote === null) {
      throw new Refusal(new Problem("a lone empty name would read back as a blank line", setOption("quote", '"')), "");
    }
    const forced = [...(turnsOnTrim ? [1] : []), ...(isUnnamed ? [last] : [])];
    if (this.#passesForDocument(names)) forced.push(0);
    this.record.write(this.output, columns, names, true, forced);
    this.hasHeader = true;
  }

  /** Whether the first name needs quotes for that. Where there are none to be had, it must only read back. */
  #passesForDocument(names: readonly string[]): boolean {
    const line = toUtf8(names.slice(0, 2).join(this.record.quoting.delimiter));
    const document = documentAt(line, 0, line.length);
    return document !== undefined && (this.options.quote !== null || !(document.isHeader || this.mapping.tree));
  }

  protected putRow(columns: readonly Column[], values: readonly unknown[]): void {
    if (this.rows === this.rowsBeforeBatch && !this.batch) this.#startBatch();
    if (this.batch?.add(columns, values)) return;
    this.flush();
    this.record.write(this.output, columns, values, !this.rows && !this.hasHeader);
  }

  #startBatch(): void {
    const { record, shape } = this;
    const { options } = this.mapping;
    if (record.encoder || !canBatch(options, record.quoting)) return;
    const writer = batchWriters.get(record) ?? new BatchWriter(options, record.quoting);
    batchWriters.set(record, writer);
    this.batch = new RecordBatch(writer, this.output);
    if (!options.codegen || !shape?.paths?.every((keys) => keys.length === 1)) return;
    if (!rowAdders.has(shape))
      rowAdders.set(shape, rowAdderOf(writer, shape.columns, shape.paths.flat(), shape.isKnown));
    this.rowAdder = rowAdders.get(shape);
  }

  #blocksOf(table: Table): TableBlocks | undefined {
    const { batch, shape } = this;
    const sources = shape?.paths?.map((keys) => columnAt(table, keys));
    if (!batch || !shape || !sources?.every((source) => source?.length === table.length)) return undefined;
    // Its columns have the keys of all its rows.
    const isKnown = shape.isKnown?.(table.columns as object) ?? true;
    return isKnown ? new TableBlocks(batch, shape.columns, sources as StoredColumn[]) : undefined;
  }
}
