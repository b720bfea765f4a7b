// Input that may be no CSV at all.
import { isBreak } from "../../base/text/bytes.js";
import { documentError } from "../../base/text/documents.js";
import type { Options } from "../../options/options.js";
import { doubt, type Finding } from "../finding.js";
import type { Sample } from "./sample.js";
import { readsHeaderLine } from "./top.js";

/** How objects and arrays start, but not a header such as `[id],name`. A long first string may be cut off. */
const JSON_START =
  /^\s*(\[\s*([[{]|]\s*$)|\[\s*("([^"\\]|\\.)*("|\\?(?!.))|-?\d[\d.eE+-]*|null|true|false)\s*(,|]\s*$|(?!.))|\{\s*["}])/ms;

export function startsAsJson(text: string): boolean {
  return JSON_START.exec(text)?.index === 0;
}

/** A header may look so, so it is no error. */
export function doubtsOnJson({ text }: Sample, { delimiter }: Options): Finding[] {
  if (delimiter || !startsAsJson(text.slice(0, 65_536))) return [];
  return [doubt("encoding", "the input looks like JSON, not CSV", "read it with decodeJson or JSON.parse")];
}

/** Reading refuses a page or a picture by its first line, which must not be taken for a title and skipped. */
export function refuseDocument({ bytes, text }: Sample, { schema, header, skipLines }: Options): void {
  if (schema || skipLines || !readsHeaderLine(header)) return;
  const blanks = /^[ \r\n]*/.exec(text)?.[0] ?? "";
  let start = blanks.length;
  while (start && !isBreak(bytes[start - 1])) start--;
  const error = documentError(bytes, start, bytes.length, blanks.split(/\r\n?|\n/).length);
  if (error) throw error;
}
