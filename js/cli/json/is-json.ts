import { fromUtf8 } from "../../base/text/bytes.js";
import { Transcoder } from "../../read/input/transcoder.js";
import type { Request } from "../arguments.js";
import type { CommandInput } from "../io/input.js";
import { sampleOf } from "../io/sample.js";

const START_SIZE = 65_536;
/** How objects and arrays start, but not a header such as `[id],name`. A long first string may be cut off. */
const JSON_START =
  /^\s*(\[\s*([[{]|]\s*$)|\[\s*("([^"\\]|\\.)*("|\\?(?!.))|-?\d[\d.eE+-]*|null|true|false)\s*(,|]\s*$|(?!.))|\{\s*["}])/ms;

/** By the file's ending, or else by its first characters. */
export async function isJson({ path = "", reading }: Request, input: CommandInput): Promise<boolean> {
  if (/\.(json|jsonl|ndjson)(\.gz)?$/i.test(path)) return true;
  const { bytes } = await sampleOf(input, true, START_SIZE);
  const transcoder = new Transcoder(reading.encoding ?? "utf-8");
  transcoder.feed(bytes, true);
  return JSON_START.exec(fromUtf8(transcoder.next() as Uint8Array))?.index === 0;
}

/** For a command that would take JSON for broken CSV. */
export async function refuseJson(request: Request, input: CommandInput): Promise<void> {
  if (request.reading.delimiter || !(await isJson(request, input))) return;
  const cure = `pipe it through "rowcodec csv" first, or pass --delimiter if it is CSV`;
  throw new Error(`the input looks like JSON; ${cure}`);
}
