// Runs detection over as much of the input as a command will read, and tells what it guessed.

import { CodecError } from "../base/errors/codec-error.js";
import { TEXT } from "../detect/columns/column.js";
import { detectIn, type Findings } from "../detect/detection.js";
import { fitting } from "../detect/fit/fitting.js";
import type { Doubt } from "../detect/fit/questions.js";
import { drive } from "../detect/pass.js";
import type { FieldOutline } from "../detect/schema.js";
import { notesOnEmptyRows } from "../detect/table/empty-rows.js";
import { givenOnly, type Options } from "../options/options.js";
import { decodeStream } from "../read/stream.js";
import type { Request } from "./arguments.js";
import { noteWithFlags } from "./cures.js";
import { sayDoubts } from "./doubts.js";
import type { Chunks, CommandInput } from "./io/input.js";
import { SAMPLE_SIZE, type Sample, sampleOf } from "./io/sample.js";
import { say } from "./io/terminal.js";

const MOST_NOTES = 12;
/** The sizes that a start may have, to be held in memory. */
const START_SIZES = [1, 8, 64].map((times) => times * SAMPLE_SIZE);

export const LIVE_CURE = "the pipe paused and only its start was looked at, so pass a file or --schema";

/** Whether the output is of use before the input ends, so that a live pipe is not kept waiting. */
export function answersLive({ command, lines, outputPath, skipBadRows }: Request): boolean {
  return (command === "csv" || (command === "json" && Boolean(lines))) && !outputPath && !skipBadRows;
}

/** What `detect` or `fit` has found. */
export interface Found extends Omit<Findings, "fields"> {
  readonly fields: readonly FieldOutline[];
  readonly doubts?: readonly Doubt[];
  /** If rows will come that detection has not seen, the same fields with their tests of a cell. */
  readonly liveFields?: Findings["fields"];
}

export async function findingsOf(request: Request, input: CommandInput): Promise<Found> {
  const { reading } = request;
  if (request.fit) return fitFor(request, input.peek);
  if (input.isPipe && answersLive(request)) {
    const { bytes, end } = await sampleOf(input, true);
    const findings = end === "pause" ? await detectFor(request, () => [bytes]) : undefined;
    if (findings && holdsForUnseenRows(findings.options, reading)) return { ...findings, liveFields: findings.fields };
  }
  if (reading.maxRows !== undefined) {
    const start = await findingsOfStart(request, input, reading.maxRows, false);
    if (start.isEnough) return start.findings;
  }
  return detectFor(request, input.peek);
}

function holdsForUnseenRows(found: Options, given: Options): boolean {
  // A later row may start as a comment does, unless this is a log that has named its columns in one.
  const mayDropRows = found.comment !== given.comment && !(Array.isArray(found.header) && !given.header);
  // Under an escape, a later `\N` in a column that has had no null would be read as `N`.
  // And what looks like a closing line is none, if more is to come.
  return !mayDropRows && !found.escape && found.skipFooter === given.skipFooter;
}

/** From a start that has so many rows, or all that there are. */
export async function findingsOfStart(
  request: Request,
  input: CommandInput,
  rows: number,
  endsAtPause: boolean,
): Promise<{ findings: Findings; sample: Sample; isEnough: boolean }> {
  for (let attempt = 0; ; attempt++) {
    const sample = await sampleOf(input, endsAtPause, START_SIZES[attempt]);
    const findings = await detectFor(request, () => [sample.bytes]);
    const isEnough = sample.end !== "size" || (await hasMoreRows(sample.bytes, findings.options, rows));
    if (isEnough || attempt === START_SIZES.length - 1) return { findings, sample, isEnough };
  }
}

async function detectFor({ reading, strings }: Request, open: () => Chunks): Promise<Findings> {
  const findings = await detectIn(open, reading);
  if (!strings) return findings;
  const fields = findings.fields.map(textField);
  return { ...findings, fields, typeNotes: notesOnEmptyRows(findings.emptyRowLine, fields), intruder: undefined };
}

async function fitFor({ reading, strings }: Request, open: () => Chunks): Promise<Found> {
  const { fitted, notes, outlines } = await drive(fitting(reading), open);
  const asText = strings && outlines.length > 0;
  // Beside a schema, an entry's `type` says nothing more.
  const entries = Object.entries(fitted.options.fields ?? {}).map(
    ([path, { type: _, ...entry } = {}]) => [path, givenOnly(asText ? { column: entry.column } : entry)] as const,
  );
  const filled = entries.filter(([, entry]) => Object.keys(entry).length);
  const fields = filled.length ? Object.fromEntries(filled) : undefined;
  const holds = ({ field }: { field?: string }) => !asText || field === undefined;
  return {
    options: { ...fitted.options, fields, schema: reading.schema },
    fields: asText ? outlines.map(textField) : outlines,
    notes: notes.filter(holds),
    typeNotes: [],
    doubts: fitted.doubts.filter(holds),
  };
}

function textField({ key, name }: FieldOutline): Findings["fields"][number] {
  return { ...TEXT, key, name, nullable: false };
}

async function hasMoreRows(bytes: Uint8Array, options: Options, count: number): Promise<boolean> {
  let left = count + 1;
  try {
    for await (const rows of decodeStream(bytes, { ...options, maxRows: left, onError() {} }).batches()) {
      left -= rows.length;
    }
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    // No larger start cures another error, and reading will meet it too.
    return error.code !== "unclosed-quote";
  }
  return !left;
}

export function sayFindings(findings: Found, { reading }: Request): void {
  const notes = [...findings.notes, ...findings.typeNotes];
  for (const note of notes.slice(0, MOST_NOTES)) say(noteWithFlags(note));
  if (notes.length > MOST_NOTES) say(`and ${notes.length - MOST_NOTES} more such notes`);
  sayDoubts(findings.doubts ?? [], reading);
}
