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
  if (at + 1 >= end || !isLater(bytes[at + 1])) return 0;
  if (first < 0xe0) return first >= 0xc2 ? 2 : 0;
  if (at + 2 >= end || !isLater(bytes[at + 2])) return 0;
  const top = (first << 8) | bytes[at + 1];
  if (first < 0xf0) return top >= 0xe0a0 && top >> 5 !== 0xeda0 >> 5 ? 3 : 0;
  return at + 3 < end && isLater(bytes[at + 3]) && top >= 0xf090 && top < 0xf490 ? 4 : 0;
}

/** Whether the byte goes on a sequence, and starts none. */
function isLater(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** UTF-16 has a unit for the first byte of a character, and for the second of one that has four. */
export function countUnits(bytes: Uint8Array, start: number, end: number): number {
  let units = 0;
  for (let at = start; at < end; at++) if (!isLater(bytes[at]) || (bytes[at - 1] & 0xf8) === 0xf0) units++;
  return units;
}
