// The options with which a refused cell would be a number.

import {
  type Cure,
  cure,
  joined,
  offer,
  remembered,
  SET,
  type Settings,
  spelled,
  wordsOf,
} from "../../base/errors/cure.js";
import { isNumberMark } from "../../base/text/number-marks.js";
import type { CellOptions, NumberMarks } from "../../schema/cell-type.js";
import { hasPointAfter, plainAmount, type Spelling, signedNumber } from "./notation.js";
import { knownUnitIn } from "./units.js";

const LONGEST_TRIED = 400;

export const POINT = { decimal: "." };
export const GROUPED = { decimal: ",", thousands: "." };

/** `fits` says whether the type takes a number in plain notation that was read with those marks. */
export function numberCure(
  cell: string,
  spelling: Spelling,
  options: CellOptions,
  fits: (plain: string, marks: NumberMarks) => boolean = () => true,
): Cure | undefined {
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
      const works = (choice: Settings) => {
        const marks = { decimal: options.decimal, thousands: options.thousands, ...choice };
        const plain = plainAmount(signed, marks);
        return plain !== undefined && fits(plain, marks);
      };
      let working = choices.filter(works);
      // Once its unit is off, `$2.000` may still be no integer until the marks are known.
      if (!working.length) working = [POINT, GROUPED].filter(works);
      let key = `number ${field.unit} ${field.accounting} ${options.hasOwnMarks} ${options.decimal} ${options.thousands}`;
      for (const { decimal, thousands } of choices) key += `\n${decimal} ${thousands}`;
      for (const { decimal, thousands } of working) key += `\r${decimal} ${thousands}`;
      return remembered(key, () => [
        advice(field, choices, options),
        working.map((each) => offerMarks(each, options, field)),
      ]);
    }
  }
  return undefined;
}

function advice(field: Settings, choices: readonly Settings[], { hasOwnMarks }: CellOptions): Cure {
  const onField = Object.keys(field).length > 0;
  const said = Object.keys(choices[0]).length > 0 && joined(" or ", choices.map(spelled));
  const marks = said && hasOwnMarks ? `${wordsOf(said)} in fields` : said;
  return cure`${onField || hasOwnMarks ? "set " : SET}${joined(", and ", [onField && [spelled(field), " on the field"], marks])}`;
}

/** A file's numbers mostly share their marks. But those that the call has set may be right for its other fields. */
export function offerMarks(marks: Settings, options: CellOptions, field: Settings = {}): Cure {
  const changes = (name: keyof NumberMarks) => name in marks && (options[name] ?? marks[name]) !== marks[name];
  if (options.hasOwnMarks || changes("decimal") || changes("thousands")) return offer({}, { ...field, ...marks });
  return offer(marks, Object.keys(field).length ? field : undefined);
}

/** The changes of marks with which `text`, refused under `marks`, would be a number. */
function marksThatRead(text: string, marks: NumberMarks): Settings[] {
  if (!/^[-+.,]?\d[-–—+.,'’\d\se]*$/i.test(text)) return [];
  const present = marks.decimal ?? ".";
  return [".", ","].flatMap((decimal): Settings[] => {
    const works = (thousands?: string) => thousands !== decimal && plainAmount(text, { decimal, thousands });
    const isNew = decimal !== present;
    // The two marks cannot be one.
    if (works())
      return decimal === marks.thousands
        ? [{ decimal, thousands: decimal === "." ? "," : "." }]
        : isNew
          ? [{ decimal }]
          : [];
    const thousands = [",", ".", " ", "'", "’"].find(works);
    if (!thousands || (isNew && !text.includes(decimal) && thousands !== present && isNumberMark(present))) return [];
    return [isNew ? { decimal, thousands } : { thousands }];
  });
}
