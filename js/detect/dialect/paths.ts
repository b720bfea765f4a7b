// Whether backslashes may be those of Windows paths, which a dump's escapes would garble: `C:\temp\new`.
import { fromUtf8 } from "../../base/text/bytes.js";
import type { Options } from "../../options/options.js";
import { Transcoder } from "../../read/input/transcoder.js";
import type { Passes } from "../pass.js";

/** A dump doubles each backslash of a path, so these go by single ones. */
const SIGNS = [
  // A drive. "Plan A:\n" is a line's end, unless it starts a cell.
  /\b[a-z]:\\[^\\n]|(?:^|[^\w ])[a-z]:\\n/im,
  // A server's share, a relative path, a variable.
  /(?:^|[^\w\\])(?:\\\\[\w.$-]+|\.\.?|%\w+%)\\[a-z]{2}/im,
  // A word after what would be a backspace, a form feed, a vertical tab or a lone CR, which text seldom has.
  /[^\\]\\[bfvr][a-z]{3}/,
  // A file's name.
  /[^\\]\\[\w-]+\.[a-z]\w{1,3}(?:$|[\t,;|"])/im,
];
/** So much of a piece is looked at again with the next. */
const OVERLAP = 300;

function holdsPath(text: string): boolean {
  return text.includes("\\") && SIGNS.some((sign) => sign.test(text));
}

/** Looks at all the input. */
export function* holdsPaths(encoding: Options["encoding"]): Passes<boolean> {
  const transcoder = new Transcoder(encoding);
  let text = "";
  let isFound = false;
  const take = (chunk: unknown, isLast: boolean) => {
    transcoder.feed(chunk, isLast);
    for (let piece = transcoder.next(); piece && !isFound; piece = transcoder.next()) {
      text += fromUtf8(piece);
      // A cut must pass for neither a cell's end nor its start.
      isFound = holdsPath(transcoder.done ? text : `${text}_____`);
      if (text.length > OVERLAP) text = `_${text.slice(-OVERLAP).replace(/^\\+/, "")}`;
    }
    return !isFound;
  };
  yield (chunk, isLast) => take(chunk, false) && (!isLast || take("", true));
  return isFound;
}
