// The library's messages name options. The command shows the flags to type instead.

import { sentenceOf } from "../base/errors/codec-error.js";
import { inCode, type Mention, wordsOf } from "../base/errors/cure.js";
import type { Finding } from "../detect/finding.js";
import { bareValue, FLAGS, type Flag } from "./flags.js";

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const VALUE = String.raw`(?:${STRING}|\[${STRING}(?:, ?${STRING})*\]|\d+|true|false|null)`;
const OPTION = String.raw`\b(?:${FLAGS.flatMap((flag) => flag.reading ?? flag.writing ?? []).join("|")})\b`;
/** A name such as `quote` is a plain word too, so it counts only with a value, or in a list after "set". */
const MENTION = new RegExp(
  String.raw`${STRING}|(\b(?:set|raise) )?(${OPTION})(?:: (${VALUE})((?: or ${STRING})*)|(: \())?`,
  "g",
);
/** What stands before the cure, in which a semicolon may be part of a quoted value. */
const BEFORE_CURE = new RegExp(`^(?:${STRING}|[^;])*`);
const STARTS_WITH_OPTION = new RegExp(`^${OPTION}(?= must )`);

/** `set strayQuotes: "lazy"` becomes `pass --stray-quotes lazy`. Quoted text is the user's, and stays. */
export function withFlags(message: string): string {
  const [start] = BEFORE_CURE.exec(message) as RegExpExecArray;
  const cure = message.slice(start.length);
  let listEnd = 0;
  const rewrite = (all: string, verb = "", option = "", value = "", others = "", code = "", at = 0): string => {
    const continuesList = listEnd > 0 && /^,? (and |or )?$/.test(cure.slice(listEnd, at));
    if (!option || code || !(verb || value || continuesList || /[A-Z]/.test(option))) return all;
    const typed = value ? withValue(option, JSON.parse(value)) : `--${flagsOf(option)[0].name}`;
    if (!typed) return all;
    listEnd = at + all.length;
    const alternatives = others.replace(new RegExp(STRING, "g"), (other) => shellWord(JSON.parse(other)));
    return (value ? verb.replace("set", "pass") : verb) + typed + alternatives;
  };
  return start + cure.replace(MENTION, rewrite);
}

export function noteWithFlags({ detail, cure = "" }: Finding): string {
  return sentenceOf({}, detail, wordsOf(cure, asFlags));
}

/** `strayQuotes: "lazy"` becomes `--stray-quotes lazy`. What no flag can say stays as it is. */
function asFlags(mention: Mention): string {
  const { option, values } = mention;
  const [flag] = flagsOf(option);
  const typed = flag && (values.length ? withValue(option, values[0]) : `--${flag.name}`);
  return typed ? [typed, ...values.slice(1).map((other) => shellWord(String(other)))].join(" or ") : inCode(mention);
}

/** For an error about an option's value, when that came from one of these flags. */
export function withFlagFirst(message: string, side: "reading" | "writing"): string {
  return message.replace(STARTS_WITH_OPTION, (option) => `--${FLAGS.find((flag) => flag[side] === option)?.name}`);
}

function flagsOf(option: string): Flag[] {
  return FLAGS.filter((flag) => (flag.reading ?? flag.writing) === option);
}

/** Nothing, if no flag can say it. */
function withValue(option: string, value: unknown): string | undefined {
  const flags = flagsOf(option);
  const bare = flags.find((flag) => (!flag.takes || flag.words) && bareValue(flag) === value);
  if (bare) return `--${bare.name}`;
  const flag = flags.find((each) => each.takes);
  if (!flag || typeof value === "boolean") return undefined;
  const texts = flag.takes?.includes(",") ? [String(value)] : [value].flat().map(String);
  return texts.map((text) => `--${flag.name}${text.startsWith("-") ? "=" : " "}${shellWord(text)}`).join(" ");
}

/** A cure may hold a cell's text, which must stay text when it is pasted into a shell. */
function shellWord(text: string): string {
  if (text === "\t") return "tab";
  if (/^[\w-][\w,/-]*$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}
