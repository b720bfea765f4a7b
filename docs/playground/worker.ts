// All reading happens here, so that no file can freeze the page.
import { messageOf } from "../../js/base/errors/show.js";
import { convert } from "./convert.js";
import { findIn, overviewOf } from "./findings.js";
import { inspect } from "./inspect.js";
import type { Job, Send } from "./messages.js";
import { race } from "./race.js";

const PROGRESS_EVERY = 50;

let progressAt = 0;

const send: Send = (reply) => {
  if (reply.kind === "progress") {
    if (performance.now() < progressAt) return;
    progressAt = performance.now() + PROGRESS_EVERY;
  }
  postMessage(reply);
};

addEventListener("message", async ({ data: job }: MessageEvent<Job>) => {
  try {
    const found = await findIn(job);
    if (job.task === "inspect") {
      send({ kind: "overview", overview: overviewOf(found, job) });
      await inspect(job.file, found, send);
    } else {
      await (job.task === "race" ? race(job.file, found, send) : convert(job.file, found, job.task, send));
    }
    send({ kind: "end" });
  } catch (error) {
    send({ kind: "end", failure: messageOf(error) });
  }
});
