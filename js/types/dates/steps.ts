// From patterns to the steps that an engine follows.

import { NO_BYTE } from "../../base/text/ascii.js";
import { toUtf8 } from "../../base/text/bytes.js";
import { stripSpaces } from "../../base/text/spaces.js";
import {
  COLUMN_STEPS,
  NAME_TABLE,
  STEP_ARGUMENT,
  STEP_COUNT,
  STEP_FRACTION,
  STEP_HALF_OF_DAY,
  STEP_KIND,
  STEP_LITERAL,
  STEP_MONTH_NAME,
  STEP_NONE,
  STEP_OFFSET,
  STEP_ONE_OR_TWO_DIGITS,
  STEP_ONLY_LITERAL,
  STEP_PATTERN_END,
  STEP_SHORT_YEAR,
  STEP_TWO_DIGITS,
  STEP_WEEKDAY,
  STEP_YEAR,
  STEP_ZONE_NAME,
} from "../../engine/boundary/column.js";
import { HOUR_PART, joined, type Token, type Tokens } from "./tokens.js";

/** None if an engine could not follow them as the rule does. */
export function stepsOf(patterns: readonly Tokens[], isDuration = false, areUsual = false): number[] | undefined {
  const steps: number[] = [];
  for (const pattern of patterns) {
    const { tokens, after } = pattern;
    const shape = joined(
      pattern,
      tokens.map(({ letters }) => letters),
    );
    if (shape !== stripSpaces(shape) || shape.length > 255) return undefined;
    // An engine never goes back. Among several patterns, it must not miss one that the rule would find by doing so.
    if (patterns.length > 1 && !areUsual && mayBacktrack(pattern, isDuration)) return undefined;
    // The sign comes before all literal text, and an engine looks for it in the count.
    if (isDuration && tokens[0].before) return undefined;
    for (const [at, token] of tokens.entries()) {
      addStep(steps, token.before, ...(isDuration && !at ? countStep(token) : stepOf(token)));
    }
    addStep(steps, after, STEP_PATTERN_END, 0);
  }
  addStep(steps, "", STEP_NONE, 0);
  return steps.length <= NAME_TABLE - COLUMN_STEPS ? steps : undefined;
}

function mayBacktrack({ tokens, after }: Tokens, isDuration: boolean): boolean {
  return tokens.some(({ letters }, at) => {
    const next = tokens[at + 1] ? tokens[at + 1].before || "0" : after;
    if (letters === "XXX" || letters === "zzz") return (letters === "XXX" ? /^[\w:]/ : /^[-+\w:]/).test(next);
    if (/^(?:MMM|EEE)/.test(letters)) return /^\w/.test(next);
    return (/^[MDHhm]$/.test(letters) || (isDuration && !at)) && /^\d/.test(next);
  });
}

function countStep({ letters, part }: Token): [kind: number, argument: number] {
  return [STEP_COUNT, letters.length * 4 + part - HOUR_PART];
}

function stepOf({ letters, part }: Token): [kind: number, argument: number] {
  if (letters === "YYYY") return [STEP_YEAR, 0];
  if (letters === "YY") return [STEP_SHORT_YEAR, 0];
  if (letters === "XXX") return [STEP_OFFSET, 0];
  if (letters === "zzz") return [STEP_ZONE_NAME, 0];
  if (letters[0] === "E") return [STEP_WEEKDAY, 0];
  if (letters === "A" || letters === "a") return [STEP_HALF_OF_DAY, 0];
  if (letters.startsWith("MMM")) return [STEP_MONTH_NAME, 0];
  if (letters[0] === "S") return [STEP_FRACTION, letters.length];
  return [letters.length === 1 ? STEP_ONE_OR_TWO_DIGITS : STEP_TWO_DIGITS, part];
}

/** A step checks one byte of literal text, so longer text takes steps of its own. */
function addStep(steps: number[], literal: string, kind: number, argument: number): void {
  const bytes = literal ? toUtf8(literal) : [NO_BYTE];
  for (let at = 0; at < bytes.length; at++) {
    const step = steps.length;
    steps[step + STEP_LITERAL] = bytes[at];
    steps[step + STEP_KIND] = at < bytes.length - 1 ? STEP_ONLY_LITERAL : kind;
    steps[step + STEP_ARGUMENT] = argument;
  }
}
