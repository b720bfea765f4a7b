// What detection has guessed or doubts, as data.
import { sentenceOf } from "../base/errors/codec-error.js";
import { type Cure, fixesOf, wordsOf } from "../base/errors/cure.js";
import { printable } from "../base/errors/show.js";
import type { Note } from "../options/options.js";

export interface Finding {
  readonly code: Note["code"];
  /** What was seen. */
  readonly detail: string;
  /** Its fixes overrule a guess, and take up a doubt. */
  readonly cure?: Cure;
  /** Whether the detected options hold it. */
  readonly isApplied: boolean;
  /** The key of the column that it is about, if it is about one. */
  readonly field?: string;
}

export function guess(code: Note["code"], detail: string, cure: Cure): Finding {
  return { code, detail, cure, isApplied: true };
}

export function doubt(code: Note["code"], detail: string, cure?: Cure): Finding {
  return { code, detail, cure, isApplied: false };
}

export function noteOf({ code, detail, cure = "" }: Finding): Note {
  return { code, message: sentenceOf({}, detail, wordsOf(cure)), detail: printable(detail), fixes: fixesOf(cure) };
}
