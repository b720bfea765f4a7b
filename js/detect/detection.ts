// The steps of detection, in their order.

import { givenOnly, type Options } from "../options/options.js";
import { resolveOptions } from "../options/resolve.js";
import { marksBySchema } from "./columns/schema-marks.js";
import { type Survey, surveyed } from "./columns/survey.js";
import { type FoundField, notesOnMarks, type Verdict, verdictOf } from "./columns/verdict.js";
import { detectSyntax } from "./dialect/dialect.js";
import { encodingAtStart, encodingOfAll, type FoundEncoding } from "./dialect/encoding.js";
import { doubtsOnJson, refuseDocument } from "./dialect/other-formats.js";
import { holdsPaths } from "./dialect/paths.js";
import { doubtsOnEscapes, notesOnQuoting } from "./dialect/quoting.js";
import { takeSample } from "./dialect/sample.js";
import type { Finding } from "./finding.js";
import { type Chunks, drive, type Passes } from "./pass.js";
import { amended } from "./table/amendments.js";
import { emptyRowLineOf, notesOnEmptyRows } from "./table/empty-rows.js";

export { wholeLines } from "./dialect/sample.js";

export interface Findings {
  /** Without a schema, unless one was given. */
  readonly options: Options;
  /** None if a schema was given, or the input is empty. */
  readonly fields: readonly FoundField[];
  /** Each guess and doubt: those about the file, and those that hold for these fields. */
  readonly notes: readonly Finding[];
  readonly typeNotes: readonly Finding[];
  readonly emptyRowLine?: number;
  readonly intruder?: Verdict["intruder"];
}

export function* detection(options: Options = {}): Passes<Findings> {
  resolveOptions(options);
  const given = givenOnly(options);
  let guess: FoundEncoding = given.encoding ? { isSettled: true, notes: [] } : yield* encodingAtStart();
  let table = yield* surveyTable({ ...given, encoding: given.encoding ?? guess.encoding });
  // Where invalid bytes are replaced, that all was read says nothing of the encoding.
  if (!guess.isSettled && (!table.survey.isComplete || given.invalidBytes === "replace")) {
    guess = yield* encodingOfAll();
    if (guess.encoding !== "utf-8") table = yield* surveyTable({ ...given, encoding: guess.encoding });
  }

  const { survey } = table;
  const notes = [...guess.notes, ...table.notes];
  const verdict = verdictOf(survey);
  const found = givenOnly({ ...survey.options, ...verdict.options, ...given });
  if (given.schema) {
    const { decimal, thousands } = yield* marksBySchema(
      givenOnly({ ...found, decimal: given.decimal, thousands: given.thousands }),
    );
    const marked = givenOnly({ ...found, decimal, thousands, ...given });
    return { options: marked, fields: [], notes, typeNotes: notesOnMarks(marked, given) };
  }
  const { fields, intruder } = verdict;
  const emptyRowLine = emptyRowLineOf(survey, given);
  const typeNotes = [...notesOnEmptyRows(emptyRowLine, fields), ...verdict.notes];
  return { options: found, fields, notes, typeNotes, emptyRowLine, intruder };
}

function* surveyTable(given: Options): Passes<{ survey: Survey; notes: Finding[] }> {
  const sample = yield* takeSample(given.encoding);
  refuseDocument(sample, given);
  const syntax = detectSyntax(sample, given);
  const hasPaths = syntax.options.escape === "sql" && !given.escape && (yield* holdsPaths(given.encoding));
  const { options, trial, notes } = hasPaths ? detectSyntax(sample, given, false) : syntax;
  notes.unshift(...doubtsOnJson(sample, given));
  const first = yield* surveyed(givenOnly({ ...options, ...given }));
  const survey = yield* amended(first, { given, sample, trial, notes });
  notes.push(...notesOnQuoting(survey.options, given), ...doubtsOnEscapes(survey.options, sample, hasPaths));
  return { survey, notes };
}

/** For a source that can be read again and again. */
export async function detectIn(open: () => Chunks, options: Options): Promise<Findings> {
  return drive(detection(options), open);
}
