// What the user takes away: downloads, the code, and the engines' speeds.
import type { Jobs } from "./jobs.js";
import type { Action, Outcome, Overview } from "./messages.js";
import { byId, element } from "./view/elements.js";
import { showSpeeds } from "./view/speeds.js";
import { showActivity, showProgress } from "./view/status.js";
import { counted } from "./wording.js";

const ENDINGS = { csv: "clean.csv", json: "clean.json", "bad-rows": "bad-rows.csv" };

export function offerActions(jobs: Jobs) {
  const running = new Set<Action>();
  let stem = "";
  /** Empty unless the reading stops before the file's end. */
  let shortfall = "";

  async function run(task: Action): Promise<void> {
    if (running.has(task)) return;
    running.add(task);
    showActivity(task === "race" ? "Racing…" : "Preparing the download…");
    showProgress(0);
    const result = await jobs.run({ task });
    running.delete(task);
    const what = task === "race" ? "race" : "download";
    if (!result) return showActivity(`The ${what} was cancelled by your change. Start it again.`);
    showProgress(jobs.isBusy ? 0 : undefined);
    if (result.kind === "failure") showActivity(`The ${what} failed. ${result.failure.text}`);
    if (result.kind === "speeds") {
      showSpeeds(result.wasm, result.js);
      showActivity("The race is over.");
    }
    if (result.kind === "download" && task !== "race") {
      const name = `${stem}.${shortfall && "partial."}${ENDINGS[task]}`;
      save(result.blob, name);
      showActivity(`Downloaded ${name}. ${shortfall}`);
    }
  }

  for (const task of ["csv", "json", "bad-rows", "race"] as const) byId(task).onclick = () => run(task);
  byId("copy").onclick = copyCode;

  return {
    reset(fileName: string): void {
      stem = fileName.replace(/\.\w+$/, "");
      byId("bars").replaceChildren();
      showActivity("");
    },

    show({ code, questions }: Overview, { bad, stop }: Outcome): void {
      shortfall = stop ? `Nothing from ${stop.line ? `line ${stop.line}` : "the error"} on is included.` : "";
      byId("code").textContent = code;
      byId("bad-rows").hidden = !bad;
      byId("left-out").textContent = [
        questions.length ? "Answer the questions above first, or the data may not be what you mean." : "",
        bad ? `The clean files leave out the ${counted(bad, "bad row")}.` : "",
        shortfall,
      ]
        .join(" ")
        .trim();
    },
  };
}

function save(blob: Blob, name: string): void {
  const link = Object.assign(element("a", ""), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function copyCode(): Promise<void> {
  try {
    await navigator.clipboard.writeText(byId("code").textContent ?? "");
    showActivity("Copied the code.");
  } catch {
    getSelection()?.selectAllChildren(byId("code"));
    showActivity("The code is selected. Copy it with the keyboard.");
  }
}
