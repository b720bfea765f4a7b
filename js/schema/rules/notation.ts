// Decimal notation and its marks, shared by integers and floats.

export interface NumberMarks {
  /** Undefined when the user has not said, which reads as a point. */
  readonly decimal?: string;
  readonly thousands?: string;
}

const NOTATION = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NO_BREAK_SPACE = /[\u00a0\u202f]/g;

/** The text with a point as its decimal mark and no thousands marks, or undefined if it is not a number. */
export function plainNotation(text: string, { decimal = ".", thousands }: NumberMarks): string | undefined {
  let plain = text;
  if (thousands !== undefined) {
    // Which of the three spaces a program wrote between the groups is invisible to the user.
    const mark = thousands.replace(NO_BREAK_SPACE, " ");
    const groups = text.replace(NO_BREAK_SPACE, " ").split(mark);
    if (groups.length > 1 && !areGroups(groups)) return undefined;
    plain = groups.join("");
  }
  if (decimal !== ".") {
    if (plain.includes(".")) return undefined;
    plain = plain.replace(decimal, ".");
  }
  return NOTATION.test(plain) ? plain : undefined;
}

function areGroups(groups: string[]): boolean {
  const last = groups.length - 1;
  return groups.every((group, at) =>
    (at ? (at < last ? /^\d{3}$/ : /^\d{3}(?!\d)/) : /^[+-]?[1-9]\d{0,2}$/).test(group),
  );
}

/** Names the marks with which `text`, refused under `marks`, would be a number. */
export function marksCure(text: string, marks: NumberMarks): string | undefined {
  if (text.length > 400 || !/\d/.test(text)) return undefined;
  const cures = [".", ","].flatMap((decimal) => {
    const works = (thousands?: string) => thousands !== decimal && plainNotation(text, { decimal, thousands });
    const changes = decimal === (marks.decimal ?? ".") ? [] : [`decimal: "${decimal}"`];
    if (works()) return changes;
    const thousands = [",", ".", " ", "'", "’"].find(works);
    if (!thousands || (changes.length && !text.includes(decimal) && thousands !== (marks.decimal ?? "."))) return [];
    return [[...changes, `thousands: "${thousands}"`].join(" and ")];
  });
  return cures.length ? `set ${cures.join(" or ")}` : undefined;
}
