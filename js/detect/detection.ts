// The steps of detection, in their order.
import { givenOnly, type Note, type Options } from "../options/options.js";
import { resolveOptions } from "../options/resolve.js";
import { chunkOf } from "../read/input/transcoder.js";
import { type Survey, surveyed } from "./columns/survey.js";
import { type FoundField, type Verdict, verdictOf } from "./columns/verdict.js";
import { detectSyntax } from "./dialect/dialect.js";
import { encodingAtStart, encodingOfAll, type FoundEncoding } from "./dialect/encoding.js";
import { doubtsOnEscapes, notesOnQuoting } from "./dialect/quoting.js";
import { takeSample } from "./dialect/sample.js";
import type { Passes } from "./pass.js";
import { amended } from "./table/amendments.js";

export { wholeLines } from "./dialect/sample.js";

export interface Findings {
  /** Without a schema, unless one was given. */
  readonly options: Options;
  /** None if a schema was given, or the input is empty. */
  readonly fields: readonly FoundField[];
  /** For a person to check: each guess and doubt. */
  readonly noted: readonly Note[];
  /** Their messages: those about the file, and those about its values. */
  readonly notes: readonly string[];
  readonly typeNotes: readonly string[];
  readonly intruder?: Verdict["intruder"];
}

export function* detection(options: Options = {}): Passes<Findings> {
  resolveOptions(options);
  const given = givenOnly(options);
  let guess: FoundEncoding = given.encoding ? { isSettled: true, notes: [] } : yield* encodingAtStart();
  let table = yield* surveyTable({ ...given, encoding: given.encoding ?? guess.encoding });
  if (!guess.isSettled && !table.survey.isComplete) {
    guess = yield* encodingOfAll();
    if (guess.encoding !== "utf-8") table = yield* surveyTable({ ...given, encoding: guess.encoding });
  }

  const { survey } = table;
  const notes = [...guess.notes, ...table.notes];
  const verdict = verdictOf(survey);
  const found = givenOnly({ ...survey.options, ...verdict.options, ...given });
  const {
    fields,
    notes: typeNotes,
    intruder,
  } = given.schema ? { fields: [], notes: [], intruder: undefined } : verdict;
  const noted = [...notes, ...typeNotes];
  return { options: found, fields, noted, notes: messagesOf(notes), typeNotes: messagesOf(typeNotes), intruder };
}

function messagesOf(notes: readonly Note[]): string[] {
  return notes.map(({ message }) => message);
}

function* surveyTable(given: Options): Passes<{ survey: Survey; notes: Note[] }> {
  const sample = yield* takeSample(given.encoding);
  const { options, trial, notes } = detectSyntax(sample, given);
  const first = yield* surveyed(givenOnly({ ...options, ...given }));
  const survey = yield* amended(first, { given, sample, trial, notes });
  notes.push(...notesOnQuoting(survey.options, given), ...doubtsOnEscapes(survey.options, sample));
  return { survey, notes };
}

/** Runs the passes on a source that can be read again and again. */
export async function detectIn(
  open: () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: Options,
): Promise<Findings> {
  const passes = detection(options);
  for (let step = passes.next(); ; step = passes.next()) {
    if (step.done) return step.value;
    let wantsMore = true;
    for await (const chunk of open()) {
      wantsMore = step.value(chunkOf(chunk), false);
      if (!wantsMore) break;
    }
    if (wantsMore) step.value("", true);
  }
}
