// For a text that is none of a type's few values: the spellings that would make it one.
import { type Cure, guesses, offer } from "../base/errors/cure.js";
import { show } from "../base/errors/show.js";
import { ranked } from "../schema/likeness.js";
import { loosely } from "../schema/match.js";

const MOST_OFFERED = 12;
const LONGEST_OFFERED = 200;
const MOST_REMEMBERED = 256;

/** `meanings` has the texts that are read. Where the text is like none of them, `scoreOf` puts the values in order. */
export function valuesCure<Value extends string | boolean>(
  meanings: ReadonlyMap<string, Value>,
  scoreOf: (text: string, value: Value) => number,
): (text: string) => Cure | undefined {
  const known = new Map<string, Cure>();
  let loose: (readonly [string, Value])[] | undefined;

  function cureFor(text: string): Cure {
    loose ??= [...meanings].map(([spelling, value]) => [loosely(spelling), value] as const);
    const sought = loosely(text);
    const alike = [...new Set(loose.filter(([spelling]) => spelling === sought).map(([, value]) => value))];
    const spelling = (value: Value) => ({ values: { [text]: value } });
    if (alike.length) {
      const words = `if it means ${alike.map(show).join(" or ")}, add it to the field's values in fields`;
      return [words, alike.map((value) => offer({}, spelling(value)))];
    }
    const all = ranked([...new Set(meanings.values())], (value) => scoreOf(text, value));
    return guesses(all.slice(0, MOST_OFFERED).map(spelling));
  }

  return (text) => {
    if (!text || text.length > LONGEST_OFFERED) return undefined;
    const cure = known.get(text) ?? cureFor(text);
    if (known.size === MOST_REMEMBERED) known.clear();
    known.set(text, cure);
    return cure;
  };
}
