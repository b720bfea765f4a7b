import { parseArgs } from "node:util";
import { browsers, executableOf } from "../test/browser/installed.js";
import { closeBrowser } from "./browser/runner.js";
import { earlierBuild } from "./earlier.js";
import { jobs } from "./jobs.js";
import { FULL, profiling, QUICK, THOROUGH } from "./mode.js";
import { inRepository } from "./paths.js";
import { installPeers } from "./peers.js";
import { buildChildren, CURRENT } from "./processes.js";
import { inputsOf, type Measurement, type Race, race } from "./race.js";
import { publish } from "./report/page.js";
import { jobTables, scaleTable } from "./report/tables.js";
import { loadResults, Recorder, type Results } from "./results.js";
import { measureScale, type ScaleMeasurement } from "./scale.js";
import { select, vocabulary } from "./selection.js";

const USAGE = `npm run bench -- [flag…] [job…] [workload…] [contender…]

With no argument it makes a full run, saves it in bench/results.jsonl, and rewrites the figures in the docs.

--save          puts the chosen races among the saved results, and rewrites the figures
--pages         only rewrites the figures, from the saved results
--prepare       only makes the files that the run would read
--against NAME  races this build with a commit, or with the built checkout at a path
--quick         a tenth of the sizes
--thorough      every contender on every workload, with more and longer turns
--profile       writes CPU profiles to bench/build/profiles

${Object.entries(vocabulary)
  .map(([kind, names]) => `${kind}: ${names.join(" ")}`)
  .join("\n")}`;

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const on = { type: "boolean" } as const;
  const switches = { help: on, save: on, pages: on, prepare: on, quick: on, thorough: on, profile: on };
  try {
    return parseArgs({ options: { ...switches, against: { type: "string" } }, allowPositionals: true });
  } catch (error) {
    refuse((error as Error).message);
  }
}

const progress = (text: string) => console.error(`[${Math.round(process.uptime())} s] ${text}`);

function failuresIn(races: Measurement[], scale: ScaleMeasurement[]): string[] {
  return [
    ...races.flatMap(({ job, workload, figures }) => (figures ? [] : `${job} ${workload}`)),
    ...scale.flatMap(({ scale, results }) => (results ? [] : `scale ${scale}`)),
  ];
}

function finish(failures: string[], results?: Results): never {
  if (failures.length) console.error(`\nFailed: ${[...new Set(failures)].join(", ")}. The docs are left as they are.`);
  else if (results) publish(results);
  progress("done");
  process.exit(failures.length ? 1 : 0);
}

function canRun({ job, workload }: Race): boolean {
  const { browser } = jobs[job];
  if (!browser || executableOf(browser)) return true;
  console.error(`Skipped ${job} ${workload}: install ${browsers[browser].title}, or set ${browsers[browser].setting}.`);
  return false;
}

const { values: flags, positionals: words } = readArguments();
if (flags.help) {
  console.log(USAGE);
  process.exit();
}
if (flags.pages) {
  const saved = loadResults() ?? refuse("No run has been saved.");
  finish(failuresIn(saved.races, saved.scale), saved);
}
for (const word of words) if (!Object.values(vocabulary).flat().includes(word)) refuse(`Unknown argument: ${word}`);
const namesContender = words.some((word) => vocabulary.contenders.includes(word));
if (flags.save && (flags.quick || flags.thorough || flags.profile || flags.against || namesContender)) {
  refuse("Only whole races by the usual method are saved: --save takes jobs and workloads, and nothing else.");
}
const selection = select(words, { thorough: flags.thorough, against: Boolean(flags.against) });
const races = selection.races.filter(canRun);
if (!races.length && !selection.scale.length) refuse("No case has all of those.");

const size = flags.quick ? QUICK : flags.thorough ? THOROUGH : FULL;
const mode = flags.profile ? profiling(size, inRepository("bench/build/profiles")) : size;
installPeers();
const earlier = flags.against
  ? (earlierBuild(flags.against) ?? refuse(`${flags.against} is neither a commit nor a built checkout.`))
  : undefined;
// Made first, so that no race shares the machine with the writing of a file.
for (const entry of races) inputsOf(entry, mode);
if (flags.prepare) finish([]);
await buildChildren(CURRENT);
if (earlier) await buildChildren(earlier);
const isFullRun = process.argv.length === 2;
const recorder = isFullRun || flags.save ? new Recorder(words.length ? loadResults() : undefined) : undefined;

const measurements: Measurement[] = [];
for (const [index, entry] of races.entries()) {
  const { job, workload } = entry;
  const next = races[index + 1]?.job;
  progress(`${job} ${workload}`);
  const measured = await race(entry, mode, earlier);
  measurements.push(...measured);
  recorder?.addRace(measured);
  if (!next || jobs[next].browser !== jobs[job].browser) await closeBrowser();
  if (next !== job) console.log(`\n${jobs[job].title}\n\n${jobTables(measurements, job, "terminal")}\n`);
}
const scaleMeasurements: ScaleMeasurement[] = [];
for (const name of selection.scale) {
  progress(`scale ${name}`);
  const measured = await measureScale(name, mode);
  scaleMeasurements.push(measured);
  recorder?.addScale(measured);
}
console.log(scaleTable(scaleMeasurements, "terminal"));
const { races: allRaces = measurements, scale: allScale = scaleMeasurements } = recorder?.results ?? {};
finish(failuresIn(allRaces, allScale), recorder?.results);
