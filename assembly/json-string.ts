import { BACKSLASH, CR, DOUBLE_QUOTE, LF, LOWER_N, LOWER_R, LOWER_T, TAB } from "../js/base/text/ascii";
import { LEFT } from "./json-value";

/** Sixteen each of: the last control, a quote, a backslash, DEL, and the first bytes of what else a terminal acts on. */
// biome-ignore format: one vector a line
const MARKS = memory.data<u64>([
  0x1f1f1f1f1f1f1f1f, 0x1f1f1f1f1f1f1f1f,
  0x2222222222222222, 0x2222222222222222,
  0x5c5c5c5c5c5c5c5c, 0x5c5c5c5c5c5c5c5c,
  0x7f7f7f7f7f7f7f7f, 0x7f7f7f7f7f7f7f7f,
  0xe2e2e2e2e2e2e2e2, 0xe2e2e2e2e2e2e2e2,
  0xc2c2c2c2c2c2c2c2, 0xc2c2c2c2c2c2c2c2,
], 16);

/** Copies valid UTF-8 a block at a time, up to each byte that needs a look. It leaves text that needs a `\u`. */
export function printString(target: usize, start: usize, end: usize): usize {
  store<u8>(target, DOUBLE_QUOTE);
  let out = target + 1;
  let at = start;
  while (true) {
    const block = v128.load(at);
    v128.store(out, block);
    const plain = usize(ctz(inline.always(doubtsIn(block)) | 0x10000));
    if (plain >= end - at) break;
    at += plain;
    out += plain;
    if (plain == 16) continue;
    const letter = inline.always(escapeOf(load<u8>(at)));
    if (letter) {
      store<u16>(out, BACKSLASH | (letter << 8));
      out++;
    } else if (inline.always(isActive(at))) {
      return LEFT;
    }
    at++;
    out++;
  }
  out += end - at;
  store<u8>(out, DOUBLE_QUOTE);
  return out + 1;
}

function doubtsIn(block: v128): i32 {
  const controls = i8x16.eq(i8x16.min_u(block, v128.load(MARKS)), block);
  const escaped = v128.or(i8x16.eq(block, v128.load(MARKS, 16)), i8x16.eq(block, v128.load(MARKS, 32)));
  const leads = v128.or(i8x16.eq(block, v128.load(MARKS, 64)), i8x16.eq(block, v128.load(MARKS, 80)));
  return i8x16.bitmask(v128.or(v128.or(controls, i8x16.eq(block, v128.load(MARKS, 48))), v128.or(escaped, leads)));
}

/** What follows the backslash, or 0. */
function escapeOf(byte: u32): u32 {
  if (byte == DOUBLE_QUOTE || byte == BACKSLASH) return byte;
  return byte == LF ? LOWER_N : byte == CR ? LOWER_R : byte == TAB ? LOWER_T : 0;
}

/** For a doubt with no short escape, whether a terminal would act on it: a control, U+2028 to U+202E, or U+2066 to U+2069. */
function isActive(at: usize): bool {
  const byte = u32(load<u8>(at));
  const next = (u32(load<u8>(at, 1)) << 8) | load<u8>(at, 2);
  if (byte == 0xe2) return next - 0x80a8 <= 6 || next - 0x81a6 <= 3;
  return byte == 0xc2 ? next < 0xa000 : byte < 0x80;
}
