import { CodecError } from "../../base/errors/codec-error.js";
import { moduleCode } from "../../detect/schema.js";
import { decodeStream } from "../../read/stream.js";
import type { Request } from "../arguments.js";
import { findingsOf, sayFindings } from "../findings.js";
import type { CommandInput } from "../io/input.js";
import type { Output } from "../io/output.js";
import { keyOrderCode } from "../schema-module.js";

export async function schemaCommand(request: Request, input: CommandInput, output: Output): Promise<void> {
  const findings = await findingsOf(request, input);
  sayFindings(findings, request);
  const { fields, options } = findings;
  if (!fields.length) {
    // If the header is broken, reading it says how.
    await decodeStream(input.read(), options).readHeader();
    throw new CodecError("empty-input", "the input has no columns");
  }
  const code = moduleCode(fields, { ...options, maxRows: undefined, engine: undefined });
  output.write(code + keyOrderCode(fields.map(({ key }) => key)));
}
