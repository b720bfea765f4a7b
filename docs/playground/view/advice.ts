// Questions, problems and notes with their buttons, and the choices that were made.
import type { Choice, Choose } from "../choices.js";
import type { Advice, Outcome, Overview } from "../messages.js";
import { numeral } from "../wording.js";
import { button, byId, element } from "./elements.js";

const FIRST_ITEMS = 6;

export function partsOf({ text, offers }: Advice, choose: Choose): HTMLElement[] {
  const buttons = offers.map((offer) => button(offer.label, () => choose(offer)));
  const group = Object.assign(element("div", "buttons", ...folded(buttons)), { role: "group", ariaLabel: text });
  return [element("p", "", text), group];
}

/** The first items, and a button that puts the others in its place. */
function folded(items: HTMLElement[]): HTMLElement[] {
  if (items.length <= FIRST_ITEMS + 1) return items;
  const rest = items.slice(FIRST_ITEMS);
  const more = button(`Show ${numeral(rest.length)} more`, () => {
    more.replaceWith(...rest);
    (rest[0].querySelector("button") ?? rest[0]).focus();
  });
  return [...items.slice(0, FIRST_ITEMS), more];
}

function fill(id: string, items: HTMLElement[]): void {
  byId(id).replaceChildren(...folded(items));
  (byId(id).parentElement as HTMLElement).hidden = !items.length;
}

export function showAdvice({ questions, notes, spellings }: Overview, { problems }: Outcome, choose: Choose): void {
  for (const [id, list] of Object.entries({ questions, problems, notes, spellings })) {
    fill(
      id,
      list.map((advice) => element("div", "advice", ...partsOf(advice, choose))),
    );
  }
}

export function showChoices(choices: readonly Choice[], undo: (choice: Choice) => void): void {
  const items = choices.map((choice) => {
    const undoing = Object.assign(
      button("Undo", () => undo(choice)),
      { ariaLabel: `Undo: ${choice.label}` },
    );
    return element("div", "advice", element("p", "", choice.label), undoing);
  });
  fill("choices", items);
  byId("undo").hidden = !choices.length;
}
