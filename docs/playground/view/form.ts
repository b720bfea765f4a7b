// A control for each setting. They are made once, so that reading again takes neither the focus nor half-typed text.
import type { Change } from "../choices.js";
import type { Setting, Settings } from "../settings.js";
import { valueFor, wordsFor } from "../wording.js";
import { byId, element } from "./elements.js";

interface Control {
  readonly element: HTMLElement;
  show(found: unknown, given: unknown, setting: Setting): void;
}

export class Form {
  private readonly rows = new Map<string, [HTMLElement, Control]>();

  constructor(
    id: string,
    private readonly settings: Settings,
    onChange: (change: Change, control: string) => void,
  ) {
    for (const [name, setting] of Object.entries(settings)) {
      const control = (setting.values ? picker : box)(setting, (value) => onChange({ [name]: value }, name));
      control.element.id = `${id}-${name}`;
      const label = Object.assign(element("label", "", setting.label), { htmlFor: control.element.id });
      this.rows.set(name, [byId(id).appendChild(element("div", "", label, control.element)), control]);
    }
  }

  /** `found` is what the reading goes by, and `given` what the user has said. */
  show(found: Change, given: Change, shown = this.settings): void {
    for (const [name, [row, control]] of this.rows) {
      row.hidden = !shown[name];
      if (shown[name]) control.show(found[name], given[name], shown[name]);
    }
  }
}

function picker(setting: Setting, set: (value: unknown) => void): Control {
  const known = (setting.values ?? []).filter(([value]) => value !== undefined);
  const [automatic, own, other] = [new Option(), new Option(), new Option("something else…")];
  const select = element(
    "select",
    "",
    Object.assign(element("optgroup", "", automatic), { label: "As found" }),
    Object.assign(element("optgroup", "", ...known.map(([, label]) => new Option(label)), own, other), {
      label: "Your choice",
    }),
  );
  other.hidden = !setting.input;
  let [shownAt, ownValue]: [number, unknown] = [0, undefined];
  select.onchange = () => {
    const typed = other.selected && prompt(setting.label);
    if (other.selected && !typed) select.selectedIndex = shownAt;
    else set(typed || (own.selected ? ownValue : known[select.selectedIndex - 1]?.[0]));
  };
  return {
    element: select,
    show(found, given) {
      const assumed = found === undefined ? setting.values?.[0][0] : found;
      automatic.text = given === undefined ? wordsFor(assumed, setting) || "not settled" : "find it for me";
      const at = known.findIndex(([value]) => value === given);
      Object.assign(own, { text: wordsFor(given), hidden: given === undefined || at >= 0 });
      [shownAt, ownValue] = [own.hidden ? at + 1 : own.index, given];
      select.selectedIndex = shownAt;
    },
  };
}

function box(setting: Setting, set: (value: unknown) => void): Control {
  const input = Object.assign(element("input", ""), { spellcheck: false, autocapitalize: "off" });
  if (setting.input === "number") Object.assign(input, { type: "number", min: "0" });
  let isBeingTyped = false;
  input.oninput = () => {
    isBeingTyped = true;
  };
  input.onchange = () => {
    isBeingTyped = false;
    set(valueFor(input.value, setting));
  };
  return {
    element: input,
    show(found, _, { hint = "" }) {
      input.placeholder = hint;
      if (!isBeingTyped || document.activeElement !== input) input.value = wordsFor(found, setting);
    },
  };
}
