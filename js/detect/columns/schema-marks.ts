// The number marks for a schema that was passed in. The cells of its own fields vote, so a few bad ones do not count.
import { CodecError } from "../../base/errors/codec-error.js";
import { Problem } from "../../base/errors/problem.js";
import type { Options } from "../../options/options.js";
import { Reader, type Sink } from "../../read/reader.js";
import { type CellType, type NumberMarks, PLAIN } from "../../schema/cell-type.js";
import type { Field } from "../../schema/fields.js";
import type { Passes } from "../pass.js";
import { marksToTry } from "./numbers.js";

const MOST_SHAPES = 2000;
const NUMBER_TYPE = /int|float|decimal/;
const HAS_MARK = /[.,]\d|\d[.,]-|\d['’\s]\d/;
/** Such as `2.500`. Only its type can tell its marks, and it may be a bad cell, so it has half a vote. */
const TWO_FACED = /^[^\d.,]*1\d{0,2}[.,]\d{3}\D*$/;

interface Vote {
  readonly weight: number;
  /** For each way to mark numbers, whether it reads the cells. */
  readonly fits: readonly boolean[];
}

/** No marks, where the cells do not settle them. */
export function* marksBySchema(options: Options): Passes<NumberMarks> {
  const marks = marksToTry(options);
  const votes = [...(yield* shapesByField(options))].flatMap(([field, shapes]) => votesOf(field, shapes, marks));
  const weightOf = (counts: (fits: Vote["fits"]) => boolean) =>
    votes.reduce((sum, { weight, fits }) => sum + (counts(fits) ? weight : 0), 0);
  const scores = marks.map((_, at) => weightOf((fits) => fits[at]));
  const best = scores.indexOf(Math.max(...scores));
  const beats = (rival: number) => {
    const against = weightOf((fits) => fits[rival] && !fits[best]);
    return scores[best] - scores[rival] >= Math.max(1, against);
  };
  return marks.every(({ decimal }, at) => decimal === marks[best].decimal || beats(at)) ? marks[best] : {};
}

function votesOf(field: Field, shapes: ReadonlyMap<string, number>, marks: readonly NumberMarks[]): Vote[] {
  const readers = marks.map((each) => cellTypeOf(field).reader({ ...PLAIN, ...each }));
  // A shape has other digits than its cells, so bounds say nothing.
  const isRead = (result: unknown) =>
    !(result instanceof Problem) || result.facts.reason === "min" || result.facts.reason === "max";
  return [...shapes].map(([shape, count]) => ({
    weight: TWO_FACED.test(shape) ? count / 2 : count,
    fits: readers.map((read) => isRead(read(shape))),
  }));
}

function cellTypeOf({ schema }: Field): CellType {
  return schema.type as CellType;
}

/** How many cells have each shape: their text, with 1 for every digit but 0. */
function* shapesByField(options: Options): Passes<Map<Field, Map<string, number>>> {
  const byField = new Map<Field, Map<string, number>>();
  const reader = new Reader({ ...options, unique: undefined, onError() {} });
  let isBroken = false;
  const counter = {
    length: 0,
    reports: [],
    take(batch, { columns }) {
      for (const [field, column] of columns.byField) {
        if (!NUMBER_TYPE.test(cellTypeOf(field).name)) continue;
        const shapes = byField.get(field) ?? new Map<string, number>();
        byField.set(field, shapes);
        for (let row = 0; row < batch.count && shapes.size < MOST_SHAPES; row++) {
          const text = batch.text(column, row);
          if (!HAS_MARK.test(text) || options.nulls?.includes(text)) continue;
          const shape = text.replace(/[2-9]/g, "1");
          shapes.set(shape, (shapes.get(shape) ?? 0) + 1);
        }
      }
      counter.length += batch.count;
      isBroken = batch.reports.some(({ isFatal }) => isFatal);
    },
  } satisfies Sink;
  yield (chunk, isLast) => {
    reader.feed(chunk, isLast);
    try {
      while (!isBroken && reader.read(counter));
    } catch (error) {
      // Such as a missing column, which is for reading to report.
      if (!(error instanceof CodecError)) throw error;
      return false;
    }
    return !isBroken && !reader.isFinished;
  };
  return byField;
}
