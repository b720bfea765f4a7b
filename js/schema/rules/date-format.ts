// The `format` patterns of t.date and t.datetime, both ways.
import { demand } from "../schema.js";
import { type DateParts, MONTH_NAMES, monthNumber } from "./calendar.js";

/** Literal text at even indexes and tokens at odd ones. */
function piecesOf(format: string): string[] {
  return format.split(/(YYYY|MMM|MM?|DD?|HH?|mm|ss|SSS)/);
}

function partIndex(token: string): number {
  return "YMDHmsS".indexOf(token[0]);
}

/** Makes the reader of a format. Parts that the format lacks are those of 1970-01-01 00:00. */
export function compileFormat(format: string): (text: string) => DateParts | undefined {
  const pieces = typeof format === "string" ? piecesOf(format) : [];
  const tokens = pieces.filter((_, at) => at % 2);
  const foreignToken = pieces.some((piece, at) => at % 2 === 0 && /Y|yy|dd|hh/.test(piece));
  const valid = tokens.length && !foreignToken && new Set(tokens.map(partIndex)).size === tokens.length;
  demand(valid, "format must be a pattern of YYYY MM M MMM DD D HH H mm ss SSS, each part once", format);

  const sources = pieces.map((piece, at) => {
    if (at % 2 === 0) return piece.replace(/[^\w\s]/g, "\\$&");
    return piece === "MMM" ? "([A-Za-z]{3,9})" : `(\\d{${piece.length === 1 ? "1,2" : piece.length}})`;
  });
  const pattern = new RegExp(`^${sources.join("")}$`);
  return (text) => {
    const match = pattern.exec(text);
    if (!match) return undefined;
    const parts = [1970, 1, 1, 0, 0, 0, 0];
    tokens.forEach((token, at) => {
      parts[partIndex(token)] = (token === "MMM" ? monthNumber : Number)(match[at + 1]);
    });
    return parts;
  };
}

export function formatWriter(format: string): (parts: DateParts) => string {
  const pieces = piecesOf(format);
  const spell = (token: string, part: number) =>
    token === "MMM" ? MONTH_NAMES[part - 1].slice(0, 3) : String(part).padStart(token.length, "0");
  return (parts) => pieces.map((piece, at) => (at % 2 ? spell(piece, parts[partIndex(piece)]) : piece)).join("");
}
