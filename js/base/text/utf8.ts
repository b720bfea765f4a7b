/** `words`, if given, views the same buffer, and lets ASCII pass four bytes at a time. */
export function validate(bytes: Uint8Array, start: number, end: number, words?: Int32Array): number {
  let at = start;
  while (at < end) {
    if (bytes[at] >= 0x80) {
      const size = sequenceSize(bytes, at, end);
      if (!size) return at;
      at += size;
    } else {
      at++;
      if (words && at % 4 === 0) while (at < end && !(words[at >> 2] & 0x80808080)) at += 4;
    }
  }
  return end;
}

/** 0 if the sequence is cut off, overlong, a surrogate or past U+10FFFF. */
function sequenceSize(bytes: Uint8Array, at: number, end: number): number {
  const first = bytes[at];
  const size = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  if (first < 0xc2 || first > 0xf4 || at + size > end) return 0;
  for (let next = at + 1; next < at + size; next++) if ((bytes[next] & 0xc0) !== 0x80) return 0;
  const lowest = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  const highest = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  return bytes[at + 1] >= lowest && bytes[at + 1] <= highest ? size : 0;
}

/** UTF-16 has a unit for the first byte of a character, and for the second of one that has four. */
export function isUnitAt(bytes: Uint8Array, at: number): boolean {
  return (bytes[at] & 0xc0) !== 0x80 || (bytes[at - 1] & 0xf8) === 0xf0;
}

export function countUnits(bytes: Uint8Array, start: number, end: number): number {
  let units = 0;
  for (let at = start; at < end; at++) if (isUnitAt(bytes, at)) units++;
  return units;
}
