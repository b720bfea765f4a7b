// The printers of numbers with fixed places, of minor units and of decimals.

import { LONGEST_NUMBER, putFloat, putInteger, putUnits, roundedUnits } from "../../base/print/numbers-and-dates.js";
import { BEYOND_ASCII, DOUBLE_QUOTE, EQUALS, MINUS, POINT, ZERO } from "../../base/text/ascii.js";
import { MOST_UNIT_PLACES, UNITS_CELL } from "../../engine/boundary/writing.js";
import type { NumberPrinting } from "../../schema/printing.js";
import type { Output } from "./output.js";
import type { Printer } from "./printer.js";
import { codeAt, lengthOf } from "./text.js";

const MOST_PLACES = 15;
const LONGEST_DECIMAL = 100;

export function numberPrinter(printing: NumberPrinting, kernelMark: number | undefined): Printer | undefined {
  const { kind, places = 0, decimal = "." } = printing;
  const mark = decimal.charCodeAt(0);
  if (places > MOST_PLACES || mark >= BEYOND_ASCII) return undefined;
  return kind === "decimal" ? new DecimalPrinter(printing, mark) : new NumberPrinter(printing, mark, kernelMark);
}

class NumberPrinter implements Printer {
  readonly tokenKind: number | undefined;
  private readonly scale: number;

  constructor(
    private readonly printing: NumberPrinting,
    private readonly mark: number,
    kernelMark: number | undefined,
  ) {
    const { kind, places = Infinity, isFormula } = printing;
    const fitsKernel = kind !== "bigint" && places <= MOST_UNIT_PLACES && !isFormula && mark === kernelMark;
    this.tokenKind = fitsKernel ? UNITS_CELL + places : undefined;
    this.scale = Number(`1e${printing.places ?? 0}`);
  }

  print(output: Output, value: unknown): boolean {
    if (this.printing.kind !== "bigint") return typeof value === "number" && this.printNumber(output, value);
    return typeof value === "bigint" && this.printNumber(output, Number(value));
  }

  unitsOf(given: number): number {
    const { kind, min, max } = this.printing;
    const number = kind === "float32" ? Math.fround(given) : given;
    const units = kind === "float" || kind === "float32" ? roundedUnits(number, this.scale) : number;
    return number >= min && number <= max && Number.isSafeInteger(units) ? units : Number.NaN;
  }

  printNumber(output: Output, number: number): boolean {
    const { places, min, max, isFormula } = this.printing;
    output.reserve(2 * LONGEST_NUMBER);
    const { view, size } = output;
    // Only a double has none.
    if (places === undefined) {
      if (!(number >= min && number <= max) || Object.is(number, -0)) return false;
      output.size = Number.isSafeInteger(number)
        ? putInteger(view, size, number)
        : putFloat(view, size, number, this.mark);
      return true;
    }
    const units = this.unitsOf(number);
    if (Number.isNaN(units)) return false;
    if (isFormula) view.setUint16(size, (EQUALS << 8) | DOUBLE_QUOTE);
    output.size = putUnits(view, isFormula ? size + 2 : size, units, places, this.scale, this.mark);
    if (isFormula) view.setUint8(output.size++, DOUBLE_QUOTE);
    return true;
  }
}

/** It takes a string that is as reading gives it, or lacks only zeros at its end. */
class DecimalPrinter implements Printer {
  constructor(
    private readonly printing: NumberPrinting,
    private readonly mark: number,
  ) {}

  print(output: Output, value: unknown): boolean {
    if (typeof value !== "string" || lengthOf(value) > LONGEST_DECIMAL) return false;
    const { places, min, max } = this.printing;
    const length = lengthOf(value);
    output.reserve(LONGEST_DECIMAL + MOST_PLACES + 1);
    const { bytes, size } = output;
    const first = Number(codeAt(value, 0) === MINUS);
    let point = length;
    let anyDigit = 0;
    bytes[size] = MINUS;
    for (let at = first; at < length; at++) {
      const code = codeAt(value, at);
      const isPoint = code === POINT && point === length;
      if (isPoint) point = at;
      else if ((code - ZERO) >>> 0 > 9) return false;
      else anyDigit |= code - ZERO;
      bytes[size + at] = isPoint ? this.mark : code;
    }
    const hasWhole = point === first + 1 || (point > first && codeAt(value, first) !== ZERO);
    const own = Math.max(0, length - point - 1);
    const lacking = (places ?? own) - own;
    if (!hasWhole || point === length - 1 || (first && !anyDigit) || lacking < 0) return false;
    if ((min > -Infinity || max < Infinity) && !(+value > min && +value < max)) return false;
    let end = size + length;
    if (lacking && !own) bytes[end++] = this.mark;
    for (let zeros = 0; zeros < lacking; zeros++) bytes[end++] = ZERO;
    output.size = end;
    return true;
  }
}
