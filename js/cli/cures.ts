// A cure names options. The command shows the flags to type instead.
import { type CodecError, cureOf, sentenceOf } from "../base/errors/codec-error.js";
import {
  type Cure,
  fixesOf,
  inCode,
  type Mention,
  type Settings,
  type SettingValue,
  wordsOf,
} from "../base/errors/cure.js";
import { printable } from "../base/errors/show.js";
import type { Finding } from "../detect/finding.js";
import { bareValue, FLAGS, type Flag } from "./flags.js";

export function withFlags(error: CodecError): string {
  return sentenceOf(error, error.detail, inFlags(cureOf(error)));
}

export function noteWithFlags({ detail, cure }: Finding): string {
  return sentenceOf({}, detail, inFlags(cure));
}

const MOST_SETTINGS_SHOWN = 2;

/** No flag spells a single field, so those fixes are shown as settings. */
function inFlags(cure: Cure = ""): string {
  const words = wordsOf(cure, asFlags);
  const fixes = fixesOf(cure, true).filter((fix) => fix.fields);
  const flags = fixes.slice(0, MOST_SETTINGS_SHOWN).map(asSettings);
  return printable(words && flags.length ? `${words}; try ${flags.join(" or ")}` : words);
}

/** `strayQuotes: "lazy"` becomes `--stray-quotes lazy`. An option that has no flag stays as it is. */
function asFlags(mention: Mention): string {
  const { option, values } = mention;
  const [flag] = flagsOf(option);
  const typed = flag && (values.length ? withValue(option, values[0]) : `--${flag.name}`);
  return typed ? [typed, ...values.slice(1).map((other) => shellWord(String(other)))].join(" or ") : inCode(mention);
}

function flagsOf(option: string): Flag[] {
  return FLAGS.filter((flag) => (flag.reading ?? flag.writing) === option);
}

/** What to type for a fix. */
export function flagsFor(fix: Settings): string {
  return Object.entries(fix)
    .map(([option, value]) => withValue(option, value))
    .join(" ");
}

function withValue(option: string, value: SettingValue): string {
  const flags = flagsOf(option);
  const bare = flags.find((flag) => (!flag.takes || flag.words) && bareValue(flag) === value);
  if (bare) return `--${bare.name}`;
  const flag = flags.find((each) => each.takes);
  const isList = flag?.takes?.includes(",");
  const canSay = (item: unknown) =>
    typeof item === "string"
      ? (item === "\t" || printable(item) === item) && !(isList && item.includes(","))
      : typeof item === "number";
  if (!flag || ![value].flat().every(canSay)) return asSettings({ [option]: value });
  const texts = isList ? [String(value)] : [value].flat().map(String);
  return texts.map((text) => `--${flag.name}${text.startsWith("-") ? "=" : " "}${shellWord(text)}`).join(" ");
}

function asSettings(fix: Settings): string {
  return `--settings ${shellWord(JSON.stringify(fix))}`;
}

/** A cure may hold a cell's text, which must stay text when it is pasted into a shell. */
function shellWord(text: string): string {
  if (text === "\t") return "tab";
  if (/^[\w-][\w,/-]*$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}
