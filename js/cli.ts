#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { CodecError } from "./base/errors/codec-error.js";
import { messageOf, printable } from "./base/errors/show.js";
import { parseRequest, type Request } from "./cli/arguments.js";
import { isOfOneRow } from "./cli/bad-rows.js";
import { checkCommand } from "./cli/commands/check.js";
import { csvCommand } from "./cli/commands/csv.js";
import { jsonCommand } from "./cli/commands/json.js";
import { schemaCommand } from "./cli/commands/schema.js";
import { viewCommand } from "./cli/commands/view.js";
import { withFlags } from "./cli/cures.js";
import { FLAGS, UsageError } from "./cli/flags.js";
import { type CommandInput, openInput } from "./cli/io/input.js";
import { Output } from "./cli/io/output.js";
import { writeOutput } from "./cli/io/output-file.js";
import { stdout } from "./cli/io/stdout.js";
import { clearProgress, say } from "./cli/io/terminal.js";
import { USAGE } from "./cli/usage.js";
import { BadOption, resolveOptions } from "./options/resolve.js";

/** One that finds bad data and goes on sets `process.exitCode`. */
type Command = (request: Request, input: CommandInput, output: Output) => Promise<void>;

const COMMANDS: Record<Request["command"], Command> = {
  view: viewCommand,
  json: jsonCommand,
  csv: csvCommand,
  schema: schemaCommand,
  check: checkCommand,
};

async function run(args: string[]): Promise<void> {
  const request = parseRequest(args);
  const standardOutput = new Output(stdout);
  if (request === "help") return standardOutput.write(USAGE);
  if (request === "version") {
    const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
    return standardOutput.write(`${version}\n`);
  }
  checkValues(request);
  const command = COMMANDS[request.command];
  const input = await openInput(request.path);
  if (request.outputPath === undefined) return command(request, input, standardOutput);
  return writeOutput(request.outputPath, (output) => command(request, input, output));
}

/** Before any input is waited for. A schema module's options may yet settle a conflict between the flags. */
function checkValues(request: Request): void {
  for (const side of ["reading", "writing"] as const) {
    try {
      resolveOptions(request[side]);
    } catch (error) {
      if (!(error instanceof BadOption)) continue;
      const flag = !request.stored && FLAGS.find((each) => each[side] === error.option);
      throw new UsageError(`${flag ? `--${flag.name}` : error.option} must ${printable(error.demand)}`);
    }
  }
}

function explain(error: unknown): void {
  const isCodecError = error instanceof CodecError;
  if (error instanceof UsageError) say(`${error.message}; see rowcodec --help`);
  else say(isCodecError ? withFlags(error) : messageOf(error));
  if (isCodecError && isOfOneRow(error)) say("to leave out such rows and go on, pass --skip-bad-rows");
  const isUsage = isCodecError ? ["options", "schema", "engine"].includes(error.code) : error instanceof UsageError;
  process.exitCode = isUsage ? 2 : 1;
}

stdout.on("error", (error: NodeJS.ErrnoException) => {
  clearProgress();
  // Whoever reads the output, such as `head`, has had enough. What was found until then still counts.
  if (error.code === "EPIPE" || error.code === "ECONNRESET") process.exit();
  say(`cannot write the output: ${error.message}`);
  process.exit(1);
});
// The work is still of use when nobody reads the notes.
process.stderr.on("error", () => {});

await run(process.argv.slice(2)).catch(explain);
clearProgress();
// A pipe that is still open would keep the process alive. After a failed write, the handler above ends it.
process.stderr.write("", () => stdout.write("", (error) => error || process.exit()));
