// From the command line to a request.
import { parseArgs } from "node:util";
import { show } from "../base/errors/show.js";
import type { Options } from "../options/options.js";
import { bareValue, FLAGS, type Flag, type Settings, UsageError } from "./flags.js";
import { settingsIn } from "./settings.js";

const COMMANDS = ["view", "json", "csv", "schema", "check"] as const;

export interface Request extends Settings {
  readonly command: (typeof COMMANDS)[number];
  /** None for standard input. */
  readonly path: string | undefined;
  readonly reading: Options;
  readonly writing: Options;
}

export function parseRequest(args: string[]): Request | "help" | "version" {
  const { values, positionals } = parseFlags(args);
  if (!args.length || values.help || positionals[0] === "help") return "help";
  if (values.version) return "version";
  const [name, path, ...surplus] = positionals;
  const command = COMMANDS.find((each) => each === name);
  if (!command) {
    const problem = name ? `unknown command ${show(name)}` : "no command given";
    throw new UsageError(`${problem}: start with one of ${COMMANDS.join(", ")}`);
  }
  if (surplus.length) throw new UsageError(`one file at a time, but ${show(surplus[0])} is a second`);

  const valuesFor = (side: "reading" | "writing" | "setting") =>
    Object.fromEntries(
      FLAGS.filter((flag) => flag[side] && flag.name in values).map((flag) => [flag[side], givenTo(flag, values)]),
    );
  const settings: Settings = valuesFor("setting");
  if (settings.outputPath === "") throw new UsageError("--output needs a file's name");
  if (settings.schemaPath && (settings.strings || command === "schema")) {
    throw new UsageError(`--schema does not go with ${settings.strings ? "--strings" : "the schema command"}`);
  }
  const stored = settingsIn(settings.stored ?? []);
  // A stored delimiter is the input's.
  const isForOutput = (key: string) => key !== "delimiter" && FLAGS.some((flag) => flag.writing === key);
  const forOutput = Object.entries(stored).filter(([key]) => isForOutput(key));
  return {
    ...settings,
    command,
    outputPath: settings.outputPath === "-" ? undefined : settings.outputPath,
    path: path === "-" ? undefined : path,
    reading: { ...stored, ...valuesFor("reading") },
    writing: { ...Object.fromEntries(forOutput), ...valuesFor("writing") },
  };
}

type Values = Record<string, unknown>;

function givenTo(flag: Flag, values: Values): unknown {
  if (values[flag.name] === true) return bareValue(flag);
  const texts = values[flag.name] as string[];
  return flag.parse ? flag.parse(texts, flag.name) : texts.at(-1);
}

function parseFlags(args: string[]): { values: Values; positionals: string[] } {
  const options = FLAGS.map(({ name, short, takes, words }) => [
    name,
    { ...(takes || words ? { type: "string", multiple: true } : { type: "boolean" }), ...(short && { short }) },
  ]);
  try {
    return parseArgs({ args: withValuesJoined(args), options: Object.fromEntries(options), allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify a positional.*/s, "").replaceAll("\n", " "));
  }
}

/** `parseArgs` knows no value that may be left out, and takes one such as -999 for a flag. */
function withValuesJoined(args: string[]): string[] {
  const joined: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const [arg, next = ""] = [args[at], args[at + 1]];
    if (arg === "--") return [...joined, ...args.slice(at)];
    const flag = FLAGS.find(({ name }) => arg === `--${name}`);
    if (flag?.words) joined.push(`${arg}=${flag.words.includes(next) ? args[++at] : bareValue(flag)}`);
    else joined.push(flag?.takes && /^-[\d.]/.test(next) ? `${arg}=${args[++at]}` : arg);
  }
  return joined;
}
