import type { Request } from "../arguments.js";
import { BadRows } from "../bad-rows.js";
import type { CommandInput } from "../io/input.js";
import type { Output } from "../io/output.js";
import { inBrackets, jsonBody } from "../json/output.js";
import { Tally } from "../tally.js";
import { outputOfThreads } from "../threads.js";
import { typingOf } from "../typing.js";

export async function jsonCommand(request: Request, input: CommandInput, output: Output): Promise<void> {
  const { lines = false } = request;
  const badRows = new BadRows(request.skipBadRows);
  const typing = badRows.listeningTo(await typingOf(request, input));
  const tally = new Tally();
  const shared = await outputOfThreads(request, input, typing, tally);
  const records = shared ? badRows.pace(shared) : jsonBody(badRows.pace(input.read()), typing, lines, tally);
  await output.writeAll(lines ? records : inBrackets(records));
  badRows.sayCount();
}
