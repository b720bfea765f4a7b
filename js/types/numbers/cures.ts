// The options with which a refused cell would be a number.

import { type Cure, cure, joined, offer, remembered, SET, type Settings, spelled } from "../../base/errors/cure.js";
import type { CellOptions, NumberMarks } from "../../schema/cell-type.js";
import { hasPointAfter, plainAmount, type Spelling, signedNumber } from "./notation.js";
import { knownUnitIn } from "./units.js";

const LONGEST_TRIED = 400;

export function numberCure(cell: string, spelling: Spelling, options: CellOptions): Cure | undefined {
  if (cell.length > LONGEST_TRIED || !/[-\d]/.test(cell)) return undefined;
  const pointed = spelling.units.find((each) => hasPointAfter(each, cell.replace(/^[-−+( ]+/, "")));
  const unit = pointed ? `${pointed}.` : knownUnitIn(cell);
  const isNew = unit !== undefined && !spelling.units.includes(unit);
  for (const addsUnit of isNew ? [false, true] : [false]) {
    for (const accounting of spelling.accounting ? [true] : [false, true]) {
      const signed = signedNumber(cell, { units: addsUnit && unit ? [unit] : spelling.units, accounting }, options);
      if (signed === undefined) continue;
      const field = { ...(addsUnit && unit && { unit }), ...(accounting !== spelling.accounting && { accounting }) };
      const choices: Settings[] = plainAmount(signed, options) ? [{}] : marksThatRead(signed, options);
      if (!choices.length) continue;
      let key = `number ${field.unit} ${field.accounting}`;
      for (const { decimal, thousands } of choices) key += `\n${decimal} ${thousands}`;
      return remembered(key, () => cureOf(field, choices));
    }
  }
  return undefined;
}

/** Each choice of marks is a fix, together with what the field needs. */
function cureOf(field: Settings, choices: readonly Settings[]): Cure {
  const onField = Object.keys(field).length > 0;
  const marks = Object.keys(choices[0]).length > 0 && joined(" or ", choices.map(spelled));
  const fixes = choices.map((choice) => offer(choice, onField ? field : undefined));
  return cure`${onField ? "set " : SET}${joined(", and ", [onField && [spelled(field), " on the field"], marks])}${fixes}`;
}

/** The changes of marks with which `text`, refused under `marks`, would be a number. */
function marksThatRead(text: string, marks: NumberMarks): Settings[] {
  if (!/^[-+.,]?\d[-–—+.,'’\d\se]*$/i.test(text)) return [];
  const present = marks.decimal ?? ".";
  return [".", ","].flatMap((decimal): Settings[] => {
    const works = (thousands?: string) => thousands !== decimal && plainAmount(text, { decimal, thousands });
    const isNew = decimal !== present;
    // The two marks cannot be one.
    if (works()) return decimal === marks.thousands ? [{ decimal, thousands: present }] : isNew ? [{ decimal }] : [];
    const thousands = [",", ".", " ", "'", "’"].find(works);
    if (!thousands || (isNew && !text.includes(decimal) && thousands !== present)) return [];
    return [isNew ? { decimal, thousands } : { thousands }];
  });
}
