// The options with which a refused cell would be a number.

import type { CellOptions, NumberMarks } from "../../schema/cell-type.js";
import { hasPointAfter, plainAmount, type Spelling, signedNumber } from "./notation.js";
import { knownUnitIn } from "./units.js";

const LONGEST_TRIED = 400;

export function numberCure(cell: string, spelling: Spelling, options: CellOptions): string | undefined {
  if (cell.length > LONGEST_TRIED || !/[-\d]/.test(cell)) return undefined;
  const pointed = spelling.units.find((each) => hasPointAfter(each, cell.replace(/^[-−+( ]+/, "")));
  const unit = pointed ? `${pointed}.` : knownUnitIn(cell);
  const isNew = unit !== undefined && !spelling.units.includes(unit);
  for (const addsUnit of isNew ? [false, true] : [false]) {
    for (const accounting of spelling.accounting ? [true] : [false, true]) {
      const signed = signedNumber(cell, { units: addsUnit && unit ? [unit] : spelling.units, accounting }, options);
      const marks = signed === undefined ? undefined : plainAmount(signed, options) ? "" : marksCure(signed, options);
      if (marks === undefined) continue;
      const own = [
        addsUnit && `unit: ${JSON.stringify(unit)}`,
        accounting !== spelling.accounting && "accounting: true",
      ];
      const onField = own.filter(Boolean).join(" and ");
      return `set ${[onField && `${onField} on the field`, marks].filter(Boolean).join(", and ")}`;
    }
  }
  return undefined;
}

/** Names the marks with which `text`, refused under `marks`, would be a number. */
function marksCure(text: string, marks: NumberMarks): string | undefined {
  if (!/^[-+.,]?\d[-–—+.,'’\d\se]*$/i.test(text)) return undefined;
  const cures = [".", ","].flatMap((decimal) => {
    const works = (thousands?: string) => thousands !== decimal && plainAmount(text, { decimal, thousands });
    const changes = decimal === (marks.decimal ?? ".") ? [] : [`decimal: "${decimal}"`];
    // The two marks cannot be one.
    if (works()) return decimal === marks.thousands ? [`${changes} and thousands: "${marks.decimal ?? "."}"`] : changes;
    const thousands = [",", ".", " ", "'", "’"].find(works);
    if (!thousands || (changes.length && !text.includes(decimal) && thousands !== (marks.decimal ?? "."))) return [];
    return [[...changes, `thousands: "${thousands}"`].join(" and ")];
  });
  return cures.join(" or ") || undefined;
}
