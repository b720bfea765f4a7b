// The rows, some at a time, under each column's name and type.
import type { Choose } from "../choices.js";
import type { Outcome, Overview, ShownColumn, ShownRow } from "../messages.js";
import { TYPES } from "../settings.js";
import { counted, labelOf, numeral } from "../wording.js";
import { button, byId, element } from "./elements.js";

const ROWS_AT_A_TIME = 50;
const COLUMNS_AT_A_TIME = 50;
const SHORT_CELL = 60;

export class RowsTable {
  private readonly onlyBad = byId<HTMLInputElement>("only-bad");
  private readonly range = byId<HTMLSelectElement>("range");
  private columns: readonly ShownColumn[] = [];
  private outcome: Outcome | undefined;
  private rowCount = ROWS_AT_A_TIME;
  /** The fields that the headings were made for. While these stay, so do the controls, and the focus in them. */
  private headed = "";

  constructor(
    private readonly choose: Choose,
    private readonly openColumn: (field: string) => void,
  ) {
    this.onlyBad.onchange = this.range.onchange = () => this.draw();
    byId("more").onclick = () => {
      this.rowCount += ROWS_AT_A_TIME * 2;
      this.draw();
      if (byId("more").hidden) byId("scroller").focus();
    };
  }

  rewind(): void {
    [this.rowCount, this.onlyBad.checked] = [ROWS_AT_A_TIME, false];
    this.range.selectedIndex = 0;
    byId("scroller").scrollTo(0, 0);
  }

  show({ columns }: Overview, outcome: Outcome): void {
    if (columns.length !== this.columns.length) {
      const ranges = Array.from({ length: Math.ceil(columns.length / COLUMNS_AT_A_TIME) }, (_, at) => {
        const start = at * COLUMNS_AT_A_TIME;
        return new Option(`Columns ${start + 1} to ${Math.min(start + COLUMNS_AT_A_TIME, columns.length)}`);
      });
      this.range.replaceChildren(...ranges);
      this.range.hidden = ranges.length < 2;
    }
    [this.columns, this.outcome] = [columns, outcome];
    this.onlyBad.checked &&= outcome.bad > 0;
    (this.onlyBad.parentElement as HTMLElement).hidden = !outcome.bad;
    this.draw();
  }

  private draw(): void {
    if (!this.outcome) return;
    const { good, bad, firstRows, badRows } = this.outcome;
    const start = this.range.selectedIndex * COLUMNS_AT_A_TIME;
    const columns = this.columns.slice(start, start + COLUMNS_AT_A_TIME);
    const headed = JSON.stringify(columns.map(({ field }) => field));
    if (headed !== this.headed) {
      byId("headings").replaceChildren(
        element("th", "line", "Line"),
        ...columns.map(({ field }) => this.headingOf(field)),
      );
    }
    this.headed = headed;
    for (const [at, select] of byId("headings").querySelectorAll("select").entries()) select.value = columns[at].type;

    const [rows, total, noun] = this.onlyBad.checked ? [badRows, bad, "bad row"] : [firstRows, good + bad, "row"];
    const shown = rows.slice(0, this.rowCount);
    byId("rows").replaceChildren(...shown.map((row) => rowOf(row, columns, start)));
    byId("more").hidden = shown.length === rows.length;
    const rest = shown.length === rows.length ? " The downloads have the rest." : "";
    byId("shown").textContent =
      shown.length < total ? `The first ${numeral(shown.length)} of ${counted(total, noun)}.${rest}` : "";
  }

  private headingOf(field: string): HTMLElement {
    const select = element("select", "", ...Object.entries(TYPES).map(([type, { label }]) => new Option(label, type)));
    select.ariaLabel = `Type of ${field}`;
    select.onchange = () => {
      const change = { fields: { [field]: { type: select.value } } };
      this.choose({ label: labelOf(change), change, control: `type of ${field}` });
    };
    const spelling = button("Spelling", () => this.openColumn(field));
    spelling.ariaLabel = `Spelling of ${field}`;
    return element("th", "", element("div", "name", field || "(no name)"), element("div", "tools", select, spelling));
  }
}

function rowOf({ line, cells, faults }: ShownRow, columns: readonly ShownColumn[], start: number): HTMLElement {
  const drawn =
    typeof cells === "string"
      ? [Object.assign(cellOf(cells, "string", faults?.[0]), { colSpan: columns.length })]
      : columns.map(({ type }, at) => cellOf(cells[start + at], type, faults?.[start + at]));
  return element("tr", faults ? "left-out" : "", element("td", "line", String(line ?? "")), ...drawn);
}

function cellOf(text: string, type: string, fault: string | undefined): HTMLTableCellElement {
  const start = text.slice(0, SHORT_CELL).split(/[\r\n]/)[0];
  const content =
    start === text ? text : element("details", "", element("summary", "", `${start}…`), element("div", "", text));
  if (fault) return element("td", "bad", content, element("small", "", fault));
  return element("td", type === "string" ? "" : "typed", content);
}
