import type { Heap } from "../../kernel.js";

export function transcodeBytes({ bytes }: Heap, start: number, end: number, target: number, table: number): number {
  const view = new DataView(bytes.buffer);
  let at = start;
  let to = target;
  while (at < end) {
    const four = view.getInt32(at, true);
    view.setInt32(to, four, true);
    if (four & 0x80) {
      to = putUnit(bytes, to, view.getUint16(table + (four & 0x7f) * 2, true));
      at++;
    } else {
      const ascii = four & 0x80808080 ? 1 : 4;
      at += ascii;
      to += ascii;
    }
  }
  // The last run of ASCII may have reached past the end.
  return to - (at - end);
}

export function transcodeUnits(
  { bytes }: Heap,
  start: number,
  end: number,
  target: number,
  isBigEndian: boolean,
): number {
  const view = new DataView(bytes.buffer);
  const isLittleEndian = !isBigEndian;
  let to = target;
  for (let at = start; at < end; at += 2) {
    const unit = view.getUint16(at, isLittleEndian);
    if (unit < 0x80) {
      bytes[to++] = unit;
    } else if (unit >> 10 === 0x36 && at + 2 < end && view.getUint16(at + 2, isLittleEndian) >> 10 === 0x37) {
      at += 2;
      to = putPair(bytes, to, unit, view.getUint16(at, isLittleEndian));
    } else {
      to = putUnit(bytes, to, unit);
    }
  }
  return to;
}

/** For a unit beyond ASCII. */
function putUnit(bytes: Uint8Array, to: number, unit: number): number {
  if (unit < 0x800) {
    bytes[to] = 0xc0 | (unit >> 6);
    bytes[to + 1] = 0x80 | (unit & 63);
    return to + 2;
  }
  if (unit >> 11 === 0x1b) {
    bytes[to] = 0xff;
    return to + 1;
  }
  bytes[to] = 0xe0 | (unit >> 12);
  bytes[to + 1] = 0x80 | ((unit >> 6) & 63);
  bytes[to + 2] = 0x80 | (unit & 63);
  return to + 3;
}

function putPair(bytes: Uint8Array, to: number, first: number, second: number): number {
  const code = 0x10000 + ((first & 0x3ff) << 10) + (second & 0x3ff);
  bytes[to] = 0xf0 | (code >> 18);
  bytes[to + 1] = 0x80 | ((code >> 12) & 63);
  bytes[to + 2] = 0x80 | ((code >> 6) & 63);
  bytes[to + 3] = 0x80 | (code & 63);
  return to + 4;
}
