// npm run fuzz -- [minutes] [first seed]. The rounds run in a child process, so that a hang is a finding too.
import { fork } from "node:child_process";
import { inspect } from "node:util";
import { partsRound } from "../parts/round.js";
import { caseOf, fuzzRound } from "./compare.js";
import { fitDamagedRound, fittingRound } from "./fitting.js";
import { jsonOutputRound } from "./json-output.js";
import { spellingRound } from "./spellings.js";
import { textRound } from "./text.js";
import { writingRound } from "./writing.js";

/** Each makes a case from the seed, and says what it finds wrong. */
const ROUNDS = {
  fuzzRound,
  textRound,
  partsRound,
  spellingRound,
  writingRound,
  jsonOutputRound,
  fittingRound,
  fitDamagedRound,
};

const HANG_AFTER = 30_000;
const [minutes = 1, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);

if (process.send) {
  for (let seed = firstSeed; performance.now() < minutes * 60_000; seed++) {
    for (const [round, run] of Object.entries(ROUNDS)) {
      await new Promise((sent) => process.send({ seed, round }, sent));
      const finding = await (async () => run(seed))().catch((error) => error.stack);
      if (finding) process.send({ seed, round, finding });
    }
  }
  process.disconnect();
} else {
  let latest = { seed: firstSeed, round: "" };
  let findings = 0;
  const report = (finding: string) => {
    console.log(`${latest.round}(${latest.seed}): ${finding}`);
    findings++;
    if (latest.round !== "fuzzRound") return;
    const { input, options } = caseOf(latest.seed);
    const start = Buffer.from(input.slice(0, 400)).toString("latin1");
    console.log(`  ${inspect(start)}\n  ${inspect(options, { depth: 0, breakLength: 200 })}`);
  };
  const child = fork(import.meta.filename, [minutes, firstSeed].map(String));
  const watchdog = setTimeout(() => child.kill("SIGKILL"), HANG_AFTER);
  child.on("message", ({ seed, round, finding }) => {
    latest = { seed, round };
    watchdog.refresh();
    if (finding) report(finding);
  });
  child.on("exit", (code) => {
    clearTimeout(watchdog);
    if (code !== 0) report("a hang or a crash");
    console.log(`${latest.seed - firstSeed + 1} seeds from ${firstSeed}, each in every round: ${findings} findings`);
    process.exitCode = findings ? 1 : 0;
  });
}
