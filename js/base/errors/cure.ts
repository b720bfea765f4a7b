// A cure is a sentence and its fixes. It is plain JSON, so it crosses threads and copies of the package as it is.

import { getOwn, setOwn } from "../own-keys.js";
import { printable } from "./show.js";

export type SettingValue = string | number | boolean | null | readonly string[] | Settings;
/** Options, or one field's spelling, by name. */
export type Settings = { readonly [name: string]: SettingValue };

/** An option in a sentence, with the values to choose from, or with none for its name alone. */
export interface Mention {
  readonly option: string;
  readonly values: readonly SettingValue[];
}

/** Words that the command says otherwise. */
interface Wording {
  readonly library: string;
  readonly command: string;
}

/** A fix as its maker knows it: for the call, and for the field at hand, whichever that is. It has no words. */
interface Offer {
  readonly call: Settings;
  readonly field?: Settings;
}

/** A cure whose words and offers are worked out already. */
interface Ready {
  readonly words: string;
  readonly offers: readonly Offer[];
  readonly parts: Cure;
}

/** The option `fields`, as far as a fix must know it. */
export type Spellings = { readonly [path: string]: object | undefined };

/** A cure that knows its field, and the call's `fields`, which a fix must repeat. */
interface Placed {
  readonly path: string;
  readonly fields: Spellings | undefined;
  readonly parts: Cure;
}

export type Cure = string | Mention | Wording | Offer | Ready | Placed | readonly Cure[];

/** The verb before an option with a value. */
export const SET: Cure = { library: "set ", command: "pass " };

/** Makes a sentence, as in cure`if it is a comment, ${set({ comment: "#" })}`. What is false or undefined is left out. */
export function cure(words: TemplateStringsArray, ...parts: (Cure | number | false | undefined)[]): Cure {
  const all: Cure[] = [words[0]];
  for (const [at, part] of parts.entries()) all.push(typeof part === "number" ? `${part}` : part || "", words[at + 1]);
  return all;
}

/** Those that there are, if any. Mere guesses come last. */
export function joined(separator: string, cures: readonly (Cure | false | undefined)[]): Cure | undefined {
  let all: Cure | undefined;
  let last: Cure | undefined;
  for (const each of cures) {
    if (each && isGuesses(each)) last = each;
    else if (each) all = all ? [all, separator, each] : each;
  }
  return all && last ? [all, last] : (all ?? last);
}

/** Words only: `skipLines`, or `duplicateColumns: "first" or "last"`. */
export function option(name: string, ...values: SettingValue[]): Cure {
  return { option: name, values };
}

/** Words only: `decimal: "," and thousands: "."`. */
export function spelled(settings: Settings): Cure {
  return Object.keys(settings).map((name, at) => [at ? " and " : "", option(name, settings[name])]);
}

/** A fix only. It must work: the cell or record is then read, or is left out as the sentence says. */
export function offer(call: Settings, field?: Settings): Cure {
  return { call, field };
}

/** `set decimal: ","`, with its fix. Several are alternatives, the likeliest first. */
export function set(...choices: Settings[]): Cure {
  return [SET, choices.map((choice, at) => [at ? ", or " : "", spelled(choice), offer(choice)])];
}

/** `set duplicateColumns: "first" or "last"`, with a fix for each. */
export function setOneOf(name: string, ...values: SettingValue[]): Cure {
  return [SET, option(name, ...values), values.map((value) => offer({ [name]: value }))];
}

/** `set skipLines`, for where the values are only in the fixes, or are not known. */
export function setOption(name: string, ...values: SettingValue[]): Cure {
  return ["set ", option(name), values.map((value) => offer({ [name]: value }))];
}

/** `raise maxColumns`, for a limit. JSON has no Infinity. */
export function raise(name: string): Cure {
  return ["raise ", option(name), offer({ [name]: Number.MAX_SAFE_INTEGER })];
}

/** `set format: "D/M/YYYY" or "M/D/YYYY" on the field`, with a fix for each. */
export function setOnField(name: string, ...values: SettingValue[]): Cure {
  return [`set ${inCode({ option: name, values })} on the field`, values.map((value) => offer({}, { [name]: value }))];
}

/** Fixes for the field at hand that nothing speaks for, and so no message. They are made only if they are asked for. */
export function guesses(choices: () => readonly Settings[]): Cure {
  return {
    words: "",
    parts: "",
    get offers() {
      return choices().map((field) => ({ call: {}, field }));
    },
  };
}

export function isGuesses(cure: Cure): boolean {
  return typeof cure === "object" && "parts" in cure && ("path" in cure ? isGuesses(cure.parts) : !cure.words);
}

/** Says which field is the one at hand. Until then, what is offered for it is no fix. */
export function forField(cure: Cure | undefined, path: string, fields: Spellings | undefined): Cure | undefined {
  return typeof cure === "object" ? { path, fields, parts: cure } : cure;
}

const MOST_REMEMBERED = 256;
const rememberedCures = /* @__PURE__ */ new Map<string, Ready>();

/** For a cure that a million bad rows may share. `key` must tell it from every other. */
export function remembered(key: string, make: () => Cure): Cure {
  let ready = rememberedCures.get(key);
  if (!ready) {
    const parts = make();
    const offers: Offer[] = [];
    eachOffer(parts, (each) => offers.push(each));
    ready = { words: printedWordsOf(parts), offers, parts };
    if (rememberedCures.size === MOST_REMEMBERED) rememberedCures.clear();
    rememberedCures.set(key, ready);
  }
  return ready;
}

function isList(cure: Cure): cure is readonly Cure[] {
  return Array.isArray(cure);
}

function literal(value: SettingValue): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  return value === '"' ? `'"'` : JSON.stringify(value);
}

export function inCode({ option, values }: Mention): string {
  return values.length ? `${option}: ${values.map(literal).join(" or ")}` : option;
}

/** The sentence for a programmer or, with `asFlags`, for the user of the command. */
export function wordsOf(cure: Cure, asFlags?: (mention: Mention) => string): string {
  if (typeof cure === "string") return cure;
  if (isList(cure)) {
    let words = "";
    for (const part of cure) words += wordsOf(part, asFlags);
    return words;
  }
  if ("parts" in cure) return asFlags || "path" in cure ? wordsOf(cure.parts, asFlags) : cure.words;
  if ("option" in cure) return (asFlags ?? inCode)(cure);
  return "library" in cure ? (asFlags ? cure.command : cure.library) : "";
}

/** The same as one safe line. */
export function printedWordsOf(cure: Cure): string {
  if (typeof cure === "string" || !("parts" in cure)) return printable(wordsOf(cure));
  return "path" in cure ? printedWordsOf(cure.parts) : cure.words;
}

function eachOffer(cure: Cure, take: (offer: Offer, place?: Placed) => void, place?: Placed): void {
  if (typeof cure === "string") return;
  if (isList(cure)) for (const part of cure) eachOffer(part, take, place);
  else if ("path" in cure) eachOffer(cure.parts, take, cure);
  else if ("parts" in cure) for (const each of cure.offers) take(each, place);
  else if ("call" in cure) take(cure, place);
}

/** The fixes, in the sentence's order, to spread over the call's options. `isBrief` leaves out other fields' entries. */
export function fixesOf(cure: Cure, isBrief = false): Settings[] {
  const fixes: Settings[] = [];
  // Copies, since a cure may be shared by many errors.
  eachOffer(cure, ({ call, field }, place) => {
    if (!field) fixes.push({ ...call });
    if (!field || !place) return;
    const { path, fields } = place;
    const old = fields && (getOwn(fields, path) as Settings | undefined);
    const entry = { ...old, ...field };
    // These add to the spellings that the field has.
    if (old?.values && field.values) entry.values = { ...(old.values as Settings), ...(field.values as Settings) };
    const all = isBrief ? {} : { ...(fields as Settings) };
    setOwn(all, path, entry);
    fixes.push({ ...call, fields: all });
  });
  return fixes;
}
