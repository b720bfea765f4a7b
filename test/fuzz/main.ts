// npm run fuzz -- [minutes] [first seed]. The rounds run in a child process, so that a hang is a finding too.
import { fork } from "node:child_process";
import { inspect } from "node:util";
import { caseOf, fuzzRound } from "./compare.js";

const HANG_AFTER = 30_000;
const [minutes = 1, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);

if (process.send) {
  for (let seed = firstSeed; performance.now() < minutes * 60_000; seed++) {
    await new Promise((sent) => process.send({ seed }, sent));
    const finding = await fuzzRound(seed).catch((error) => error.stack);
    if (finding) process.send({ seed, finding });
  }
  process.disconnect();
} else {
  let latest = firstSeed;
  let findings = 0;
  const report = (finding: string) => {
    const { input, options } = caseOf(latest);
    const start = Buffer.from(input.slice(0, 400)).toString("latin1");
    console.log(
      `seed ${latest}: ${finding}\n  ${inspect(start)}\n  ${inspect(options, { depth: 0, breakLength: 200 })}`,
    );
    findings++;
  };
  const child = fork(import.meta.filename, [minutes, firstSeed].map(String));
  const watchdog = setTimeout(() => child.kill("SIGKILL"), HANG_AFTER);
  child.on("message", ({ seed, finding }) => {
    latest = seed;
    watchdog.refresh();
    if (finding) report(finding);
  });
  child.on("exit", (code) => {
    clearTimeout(watchdog);
    if (code !== 0) report("a hang or a crash");
    console.log(`${latest - firstSeed + 1} files from seed ${firstSeed}: ${findings} findings`);
    process.exitCode = findings ? 1 : 0;
  });
}
