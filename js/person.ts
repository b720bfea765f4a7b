// The Person line: `Name;Age,hobby,hobby`.
import { CodecError } from "./base/errors/codec-error.js";
import { cutShort, show } from "./base/errors/show.js";

/** A record that fits on one line: `Alice;30,reading,hiking`. */
export interface Person {
  name: string;
  age: number;
  hobbies: string[];
}

/** What follows a backslash, and what the two stand for. */
const ESCAPES: Record<string, string | undefined> = { "\\": "\\", ";": ";", ",": ",", n: "\n", r: "\r" };
const EMPTY_HOBBY = "\\e";

function refuse(reason: string): never {
  throw new CodecError("invalid-value", reason);
}

function escaped(text: unknown, marks: RegExp, what: string): string {
  if (typeof text !== "string") refuse(`invalid ${what}: ${show(text)}`);
  return text.replace(marks, (mark) => (mark === "\n" ? "\\n" : mark === "\r" ? "\\r" : `\\${mark}`));
}

function unescaped(text: string): string {
  return text.replace(/\\(.?)/gs, (whole, mark) => ESCAPES[mark] ?? refuse(`invalid escape: ${whole}`));
}

/** Splits at each separator that no backslash escapes. */
function split(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at += text[at] === "\\" ? 2 : 1) {
    if (text[at] !== separator) continue;
    parts.push(text.slice(start, at));
    start = at + 1;
  }
  return [...parts, text.slice(start)];
}

/** Writes a person as one line, without a line end. Any name and any hobbies read back as they are. */
export function serializePerson(person: Person): string {
  const { name, age, hobbies } = person ?? refuse(`invalid person: ${show(person)}`);
  if (!Number.isSafeInteger(age) || age < 0) refuse(`invalid age: ${show(age)}`);
  if (!Array.isArray(hobbies)) refuse(`invalid hobbies: ${show(hobbies)}`);
  const cells = Array.from(hobbies, (hobby) => escaped(hobby, /[\\;,\n\r]/g, "hobby") || EMPTY_HOBBY);
  return `${escaped(name, /[\\;\n\r]/g, "name")};${[age, ...cells].join(",")}`;
}

/** Reads one line, without its line end. A line that is not a person is a `CodecError`. */
export function deserializePerson(line: string): Person {
  if (typeof line !== "string" || /[\n\r]/.test(line)) refuse(`expected one line, found ${show(line)}`);
  const [name, rest = "", ...surplus] = split(line, ";");
  if (surplus.length) refuse(`more than one ";" in ${show(line)}`);
  const [digits, ...cells] = split(rest, ",");
  if (!digits) refuse(`missing age in ${show(line)}`);
  const age = /^\d+$/.test(digits) ? Number(digits) : Number.NaN;
  if (!Number.isSafeInteger(age)) refuse(`invalid age: ${cutShort(digits)}`);
  const hobbies = rest === `${digits},` ? [] : cells;
  if (hobbies.includes("")) refuse(`a hobby is missing in ${show(line)}; an empty one is written ${EMPTY_HOBBY}`);
  return {
    name: unescaped(name),
    age,
    hobbies: hobbies.map((hobby) => (hobby === EMPTY_HOBBY ? "" : unescaped(hobby))),
  };
}
