import type { Cure } from "../base/errors/cure.js";
import { expected } from "../base/errors/problem.js";
import { showAll } from "../base/errors/show.js";
import { stripSpaces } from "../base/text/spaces.js";
import type { CellType } from "../schema/cell-type.js";
import { demandStrings } from "../schema/demand.js";
import { likeness } from "../schema/likeness.js";
import { moreSpellings } from "../schema/respelling.js";
import { asItIs } from "./json-forms.js";
import { valuesCure } from "./value-cures.js";

/** Of `spellings`, the first for a word is written. */
export function enumType(values: readonly string[], spellings: readonly [text: string, word: string][] = []): CellType {
  const words = demandStrings(values, "an enum");
  // Rows share these strings, not the ones that were read.
  const own = new Map(words.map((word) => [word, word]));
  const refuse = (found: unknown, cure?: Cure) => expected(`one of ${showAll(words)}`, found, cure, { reason: "enum" });
  const ownWord = (found: unknown) => own.get(found as string) ?? refuse(found);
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
    reader() {
      const cureFor = valuesCure(meanings, likeness);
      const readStripped = (word: string) => meanings.get(word) ?? refuse(word, cureFor(word));
      return (text) => meanings.get(text) ?? readStripped(stripSpaces(text));
    },
    writer: () => (value) => written.get(value as string) ?? ownWord(value),
    json: () => asItIs(ownWord),
  };
}
