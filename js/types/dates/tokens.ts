// The language of `format`: its tokens, and the literal text between them.

import { demand } from "../../schema/demand.js";
import { OFFSET_SOURCE } from "./format.js";
import { ZONE_NAME_SOURCE } from "./zone-names.js";

const DATE_TOKENS = /(YYYY|YY|MMMM?|MM?|DD?|EEEE?|HH?|mm|ss[.,]S+|ss|SSS|XXX|zzz)/;
/** Times and durations also have `m`. */
const TIME_TOKENS = /(YYYY|YY|MMMM?|MM?|DD?|EEEE?|HH?|mm?|ss[.,]S+|ss|SSS|XXX|zzz)/;
/** A word that is the 12-hour clock's hour, its AM or PM, or both. */
const CLOCK_WORD = /^(T?)(hh?)?([Aa])?$/;
/** What other libraries have as tokens, and nobody means as text. */
const FOREIGN_TOKEN = /Y|yy|dd|hh|:(?:SS|s\b)/;
/** Stands for quoted text while the tokens are sought. */
const QUOTED = "\0";

/** The parts that a token may stand for. The first seven are the indexes of `DateParts`. */
export const YEAR_PART = 0;
export const MONTH_PART = 1;
export const DAY_PART = 2;
export const HOUR_PART = 3;
export const MINUTE_PART = 4;
export const SECOND_PART = 5;
export const FRACTION_PART = 6;
export const OFFSET_PART = 7;
export const HALF_PART = 8;
export const WEEKDAY_PART = 9;
/** The first letters of each part's tokens. */
const PART_LETTERS = ["Y", "M", "D", "Hh", "m", "s", "S", "Xz", "Aa", "E"];

export interface Token {
  /** The literal text before it. */
  readonly before: string;
  readonly letters: string;
  readonly part: number;
}

export interface Tokens {
  readonly source: string;
  readonly tokens: readonly Token[];
  /** The literal text after the last token. */
  readonly after: string;
}

/** Undefined if it has no token, a foreign one, or two for one part. */
export function tokensOf(source: string, isTime: boolean): Tokens | undefined {
  const quoted: string[] = [];
  const masked = source.replace(/"([^"]*)"|\0/g, (all, text) => {
    quoted.push(text ?? all);
    return QUOTED;
  });
  const outside = piecesOf(masked, isTime, source);
  // Quotes that would leave no token are text themselves, as in ="YYYY-MM-DD".
  const hasQuoted = outside.length > 1;
  const pieces = hasQuoted ? outside : piecesOf(source, isTime, source);
  if (pieces.some((piece, at) => at % 2 === 0 && FOREIGN_TOKEN.test(piece))) return undefined;
  const texts = hasQuoted ? pieces.map((piece) => piece.replaceAll(QUOTED, () => quoted.shift() as string)) : pieces;
  const tokens = texts.flatMap((letters, at) =>
    at % 2 ? { before: texts[at - 1], letters, part: PART_LETTERS.findIndex((all) => all.includes(letters[0])) } : [],
  );
  const isValid = tokens.length && new Set(tokens.map(({ part }) => part)).size === tokens.length;
  return isValid ? { source, tokens, after: texts[texts.length - 1] } : undefined;
}

/** The source of a regular expression, with a group for each token. */
export function sourceOf({ tokens, after }: Tokens, first = tokenSource(tokens[0].letters)): string {
  const sources = tokens.map(
    ({ before, letters, part }, at) => `${literalSource(before, part)}(${at ? tokenSource(letters) : first})`,
  );
  return sources.join("") + literalSource(after);
}

/** `spelled` has the text of each token. */
export function joined({ tokens, after }: Tokens, spelled: readonly string[]): string {
  return tokens.map(({ before }, at) => before + spelled[at]).join("") + after;
}

/** Literal text at even indexes and tokens at odd ones. */
function piecesOf(text: string, isTime: boolean, source: string): string[] {
  const pieces = text
    .split(isTime ? TIME_TOKENS : DATE_TOKENS)
    .flatMap((piece, at) =>
      at % 2 && piece.length > 3 && piece[0] === "s" ? ["ss", piece[2], piece.slice(3)] : piece,
    );
  if (pieces.some((piece, at) => at % 2 && piece[0] === "H")) return pieces;
  // `h` and `a` are tokens only together, and not inside a word, as in `at` or `5th`.
  const withClock = pieces.flatMap((piece, at) => (at % 2 ? piece : clockPiecesOf(piece)));
  const has = (letter: RegExp) => withClock.some((piece, at) => at % 2 && letter.test(piece));
  if (has(/h/) && has(/a/i)) return withClock;
  const lacksHalf = withClock.some(
    (piece, at) => at % 2 && (piece === "hh" || (piece === "h" && withClock[at + 1][0] === ":")),
  );
  demand(!lacksHalf, "hh and h are the 12-hour clock, which needs A or a; HH and H are the 24-hour clock", source);
  return pieces;
}

function clockPiecesOf(literal: string): string[] {
  const pieces = [""];
  for (const word of literal.split(/(\p{L}+)/u)) {
    const [, before = word, ...tokens] = CLOCK_WORD.exec(word) ?? [];
    pieces[pieces.length - 1] += before;
    for (const token of tokens) if (token) pieces.push(token, "");
  }
  return pieces;
}

function literalSource(literal: string, nextPart?: number): string {
  const source = literal.replace(/[^\w\s]/g, "\\$&");
  // Since Unicode's CLDR 42, many programs put a narrow no-break space before AM and PM.
  return nextPart === HALF_PART ? source.replace(/ $/, "[ \u00a0\u202f]") : source;
}

function tokenSource(letters: string): string {
  if (letters === "XXX") return `Z|${OFFSET_SOURCE}`;
  if (letters === "zzz") return ZONE_NAME_SOURCE;
  if (letters[0] === "E") return "[A-Za-z]{3}(?:[A-Za-z]{0,3}(?:day|DAY)|r?s|r)?";
  if (letters === "A" || letters === "a") return "[AaPp][Mm]";
  if (letters.startsWith("MMM")) return "[A-Za-z]{3,9}";
  return `\\d{${letters.length === 1 && letters !== "S" ? "1,2" : letters.length}}`;
}
