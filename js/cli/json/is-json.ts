import { fromUtf8 } from "../../base/text/bytes.js";
import { startsAsJson } from "../../detect/dialect/other-formats.js";
import { Transcoder } from "../../read/input/transcoder.js";
import type { Request } from "../arguments.js";
import type { CommandInput } from "../io/input.js";
import { sampleOf } from "../io/sample.js";

const START_SIZE = 65_536;

/** By the file's ending, or else by its first characters. */
export async function isJson({ path = "", reading }: Request, input: CommandInput): Promise<boolean> {
  if (/\.(json|jsonl|ndjson)(\.gz)?$/i.test(path)) return true;
  const { bytes } = await sampleOf(input, true, START_SIZE);
  const transcoder = new Transcoder(reading.encoding ?? "utf-8");
  transcoder.feed(bytes, true);
  return startsAsJson(fromUtf8(transcoder.next() as Uint8Array));
}

/** For a command that would take JSON for broken CSV. */
export async function refuseJson(request: Request, input: CommandInput): Promise<void> {
  if (request.reading.delimiter || !(await isJson(request, input))) return;
  const cure = `pipe it through "rowcodec csv" first, or pass --delimiter if it is CSV`;
  throw new Error(`the input looks like JSON; ${cure}`);
}
