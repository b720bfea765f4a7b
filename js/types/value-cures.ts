// For a text that is none of a type's few values: the spellings that would make it one.
import { type Cure, guesses } from "../base/errors/cure.js";
import { show } from "../base/errors/show.js";
import { ranked } from "../schema/likeness.js";
import { loosely } from "../schema/match.js";

const MOST_OFFERED = 12;
const LONGEST_OFFERED = 200;

/** `meanings` has the texts that are read. Where the text is like none of them, `scoreOf` puts the values in order. */
export function valuesCure<Value extends string | boolean>(
  meanings: ReadonlyMap<string, Value>,
  scoreOf: (text: string, value: Value) => number,
): (text: string) => Cure | undefined {
  let byLooseText: Map<string, Set<Value>> | undefined;
  return (text) => {
    if (!text || text.length > LONGEST_OFFERED) return undefined;
    byLooseText ??= looseMeanings(meanings);
    const alike = byLooseText.get(keyOf(text));
    const spelling = (value: Value) => ({ values: { [text]: value } });
    if (alike) {
      const words = `if it means ${[...alike].map(show).join(" or ")}, add it to the field's values in fields`;
      return [words, guesses(() => [...alike].map(spelling))];
    }
    const inOrder = () => ranked([...new Set(meanings.values())], (value) => scoreOf(text, value));
    return guesses(() => inOrder().slice(0, MOST_OFFERED).map(spelling));
  };
}

/** Full-width letters count as the usual ones. */
const keyOf = (text: string) => loosely(text.normalize("NFKC"));

function looseMeanings<Value>(meanings: ReadonlyMap<string, Value>): Map<string, Set<Value>> {
  const byText = new Map<string, Set<Value>>();
  for (const [text, value] of meanings)
    byText.set(keyOf(text), (byText.get(keyOf(text)) ?? new Set<Value>()).add(value));
  return byText;
}
