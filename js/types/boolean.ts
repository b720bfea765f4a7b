import { expected } from "../base/errors/problem.js";
import { showAll } from "../base/errors/show.js";
import { stripSpaces } from "../base/text/spaces.js";
import type { CellReader, CellType, CellWriter } from "../schema/cell-type.js";
import { demand, demandStrings, known } from "../schema/demand.js";
import { moreSpellings } from "../schema/respelling.js";
import { asItIs } from "./json-forms.js";
import { valuesCure } from "./value-cures.js";

export interface BooleanOptions {
  true?: readonly string[];
  false?: readonly string[];
}

export function booleanType(options?: BooleanOptions): CellType {
  const given = known(options, "true", "false");
  const otherThan = (taken: readonly string[] | undefined, words: string) =>
    words.split(" ").filter((word) => !taken?.includes?.(word));
  const yes = demandStrings(given.true ?? otherThan(given.false, "true t yes y 1"), "true");
  const no = demandStrings(given.false ?? otherThan(given.true, "false f no n 0"), "false");
  for (const word of yes) demand(!no.includes(word), "a word cannot be both true and false", word);
  const write: CellWriter = (value) =>
    typeof value === "boolean" ? (value ? yes : no)[0] : expected("a boolean", value);
  return {
    kind: "cell",
    name: "boolean",
    representation: { kind: "boolean" },
    arrow: "Bool",
    jsonForm: "boolean",
    respelling: { keys: ["values"], make: ({ values }) => withSpellings(yes, no, values) },
    reader: () => booleanReader(yes, no),
    writer: () => write,
    json: () => asItIs(write),
  };
}

/** A text leaves the other value's words, in any letter case, unless it is the one that is written. */
function withSpellings(yes: readonly string[], no: readonly string[], values: unknown): CellType {
  const pairs = moreSpellings(
    values,
    new Map([
      [yes[0], true],
      [no[0], false],
    ]),
  );
  const wordsFor = (value: boolean, own: readonly string[]) => {
    const isTaken = (word: string) =>
      pairs.some(([text, other]) => other !== value && text.toLowerCase() === word.toLowerCase());
    const added = pairs.flatMap(([text, other]) => (other === value ? text : []));
    return [...added, ...own.filter((word, at) => !at || !isTaken(word))];
  };
  return booleanType({ true: wordsFor(true, yes), false: wordsFor(false, no) });
}

/** Only for the order of the fixes. */
const SOUNDS_FALSE = /^(?:[nf0-]|off|in|un|dis)/i;

function booleanReader(yes: readonly string[], no: readonly string[]): CellReader {
  const words = [...yes, ...no];
  const meanings = new Map<string, boolean>();
  // Exact spellings go in last, so they win where two words differ only by case.
  for (const word of words) meanings.set(word.toLowerCase(), yes.includes(word));
  for (const word of words) meanings.set(word, yes.includes(word));
  const cureFor = valuesCure(meanings, (text, value) => Number(value !== SOUNDS_FALSE.test(text)));
  return (text) => {
    const word = stripSpaces(text);
    const meaning = meanings.get(text) ?? meanings.get(word) ?? meanings.get(word.toLowerCase());
    return meaning ?? expected(`a boolean (${showAll(words)})`, word, cureFor(word));
  };
}
