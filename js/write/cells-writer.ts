import { orRefuse } from "../base/errors/refusal.js";
import type { Options } from "../options/options.js";
import { resolveOptions } from "../options/resolve.js";
import { EMPTY } from "../schema/prepare.js";
import { readsAsEmpty } from "../types/empty.js";
import type { Column } from "./cells/column.js";
import { Writer } from "./writer.js";

/** Makes arrays of strings, for toCells. */
export class CellsWriter extends Writer {
  readonly records: string[][] = [];

  constructor(options: Options | undefined) {
    resolveOptions(options);
    super({ ...options, formulas: "keep" });
  }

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
      if (value === EMPTY) return column.isRest ? "" : (column.options.nulls[0] ?? "");
      const text = column.spell(value);
      return orRefuse(text && column.needsLiteral(text) ? readsAsEmpty(text, column.options.nulls) : text, column.path);
    });
    this.records.push(cells);
  }
}
