// A number type in one file's spelling: with another unit, or with marks of its own in place of the call's.

import { expected } from "../../base/errors/problem.js";
import { isNumberMark } from "../../base/text/number-marks.js";
import type { CellOptions, CellType, Respelling } from "../../schema/cell-type.js";
import { demand } from "../../schema/demand.js";
import { respelling } from "../../schema/respelling.js";

/** Undefined leaves the call's mark, and null means none. */
interface OwnMarks {
  readonly decimal?: string | null;
  readonly thousands?: string | null;
}

/** The decimal mark of numbers that have none: Unicode keeps this one from being a character. */
const NO_MARK = "\uffff";

/** `more` are further keys of the type's own options. */
export function numberRespelling<Options extends object>(
  given: Options,
  make: (options: Options) => CellType,
  more: readonly string[] = [],
): Respelling {
  const keys = ["unit", "accounting", "decimal", "thousands", ...more];
  const remake = (options: Options & OwnMarks): CellType => {
    const { decimal, thousands, ...own } = options;
    const type = make(own as Options);
    if (decimal === undefined && thousands === undefined) return type;
    return { ...withMarks(type, { decimal, thousands }), respelling: respelling(keys, options, remake) };
  };
  return respelling(keys, given, remake);
}

function withMarks(type: CellType, own: OwnMarks): CellType {
  const { decimal, thousands } = own;
  for (const mark of [decimal, thousands]) {
    demand(isNumberMark(mark ?? "."), "a mark must be one character that is no part of a number", mark);
  }
  demand(!/\s/.test(decimal ?? ""), "decimal must be a visible character", decimal);
  demand(!decimal || decimal !== thousands, "thousands must differ from decimal", thousands);
  return {
    ...type,
    // A plain type is printed with the call's marks.
    isPlain: false,
    printing: (options) => type.printing?.(marked(options, own)),
    reader: (options) => type.reader(marked(options, own)),
    routine: (options) => type.routine?.(marked(options, own)),
    writer(options) {
      const write = type.writer(marked(options, own));
      return (value) => {
        const text = write(value);
        const lacksMark = typeof text === "string" && text.includes(NO_MARK);
        return lacksMark ? expected("a whole number, as the field has no decimal mark", value) : text;
      };
    },
  };
}

/** Where a field's mark is the call's other one, the call's gives way. */
function marked(options: CellOptions, own: OwnMarks): CellOptions {
  const isTaken = own.thousands === (options.decimal ?? ".");
  const inherited = isTaken ? (own.thousands === "," ? "." : ",") : options.decimal;
  const decimal = own.decimal === null ? NO_MARK : (own.decimal ?? inherited);
  const thousands = own.thousands === null ? undefined : (own.thousands ?? options.thousands);
  const givesWay = thousands === decimal || (own.decimal === null && (thousands === "." || thousands === ","));
  return { ...options, decimal, thousands: givesWay ? undefined : thousands, hasOwnMarks: true };
}
