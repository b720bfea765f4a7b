// How a command reads CSV: by the user's schema module, or by detection.

import { CodecError } from "../base/errors/codec-error.js";
import type { Findings } from "../detect/detection.js";
import { withRowNames } from "../detect/dialect/top.js";
import { cautiousSchema, readingSchema, writingSchema } from "../detect/output.js";
import type { Options } from "../options/options.js";
import type { RecordSchema } from "../schema/schema.js";
import type { Request } from "./arguments.js";
import { findingsOf, LIVE_CURE, sayNotes } from "./findings.js";
import type { CommandInput } from "./io/input.js";
import { loadSchemaModule } from "./schema-module.js";
import { overruled } from "./settings.js";

export interface Typing {
  readonly reading: Options;
  /** Writes the rows that `reading` gives. None if the input has no record, and so no rows. */
  readonly schema: RecordSchema | undefined;
  /** What both were made of, unless a module gave them. */
  readonly findings?: Found;
}

type Found = Pick<Findings, "options" | "fields">;

/** As another thread can be sent them. */
export interface PlainFindings {
  readonly json: string;
  readonly hasRowNames: boolean;
}

export async function typingOf(request: Request, input: CommandInput): Promise<Typing> {
  if (request.schemaPath) return moduleTyping(request);
  const findings = await findingsOf(request, input);
  // Also before an error, since a note may have its cure.
  sayNotes(findings);
  const { intruder } = findings;
  if (intruder && !request.skipBadRows) {
    throw new CodecError(
      intruder.code,
      `${intruder.message}; remove it, or pass --strings or --schema to keep it as text`,
    );
  }
  // A note has told of them.
  const skipsEmpty = findings.isLive && findings.typeNotes.some(({ code }) => code === "empty-rows");
  const options: Options = skipsEmpty ? { ...findings.options, emptyRows: "skip" } : findings.options;
  return detectedTyping({ ...findings, options }, findings.isLive);
}

export async function moduleTyping({ schemaPath, reading }: Request): Promise<Typing> {
  const options = await loadSchemaModule(schemaPath as string);
  return { reading: overruled(options, reading), schema: options.schema };
}

export function detectedTyping(findings: Found, isLive = false): Typing {
  const { options, fields } = findings;
  if (!fields.length) return { reading: options, schema: undefined, findings };
  const schema = isLive ? cautiousSchema(fields, options, LIVE_CURE) : readingSchema(fields);
  return { reading: { ...options, schema }, schema: writingSchema(fields), findings };
}

/** The fields lose their functions, which only a live pipe needs. */
export function plainFindings({ options, fields }: Found): PlainFindings {
  return { json: JSON.stringify({ options, fields }), hasRowNames: options.header === withRowNames };
}

export function revivedFindings({ json, hasRowNames }: PlainFindings): Found {
  const { options, fields }: Found = JSON.parse(json);
  return { options: hasRowNames ? { ...options, header: withRowNames } : options, fields };
}
