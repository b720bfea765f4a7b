// The one writer. It is given rows and does no I/O; encode, encodeBytes, encodeStream and toCells only drive it.

import { CodecError } from "../errors.js";
import type { Options } from "../options.js";
import { EMPTY } from "../schema/lowering.js";
import { orRefuse, Refusal } from "../schema/rules/problem.js";
import { readsAsEmpty } from "../schema/rules/write-cell.js";
import { resolveOptions, type Settings } from "../settings.js";
import { SettingsCache } from "../settings-cache.js";
import { Column } from "./column.js";
import { Output } from "./output.js";
import { RecordWriter } from "./record.js";
import { Mapping, type Shape } from "./shape.js";
import { putText } from "./text.js";

const mappings = /* @__PURE__ */ new SettingsCache((settings) => new Mapping(settings));
const recordWriters = /* @__PURE__ */ new WeakMap<Mapping, RecordWriter>();

abstract class Writer {
  readonly settings: Settings;
  /** How many rows were written. */
  rows = 0;

  protected readonly mapping: Mapping;
  /** Settled by the first good row. */
  private shape: Shape | undefined;
  private seen = 0;
  private readonly values: unknown[];

  constructor(options: Options | undefined) {
    this.settings = resolveOptions(options);
    this.mapping = mappings.get(options, this.settings);
    this.values = this.mapping.tree?.leaves.map(() => EMPTY) ?? [];
  }

  add(row: unknown): void {
    const { values, mapping } = this;
    const index = this.seen++;
    const before = this.position;
    try {
      mapping.spread(row, values);
      const shape = this.shape ?? this.#open(mapping.shapeOf(values) as Shape);
      this.putRow(shape.columns, shape.arrange(values));
      this.shape = shape;
      this.rows++;
    } catch (thrown) {
      this.position = before;
      if (!(thrown instanceof Refusal)) throw thrown;
      thrown.report(index, this.settings.onError);
    }
  }

  /** Writes the header now, if no row has a say in it or `force` says that none will come. */
  start(force = false): void {
    if (this.shape) return;
    const shape = force ? this.mapping.shapeOf() : this.mapping.fixedShape;
    try {
      this.shape = shape && this.#open(shape);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      throw new CodecError("invalid-value", `in the header, ${thrown.problem.message}`);
    }
  }

  #open(shape: Shape): Shape {
    const { header } = this.settings;
    if (header && !Array.isArray(header) && shape.names?.length) this.putHeader(shape.names);
    return shape;
  }

  /** How much has been written. Setting it takes the rest back. */
  protected abstract position: number;
  protected abstract putHeader(names: readonly string[]): void;
  protected abstract putRow(columns: readonly Column[], values: readonly unknown[]): void;
}

export class ByteWriter extends Writer {
  readonly output = new Output();
  private readonly record: RecordWriter;
  private hasHeader = false;

  constructor(options: Options | undefined) {
    super(options);
    const { mapping } = this;
    this.record = recordWriters.get(mapping) ?? new RecordWriter(mapping.settings, mapping.tree);
    recordWriters.set(mapping, this.record);
    if (this.settings.bom) putText(this.output, "\ufeff");
    this.start();
  }

  protected get position(): number {
    return this.output.size;
  }

  protected set position(size: number) {
    this.output.size = size;
  }

  protected putHeader(names: readonly string[]): void {
    const text = new Column(this.settings, "");
    const last = names.length - 1;
    const named = names.slice(1, names.findLastIndex(Boolean) + 1);
    const turnsOnTrim = this.settings.trim === undefined && named.length && named.every((name) => name[0] === " ");
    // Bare, an empty last name would pass for a trailing separator, and a lone blank one for no header at all.
    const isUnnamed = last ? !names[last] && this.mapping.tree : /^ *$/.test(names[0]);
    const forced = [...(turnsOnTrim ? [1] : []), ...(isUnnamed ? [last] : [])];
    this.record.write(
      this.output,
      names.map(() => text),
      names,
      true,
      forced,
    );
    this.hasHeader = true;
  }

  protected putRow(columns: readonly Column[], values: readonly unknown[]): void {
    this.record.write(this.output, columns, values, !this.rows && !this.hasHeader);
  }
}

export class CellsWriter extends Writer {
  readonly records: string[][] = [];

  protected get position(): number {
    return this.records.length;
  }

  protected set position(length: number) {
    this.records.length = length;
  }

  protected putHeader(names: readonly string[]): void {
    this.records.push([...names]);
  }

  protected putRow(columns: readonly Column[], values: readonly unknown[]): void {
    const cells = values.map((value, at) => {
      const column = columns[at];
      if (value === EMPTY) return column.isRest ? "" : (this.settings.nulls[0] ?? "");
      const text = column.spell(value);
      return orRefuse(text && column.needsLiteral(text) ? readsAsEmpty(text) : text, column.path);
    });
    this.records.push(cells);
  }
}
