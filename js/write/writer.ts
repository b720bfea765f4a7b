// The one writer. It is given rows and does no I/O; encode, encodeBytes, encodeStream and toCells only drive it.

import { CodecError } from "../base/errors/codec-error.js";
import { asRefusal, type Refusal } from "../base/errors/refusal.js";
import { OptionsCache } from "../options/cache.js";
import type { Options } from "../options/options.js";
import type { ResolvedOptions } from "../options/resolve.js";
import { EMPTY } from "../schema/prepare.js";
import type { Column } from "./cells/column.js";
import { writtenIssues } from "./issues.js";
import { Mapping, type Shape } from "./shape.js";

const mappings = /* @__PURE__ */ new OptionsCache((options) => new Mapping(options));

const NO_CELLS: readonly unknown[] = [];

export abstract class Writer {
  readonly options: ResolvedOptions;
  /** How many rows were written. */
  rows = 0;

  protected readonly mapping: Mapping;
  /** Settled by the first good row. */
  protected shape: Shape | undefined;
  /** How many were given, the bad ones too. */
  protected seen = 0;
  private readonly values: unknown[];
  private readonly refusals: Refusal[] = [];

  constructor(options: Options | undefined) {
    ({ options: this.options, value: this.mapping } = mappings.resolve(options));
    this.values = this.mapping.tree?.columnFields.map(() => EMPTY) ?? [];
  }

  add(row: unknown): void {
    const { values, mapping, refusals } = this;
    const index = this.seen++;
    const beforeHeader = this.shape ? 0 : this.position;
    let { shape } = this;
    let cells = NO_CELLS;
    try {
      mapping.spread(row, values, refusals);
      if (refusals.length) throw refusals[0];
      shape ??= this.#open(mapping.shapeOf(values) as Shape);
      cells = shape.arrange(values);
      this.putRow(shape.columns, cells);
      this.shape = shape;
      this.rows++;
    } catch (thrown) {
      if (!this.shape) this.position = beforeHeader;
      refusals.length = 0;
      const refusal = asRefusal(thrown);
      refusal.report(
        index,
        this.options.onError,
        writtenIssues(refusal, mapping.tree ? values : cells, mapping, shape),
        undefined,
        this.options,
      );
    }
  }

  /** Writes the header now, if no row has a say in it or `force` says that none will come. */
  start(force = false): void {
    if (this.shape) return;
    const shape = force ? this.mapping.shapeOf() : this.mapping.fixedShape;
    try {
      this.shape = shape && this.#open(shape);
    } catch (thrown) {
      const { detail, cure } = asRefusal(thrown).problem;
      throw new CodecError("invalid-value", `in the header, ${detail}`, { cure });
    }
  }

  #open(shape: Shape): Shape {
    const { header } = this.options;
    if (header && !Array.isArray(header) && shape.names?.length) this.putHeader(shape.names);
    return shape;
  }

  /** How much has been written. Setting it takes the rest back. */
  protected abstract position: number;
  protected abstract putHeader(names: readonly string[]): void;
  /** Writes all of the row, or nothing. */
  protected abstract putRow(columns: readonly Column[], values: readonly unknown[]): void;
}
