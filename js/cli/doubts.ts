// The questions that `fit` leaves open, each choice with the flags that pick it.
import { isDeepStrictEqual } from "node:util";
import type { Settings } from "../base/errors/cure.js";
import type { Doubt } from "../detect/fit/questions.js";
import type { Options } from "../options/options.js";
import { flagsFor } from "./cures.js";
import { say } from "./io/terminal.js";

const MOST_CHOICES = 8;

/** Flags have a line of their own, since a label holds the file's text and must not reach a shell with them. */
export function sayDoubts(doubts: readonly Doubt[], given: Options): void {
  for (const { message, choices } of doubts) {
    const lines = choices
      .slice(0, MOST_CHOICES)
      .flatMap(({ label, fix }) => [`  ${label}`, `    ${flagsFor(addedBy(fix, given))}`]);
    const more = choices.length - MOST_CHOICES;
    say(message, ...lines, ...(more > 0 ? [`  and ${more} more`] : []));
  }
}

/** A fix repeats the call's `fields`, but on the command line entries add up. */
function addedBy(fix: Settings, { fields = {} }: Options): Settings {
  const known = new Map(Object.entries(fields));
  const added = Object.entries(fix.fields ?? {}).filter(([path, entry]) => !isDeepStrictEqual(entry, known.get(path)));
  return fix.fields ? { ...fix, fields: Object.fromEntries(added) } : fix;
}
