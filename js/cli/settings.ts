// The flag --settings: options as JSON.
import { readFileSync } from "node:fs";
import { messageOf } from "../base/errors/show.js";
import { isPlainObject } from "../options/fields.js";
import type { Options } from "../options/options.js";
import { UsageError } from "./flags.js";

/** Each text is JSON that starts with `{`, or the path of a file of it. */
export function settingsIn(texts: readonly string[]): Options {
  return texts.map(parsed).reduce(overruled, {});
}

/** The entries of `fields` add up, so that a flag which mends one field need not repeat the others. */
export function overruled<Earlier extends Options>(earlier: Earlier, later: Options): Earlier {
  const all = { ...earlier, ...later };
  const addsUp = isPlainObject(earlier.fields) && isPlainObject(later.fields);
  return addsUp ? { ...all, fields: { ...earlier.fields, ...later.fields } } : all;
}

function parsed(text: string): Options {
  let settings: unknown;
  try {
    // The decoder drops a byte-order mark.
    settings = JSON.parse(text.trimStart().startsWith("{") ? text : new TextDecoder().decode(readFileSync(text)));
  } catch (error) {
    throw new UsageError(`cannot read --settings: ${messageOf(error)}`);
  }
  if (!isPlainObject(settings)) throw new UsageError("--settings must hold an object of options");
  return settings;
}
