// Tells an engine how a column's numbers are spelled.

import { BEYOND_ASCII, NO_BYTE } from "../../base/text/ascii.js";
import { toUtf8 } from "../../base/text/bytes.js";
import {
  AS_SPELLED,
  COLUMN_DECIMAL,
  COLUMN_GROUPING_COUNT,
  COLUMN_GROUPINGS,
  COLUMN_SCALE,
  COLUMN_UNIT_COUNT,
  COLUMN_UNITS,
  DASH_IS_ZERO,
  GROUPING_MARKS,
  GROUPING_SIZE,
  GROUPING_SKIPS,
  IS_ACCOUNTING,
  LONGEST_AMOUNT,
  LONGEST_UNIT,
  MOST_KERNEL_SCALE,
  MOST_UNITS,
  TRAPS_THOUSANDTHS,
  UNIT_BYTES,
  UNIT_LENGTH,
  UNIT_SIZE,
} from "../../engine/boundary/column.js";
import { type Description, describeColumn, following } from "../../engine/description.js";
import type { Engine } from "../../engine/kernel.js";
import type { CellOptions, Routine } from "../../schema/cell-type.js";
import { trapsThousandths } from "./exact.js";
import type { Spelling } from "./notation.js";

const PLAIN_PARSERS = {
  parseIntegers: ({ kernel }: Engine, count: number) => kernel.parseIntegers(count),
  parseBigInts: ({ kernel }: Engine, count: number) => kernel.parseBigInts(count),
  parseFloats: ({ kernel }: Engine, count: number) => kernel.parseFloats(count),
};

export interface NumberColumn {
  /** One of the `AS_` flags, with any others. */
  readonly flags: number;
  readonly min: number;
  readonly max: number;
  readonly scale?: number;
  /** The parser of cells that are nothing but the number, if it should go first. */
  readonly plainParser?: keyof typeof PLAIN_PARSERS;
}

export function numberRoutine(column: NumberColumn, spelling: Spelling, options: CellOptions): Routine | undefined {
  const { scale, plainParser } = column;
  if (scale !== undefined && scale > MOST_KERNEL_SCALE) return undefined;
  const { decimal = ".", thousands, nulls } = options;
  const mark = decimal.charCodeAt(0);
  const flags =
    column.flags |
    (spelling.accounting ? IS_ACCOUNTING : 0) |
    (spelling.accounting && !nulls.some((text) => text.includes("-")) ? DASH_IS_ZERO : 0) |
    (trapsThousandths(scale, options) ? TRAPS_THOUSANDTHS : 0);
  const description = describeColumn(column.min, column.max, flags)
    .word(COLUMN_DECIMAL, mark < BEYOND_ASCII ? mark : NO_BYTE)
    .word(COLUMN_SCALE, scale ?? AS_SPELLED);
  return following(
    description,
    plainParser && PLAIN_PARSERS[plainParser],
    ({ kernel }, count, onlyLeft) => kernel.parseAmounts(count, onlyLeft),
    () => {
      describeUnits(description, spelling.units);
      describeGroupings(description, thousands);
    },
  );
}

/** A bound that a double may not hold, moved towards the other one, so that a kernel takes no value past it. */
export function inward(bound: string | bigint, direction: 1 | -1): number {
  const value = Number(bound);
  const isExact = String(bound).replace(/\D/g, "").length <= 15;
  return isExact || !Number.isFinite(value) ? value : value + direction * Math.abs(value) * 2 ** -50;
}

/** All or none, since the first that matches counts. */
function describeUnits(description: Description, units: readonly string[]): void {
  const encoded = units.map(toUtf8);
  if (units.length > MOST_UNITS || encoded.some((bytes) => bytes.length > LONGEST_UNIT)) return;
  description.word(COLUMN_UNIT_COUNT, units.length);
  for (const [at, bytes] of encoded.entries()) {
    const unit = COLUMN_UNITS + at * UNIT_SIZE;
    description.table(unit + UNIT_BYTES, bytes).word(unit + UNIT_LENGTH, bytes.length);
  }
}

/** The usual way first. A number may also have no groups at all. */
function describeGroupings(description: Description, thousands: string | undefined): void {
  const spaces = [" ", "\u00a0", "\u202f"];
  const marks = thousands === undefined ? [] : spaces.includes(thousands) ? spaces : [thousands];
  const groupings: [mark: string, size: number][] = [...marks, ""].map((mark) => [mark, 3]);
  if (thousands === ",") groupings.push([",", 2]);
  description.word(COLUMN_GROUPING_COUNT, groupings.length);
  for (const [at, [mark, size]] of groupings.entries()) {
    const marksFromRight = toUtf8(mark).reverse();
    const pattern: number[] = [];
    const skips: number[] = [];
    for (let digit = 0; digit < LONGEST_AMOUNT; digit++) {
      if (digit >= 3 && (digit - 3) % size === 0) pattern.push(...marksFromRight);
      skips.push(pattern.length - digit);
      pattern.push(0);
    }
    const grouping = COLUMN_GROUPINGS + at * GROUPING_SIZE;
    description.table(grouping + GROUPING_MARKS, pattern.slice(0, LONGEST_AMOUNT).reverse());
    description.table(grouping + GROUPING_SKIPS, skips.reverse());
  }
}
