// What each thread of the command runs. It is no entry of the package.
import { listBadRows } from "./cli/bad-row-list.js";
import { csvOutput } from "./cli/csv-output.js";
import { jsonBody } from "./cli/json/output.js";
import { record } from "./cli/recording.js";
import type { ThreadSetup } from "./cli/threads.js";
import { revivedFindings, typingFrom } from "./cli/typing.js";
import { rangeChunks } from "./files/range-chunks.js";
import { serveParts } from "./threads/serve.js";

serveParts(async ({ request, findings }: ThreadSetup) => {
  const whole = await typingFrom(request, revivedFindings(findings));
  return (part) => {
    const chunks = rangeChunks(request.path as string, { part, blocks: true });
    return record(part, (output, onError, tally) => {
      const isHeard = request.skipBadRows || whole.reading.onError;
      const typing = { ...whole, reading: { ...whole.reading, part, onError: isHeard ? onError : undefined } };
      if (request.command === "check") return listBadRows(chunks, typing.reading, output, tally);
      if (request.command === "csv") return output.writeAll(csvOutput(chunks, typing, request, tally));
      return output.writeAll(jsonBody(chunks, typing, Boolean(request.lines), tally));
    });
  };
});
