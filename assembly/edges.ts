// The spaces around a value: the plain one, and the no-break ones U+00A0 and U+202F.
import { SPACE } from "../js/base/text/ascii";

const NO_BREAK: u32 = 0xa0c2;
const NARROW_NO_BREAK: u32 = 0xaf80e2;

export function afterSpaces(start: usize, end: usize): usize {
  let at = start;
  while (at < end) {
    const bytes = load<u32>(at);
    if ((bytes & 0xff) == SPACE) at += 1;
    else if ((bytes & 0xffff) == NO_BREAK) at += 2;
    else if ((bytes & 0xffffff) == NARROW_NO_BREAK) at += 3;
    else break;
  }
  return at;
}

export function beforeSpaces(start: usize, end: usize): usize {
  let at = end;
  while (at > start) {
    const bytes = load<u32>(at - 4);
    if (bytes >> 24 == SPACE) at -= 1;
    else if (bytes >> 16 == NO_BREAK) at -= 2;
    else if (bytes >> 8 == NARROW_NO_BREAK) at -= 3;
    else break;
  }
  return at;
}
