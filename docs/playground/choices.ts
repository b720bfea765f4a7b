// What the user has chosen, as the options for `fit`.
import type { Fix } from "../../js/index.js";
import { TYPES } from "./settings.js";

/** Settings to lay over others. `undefined` leaves one to `fit` again. */
export type Change = { readonly [name: string]: unknown };

export interface Choice {
  readonly label: string;
  readonly change: Change;
  /** The control that made it. Stepping through one control's values is one choice. */
  readonly control?: string;
}

export type Choose = (choice: Choice) => void;

/** A map, since a column may have any name, `__proto__` too. */
export function fieldsOf(settings: Change): Map<string, Change> {
  return new Map(Object.entries(settings.fields ?? {}));
}

export function withChoice(choices: readonly Choice[], choice: Choice): Choice[] {
  const isRevised = choice.control !== undefined && choice.control === choices.at(-1)?.control;
  return [...(isRevised ? choices.slice(0, -1) : choices), choice];
}

export function optionsOf(choices: readonly Choice[]): Fix {
  const fields = new Map<string, Change>();
  for (const { change } of choices) {
    for (const [path, entry] of fieldsOf(change)) fields.set(path, { ...keptOf(fields.get(path), entry), ...entry });
  }
  const all = Object.assign({}, ...choices.map(({ change }) => change), { fields: Object.fromEntries(fields) });
  return JSON.parse(JSON.stringify(all));
}

/** Under another type, only as much of a column's spelling stays as that type has. */
function keptOf(entry: Change = {}, { type }: Change): Change {
  if (!type) return entry;
  const { spelling } = TYPES[String(type)];
  const isAlike = TYPES[String(entry.type)]?.spelling === spelling;
  return Object.fromEntries(
    Object.entries(entry).filter(([name]) => name in spelling && (isAlike || name !== "format")),
  );
}

/** A fix repeats the `fields` of the call that gave it. Kept, those would pin what `fit` had only guessed. */
export function changeOf(fix: Fix, options: Change): Fix {
  const before = fieldsOf(options);
  const changed = [...fieldsOf(fix)].flatMap(([path, entry]) => {
    const isNew = ([key, value]: [string, unknown]) =>
      JSON.stringify(value) !== JSON.stringify(before.get(path)?.[key]);
    const fresh = Object.entries(entry).filter(isNew);
    return fresh.length ? [[path, Object.fromEntries(fresh)]] : [];
  });
  return { ...fix, fields: Object.fromEntries(changed) };
}
