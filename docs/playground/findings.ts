// What is detected in a file's start, with the user's own picks.

import { detectIn, type Findings, wholeLines } from "../../js/detect/detection.js";
import { type Finding, noteOf } from "../../js/detect/finding.js";
import { cautiousSchema, readingSchema } from "../../js/detect/output.js";
import { moduleCode } from "../../js/detect/schema.js";
import { CodecError, decode, type Options } from "../../js/index.js";
import type { Job, Overview } from "./messages.js";

/** Enough to show a table at once. The rest of the file is then checked against what was found. */
const SAMPLE_SIZE = 2_000_000;

export interface Found extends Findings {
  readonly reading: Options;
}

export async function startOf(file: Blob, size: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(await file.slice(0, size).arrayBuffer());
  return file.size > size ? wholeLines(bytes) : bytes;
}

export async function findIn({ file, picked }: Job): Promise<Found> {
  const sample = await startOf(file, SAMPLE_SIZE);
  const findings = await detectIn(() => [sample], {});
  const { options } = findings;
  if (!findings.fields.length) {
    // If the header is broken, reading it says how.
    decode(sample, options);
    throw new CodecError("empty-input", "the file has no columns");
  }
  const fields = findings.fields.map((field, at) => {
    const type = picked[at] ?? field.type;
    return type === field.type
      ? field
      : { ...field, type, format: undefined, nullable: type !== "string", fits: () => true };
  });
  const schema = file.size > SAMPLE_SIZE ? cautiousSchema(fields, options, "pick another type") : readingSchema(fields);
  return { ...findings, fields, reading: { ...options, schema } };
}

export function overviewOf({ options, fields, notes, typeNotes }: Found, { picked }: Job): Overview {
  const { encoding, delimiter, quote, escape: backslash, skipLines, decimal, thousands, nulls } = options;
  const named = (mark: string | null | undefined) =>
    mark === "\t" ? "tab" : mark === " " ? "space" : (mark ?? "none");
  const isOverruled = ({ field }: Finding) => fields.some(({ key }, at) => picked[at] && key === field);
  return {
    dialect: [
      ["Encoding", named(encoding?.toString())],
      ["Delimiter", named(delimiter)],
      ["Quote", named(quote)],
      ["Escape", named(backslash)],
      ["Title lines", String(skipLines)],
      ["Decimal mark", named(decimal)],
      ["Thousands mark", named(thousands)],
      ["Null spellings", named(nulls?.join(" "))],
    ],
    notes: [...notes, ...typeNotes].filter((note) => !isOverruled(note)).map((note) => noteOf(note).message),
    code: moduleCode(fields, options),
    columns: fields.map(({ key, type }) => ({ name: key, type })),
  };
}
