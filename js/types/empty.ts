import { cure, isGuesses, offer, option, remembered, SET } from "../base/errors/cure.js";
import { Problem } from "../base/errors/problem.js";
import { show } from "../base/errors/show.js";
import { stripSpaces } from "../base/text/spaces.js";
import { type CellOptions, type CellReader, type CellType, spellsText } from "../schema/cell-type.js";

/**
 * Whether a cell counts as empty for a field that may be. `literal` says that the cell was quoted or escaped,
 * which is how text spells the empty string or a null spelling as itself.
 */
export function isEmptyCell(type: CellType, text: string, literal: boolean, nulls: readonly string[]): boolean {
  const isValue = spellsText(type, text);
  if (literal && (isValue || type.representation.kind === "list")) return false;
  if (!text || nulls.includes(text)) return true;
  if (isValue) return false;
  const stripped = stripSpaces(text);
  return !stripped || nulls.includes(stripped);
}

/** For a field that may be empty: whether the text must be quoted to read as itself, or why even that would not do. */
export function needsLiteral(type: CellType, text: string, nulls: readonly string[]): boolean | Problem {
  if (!isEmptyCell(type, text, false, nulls)) return false;
  return isEmptyCell(type, text, true, nulls) ? readsAsEmpty(text, nulls) : true;
}

export function readsAsEmpty(text: string, nulls: readonly string[]): Problem {
  const stripped = stripSpaces(text);
  const fix = stripped && offer({}, { nulls: nulls.filter((each) => each !== text && each !== stripped) });
  return new Problem(`${show(text)} would read back as an empty cell`, ["choose other ", option("nulls"), fix]);
}

/** The spellings of "no value" that exports commonly use. */
export const COMMON_NULL = /^(?:#?n\/?a|null|nil|none|\\N)$/i;
/** Those that only may be: a dash or a dot, a spreadsheet's error, MySQL's zero date. */
export const POSSIBLE_NULL = /^(?:[-–—.?]{1,3}|#[A-Z][A-Z/0]+[!?]|nan|n\.a\.|0000-00-00[ T0:.]*)$/i;

/** The type's reader, with the cures that hold for a cell of any type. */
export function cellReader(type: CellType, options: CellOptions, mayBeEmpty = false): CellReader {
  const read = type.reader(options);
  const { representation } = type;
  if (representation.kind === "list" || (representation.kind === "text" && representation.isFree)) return read;
  return (text) => {
    const result = read(text);
    return result instanceof Problem ? withCommonCure(result, stripSpaces(text), options.nulls, mayBeEmpty) : result;
  };
}

function withCommonCure(problem: Problem, text: string, nulls: readonly string[], mayBeEmpty: boolean): Problem {
  const { detail, cure: own, facts } = problem;
  if (!text || nulls.includes(text)) {
    return new Problem(detail, "make the field nullable() if it may be empty", { reason: "empty" });
  }
  if (COMMON_NULL.test(text) || POSSIBLE_NULL.test(text)) {
    const asNull = remembered(`null ${mayBeEmpty} ${text} ${JSON.stringify(nulls)}`, () => {
      const all = [...nulls.filter(Boolean), text];
      // No setting makes a field nullable. The fix is for this field alone: in another, NA may be Namibia.
      const fix = mayBeEmpty && offer({}, { nulls: Object.freeze(all) });
      return cure`${SET}${option("nulls", all)}${fix} and make the field nullable()`;
    });
    return new Problem(detail, own && !isGuesses(own) && !/\d/.test(text) ? [asNull, ", or ", own] : asNull, facts);
  }
  const invisible = /[\xad\u200b-\u200f\u2060\ufeff]/.exec(text)?.[0].charCodeAt(0).toString(16).padStart(4, "0");
  return invisible ? new Problem(detail, `remove the invisible character \\u${invisible} from it`, facts) : problem;
}
