// How one column spells its values.
import { type Change, type Choose, fieldsOf } from "../choices.js";
import type { Overview } from "../messages.js";
import { COLUMN_SETTINGS, TYPES } from "../settings.js";
import { cutShort, labelOf, named } from "../wording.js";
import { byId } from "./elements.js";
import { Form } from "./form.js";

export class ColumnPanel {
  private readonly form: Form;
  private field: string | undefined;
  private opener: Element | null = null;
  private latest: [Overview, Change] | undefined;

  constructor(choose: Choose) {
    this.form = new Form("spelling", COLUMN_SETTINGS, (entry, name) => {
      const change = { fields: { [String(this.field)]: entry } };
      choose({ label: labelOf(change), change, control: `${name} of ${this.field}` });
    });
    const leave = () => {
      this.close();
      (this.opener as HTMLElement | null)?.focus();
    };
    byId("close").onclick = leave;
    byId("column").onkeydown = ({ key }) => void (key === "Escape" && leave());
  }

  open(field: string): void {
    [this.field, this.opener] = [field, document.activeElement];
    if (this.latest) this.show(...this.latest);
    byId("column").focus();
  }

  close(): void {
    this.field = undefined;
    byId("column").hidden = true;
  }

  show(overview: Overview, given: Change): void {
    this.latest = [overview, given];
    const { found, columns } = overview;
    const column = columns.find(({ field }) => field === this.field);
    byId("column").hidden = !column;
    if (!column) return;
    const { field, type, samples } = column;
    byId("column-name").textContent = `How ${named(field)} is spelled`;
    byId("column-samples").textContent =
      `In the file: ${samples.map((text) => cutShort(text, 60)).join(" | ") || "nothing"}`;
    this.form.show({ ...found, ...fieldsOf(found).get(field) }, fieldsOf(given).get(field) ?? {}, TYPES[type].spelling);
  }
}
