import type { Options } from "../../options/options.js";
import type { Batch } from "../../read/batch/batch.js";
import type { Plan } from "../../read/batch/plan.js";
import type { NumberMarks } from "../../schema/cell-type.js";
import type { Passes } from "../pass.js";
import { CellFilter } from "./cell-filter.js";
import { ColumnSurvey } from "./column.js";
import { knownNulls, restoreDumpNulls } from "./dump-nulls.js";
import { NullWatch } from "./null-watch.js";
import { marksToTry } from "./numbers.js";
import { run, TablePass } from "./table-pass.js";

export interface SurveyedColumn {
  readonly values: ColumnSurvey;
  readonly nulls: NullWatch;
  readonly filter: CellFilter;
}

/** Shows the cells of a file to their columns' surveys. */
export class Survey extends TablePass {
  readonly marks: readonly NumberMarks[] = marksToTry(this.options);

  private readonly columns: SurveyedColumn[] = [];

  column(at: number): SurveyedColumn {
    if (!this.columns[at]) {
      const nulls = knownNulls(this.options);
      const values = new ColumnSurvey(this.marks, nulls);
      this.columns[at] = {
        values,
        nulls: new NullWatch(at, values, nulls),
        filter: new CellFilter(values, this.options),
      };
    }
    return this.columns[at];
  }

  protected look(batch: Batch, { root }: Plan): void {
    for (const slot of root.slots) {
      const { filter, nulls } = this.column(slot.column);
      restoreDumpNulls(batch, slot.column, this.options);
      filter.take(batch, slot);
      nulls.take(batch);
    }
  }
}

export function surveyed(options: Options): Passes<Survey> {
  return run(new Survey(options));
}
