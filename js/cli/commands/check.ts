import type { Request } from "../arguments.js";
import { listBadRows } from "../bad-row-list.js";
import { counted } from "../bad-rows.js";
import type { CommandInput } from "../io/input.js";
import type { Output } from "../io/output.js";
import { refuseJson } from "../json/is-json.js";
import { Tally } from "../tally.js";
import { outputOfThreads } from "../threads.js";
import { typingOf } from "../typing.js";

export async function checkCommand(request: Request, input: CommandInput, output: Output): Promise<void> {
  if (!request.schemaPath) await refuseJson(request, input);
  // With no schema, only the syntax is checked, and the types that --settings gives to --fit.
  const typing = await typingOf({ strings: !request.fit, ...request }, input);
  const tally = new Tally();
  // At once, since the output's reader may leave before the end.
  const fail = () => {
    if (!request.skipBadRows || tally.stopLine !== undefined) process.exitCode = 1;
  };
  const shared = await outputOfThreads(request, input, typing, tally);
  if (!shared) await listBadRows(input.read(), typing.reading, output, tally, fail);
  for await (const list of shared ?? []) {
    fail();
    await output.writeAll([list]);
  }
  const { badRows, rows, stopLine } = tally;
  if (badRows) fail();
  const stop = stopLine === undefined ? "" : `; nothing past line ${stopLine} could be read`;
  output.write(`${counted(badRows, "bad row")}, ${rows} read${stop}\n`);
}
