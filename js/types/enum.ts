import { expected } from "../base/errors/problem.js";
import { showAll } from "../base/errors/show.js";
import { stripSpaces } from "../base/text/spaces.js";
import type { CellType } from "../schema/cell-type.js";
import { demandStrings } from "../schema/demand.js";
import { moreSpellings } from "../schema/respelling.js";
import { asItIs } from "./json-forms.js";

/** Of `spellings`, the first for a word is written. */
export function enumType(values: readonly string[], spellings: readonly [text: string, word: string][] = []): CellType {
  const words = demandStrings(values, "an enum");
  // Rows share these strings, not the ones that were read.
  const own = new Map(words.map((word) => [word, word]));
  const ownWord = (found: unknown) =>
    own.get(found as string) ?? expected(`one of ${showAll(words)}`, found, undefined, { reason: "enum" });
  const meanings = new Map([...own, ...spellings]);
  const written = new Map(spellings.map(([text, word]) => [word, text] as const).reverse());
  return {
    kind: "cell",
    name: "enum",
    representation: { kind: "text", words, otherSpellings: spellings.map(([text]) => text) },
    arrow: "Utf8",
    jsonForm: "word",
    respelling: {
      keys: ["values"],
      make: (changes) => enumType(words, moreSpellings(changes.values, own)),
    },
    reader: () => (text) => meanings.get(text) ?? meanings.get(stripSpaces(text)) ?? ownWord(stripSpaces(text)),
    writer: () => (value) => written.get(value as string) ?? ownWord(value),
    json: () => asItIs(ownWord),
  };
}
