import { CodecError } from "../../base/errors/codec-error.js";
import type { ResolvedOptions } from "../../options/resolve.js";
import { isConverted } from "../../schema/description.js";
import type { Field } from "../../schema/fields.js";
import type { Failure } from "../../schema/modifiers.js";
import type { Batch, Report } from "../batch/batch.js";
import { reportFailures } from "../batch/failures.js";
import type { Plan } from "../batch/plan.js";
import type { Slot } from "../batch/slots.js";
import type { Sink } from "../reader.js";
import { type Builder, builderFor } from "./builders.js";
import { type ColumnOrigin, PRESENCE } from "./column.js";
import { type ColumnGroup, columnGroupsOf, isMirrored } from "./column-group.js";
import type { Table } from "./table.js";
import { tableOf } from "./table-rows.js";

/** Makes tables. */
export class TableSink implements Sink {
  length = 0;
  readonly reports: Report[] = [];
  /** The line of the latest row. */
  line = 0;

  private root: Field | undefined;
  private groups: ColumnGroup[] = [];
  private slots: Slot[] = [];
  private readonly origins: ColumnOrigin[] = [];
  private readonly builders = new Map<Field, Builder>();

  constructor({ schema }: ResolvedOptions) {
    if (!schema) throw new CodecError("options", "columns need a schema", { cure: "detect can suggest one" });
    if (isConverted(schema)) {
      throw new CodecError("schema", "columns cannot mirror a record that is converted as a whole");
    }
  }

  /** A batch does this by itself; an input with no rows has none. */
  prepare({ root }: Plan): void {
    if (this.root) return;
    this.root = root.field as Field;
    this.groups = columnGroupsOf(root);
    this.slots = this.groups.flatMap((group) => group.slots);
    this.#addOrigins(this.root);
    this.#startTable();
  }

  take(batch: Batch, plan: Plan, listens: boolean, growth: number): void {
    this.prepare(plan);
    const failures = new Map<number, Failure[]>();
    batch.convert(this.slots);
    for (const group of this.groups) group.evaluate(batch, failures);
    for (const builder of this.builders.values()) builder.growth = growth;

    const failedRows = [...failures.keys()].sort((a, b) => a - b);
    let from = 0;
    let next = 0;
    for (const row of [...failedRows, batch.count]) {
      for (; next < batch.reports.length && batch.reports[next].at <= row; next++) {
        this.reports.push({ ...batch.reports[next], at: this.length + batch.reports[next].at - from });
      }
      const failed = failures.get(row);
      if (failed && reportFailures(batch, row, failed, this.length + row - from, this.reports, listens)) continue;
      if (from < row) {
        for (const group of this.groups) group.store(batch, from, row, this.builders);
        this.length += row - from;
        this.line = batch.line(row - 1);
      }
      from = row + 1;
      if (!listens) return;
    }
  }

  /** Gives the first `length` rows as a table, and starts another. */
  finish(length = this.length): Table {
    const columnsOf = (field: Field): unknown => {
      const own = this.builders.get(field)?.finish(length);
      if (!isMirrored(field)) return own;
      const inner = Object.fromEntries(field.children.map((child) => [child.key, columnsOf(child)]));
      return own ? Object.defineProperty(inner, PRESENCE, { value: own }) : inner;
    };
    const columns = columnsOf(this.root as Field);
    this.#startTable();
    return tableOf(length, columns);
  }

  #addOrigins(field: Field): void {
    if (!isMirrored(field) || field.schema.steps.length) this.origins.push({ field });
    if (isMirrored(field)) for (const child of field.children) this.#addOrigins(child);
  }

  #startTable(): void {
    for (const origin of this.origins) this.builders.set(origin.field, builderFor(origin));
    this.length = 0;
  }
}
