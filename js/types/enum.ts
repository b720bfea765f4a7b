import { expected } from "../base/errors/problem.js";
import { showAll } from "../base/errors/show.js";
import { stripSpaces } from "../base/text/spaces.js";
import type { CellType } from "../schema/cell-type.js";
import { demandStrings } from "../schema/demand.js";
import { asItIs } from "./json-forms.js";

export function enumType(values: readonly string[]): CellType {
  const words = demandStrings(values, "an enum");
  // Rows share these strings, not the ones that were read.
  const own = new Map(words.map((word) => [word, word]));
  const ownWord = (found: unknown) =>
    own.get(found as string) ?? expected(`one of ${showAll(words)}`, found, undefined, { reason: "enum" });
  return {
    kind: "cell",
    name: "enum",
    representation: { kind: "text", words },
    reader: () => (text) => own.get(text) ?? ownWord(stripSpaces(text)),
    writer: () => ownWord,
    json: () => asItIs(ownWord),
  };
}
