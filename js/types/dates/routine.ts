// Tells an engine how a column's dates are spelled.

import { NO_BYTE } from "../../base/text/ascii.js";
import { toUtf8 } from "../../base/text/bytes.js";
import { stripSpaces } from "../../base/text/spaces.js";
import {
  AS_FLOAT,
  AS_INTEGER,
  COLUMN_FIRST_YEAR,
  COLUMN_STEPS,
  HAS_TIME,
  MARKS_CLOCKS,
  MONTH_NAME_SIZE,
  MONTH_TABLE,
  NO_EXPONENT,
  STEP_ARGUMENT,
  STEP_FRACTION,
  STEP_HALF_OF_DAY,
  STEP_KIND,
  STEP_LITERAL,
  STEP_MONTH_NAME,
  STEP_NONE,
  STEP_OFFSET,
  STEP_ONE_OR_TWO_DIGITS,
  STEP_ONLY_LITERAL,
  STEP_PATTERN_END,
  STEP_SHORT_YEAR,
  STEP_TWO_DIGITS,
  STEP_YEAR,
} from "../../engine/boundary/column.js";
import { dateKernel } from "../../engine/dates.js";
import { describeColumn, following } from "../../engine/description.js";
import type { CellOptions, Routine } from "../../schema/cell-type.js";
import { BARE } from "../numbers/notation.js";
import { type NumberColumn, numberRoutine } from "../numbers/routine.js";
import { DAY, MONTH_NAMES } from "./calendar.js";
import type { DateFormat } from "./format.js";
import { Pattern, type Token } from "./pattern.js";
import { SerialFormat } from "./serial.js";
import { USUAL_PATTERNS } from "./unformatted.js";
import type { Zone } from "./zone.js";

/** `formats` is none for the spellings that need none. */
export function dateRoutine(
  formats: readonly DateFormat[] | undefined,
  isDay: boolean,
  zone: Zone | undefined,
  marks: CellOptions,
): Routine | undefined {
  const [first] = formats ?? [];
  if (first instanceof SerialFormat)
    return formats?.length === 1 ? serialRoutine(first, isDay, zone, marks) : undefined;
  const description = describeColumn(0, 0, (isDay ? 0 : HAS_TIME) | (zone ? MARKS_CLOCKS : 0));
  const steps = formats && stepsOfAll(formats);
  if (formats && !steps) return undefined;
  const parse = following(
    description,
    steps ? undefined : (engine, count) => dateKernel(engine).parseDates(count),
    (engine, count, onlyLeft) => dateKernel(engine).parsePatterns(count, onlyLeft),
    () => {
      const names = MONTH_NAMES.map((name) => name.toLowerCase().padEnd(MONTH_NAME_SIZE, "\0"));
      description.table(MONTH_TABLE, toUtf8(names.join(""))).table(COLUMN_STEPS, steps ?? usualSteps());
      if (first instanceof Pattern) description.word(COLUMN_FIRST_YEAR, first.firstYear);
    },
  );
  if (!zone) return parse;
  return (engine, cells, count, values) => {
    const isLeft = parse(engine, cells, count, values);
    return placeInZone(engine.heap.floats, values >> 3, count, zone) || isLeft;
  };
}

/** Makes instants of the values that are marked as what a clock shows, and says whether it left any. */
function placeInZone(floats: Float64Array, first: number, count: number, zone: Zone): boolean {
  let isLeft = false;
  for (let at = first; at < first + count; at++) {
    const clock = Math.floor(floats[at]);
    if (!(clock < floats[at])) continue;
    floats[at] = zone.instantOf(clock);
    isLeft ||= Number.isNaN(floats[at]);
  }
  return isLeft;
}

function serialRoutine(serial: SerialFormat, isDay: boolean, zone: Zone | undefined, options: CellOptions): Routine {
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
      floats[at] = isDay && clock % DAY ? Number.NaN : zone && isLocal ? zone.instantOf(clock) : clock;
      isLeft ||= Number.isNaN(floats[at]);
    }
    return isLeft;
  };
}

let usual: number[] | undefined;

function usualSteps(): number[] {
  usual ??= stepsOfAll(USUAL_PATTERNS.map((source) => new Pattern(source))) as number[];
  return usual;
}

/** None if an engine could not follow them as the rule does. */
function stepsOfAll(formats: readonly DateFormat[]): number[] | undefined {
  const steps: number[] = [];
  for (const format of formats) {
    if (!(format instanceof Pattern) || format.source !== stripSpaces(format.source) || format.source.length > 255)
      return undefined;
    // An engine never goes back. Among several patterns, it must not miss one that the rule would find by doing so.
    if (formats.length > 1 && mayBacktrack(format)) return undefined;
    for (const token of format.tokens) addStep(steps, token.before, ...stepOf(token));
    addStep(steps, format.after, STEP_PATTERN_END, 0);
  }
  addStep(steps, "", STEP_NONE, 0);
  return steps.length <= MONTH_TABLE - COLUMN_STEPS ? steps : undefined;
}

function mayBacktrack({ tokens, after }: Pattern): boolean {
  return tokens.some(({ letters }, at) => {
    const next = tokens[at + 1] ? tokens[at + 1].before || "0" : after;
    return /^([MDHh]|MMMM?|XXX)$/.test(letters) && (letters === "XXX" ? /^[\w:]/ : /^\w/).test(next);
  });
}

function stepOf({ letters, part }: Token): [kind: number, argument: number] {
  if (letters === "YYYY") return [STEP_YEAR, 0];
  if (letters === "YY") return [STEP_SHORT_YEAR, 0];
  if (letters === "XXX") return [STEP_OFFSET, 0];
  if (letters === "A" || letters === "a") return [STEP_HALF_OF_DAY, 0];
  if (letters.startsWith("MMM")) return [STEP_MONTH_NAME, 0];
  if (letters[0] === "S") return [STEP_FRACTION, letters.length];
  return [letters.length === 1 ? STEP_ONE_OR_TWO_DIGITS : STEP_TWO_DIGITS, part];
}

/** A step checks one byte of literal text, so longer text takes steps of its own. */
function addStep(steps: number[], literal: string, kind: number, argument: number): void {
  const bytes = literal ? toUtf8(literal) : [NO_BYTE];
  for (let at = 0; at < bytes.length; at++) {
    const step = steps.length;
    steps[step + STEP_LITERAL] = bytes[at];
    steps[step + STEP_KIND] = at < bytes.length - 1 ? STEP_ONLY_LITERAL : kind;
    steps[step + STEP_ARGUMENT] = argument;
  }
}
