// What only the whole input shows. Each change is tried in a pass of its own, and kept only if it costs no row.
import { cure, set } from "../../base/errors/cure.js";
import { show } from "../../base/errors/show.js";
import type { Options } from "../../options/options.js";
import { looksLikeData } from "../cells.js";
import { type Survey, surveyed } from "../columns/survey.js";
import type { TablePass } from "../columns/table-pass.js";
import { repairsOf } from "../dialect/quoting.js";
import type { Sample } from "../dialect/sample.js";
import type { Trial } from "../dialect/trial.js";
import { doubt, type Finding, guess } from "../finding.js";
import type { Passes } from "../pass.js";
import { withoutClosingLines } from "./footer.js";

interface Context {
  readonly given: Options;
  readonly sample: Sample;
  readonly trial: Trial;
  readonly notes: Finding[];
}

export function* amended(first: Survey, context: Context): Passes<Survey> {
  const quoted = yield* withOtherQuoting(yield* withComments(first, context), context, surveyed);
  return yield* withoutClosingLines(yield* withoutRepeatedHeaders(quoted, context), context);
}

function* withComments(survey: Survey, { given, notes }: Context): Passes<Survey> {
  const { remark, faults } = survey.outline;
  if (!remark || given.comment !== undefined || survey.options.quote === remark.mark[0]) return survey;
  const other = yield* surveyed({ ...survey.options, comment: remark.mark });
  const costsRows = other.length < survey.length || other.outline.faults >= faults || !hasSameHeader(other, survey);
  const mark = show(remark.mark);
  notes.push(
    costsRows
      ? doubt(
          "comment",
          `line ${remark.line} looks like a comment, but rows start with ${mark} too`,
          cure`${set({ comment: remark.mark })} if they are none`,
        )
      : guess(
          "comment",
          `took lines that start with ${mark} for comments, as on line ${remark.line}`,
          cure`${set({ raggedRows: "allow" })} if they are rows`,
        ),
  );
  return costsRows ? survey : other;
}

function hasSameHeader(one: Survey, other: Survey): boolean {
  return one.reader.plan?.head.line === other.reader.plan?.head.line;
}

/** The first escaped or stray quote may come long after the sample. */
export function* withOtherQuoting<Pass extends TablePass>(
  survey: Pass,
  { given, sample, trial }: Omit<Context, "notes">,
  again: (options: Options) => Passes<Pass>,
): Passes<Pass> {
  const { faults, quoteFaults, hasUnclosedQuote } = survey.outline;
  if (!quoteFaults || trial.faults || survey.options.escape !== given.escape) return survey;
  const isDamage = hasUnclosedQuote && quoteFaults === 1 && trial.delimiter !== "\t";
  for (const quoting of repairsOf(trial, sample, given)) {
    if (isDamage && !quoting.escape) continue;
    const other = yield* again({ ...survey.options, ...quoting });
    const mendsAll = !other.outline.quoteFaults && other.outline.faults <= faults - quoteFaults;
    if (mendsAll && (quoting.escape || other.length >= survey.length + quoteFaults)) return other;
  }
  return survey;
}

function* withoutRepeatedHeaders(survey: Survey, { given, notes }: Context): Passes<Survey> {
  const { repeat } = survey.outline;
  const names = survey.reader.plan?.head.names;
  if (!repeat || !names || given.repeatedHeaders || looksLikeData(names)) return survey;
  const other = yield* surveyed({ ...survey.options, repeatedHeaders: "skip" });
  // Among nothing but text it could be a row.
  if (!repeat.isMarked && !names.some((_, at) => other.column(at).values.holdsValues)) {
    const ifNoRow = cure`${set({ repeatedHeaders: "skip" })} if it is no row`;
    notes.push(doubt("header", `line ${repeat.line} repeats the header`, ifNoRow));
    return survey;
  }
  const ifRows = cure`${set({ repeatedHeaders: "keep" })} if they are rows`;
  notes.push(guess("header", `left out repeats of the header, as on line ${repeat.line}`, ifRows));
  return other;
}
