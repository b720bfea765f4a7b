// Tells an engine how a column's dates or times are spelled.

import { toUtf8 } from "../../base/text/bytes.js";
import {
  AS_FLOAT,
  AS_INTEGER,
  CLOCK_MARK,
  COLUMN_FIRST_YEAR,
  COLUMN_STEPS,
  HAS_TIME,
  IS_USUAL,
  MARKS_CLOCKS,
  MAY_END_DAY,
  NAME_SIZE,
  NAME_TABLE,
  NO_EXPONENT,
  ZONE_OFFSET,
  ZONE_OFFSET_STEPS,
  ZONE_SIZE,
  ZONE_TABLE,
} from "../../engine/boundary/column.js";
import { dateKernel } from "../../engine/dates.js";
import { type Description, describeColumn, following } from "../../engine/description.js";
import type { Engine } from "../../engine/kernel.js";
import type { CellOptions, Routine } from "../../schema/cell-type.js";
import { BARE } from "../numbers/notation.js";
import { type NumberColumn, numberRoutine } from "../numbers/routine.js";
import { DAY, MONTH_NAMES, WEEKDAY_NAMES } from "./calendar.js";
import type { DateFormat } from "./format.js";
import { datePattern, Pattern } from "./pattern.js";
import { SerialFormat } from "./serial.js";
import { stepsOf } from "./steps.js";
import type { Tokens } from "./tokens.js";
import type { Zone } from "./zone.js";
import { hasSeveralMeanings, offsetNamed, zoneNames } from "./zone-names.js";

export interface DateColumn {
  readonly isDay: boolean;
  /** None for the spellings that need no format. */
  readonly sources: readonly string[] | undefined;
  readonly formats: readonly DateFormat[];
  readonly zone: Zone | undefined;
  readonly repeatedHour: string | undefined;
}

const parsePatterns = (engine: Engine, count: number, onlyLeft: boolean) =>
  dateKernel(engine).parsePatterns(count, onlyLeft);

/** With no formats, it takes ISO 8601 and the `usual` patterns. */
export function dateRoutine(
  column: DateColumn,
  marks: CellOptions,
  usual: readonly string[],
  mayEndDay = true,
): Routine | undefined {
  const { isDay, sources, formats, zone } = column;
  const [first] = formats;
  if (first instanceof SerialFormat) return formats.length === 1 ? serialRoutine(first, column, marks) : undefined;
  const steps = formats.every((format) => format instanceof Pattern) ? stepsOf(formats) : undefined;
  if (sources && !steps) return undefined;
  const flags =
    (isDay ? 0 : HAS_TIME) | (zone ? MARKS_CLOCKS : 0) | (sources ? 0 : IS_USUAL) | (mayEndDay ? MAY_END_DAY : 0);
  const description = describeColumn(-Infinity, Infinity, flags);
  const parse = following(
    description,
    steps ? undefined : (engine, count) => dateKernel(engine).parseDates(count),
    parsePatterns,
    () => {
      description.table(COLUMN_STEPS, steps ?? usualSteps(usual));
      describeNames(description, zone);
      if (first instanceof Pattern) description.word(COLUMN_FIRST_YEAR, first.firstYear);
    },
  );
  if (!zone) return parse;
  const names = zoneNames().filter(hasSeveralMeanings);
  return (engine, cells, count, values) => {
    const isLeft = parse(engine, cells, count, values);
    return placeInZone(engine.heap.floats, values >> 3, count, zone, column.repeatedHour === "error", names) || isLeft;
  };
}

export function timeRoutine(
  patterns: readonly Tokens[],
  isUsual: boolean,
  isDuration: boolean,
  max: number,
): Routine | undefined {
  // The usual ones are known to agree with the rule, however it finds them.
  const steps = stepsOf(patterns, isDuration, isUsual);
  const description = describeColumn(-Infinity, max + 1, HAS_TIME | (isUsual ? IS_USUAL : 0));
  return steps && following(description, undefined, parsePatterns, () => description.table(COLUMN_STEPS, steps));
}

const stepsOfUsual = /* @__PURE__ */ new WeakMap<readonly string[], number[]>();

function usualSteps(usual: readonly string[]): number[] {
  if (!stepsOfUsual.has(usual))
    stepsOfUsual.set(usual, stepsOf(usual.map((source) => datePattern(source))) as number[]);
  return stepsOfUsual.get(usual) as number[];
}

/** In a zone, a name of several meanings marks the clock, each with a mark of its own. */
function describeNames(description: Description, zone: Zone | undefined): void {
  const names = [...MONTH_NAMES, ...WEEKDAY_NAMES].map((name) => name.toLowerCase().padEnd(NAME_SIZE, "\0"));
  description.table(NAME_TABLE, toUtf8(names.join("")));
  let entry = ZONE_TABLE;
  const addZone = (name: string, offset: number) => {
    if (Number.isNaN(offset)) return;
    description.table(entry, toUtf8(name)).word(entry + ZONE_OFFSET, offset * ZONE_OFFSET_STEPS);
    entry += ZONE_SIZE;
  };
  addZone("UTC", 0);
  addZone("GMT", 0);
  let marks = 0;
  for (const name of zoneNames()) {
    const isMarked = zone && hasSeveralMeanings(name);
    addZone(name, isMarked ? -CLOCK_MARK - ++marks / ZONE_OFFSET_STEPS : offsetNamed(name, 0, undefined));
  }
}

/** Makes instants of the values that are marked as what a clock shows, and says whether it left any. */
function placeInZone(
  floats: Float64Array,
  first: number,
  count: number,
  zone: Zone,
  once: boolean,
  names: readonly string[],
): boolean {
  let isLeft = false;
  for (let at = first; at < first + count; at++) {
    const clock = Math.floor(floats[at]);
    if (!(clock < floats[at])) continue;
    const name = (floats[at] - clock - CLOCK_MARK) * ZONE_OFFSET_STEPS;
    floats[at] = name ? clock - offsetNamed(names[name - 1], clock, zone) : zone.instantOf(clock, once);
    isLeft ||= Number.isNaN(floats[at]);
  }
  return isLeft;
}

function serialRoutine(serial: SerialFormat, { isDay, zone, repeatedHour }: DateColumn, options: CellOptions): Routine {
  const { min, max, isLocal } = serial;
  const column: NumberColumn = isLocal
    ? { min, max, flags: AS_FLOAT | NO_EXPONENT }
    : { min, max, flags: AS_INTEGER, scale: 0, plainParser: "parseIntegers" };
  const parse = numberRoutine(column, BARE, options) as Routine;
  return (engine, cells, count, values) => {
    let isLeft = parse(engine, cells, count, values);
    const { floats } = engine.heap;
    for (let at = values >> 3; at < (values >> 3) + count; at++) {
      const clock = serial.clockOf(floats[at]);
      floats[at] =
        isDay && clock % DAY ? Number.NaN : zone && isLocal ? zone.instantOf(clock, repeatedHour === "error") : clock;
      isLeft ||= Number.isNaN(floats[at]);
    }
    return isLeft;
  };
}
