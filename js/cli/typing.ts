// How a command reads CSV: by the user's schema module, by what is found in the input, or by both.

import { CodecError } from "../base/errors/codec-error.js";
import { withRowNames } from "../detect/dialect/top.js";
import { cautiousSchema, readingSchema, writingSchema } from "../detect/output.js";
import type { Options } from "../options/options.js";
import type { RecordSchema } from "../schema/schema.js";
import type { Request } from "./arguments.js";
import { type Found, findingsOf, LIVE_CURE, sayFindings } from "./findings.js";
import type { CommandInput } from "./io/input.js";
import { loadSchemaModule } from "./schema-module.js";
import { overruled } from "./settings.js";

export interface Typing {
  readonly reading: Options;
  /** Writes the rows that `reading` gives. None if the input has no record, and so no rows. */
  readonly schema: RecordSchema | undefined;
  /** What both were made of, besides a module. */
  readonly findings: Basis;
}

type Basis = Pick<Found, "options" | "fields" | "liveFields">;

/** As another thread can be sent them. */
export interface PlainFindings {
  readonly json: string;
  readonly hasRowNames: boolean;
}

export async function typingOf(request: Request, input: CommandInput): Promise<Typing> {
  if (request.schemaPath) {
    const typing = await typingFrom(request, { options: {}, fields: [] });
    return request.fit ? fittedTo(typing, request, input) : typing;
  }
  const findings = await findingsOf(request, input);
  // Also before an error, since a note may have its cure.
  sayFindings(findings, request);
  const { intruder } = findings;
  if (intruder && !request.skipBadRows) {
    const cure = "remove it, try --fit, or pass --strings or --schema to keep it as text";
    throw new CodecError(intruder.code, `${intruder.message}; ${cure}`);
  }
  // A note has told of them.
  const skipsEmpty = findings.liveFields && findings.typeNotes.some(({ code }) => code === "empty-rows");
  const options: Options = skipsEmpty ? { ...findings.options, emptyRows: "skip" } : findings.options;
  return detectedTyping({ ...findings, options });
}

/** With the settings that read this input by a module's schema. */
async function fittedTo({ reading }: Typing, request: Request, input: CommandInput): Promise<Typing> {
  const withModule = { ...request, reading };
  const findings = await findingsOf(withModule, input);
  sayFindings(findings, withModule);
  // The module's own options may be functions, which no thread can be sent.
  const added = Object.entries(findings.options).filter(([key, value]) => value !== reading[key as keyof Options]);
  return typingFrom(request, { options: Object.fromEntries(added), fields: [] });
}

/** Once the findings are there, so it reads no input. */
export async function typingFrom({ schemaPath, reading }: Request, findings: Basis): Promise<Typing> {
  if (!schemaPath) return detectedTyping(findings);
  const options = await loadSchemaModule(schemaPath);
  return { reading: [reading, findings.options].reduce(overruled, options), schema: options.schema, findings };
}

export function detectedTyping(findings: Basis): Typing {
  const { options, fields, liveFields } = findings;
  if (!fields.length) return { reading: options, schema: undefined, findings };
  const schema = liveFields ? cautiousSchema(liveFields, options, LIVE_CURE) : readingSchema(fields);
  return { reading: { ...options, schema }, schema: writingSchema(fields), findings };
}

/** The fields lose their functions, which only a live pipe needs. */
export function plainFindings({ options, fields }: Basis): PlainFindings {
  return { json: JSON.stringify({ options, fields }), hasRowNames: options.header === withRowNames };
}

export function revivedFindings({ json, hasRowNames }: PlainFindings): Basis {
  const { options, fields }: Basis = JSON.parse(json);
  return { options: hasRowNames ? { ...options, header: withRowNames } : options, fields };
}
