/** A space, a tab, and the no-break spaces. */
const PADDING = " \t\u00a0\u202f\u2007";

/** The characters that the option drops around a cell. */
export function trimmedBy(trim: boolean | "all" | undefined): string {
  return trim === "all" ? PADDING : trim ? " " : "";
}

function isPadding(code: number): boolean {
  return (code <= 32 || code >= 0xa0) && PADDING.includes(String.fromCharCode(code));
}

/** Drops the spaces that every type but text ignores around a cell. */
export function stripSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isPadding(text.charCodeAt(start))) start++;
  while (start < end && isPadding(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}
