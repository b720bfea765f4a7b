// The records of a JSON text: an object, an array of them, or JSON Lines.

import { CodecError } from "../../base/errors/codec-error.js";
import { Problem } from "../../base/errors/problem.js";
import { messageOf } from "../../base/errors/show.js";
import { twinAt, twinOf } from "./digits.js";
import { Lines } from "./lines.js";

/** Says whether to go on. Only JSON Lines have a `line`, and only a line's `json` can be a `Problem`. */
export type Visit = (json: unknown, twin: unknown, line?: number) => boolean;

export interface RecordOptions {
  /** Whether the text is JSON Lines even if it is one document. */
  readonly isLines: boolean;
  /** Whether twins are wanted: see digits.ts. */
  readonly watchesDigits: boolean;
}

export function eachRecord(given: string, { isLines, watchesDigits }: RecordOptions, visit: Visit): void {
  const text = given[0] === "\ufeff" ? given.slice(1) : given;
  if (isLines || startsWithTwoObjects(text)) {
    eachLine(text, watchesDigits, visit);
    return;
  }
  const whole = parse(text);
  if (whole instanceof Problem) {
    eachLine(text, watchesDigits, visit, whole);
    return;
  }
  const twin = watchesDigits ? twinOf(text) : undefined;
  if (!Array.isArray(whole)) visit(whole, twin);
  else for (let at = 0; at < whole.length && visit(whole[at], twinAt(twin, at)); ) at++;
}

/** No document does, so the usual JSON Lines need no parse that fails. */
function startsWithTwoObjects(text: string): boolean {
  if (text[0] !== "{") return false;
  const end = text.indexOf("\n");
  return end > 0 && /\}\r?\n\{$/.test(text.slice(Math.max(0, end - 2), end + 2));
}

/** `asDocument` is why the text is not one document. It is the error if the first line only opens one. */
function eachLine(text: string, watchesDigits: boolean, visit: Visit, asDocument?: Problem): void {
  const lines = new Lines(text);
  let isFirst = true;
  let parsesTogether = false;
  for (let batch = lines.next(); batch.texts.length; batch = lines.next()) {
    const { texts, numbers } = batch;
    const together: unknown[] | undefined = parsesTogether ? parseTogether(texts) : undefined;
    parsesTogether = true;
    for (let at = 0; at < texts.length; at++) {
      const json: unknown = together ? together[at] : parse(texts[at]);
      const isBroken: boolean = !together && json instanceof Problem;
      if (isFirst && isBroken && asDocument && /^(\[|\{$)/.test(texts[at].trim())) {
        throw new CodecError("invalid-value", asDocument.detail, { cause: asDocument.facts.cause });
      }
      isFirst = false;
      // Where one line is broken more may be, and the error of a whole batch is of no use.
      if (isBroken) parsesTogether = false;
      if (!visit(json, watchesDigits && !isBroken ? twinOf(texts[at]) : undefined, numbers[at])) return;
    }
  }
}

/**
 * One call costs much less than one a line. It is undefined unless each line is sure to be one value: no string
 * goes on past a line end, no object goes on with `,{`, and with no array nothing else is left open.
 */
function parseTogether(texts: readonly string[]): unknown[] | undefined {
  if (!texts.every((text) => text[0] === "{") || texts[0].includes("[")) return undefined;
  const joined = texts.join("\n,");
  const values = joined.includes("[") ? undefined : parse(`[${joined}]`);
  return Array.isArray(values) && values.length === texts.length ? values : undefined;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    return new Problem(`expected JSON: ${messageOf(cause)}`, undefined, { cause });
  }
}
