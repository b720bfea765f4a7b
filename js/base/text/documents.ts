// Pages and pictures, which a server may send in place of CSV and whose lines can pass for records.
import { CodecError } from "../errors/codec-error.js";
import { isBreak } from "./bytes.js";

const LINE_SIZE = 256;
/** The ASCII characters beyond the space with which one may start. */
const STARTS = "<%BGIMR";

/** Each byte is a character here. Those beyond ASCII stand as they came, or as the UTF-8 that windows-1252 made of them. */
const DOCUMENTS: readonly [name: string, start: string][] = [
  ["an HTML page", "\\s*<(?:!doctype\\s+)?html(?:[\\s>]|$)"],
  ["an XML document", "<\\?xml version="],
  ["an SVG picture", "<svg(?: |>|$)"],
  ["a PDF", "%PDF-\\d\\.\\d(?:[ %]|$)"],
  ["a PNG picture", "(?:\x89|\xe2\x80\xb0)PNG$"],
  ["a JPEG picture", "\xff\xd8\xff|\xc3\xbf\xc3\x98\xc3\xbf"],
  ["a GIF picture", "GIF8[79]a(?:.{0,18}[\0-\b]|[^,;|\t]{0,6}$)"],
  ["a WebP picture", "RIFF.{3,9}[\0-\b]WEBP"],
  ["a TIFF picture", "II\\*\0|MM\0\\*"],
  ["a BMP picture", "BM.{4,12}\0{4}"],
  ["an icon", "\0\0\x01\0"],
  ["a HEIC or AVIF picture, or a video", "\0{3}.{1,3}ftyp"],
];

let patterns: RegExp[] | undefined;

/** One tag before a delimiter, as in `<html>,name`, which no page has. */
const NAMES = /^\s*<[^<"]*[,;|\t](?!.*<\/)/;

interface Document {
  readonly name: string;
  /** Whether the line is rather a header whose first name only looks so. */
  readonly isHeader: boolean;
}

/** What the line at `start` would be the first line of. */
export function documentAt(bytes: Uint8Array, start: number, end: number): Document | undefined {
  const first = bytes[start];
  if (first > 0x20 && first < 0x80 && !STARTS.includes(String.fromCharCode(first))) return undefined;
  let line = "";
  for (let at = start; at < end && line.length < LINE_SIZE && !isBreak(bytes[at]); at++) {
    line += String.fromCharCode(bytes[at]);
  }
  patterns ??= DOCUMENTS.map(([, source], at) => new RegExp(`^(?:${source})`, at ? "" : "i"));
  const found = DOCUMENTS[patterns.findIndex((pattern) => pattern.test(line))];
  return found && { name: found[0], isHeader: NAMES.test(line) };
}

/** For reading: the error for a header that starts a document. */
export function documentError(bytes: Uint8Array, start: number, end: number, line: number): CodecError | undefined {
  const document = documentAt(bytes, start, end);
  if (!document || document.isHeader) return undefined;
  const cure = "check where it came from, since a server may send a sign-in page or a preview in place of the file";
  return new CodecError("encoding", `the input is ${document.name}, not CSV`, { line, cure });
}
