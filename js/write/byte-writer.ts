import { Problem } from "../base/errors/problem.js";
import { Refusal } from "../base/errors/refusal.js";
import type { Options } from "../options/options.js";
import { RecordBatch } from "./batch.js";
import { Column } from "./column.js";
import { Output } from "./output.js";
import { type OutputEncoder, outputEncoderOf } from "./output-encoding.js";
import { RecordWriter } from "./record.js";
import type { Mapping } from "./shape.js";
import { type Stager, stagerOf } from "./stager.js";
import { putText } from "./text.js";
import { canWeave, Weaving } from "./weaving.js";
import { Writer } from "./writer.js";

const recordWriters = /* @__PURE__ */ new WeakMap<Mapping, RecordWriter>();
const weavings = /* @__PURE__ */ new WeakMap<RecordWriter, { weaving: Weaving; stager: Stager | undefined }>();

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
  private stager: Stager | undefined;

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
    const { stager, batch } = this;
    const isStageable = stager && row && typeof row === "object";
    const left = isStageable ? stager(batch as RecordBatch, row) : row;
    if (isStageable && !left) {
      this.seen++;
      this.rows++;
    } else {
      super.add(left);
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
      throw new Refusal(new Problem("a lone empty name would read back as a blank line", "set quote"), "");
    }
    const forced = [...(turnsOnTrim ? [1] : []), ...(isUnnamed ? [last] : [])];
    this.record.write(this.output, columns, names, true, forced);
    this.hasHeader = true;
  }

  protected putRow(columns: readonly Column[], values: readonly unknown[]): void {
    if (this.rows === this.rowsBeforeBatch) this.batch ??= this.#newBatch();
    if (this.batch?.add(columns, values)) return;
    this.flush();
    this.record.write(this.output, columns, values, !this.rows && !this.hasHeader);
  }

  #newBatch(): RecordBatch | undefined {
    const { record } = this;
    const { options } = this.mapping;
    if (record.encoder || !canWeave(options, record.quoting)) return undefined;
    let made = weavings.get(record);
    if (!made) {
      const weaving = new Weaving(options, record.quoting);
      made = { weaving, stager: stagerOf(this.mapping, weaving) };
      weavings.set(record, made);
    }
    this.stager = made.stager;
    return new RecordBatch(made.weaving, this.output);
  }
}
