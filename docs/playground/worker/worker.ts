// All reading happens here, so that no file can freeze the page.
import type { Job, Progress, Reply, Result } from "../messages.js";
import { adviceIn, adviceOn } from "./advice.js";
import { codeOf } from "./code.js";
import { downloads } from "./downloads.js";
import { firstLinesOf } from "./first-lines.js";
import { inspect } from "./inspect.js";
import { race } from "./race.js";
import { type Reading, readingOf } from "./reading.js";

const PROGRESS_EVERY = 50;
/** Roughly how much of the time goes to finding the settings. */
const FITTING_SHARE = 0.6;

let reading: Reading | undefined;
let queue = Promise.resolve();
let progressAt = 0;

const send = (reply: Reply) => postMessage(reply);

const progress: Progress = (share) => {
  if (performance.now() < progressAt) return;
  progressAt = performance.now() + PROGRESS_EVERY;
  send({ kind: "progress", share: share || 0 });
};

async function resultOf(job: Job): Promise<Result> {
  if (job.task === "read") {
    reading = undefined;
    reading = await readingOf(job.file, job.given, (share) => progress(share * FITTING_SHARE));
    const { fitted, found, columns } = reading;
    const outcome = await inspect(reading, (share) => progress(FITTING_SHARE + share * (1 - FITTING_SHARE)));
    const firstLines = await firstLinesOf(reading);
    const overview = { found, columns, ...adviceIn(fitted, job.given), code: codeOf(reading), firstLines };
    return { kind: "report", overview, outcome };
  }
  if (!reading)
    return { kind: "failure", failure: { text: "The file cannot be read with these choices.", offers: [] } };
  if (job.task === "race") return { kind: "speeds", ...(await race(reading, progress)) };
  return { kind: "download", blob: await downloads[job.task](reading, progress) };
}

addEventListener("message", ({ data: job }: MessageEvent<Job>) => {
  queue = queue
    .then(async () => send(await resultOf(job)))
    .catch((error) => send({ kind: "failure", failure: adviceOn(error, "given" in job ? job.given : {}) }));
});
