// Made-up text with the lengths and characters of real text.
import type { Random } from "./workloads.js";

/** The first code point and the number of characters. Hiragana is listed twice, as it is half of ordinary text. */
const SCRIPTS = [
  [0x3041, 83],
  [0x3041, 83],
  [0x30a1, 86],
  [0x4e00, 3000],
];

/** From 0 to 30 kana and kanji. */
export function japanese(random: Random): string {
  const codes = Array.from({ length: random(31) }, () => {
    const [first, count] = SCRIPTS[random(SCRIPTS.length)];
    return first + random(count);
  });
  return String.fromCharCode(...codes);
}

const WORDS = `the a it and but was is not very quite after with for this that we I my box lid cable battery screen size
  colour price delivery week month works broke fits arrived bought returned expected recommend good poor sturdy cheap
  bright heavy quiet again never really almost instructions quality`.split(/\s+/);

/** Words, until there are at least so many characters. */
export function english(random: Random, length: number): string {
  let text = WORDS[random(WORDS.length)];
  while (text.length < length) text += ` ${WORDS[random(WORDS.length)]}`;
  return text;
}

/** About 500 bytes with a comma and a quotation. Three in ten have a curly apostrophe and a line break. */
export function review(random: Random): string {
  const clause = () => english(random, 60 + random(110));
  const turn = random(10) < 3 ? ".\nIt’s " : ". It is ";
  return `${clause()}, ${clause()} "${english(random, 10)}" ${clause()}${turn}${clause()}.`;
}
