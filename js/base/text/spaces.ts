/** A space, a tab, or one of the no-break spaces. */
function isPadding(code: number): boolean {
  return code === 32 || code === 9 || code === 0xa0 || code === 0x202f || code === 0x2007;
}

/** Drops the spaces that every type but text ignores around a cell. */
export function stripSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isPadding(text.charCodeAt(start))) start++;
  while (start < end && isPadding(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}
